//! The CYK table, with each cell centred under the symbols that it covers.

use super::{BOLD, LABEL, at_most};
use crate::color::Color;
use crate::scene::{Outline, Part, Pen, Rect, Scene, point, size};
use crate::{Cell, Error, Pyramid, escape};

const LONGEST_WORD: usize = 100;
/// Room for three handwritten symbols.
const BLANK_WIDTH: f64 = 58.0;
const BLANK_HEIGHT: f64 = 32.0;
/// A longer entry goes on to another line.
const LONGEST_LINE: f64 = 70.0;

/// Blank cells are made narrower, but no lower, to fit into `room`.
pub fn draw(pyramid: &Pyramid, room: f64) -> Result<Scene, Error> {
    let length = pyramid.word.len();
    at_most("pyramid", length, "symbols", LONGEST_WORD)?;
    let word: Vec<_> = pyramid.word.iter().map(|symbol| escape::label(symbol)).collect();
    let mut each = size(BOLD.measure(&word).width.max(22.0) + 10.0, 24.0);
    for cell in pyramid.rows.iter().flatten() {
        let text = LABEL.measure(&entry(cell));
        let needed = match cell.is_blank() {
            true => size(BLANK_WIDTH.min(room / length as f64), BLANK_HEIGHT),
            false => size(text.width + 10.0, text.height + 8.0),
        };
        each = size(each.width.max(needed.width), each.height.max(needed.height));
    }
    let top = BOLD.line_height() + 5.0;
    let mut scene = Scene::new(size(each.width * length as f64, top + each.height * length as f64));
    for (at, symbol) in word.iter().enumerate() {
        let mut part = Part::plain("symbol");
        let center = point((at as f64 + 0.5) * each.width, top / 2.0 - 1.0);
        part.write_around(&[symbol], center, BOLD, Color::Call);
        scene.add(part);
    }
    let mut walls = Part::plain("rules");
    for (depth, row) in pyramid.rows.iter().enumerate() {
        for (at, cell) in row.iter().enumerate() {
            let (column, depth) = (at as f64 + depth as f64 / 2.0, depth as f64);
            let bounds = Rect::new(point(column * each.width, top + depth * each.height), each);
            let mut part = Part::new("cell", &cell.marks);
            part.fill(
                Outline::Rect(bounds, 0.0),
                Color::ground(&cell.marks).unwrap_or(Color::Paper),
            );
            let font = if cell.marks.is_highlighted() { BOLD } else { LABEL };
            part.write_around(&entry(cell), bounds.center(), font, Color::Ink.line(&cell.marks));
            scene.add(part);
            walls.stroke(Outline::Rect(bounds, 0.0), Pen::new(Color::Ink, 0.7));
        }
    }
    scene.add(walls);
    Ok(scene)
}

fn entry(cell: &Cell) -> Vec<String> {
    BOLD.wrap(&cell.shown().join(" "), LONGEST_LINE)
}
