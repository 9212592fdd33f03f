//! Shapes and text in their final places: what SVG, PDF, PNG and TikZ are written from.

mod font;
mod geometry;

pub use font::{Family, Font, Glyph};
pub use geometry::{Outline, Point, Rect, Segment, Size, point, short, size};

use crate::color::Color;
use crate::{Align, Marks};

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub size: Size,
    pub parts: Vec<Part>,
}

/// What is drawn for one node, edge, cell or line.
#[derive(Clone, Debug)]
pub struct Part {
    /// Its class in SVG.
    pub role: &'static str,
    pub marks: Marks,
    pub shapes: Vec<Shape>,
    /// Set on top of the shapes.
    pub texts: Vec<Text>,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub outline: Outline,
    pub fill: Option<Color>,
    pub pen: Option<Pen>,
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub color: Color,
    pub width: f64,
    /// The lengths of dash and gap.
    pub dash: Option<[f64; 2]>,
}

impl Pen {
    pub const fn new(color: Color, width: f64) -> Self {
        Self { color, width, dash: None }
    }

    /// Marked parts are also drawn thicker, for readers who see no colour.
    pub fn marked(self, marks: &Marks) -> Self {
        let strong = marks.conflict || marks.is_highlighted();
        Self { color: self.color.line(marks), width: if strong { 1.8 } else { self.width }, ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Text {
    /// On the baseline, at the side given by `align`.
    pub at: Point,
    pub align: Align,
    pub content: String,
    pub font: Font,
    pub color: Color,
}

impl Text {
    pub fn bounds(&self) -> Rect {
        let size = self.font.measure(&[&self.content]);
        Rect::new(self.at - point(size.width * self.align.share(), self.font.baseline()), size)
    }

    /// Each character with its glyph and its place.
    pub fn glyphs(&self) -> impl Iterator<Item = (char, Glyph, Point)> {
        let mut x = self.bounds().min.x;
        self.content.chars().filter_map(move |character| {
            let glyph = self.font.family.glyph(character)?;
            let at = point(x, self.at.y);
            x += glyph.advance() * self.font.size;
            Some((character, glyph, at))
        })
    }
}

impl Align {
    /// How much of the spare room lies to the left.
    pub(crate) fn share(self) -> f64 {
        match self {
            Self::Left => 0.0,
            Self::Center => 0.5,
            Self::Right => 1.0,
        }
    }
}

impl Part {
    pub fn new(role: &'static str, marks: &Marks) -> Self {
        Self { role, marks: marks.clone(), shapes: Vec::new(), texts: Vec::new() }
    }

    pub fn plain(role: &'static str) -> Self {
        Self::new(role, &Marks::default())
    }

    pub fn fill(&mut self, outline: Outline, color: Color) {
        self.shapes.push(Shape { outline, fill: Some(color), pen: None });
    }

    pub fn stroke(&mut self, outline: Outline, pen: Pen) {
        self.shapes.push(Shape { outline, fill: None, pen: Some(pen) });
    }

    /// Sets lines downwards from `top`, and gives the point below them.
    pub fn write(
        &mut self,
        lines: &[impl AsRef<str>],
        mut top: Point,
        align: Align,
        font: Font,
        color: Color,
    ) -> Point {
        for line in lines.iter().map(AsRef::as_ref) {
            if !line.is_empty() {
                let at = top + point(0.0, font.baseline());
                self.texts.push(Text { at, align, content: line.to_owned(), font, color });
            }
            top.y += font.line_height();
        }
        top
    }

    pub fn write_around(&mut self, lines: &[impl AsRef<str>], at: Point, font: Font, color: Color) {
        let top = at - point(0.0, lines.len() as f64 * font.line_height() / 2.0);
        self.write(lines, top, Align::Center, font, color);
    }

    fn transform(&mut self, scale: f64, offset: Point) {
        for shape in &mut self.shapes {
            shape.outline.points_mut().into_iter().for_each(|at| *at = *at * scale + offset);
            if let Outline::Rect(_, radius) = &mut shape.outline {
                *radius *= scale;
            }
            if let Some(pen) = &mut shape.pen {
                pen.width *= scale;
                pen.dash = pen.dash.map(|dash| dash.map(|length| length * scale));
            }
        }
        for text in &mut self.texts {
            text.at = text.at * scale + offset;
            text.font.size *= scale;
        }
    }
}

impl Scene {
    pub fn new(size: Size) -> Self {
        Self { size, parts: Vec::new() }
    }

    /// Hidden parts are left out.
    pub fn add(&mut self, part: Part) {
        if !part.marks.is_hidden() {
            self.parts.push(part);
        }
    }

    pub fn place(&mut self, other: Self, corner: Point) {
        for mut part in other.parts {
            part.transform(1.0, corner);
            self.parts.push(part);
        }
    }

    /// Cut to a rectangle, whose corner becomes the origin.
    pub fn cropped(self, bounds: Rect) -> Self {
        let mut scene = Self::new(bounds.size());
        scene.place(self, bounds.min * -1.0);
        scene
    }

    pub fn with_margin(self, margin: f64) -> Self {
        let bounds = Rect::new(Point::default(), self.size).grown(margin);
        self.cropped(bounds)
    }

    pub fn scaled(mut self, scale: f64) -> Self {
        self.parts.iter_mut().for_each(|part| part.transform(scale, Point::default()));
        Self { size: size(self.size.width * scale, self.size.height * scale), ..self }
    }

    /// Made smaller, if it does not fit.
    pub fn fitted(self, room: Size) -> Self {
        let scale = (room.width / self.size.width).min(room.height / self.size.height);
        if scale < 1.0 { self.scaled(scale) } else { self }
    }
}
