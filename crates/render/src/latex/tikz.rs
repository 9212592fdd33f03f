//! A scene as a TikZ picture.

use std::collections::BTreeSet;

use super::escape;
use crate::Align;
use crate::color::Color;
use crate::escape::put;
use crate::scene::{Family, Outline, Point, Scene, Shape, Text, short};

/// Text is set a little smaller, because TeX's capitals and arrows are wider than those measured.
const FONT_SCALE: f64 = 0.9;

fn color_name(color: Color) -> String {
    format!("raga-{}", color.name())
}

fn define_colors(colors: impl IntoIterator<Item = Color>) -> String {
    let define = |color: Color| {
        format!("\\definecolor{{{}}}{{HTML}}{{{:06X}}}%\n", color_name(color), color.rgb())
    };
    BTreeSet::from_iter(colors).into_iter().map(define).collect()
}

pub fn picture(scene: &Scene) -> String {
    let mut out =
        String::from("\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt, outer sep=0pt]\n");
    out.push_str("\\fontsize{10}{12}\\selectfont\n");
    out += &define_colors(scene.parts.iter().flat_map(|part| {
        let shapes = part.shapes.iter().flat_map(|one| [one.fill, one.pen.map(|pen| pen.color)]);
        shapes.flatten().chain(part.texts.iter().map(|text| text.color))
    }));
    let (width, height) = (short(scene.size.width), short(scene.size.height));
    put!(out, "\\useasboundingbox (0,0) rectangle ({width},{height});\n");
    for part in &scene.parts {
        out.extend(part.shapes.iter().map(shape).chain(part.texts.iter().map(text)));
    }
    out + "\\end{tikzpicture}"
}

fn at(point: Point) -> String {
    format!("({},{})", short(point.x), short(point.y))
}

fn shape(shape: &Shape) -> String {
    let mut options = Vec::from_iter(shape.fill.map(|color| format!("fill={}", color_name(color))));
    if let Some(pen) = shape.pen {
        options.push(format!(
            "draw={}, line width={}pt",
            color_name(pen.color),
            short(pen.width).max(0.1)
        ));
        let dash = pen.dash.map(|dash| dash.map(|length| short(length).max(0.1)));
        options.extend(dash.map(|[on, off]| format!("dash pattern=on {on}pt off {off}pt")));
    }
    let path = match &shape.outline {
        Outline::Rect(rect, radius) => {
            options
                .extend((*radius > 0.0).then(|| format!("rounded corners={}pt", short(*radius))));
            format!("{} rectangle {}", at(rect.min), at(rect.max))
        }
        Outline::Ellipse(rect) => {
            let [a, b] = [rect.size().width / 2.0, rect.size().height / 2.0].map(short);
            format!("{} ellipse ({a}pt and {b}pt)", at(rect.center()))
        }
        Outline::Line(from, to) => format!("{} -- {}", at(*from), at(*to)),
        Outline::Polygon(points) => {
            points.iter().map(|&p| at(p) + " -- ").collect::<String>() + "cycle"
        }
        Outline::Curve(points) => {
            let piece =
                |p: &[Point]| format!(" .. controls {} and {} .. {}", at(p[0]), at(p[1]), at(p[2]));
            at(points[0]) + &points[1..].chunks_exact(3).map(piece).collect::<String>()
        }
    };
    format!("\\path[{}] {path};\n", options.join(", "))
}

fn text(text: &Text) -> String {
    let anchor = match text.align {
        Align::Left => "base west",
        Align::Center => "base",
        Align::Right => "base east",
    };
    let style = match text.font.family {
        Family::Sans | Family::Serif => "",
        Family::Bold => r"\bfseries",
        Family::Mono => r"\ttfamily",
    };
    // TeX's small sizes are wider in proportion, so one size is scaled instead.
    let scale = (text.font.size * FONT_SCALE / 10.0).max(0.01);
    let font = if style.is_empty() { String::new() } else { format!(", font={style}") };
    let (color, content) = (color_name(text.color), escape::text(&text.content));
    let options = format!("anchor={anchor}, text={color}, scale={scale:.2}{font}");
    format!("\\node[{options}] at {} {{{content}}};\n", at(text.at))
}
