//! LaTeX for pdfLaTeX: a cropped figure, an article, or Beamer overlays, whole or as a fragment.

mod escape;
mod forest;
mod table;
mod tikz;

pub use self::escape::has_glyph;
use self::escape::text;
use crate::color::Color;
use crate::draw::{self, fit};
use crate::escape::{preformatted, put};
use crate::layout::Engine;
use crate::scene::{Size, short, size};
use crate::{Block, Document, Error, Frame, Medium, Options, Paper};

/// TeX cannot count much further.
const LARGEST: Size = Size { width: 12_000.0, height: 12_000.0 };
/// The room on a 16:9 slide with a title.
const SLIDE: Size = Size { width: 395.0, height: 200.0 };
/// Longer figures fill TeX's memory.
const MOST_BYTES: usize = 1_500_000;

const BEAMER: &str =
    "\\documentclass[aspectratio=169]{beamer}\n\\beamertemplatenavigationsymbolsempty";

/// A `longtable` would leave its caption behind at the foot of a page.
const NEED_ROOM: &str = r"\dimen0=\dimexpr\pagegoal-\pagetotal\relax
\ifdim\dimen0>0pt \ifdim\dimen0<90pt \newpage\fi\fi";

/// Each package with a command or environment that needs it.
const PACKAGES: [(&str, &str); 5] = [
    ("xcolor", r"\textcolor"),
    ("tikz", r"\begin{tikzpicture}"),
    ("forest", r"\begin{forest}"),
    ("longtable", r"\begin{longtable}"),
    ("adjustbox", r"\begin{adjustbox}"),
];

pub fn write(document: &Document, options: &Options, engine: &mut Engine) -> Result<String, Error> {
    let paged = options.paper.is_some() || draw::needs_pages(&document.blocks);
    let paper = options.paper.unwrap_or_default();
    let (class, body) = if let Some(frames) = document.frames() {
        (BEAMER.into(), overlays(&document.title, frames, engine)?)
    } else {
        let page = paged.then(|| paper.text_area());
        let lenient = draw::is_report(&document.blocks);
        let mut writer = Writer { parts: Vec::new(), engine, page, lenient };
        if paged && !options.fragment && !document.title.is_empty() {
            writer.parts.push(format!(r"{{\LARGE\bfseries {}\par}}", text(&document.title)));
        }
        writer.blocks(&document.blocks)?;
        match paged {
            true => (article(paper, document), writer.parts.join("\n\n")),
            false => (r"\documentclass[border=6pt]{standalone}".into(), stacked(writer.parts)),
        }
    };
    let needed = PACKAGES.iter().filter(|(_, sign)| body.contains(sign));
    let packages: String = needed.map(|(name, _)| format!("\\usepackage{{{name}}}\n")).collect();
    if options.fragment {
        let comments: String = packages.lines().map(|line| format!("% Needs {line}\n")).collect();
        return Ok(format!("{comments}{body}%\n"));
    }
    let fonts = "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n";
    Ok(format!("{class}\n{fonts}{packages}\\begin{{document}}\n{body}%\n\\end{{document}}\n"))
}

fn article(paper: Paper, document: &Document) -> String {
    let paper = if paper == Paper::Letter { "letterpaper" } else { "a4paper" };
    let mut out = format!("\\documentclass[{paper}]{{article}}\n");
    put!(out, "\\usepackage[margin={}bp]{{geometry}}\n", draw::MARGIN);
    out.push_str(
        "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{7pt}\n\\raggedbottom\\sloppy",
    );
    if document.blocks.contains(&Block::PageBreak) {
        out.push_str("\n\\pagestyle{empty}");
    }
    out
}

fn stacked(mut parts: Vec<String>) -> String {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let rows = parts.join(" \\\\\n\\noalign{\\medskip}\n");
    format!("\\begin{{tabular}}{{@{{}}l@{{}}}}\n{rows}\n\\end{{tabular}}")
}

fn overlays(title: &str, frames: &[Frame], engine: &mut Engine) -> Result<String, Error> {
    let mut out = format!("\\begin{{frame}}{{{}}}\n\\centering\n", text(title));
    for (index, scene) in draw::frames(frames, engine)?.into_iter().enumerate() {
        put!(out, "\\only<{}>{{%\n{}}}%\n", index + 1, tikz::picture(&scene.fitted(SLIDE)));
    }
    draw::at_most("slide", out.len(), "bytes of TikZ", 2 * MOST_BYTES)?;
    Ok(out + "\\end{frame}")
}

fn colored(color: Color, content: &str) -> String {
    format!(r"\textcolor[HTML]{{{:06X}}}{{{content}}}", color.rgb())
}

struct Writer<'a, 'b> {
    /// Paragraphs of an article, or boxes of a figure.
    parts: Vec<String>,
    engine: &'a mut Engine<'b>,
    page: Option<Size>,
    lenient: bool,
}

