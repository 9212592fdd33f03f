//! One self-contained page: no scripts, and nothing that is loaded from elsewhere.

mod table;

use crate::escape::{self, put, xml};
use crate::layout::Engine;
use crate::{Block, Document, Error, Medium, Options, Paper, draw, svg};

/// The style of everything inside an element of the class `raga-document`, and of pictures.
///
/// It is dark where the reader prefers that, unless the root has `data-theme="light"`, and always
/// if the root has `data-theme="dark"`.
pub fn stylesheet() -> String {
    let variables = |value: fn(crate::color::Color) -> u32| {
        let declare = |c: crate::color::Color| format!("--raga-{}:#{:06x};", c.name(), value(c));
        crate::color::Color::ALL.map(declare).concat()
    };
    let (light, dark) = (variables(|color| color.rgb()), variables(|color| color.dark_rgb()));
    let mut out = format!(":root{{{light}}}\n@media screen{{:root[data-theme=dark]{{{dark}}}}}\n");
    out.push_str("@media screen and (prefers-color-scheme:dark)");
    put!(out, "{{:root:not([data-theme=light]){{{dark}}}}}\n");
    for name in crate::color::Color::ALL.map(|color| color.name()) {
        put!(out, ".f-{name}{{fill:var(--raga-{name})}} .s-{name}{{stroke:var(--raga-{name})}}\n");
    }
    out + include_str!("document.css")
}

