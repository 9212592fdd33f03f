//! SVG. Colours are attributes, and also classes that a page can restyle.

use crate::color::Color;
use crate::escape::{put, xml};
use crate::scene::{Family, Outline, Part, Point, Scene, Shape, Text, short};
use crate::{Align, Emphasis, Marks};

const SANS: &str = "'DejaVu Sans',Verdana,Helvetica,Arial,sans-serif";

/// A file of its own, on a white ground.
pub fn write(scene: &Scene, title: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", element(scene, title))
}

pub fn element(scene: &Scene, title: &str) -> String {
    let (width, height) = (short(scene.size.width), short(scene.size.height));
    let mut out =
        String::from(r#"<svg xmlns="http://www.w3.org/2000/svg" class="raga" role="img""#);
    put!(out, r#" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}""#);
    put!(out, r#" font-family="{SANS}" font-size="11" text-anchor="middle" fill="none""#);
    put!(out, " xml:space=\"preserve\">\n");
    if !title.is_empty() {
        put!(out, "<title>{}</title>\n", xml(title));
    }
    put!(out, "<rect width=\"{width}\" height=\"{height}\"{}/>\n", paint(Some(Color::Paper), None));
    scene.parts.iter().for_each(|part| group(&mut out, part));
    out + "</svg>\n"
}

/// The `class` and `data-tags` attributes. Spaces separate tags, so those inside one are `%20`.
pub fn marks_attributes(role: &str, marks: &Marks) -> String {
    let emphasis = match marks.emphasis {
        Emphasis::Highlighted => "highlighted",
        Emphasis::Faded => "faded",
        Emphasis::Hidden => "hidden",
        Emphasis::Normal => "",
    };
    let classes = [role, emphasis, if marks.conflict { "conflict" } else { "" }];
    let classes: Vec<_> = classes.into_iter().filter(|class| !class.is_empty()).collect();
    let mut out = String::new();
    if !classes.is_empty() {
        put!(out, r#" class="{}""#, classes.join(" "));
    }
    if !marks.tags.is_empty() {
        let tags: indexmap::IndexSet<_> =
            marks.tags.iter().map(|tag| tag.replace(' ', "%20")).collect();
        put!(out, r#" data-tags="{}""#, xml(&Vec::from_iter(tags).join(" ")));
    }
    out
}

fn group(mut out: &mut String, part: &Part) {
    put!(out, "<g{}>", marks_attributes(part.role, &part.marks));
    part.shapes.iter().for_each(|one| shape(out, one));
    part.texts.iter().for_each(|one| text(out, one));
    out.push_str("</g>\n");
}

fn paint(fill: Option<Color>, stroke: Option<Color>) -> String {
    let (mut out, mut classes) = (String::new(), Vec::new());
    for (property, color) in [("fill", fill), ("stroke", stroke)] {
        if let Some(color) = color {
            put!(out, r#" {property}="{}""#, color.hex());
            classes.push(format!("{}-{}", &property[..1], color.name()));
        }
    }
    format!(r#"{out} class="{}""#, classes.join(" "))
}

fn pairs(points: &[Point]) -> String {
    Vec::from_iter(points.iter().map(|at| format!("{},{}", short(at.x), short(at.y)))).join(" ")
}

fn shape(mut out: &mut String, shape: &Shape) {
    match &shape.outline {
        Outline::Rect(rect, radius) => {
            let [x, y] = [rect.min.x, rect.min.y].map(short);
            let [width, height] = [rect.size().width, rect.size().height].map(short);
            put!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}""#);
            if *radius > 0.0 {
                put!(out, r#" rx="{}""#, short(*radius));
            }
        }
        Outline::Ellipse(rect) => {
            let [x, y] = [rect.center().x, rect.center().y].map(short);
            let [a, b] = [rect.size().width / 2.0, rect.size().height / 2.0].map(short);
            put!(out, r#"<ellipse cx="{x}" cy="{y}" rx="{a}" ry="{b}""#);
        }
        Outline::Line(from, to) => put!(out, r#"<path d="M{}""#, pairs(&[*from, *to])),
        Outline::Polygon(points) => put!(out, r#"<path d="M{}Z""#, pairs(points)),
        Outline::Curve(points) => {
            put!(out, r#"<path d="M{}C{}""#, pairs(&points[..1]), pairs(&points[1..]));
        }
    }
    out.push_str(&paint(shape.fill, shape.pen.map(|pen| pen.color)));
    if let Some(pen) = shape.pen {
        put!(out, r#" stroke-width="{}""#, short(pen.width).max(0.1));
        if let Some([dash, gap]) = pen.dash {
            put!(out, r#" stroke-dasharray="{} {}""#, short(dash), short(gap));
        }
    }
    out.push_str("/>");
}

fn text(mut out: &mut String, text: &Text) {
    put!(out, r#"<text x="{}" y="{}""#, short(text.at.x), short(text.at.y));
    out.push_str(match text.align {
        Align::Left => r#" text-anchor="start""#,
        Align::Center => "",
        Align::Right => r#" text-anchor="end""#,
    });
    out.push_str(match text.font.family {
        Family::Sans => "",
        Family::Bold => r#" font-weight="bold""#,
        Family::Serif => r#" font-family="'DejaVu Serif',Georgia,serif""#,
        Family::Mono => r#" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace""#,
    });
    if text.font.size != 11.0 {
        put!(out, r#" font-size="{}""#, short(text.font.size));
    }
    put!(out, "{}>{}</text>", paint(Some(text.color), None), xml(&text.content));
}