impl Writer<'_, '_> {
    fn blocks(&mut self, blocks: &[Block]) -> Result<(), Error> {
        for block in Medium::Picture.select(blocks) {
            block.caption().into_iter().for_each(|caption| self.caption(caption));
            match self.block(block) {
                Err(error @ Error::TooLarge { .. }) if self.lenient => {
                    self.prose(text(&error.note()))
                }
                result => result?,
            }
        }
        Ok(())
    }

    fn caption(&mut self, caption: &str) {
        let keep = if self.page.is_some() { r"\par\nopagebreak" } else { "" };
        self.parts.push(format!(r"\textbf{{{}}}{keep}", text(caption)));
    }

    fn prose(&mut self, content: String) {
        self.parts.push(match self.page {
            None if content.len() > 80 || content.contains(r"\item") => {
                format!(r"\parbox{{14cm}}{{\raggedright {content}}}")
            }
            _ => content,
        });
    }

    fn block(&mut self, block: &Block) -> Result<(), Error> {
        match block {
            Block::Heading { level, text: heading } => {
                let depth = "sub".repeat(usize::from(level.saturating_sub(1)).min(2));
                self.parts.push(format!(r"\{depth}section*{{{}}}", text(heading)));
            }
            Block::Paragraph(content) => self.prose(text(content)),
            Block::List { numbered, items } if !items.is_empty() => {
                let kind = if *numbered { "enumerate" } else { "itemize" };
                let items: String = items.iter().map(|item| format!("\\item {}\n", text(item))).collect();
                self.prose(format!("\\begin{{{kind}}}\\itemsep=0pt\n{items}\\end{{{kind}}}"));
            }
            Block::Lines(lines) if !lines.is_empty() => self.preformatted(lines),
            Block::Table(content) => {
                let room = self.page.map_or(draw::FIGURE_WIDTH, |page| page.width * 1.08);
                let bands = fit::bands(content, room)?;
                let is_long = self.page.is_some() && bands.first().is_some_and(table::is_long);
                if is_long && content.caption.is_some() {
                    self.parts.insert(self.parts.len() - 1, NEED_ROOM.into());
                }
                for band in bands {
                    self.parts.push(table::write(&band, self.page.is_some()));
                }
            }
            Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_) => self.picture(block)?,
            Block::Frames(frames) => {
                for frame in frames {
                    self.caption(&frame.caption);
                    self.blocks(&frame.blocks)?;
                }
            }
            Block::PageBreak => self.parts.push(r"\clearpage".into()),
            // As many lines as the page still has room for.
            Block::AnswerSpace(lines) => self.parts.push(format!(
                r"\par\nobreak\dimen0=\dimexpr\pagegoal-\pagetotal-12pt\relax
\ifdim\dimen0>{0}pt \dimen0={0}pt\fi
\ifdim\dimen0>0pt \cleaders\vbox to 24pt{{\vfill\hrule width\linewidth height .1pt}}\vskip\dimen0\fi",
                24 * lines
            )),
            Block::NameLines(labels) => {
                let rules = labels.iter().map(|label| format!(r"{}: \hrulefill", text(label)));
                self.parts.push(format!(r"\medskip\noindent {}\null", Vec::from_iter(rules).join(r"\quad ")));
            }
            _ => {}
        }
        Ok(())
    }

    fn preformatted(&mut self, lines: &[String]) {
        let font = crate::scene::Family::Mono.at(8.8);
        let room = self.page.map_or(draw::FIGURE_WIDTH, |page| page.width - 30.0);
        let lines = preformatted(lines).flat_map(|line| font.wrap(&line, room));
        let lines: Vec<_> = lines.map(|line| format!(r"\mbox{{{}}}", text(&line))).collect();
        self.parts.push(if self.page.is_none() || lines.len() <= 15 {
            let indent = if self.page.is_some() { r"\hspace*{20pt}" } else { "" };
            let lines = lines.join("\\\\\n");
            format!("{indent}{{\\ttfamily\\frenchspacing\\begin{{tabular}}{{@{{}}l@{{}}}}\n{lines}\n\\end{{tabular}}}}")
        } else {
            format!("{{\\ttfamily\\frenchspacing\\leftskip=20pt\\parskip=0pt\n{}\\par}}", lines.join("\\par\n"))
        });
    }

    fn picture(&mut self, block: &Block) -> Result<(), Error> {
        let room = self.page.map_or(LARGEST, |page| size(page.width, page.height - 110.0));
        let picture = match block {
            Block::Tree(tree) if forest::suits(tree) && self.page.is_some() => {
                let bounds =
                    format!(r"max width=\linewidth, max totalheight={}pt", short(room.height));
                format!(
                    "\\begin{{adjustbox}}{{{bounds}}}\n{}\n\\end{{adjustbox}}",
                    forest::write(tree)
                )
            }
            Block::Tree(tree) if forest::suits(tree) => forest::write(tree),
            _ => tikz::picture(&draw::picture(block, room.width, self.engine)?.fitted(room)),
        };
        draw::at_most("graph", picture.len(), "bytes of TikZ", MOST_BYTES)?;
        self.parts.push(match self.page {
            Some(_) => format!("{{\\centering\n{picture}\\par}}"),
            None => picture,
        });
        Ok(())
    }
}