pub fn write(document: &Document, options: &Options, engine: &mut Engine) -> Result<String, Error> {
    let mut page = Page { out: String::new(), engine, sections: Vec::new(), paper: options.paper };
    for (index, sheet) in document.blocks.split(|block| *block == Block::PageBreak).enumerate() {
        if index > 0 {
            page.block(&Block::PageBreak)?;
        }
        // In print, the answer spaces of a sheet share what is left of its page.
        let has_space = sheet.iter().any(|block| matches!(block, Block::AnswerSpace(_)));
        page.out.push_str(if has_space { "<div class=\"sheet\">\n" } else { "" });
        page.blocks(sheet)?;
        page.out.push_str(if has_space { "</div>\n" } else { "" });
    }
    let Page { out: body, sections, .. } = page;
    if options.fragment {
        return Ok(format!("<div class=\"raga-document\">\n{body}</div>\n"));
    }
    let title = xml(if document.title.is_empty() { "Raga" } else { &document.title });
    let paper = if options.paper == Some(Paper::Letter) { "letter" } else { "A4" };
    let mut out =
        String::from("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    out.push_str("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    put!(out, "<title>{title}</title>\n<style>\n{}{}", stylesheet(), include_str!("page.css"));
    put!(
        out,
        "@page{{size:{paper};margin:2cm}}\n</style>\n</head>\n<body class=\"raga-document\">\n"
    );
    if !document.title.is_empty() {
        put!(out, "<h1>{title}</h1>\n");
    }
    if sections.len() > 3 && !document.blocks.contains(&Block::PageBreak) {
        let link = |(index, text)| format!("<a href=\"#section-{}\">{text}</a>\n", index + 1);
        put!(out, "<nav>\n{}</nav>\n", sections.iter().enumerate().map(link).collect::<String>());
    }
    Ok(out + &body + "</body>\n</html>\n")
}

struct Page<'a, 'b> {
    out: String,
    engine: &'a mut Engine<'b>,
    sections: Vec<String>,
    paper: Option<Paper>,
}

impl Page<'_, '_> {
    /// A picture comes before the listings that stand in for it in a terminal.
    fn blocks(&mut self, blocks: &[Block]) -> Result<(), Error> {
        let is_listing = |block: &Block| {
            matches!(block, Block::Only(Medium::Text, _))
                && !matches!(block.inner(), Block::Paragraph(_) | Block::Heading { .. })
        };
        let is_picture = |block: &Block| matches!(block, Block::Only(Medium::Picture, _));
        for run in
            blocks.chunk_by(|one, next| is_listing(one) && (is_listing(next) || is_picture(next)))
        {
            let (pictures, others): (Vec<_>, Vec<_>) =
                run.iter().partition(|block| is_picture(block));
            // A tree for the terminal would be drawn too, and says nothing that the picture does not.
            let is_twin =
                |block: &Block| is_listing(block) && matches!(block.inner(), Block::Tree(_));
            let others = others.into_iter().filter(|block| !is_twin(block));
            pictures.into_iter().chain(others).try_for_each(|block| self.block(block.inner()))?;
        }
        Ok(())
    }

    fn block(&mut self, block: &Block) -> Result<(), Error> {
        match block {
            Block::Heading { level: 0 | 1, text } => {
                self.sections.push(xml(text));
                put!(self.out, "<h2 id=\"section-{}\">{}</h2>\n", self.sections.len(), xml(text));
            }
            Block::Heading { level, text } => {
                put!(self.out, "<h{0}>{1}</h{0}>\n", level + 1, xml(text))
            }
            Block::Paragraph(text) => put!(self.out, "<p>{}</p>\n", xml(text)),
            Block::List { numbered, items } => {
                let items: String =
                    items.iter().map(|item| format!("<li>{}</li>\n", xml(item))).collect();
                put!(self.out, "<{0}>\n{items}</{0}>\n", if *numbered { "ol" } else { "ul" });
            }
            Block::Lines(lines) => {
                let lines: String =
                    escape::preformatted(lines).map(|line| xml(&line) + "\n").collect();
                put!(self.out, "<pre>\n{lines}</pre>\n");
            }
            Block::Table(_) | Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_) => {
                match self.figure(block) {
                    Ok(figure) => self.out.push_str(&figure),
                    Err(error @ Error::TooLarge { .. }) => {
                        put!(self.out, "<p class=\"note\">{}</p>\n", xml(&error.note()));
                    }
                    Err(error) => return Err(error),
                }
            }
            Block::Frames(frames) => {
                for (index, frame) in frames.iter().enumerate() {
                    put!(self.out, "<section class=\"frame\" data-frame=\"{index}\">\n");
                    put!(self.out, "<h3>{}</h3>\n", xml(&frame.caption));
                    Medium::Picture
                        .select(&frame.blocks)
                        .try_for_each(|block| self.block(block))?;
                    self.out.push_str("</section>\n");
                }
            }
            Block::PageBreak => self.out.push_str("<hr class=\"page-break\">\n"),
            Block::AnswerSpace(lines) => {
                let rules = "<div></div>".repeat(*lines);
                put!(
                    self.out,
                    "<div class=\"answer-space\" style=\"--lines:{lines}\">{rules}</div>\n"
                );
            }
            Block::NameLines(labels) => {
                let labels: String =
                    labels.iter().map(|one| format!("<span>{}:</span>", xml(one))).collect();
                put!(self.out, "<p class=\"name-lines\">{labels}</p>\n");
            }
            Block::Only(..) => {}
        }
        Ok(())
    }

    fn figure(&mut self, block: &Block) -> Result<String, Error> {
        let content = match block {
            Block::Table(content) => table::write(content)?,
            _ => {
                let room = self.paper.unwrap_or_default().text_area().width;
                let scene = draw::picture(block, room, self.engine)?.with_margin(2.0);
                // A very wide picture scrolls, because its labels would shrink out of sight.
                let element = svg::element(&scene, block.caption().unwrap_or_default());
                let least = (scene.size.width * 0.55).round();
                element.replacen("<svg", &format!("<svg style=\"--least-width:{least}pt\""), 1)
            }
        };
        let caption =
            block.caption().map(|text| format!("<figcaption>{}</figcaption>\n", xml(text)));
        let class = if matches!(block, Block::Tree(_)) { " class=\"tree\"" } else { "" };
        Ok(format!("<figure{class}>\n{}{content}</figure>\n", caption.unwrap_or_default()))
    }
}
