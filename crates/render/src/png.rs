//! PNG on a white ground, at 216 dots to the inch unless that would be huge.

use tiny_skia::{FillRule, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};
use ttf_parser::OutlineBuilder;

use crate::color::Color;
use crate::scene::{Outline, Scene, Segment, Shape, Text};
use crate::{Error, Format};

const BEST_SCALE: f64 = 3.0;
/// At fewer pixels to the point, labels cannot be read.
const WORST_SCALE: f64 = 0.7;
const USUAL_PIXELS: f64 = 8e6;
const MOST_PIXELS: usize = 60_000_000;

pub fn write(scene: &Scene) -> Result<Vec<u8>, Error> {
    let area = scene.size.width * scene.size.height;
    let scale = (USUAL_PIXELS / area).sqrt().clamp(WORST_SCALE, BEST_SCALE);
    let [width, height] =
        [scene.size.width, scene.size.height].map(|side| (side * scale).ceil() as u32);
    let size = width as usize * height as usize;
    let too_large = Error::TooLarge { what: "PNG", unit: "pixels", size, limit: MOST_PIXELS };
    let pixmap = (size <= MOST_PIXELS).then(|| Pixmap::new(width, height)).flatten();
    let mut pixmap = pixmap.ok_or(too_large)?;
    pixmap.fill(tiny_skia::Color::WHITE);
    let transform = Transform::from_scale(scale as f32, scale as f32);
    for part in &scene.parts {
        part.shapes.iter().for_each(|shape| draw_shape(&mut pixmap, shape, transform));
        part.texts.iter().for_each(|text| draw_text(&mut pixmap, text, transform));
    }
    let failed = |cause| Error::Encoding { format: Format::Png, cause };
    pixmap.encode_png().map_err(|error| failed(error.to_string()))
}

fn paint(color: Color) -> Paint<'static> {
    let [_, red, green, blue] = color.rgb().to_be_bytes();
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn path(outline: &Outline) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for segment in outline.segments() {
        match segment {
            Segment::Move(to) => builder.move_to(to.x as f32, to.y as f32),
            Segment::Line(to) => builder.line_to(to.x as f32, to.y as f32),
            Segment::Cubic(a, b, to) => {
                let [x1, y1, x2, y2, x, y] = [a.x, a.y, b.x, b.y, to.x, to.y].map(|n| n as f32);
                builder.cubic_to(x1, y1, x2, y2, x, y);
            }
            Segment::Close => builder.close(),
        }
    }
    builder.finish()
}

fn draw_shape(pixmap: &mut Pixmap, shape: &Shape, transform: Transform) {
    let Some(path) = path(&shape.outline) else { return };
    if let Some(color) = shape.fill {
        pixmap.fill_path(&path, &paint(color), FillRule::Winding, transform, None);
    }
    if let Some(pen) = shape.pen {
        let dash = pen.dash.and_then(|dash| StrokeDash::new(dash.map(|n| n as f32).into(), 0.0));
        let stroke = Stroke { width: pen.width as f32, dash, ..Stroke::default() };
        pixmap.stroke_path(&path, &paint(pen.color), &stroke, transform, None);
    }
}

fn draw_text(pixmap: &mut Pixmap, text: &Text, transform: Transform) {
    for (_, glyph, at) in text.glyphs() {
        let face = glyph.family.face();
        let mut tracer = Tracer(PathBuilder::new());
        face.outline_glyph(glyph.id, &mut tracer);
        let Some(path) = tracer.0.finish() else { continue };
        let scale = text.font.size as f32 / f32::from(face.units_per_em());
        let place = transform.pre_translate(at.x as f32, at.y as f32).pre_scale(scale, -scale);
        pixmap.fill_path(&path, &paint(text.color), FillRule::Winding, place, None);
    }
}

struct Tracer(PathBuilder);

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
