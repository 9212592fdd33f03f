//! Fills pages with strips.

use super::flow::{Flow, Kind, PROSE, Strip};
use super::is_report;
use crate::color::Color;
use crate::layout::Engine;
use crate::scene::{Part, Scene, Size, point, size};
use crate::{Document, Error, Paper};

/// 2 cm.
pub const MARGIN: f64 = 56.7;
/// A sheet is printed this much smaller at most, to keep it on one page.
const SMALLEST_SCALE: f64 = 0.85;

impl Paper {
    pub(crate) fn size(self) -> Size {
        match self {
            Self::A4 => size(595.276, 841.89),
            Self::Letter => size(612.0, 792.0),
        }
    }

    pub(crate) fn text_area(self) -> Size {
        size(self.size().width - 2.0 * MARGIN, self.size().height - 2.0 * MARGIN)
    }
}

pub fn pages(document: &Document, paper: Paper, engine: &mut Engine) -> Result<Vec<Scene>, Error> {
    let mut flow = Flow::paged(engine, is_report(&document.blocks), paper.text_area());
    if !document.title.is_empty() {
        flow.heading(0, &document.title);
    }
    flow.blocks(&document.blocks)?;
    for sheet in flow.strips.split_mut(|strip| strip.kind == Kind::PageBreak) {
        squeeze(sheet, paper.text_area());
    }
    let mut pages = fill(&flow.strips, paper);
    // Sheets that are handed out one by one have no common numbering.
    if pages.len() > 1 && flow.strips.iter().all(|strip| strip.kind != Kind::PageBreak) {
        for (index, page) in pages.iter_mut().enumerate() {
            let mut number = Part::plain("text");
            let at = point(page.size.width / 2.0, page.size.height - MARGIN * 0.6);
            number.write_around(&[(index + 1).to_string()], at, PROSE, Color::Muted);
            page.add(number);
        }
    }
    Ok(pages)
}

/// Saves a second page that would hold only a few lines. Room for handwriting keeps its size.
fn squeeze(sheet: &mut [Strip], area: Size) {
    let scale = (area.height - 1.0) / height(sheet);
    let has_room = sheet.iter().any(|strip| strip.kind == Kind::Optional);
    if has_room || !(SMALLEST_SCALE..1.0).contains(&scale) {
        return;
    }
    for strip in sheet {
        let scene = std::mem::take(&mut strip.scene).scaled(scale);
        strip.scene = Scene::new(size(area.width, scene.size.height));
        strip.scene.place(scene, point(area.width * (1.0 - scale) / 2.0, 0.0));
        strip.gap *= scale;
    }
}

fn height(strips: &[Strip]) -> f64 {
    strips.iter().map(|strip| strip.gap + strip.scene.size.height).sum()
}

fn fill(strips: &[Strip], paper: Paper) -> Vec<Scene> {
    let room = paper.text_area().height;
    let mut pages = Vec::new();
    let (mut page, mut used) = (Scene::new(paper.size()), 0.0);
    let mut ended = false;
    for group in strips.chunk_by(|strip, next| strip.keep_with_next && next.kind != Kind::PageBreak)
    {
        let height = height(group);
        for (index, strip) in group.iter().enumerate() {
            let whole = index == 0 && height <= room;
            let needed = if whole { height } else { strip.gap + strip.scene.size.height };
            let full = used + needed > room;
            if strip.kind == Kind::PageBreak || (full && strip.kind == Kind::Optional) {
                ended |= strip.kind == Kind::PageBreak;
                continue;
            }
            let mut strips_here = vec![strip];
            if (std::mem::take(&mut ended) || full) && used > 0.0 {
                pages.push(std::mem::replace(&mut page, Scene::new(paper.size())));
                used = 0.0;
                if let Kind::Row(header) = strip.kind {
                    strips_here.insert(0, &strips[header]);
                }
            }
            for strip in strips_here {
                used += if used > 0.0 { strip.gap } else { 0.0 };
                page.place(strip.scene.clone(), point(MARGIN, MARGIN + used));
                used += strip.scene.size.height;
            }
        }
    }
    pages.push(page);
    pages
}
