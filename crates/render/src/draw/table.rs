//! A table is drawn row by row, so that a page can end between any two.

use super::fit::{Band, PADDING};
use super::{BOLD, LABEL};
use crate::color::Color;
use crate::escape::visible;
use crate::scene::{Outline, Part, Pen, Rect, Scene, point, size};
use crate::{Align, Row};

const HEAVY: Pen = Pen::new(Color::Ink, 1.0);
const LIGHT: Pen = Pen::new(Color::Ink, 0.5);
const FAINT: Pen = Pen::new(Color::Faded, 0.35);
const LEADING: f64 = 3.0;
/// A taller row is cut into pieces, each of which fits on a page.
const MOST_LINES: usize = 30;

impl Band<'_> {
    fn left_of(&self, at: usize) -> f64 {
        self.widths[..at].iter().sum()
    }

    fn width(&self) -> f64 {
        self.left_of(self.widths.len())
    }

    fn align(&self, at: usize) -> Align {
        self.table.columns[self.columns[at]].align
    }

    fn anchor(&self, at: usize) -> f64 {
        self.left_of(at) + PADDING + (self.widths[at] - 2.0 * PADDING) * self.align(at).share()
    }

    fn across(&self, y: f64) -> Outline {
        Outline::Line(point(0.0, y), point(self.width(), y))
    }

    fn upright(&self, at: usize, top: f64, bottom: f64) -> Outline {
        Outline::Line(point(self.left_of(at), top), point(self.left_of(at), bottom))
    }

    fn walls(&self, part: &mut Part, top: f64, bottom: f64) {
        for at in 0..=self.columns.len() {
            let inner = at < self.columns.len() && self.is_ruled(at);
            if inner || self.worksheet {
                part.stroke(self.upright(at, top, bottom), LIGHT);
            }
        }
    }

    pub(super) fn header(&self) -> Scene {
        let step = LABEL.line_height() + 2.0 * LEADING;
        let mut part = Part::plain("header");
        let mut y = 0.0;
        if self.table.has_groups() {
            for span in self.table.spans(&self.columns) {
                let (left, right) =
                    (self.left_of(span.columns.start), self.left_of(span.columns.end));
                let center = point((left + right) / 2.0, step / 2.0);
                part.write_around(&[visible(span.title)], center, BOLD, Color::Ink);
                if !span.title.is_empty() {
                    part.stroke(Outline::Line(point(left, step), point(right, step)), LIGHT);
                }
                if span.columns.start > 0 {
                    part.stroke(self.upright(span.columns.start, 0.0, step), LIGHT);
                }
            }
            for edge in [0, self.columns.len()].into_iter().filter(|_| self.worksheet) {
                part.stroke(self.upright(edge, 0.0, step), LIGHT);
            }
            y += step;
        }
        if self.table.has_header() {
            for (at, &column) in self.columns.iter().enumerate() {
                let header = [visible(&self.table.columns[column].header)];
                let top = point(self.anchor(at), y + LEADING);
                part.write(&header, top, self.align(at), BOLD, Color::Ink);
            }
            self.walls(&mut part, y, y + step);
            y += step;
            part.stroke(self.across(y), Pen { width: 0.7, ..LIGHT });
        }
        part.stroke(self.across(0.0), HEAVY);
        Scene { size: size(self.width(), y + 0.3), parts: vec![part] }.scaled(self.scale)
    }

    pub(super) fn body(&self) -> Vec<Scene> {
        let mut scenes = Vec::new();
        for (index, (row, cells)) in self.rows.iter().enumerate() {
            let lines = self.lines_of(row, cells);
            for first in (0..lines.ceil() as usize).step_by(MOST_LINES) {
                let remaining = lines - first as f64;
                let closing = match index + 1 == self.rows.len() {
                    _ if remaining > MOST_LINES as f64 => None,
                    true => Some(HEAVY),
                    false => Some(if self.worksheet { LIGHT } else { FAINT }),
                };
                let height = remaining.min(MOST_LINES as f64) * LABEL.line_height() + 2.0 * LEADING;
                let mut scene = self.row(row, cells, first, height);
                let mut rules = Part::plain("rules");
                self.walls(&mut rules, -0.3, height);
                closing.into_iter().for_each(|pen| rules.stroke(self.across(height - 0.25), pen));
                scene.add(rules);
                scenes.push(scene.scaled(self.scale));
            }
        }
        scenes
    }

    fn row(&self, row: &Row, cells: &[Vec<String>], first_line: usize, height: f64) -> Scene {
        let mut scene = Scene::new(size(self.width(), height));
        let mut ground = Part::new("row", &row.marks);
        let whole = Outline::Rect(Rect::new(point(0.0, 0.0), scene.size), 0.0);
        Color::ground(&row.marks).into_iter().for_each(|color| ground.fill(whole.clone(), color));
        scene.add(ground);
        for (at, lines) in cells.iter().enumerate() {
            let Some(lines) = lines.chunks(MOST_LINES).nth(first_line / MOST_LINES) else {
                continue;
            };
            let column = self.columns[at];
            let marks = &row.cell(column).marks;
            let mut part = Part::new("cell", marks);
            if let Some(color) = Color::ground(marks) {
                let bounds = Rect::new(point(self.left_of(at), 0.0), size(self.widths[at], height));
                part.fill(Outline::Rect(bounds, 0.0), color);
            }
            let color = Color::Ink.text(&row.marks).text(marks);
            let top = point(self.anchor(at), LEADING);
            part.write(lines, top, self.align(at), row.font(column), color);
            scene.add(part);
        }
        scene
    }
}
