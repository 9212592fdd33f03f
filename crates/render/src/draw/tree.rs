//! Tidy trees: subtrees are pushed together until their contours meet, and a parent is centred
//! above its children (Reingold and Tilford, 1981).

use super::{LABEL, SMALL, at_most};
use crate::color::Color;
use crate::grid::signed;
use crate::scene::{Family, Font, Outline, Part, Pen, Rect, Scene, Size, point, size};
use crate::{Align, Emphasis, Error, Tree, TreeNode, escape};

const MOST_NODES: usize = 3000;
const SIBLING_GAP: f64 = 12.0;
const LEVEL_GAP: f64 = 20.0;
const SYMBOL: Font = Family::Sans.at(LABEL.size + 1.0);
const TERMINAL: Font = Family::Bold.at(SYMBOL.size);

/// The left and right edge of a subtree on each level, from the deepest up.
type Contour = Vec<(f64, f64)>;

pub fn draw(tree: &Tree) -> Result<Scene, Error> {
    at_most("tree", tree.nodes().len(), "nodes", MOST_NODES)?;
    let sizes: Vec<_> = tree.nodes().iter().map(measure).collect();
    let mut xs = offsets(tree, &sizes);
    let mut depths = vec![0; sizes.len()];
    // The height of each level's text, and the room below it.
    let mut levels: Vec<(f64, f64)> = Vec::new();
    for (node, own) in sizes.iter().enumerate() {
        if let Some(parent) = tree.parent(node) {
            let gap = &mut levels[depths[parent]].1;
            *gap = gap.max((xs[node].abs() * 0.2).min(70.0));
            xs[node] += xs[parent];
            depths[node] = depths[parent] + 1;
        }
        levels.resize(levels.len().max(depths[node] + 1), (0.0, LEVEL_GAP));
        levels[depths[node]].0 = own.height.max(levels[depths[node]].0);
    }
    let mut tops = vec![0.0];
    levels.iter().for_each(|(height, gap)| tops.push(tops[tops.len() - 1] + height + gap));
    let bounds = |node: usize| {
        Rect::new(point(xs[node] - sizes[node].width / 2.0, tops[depths[node]]), sizes[node])
    };

    let mut scene = Scene::default();
    for (index, node) in tree.nodes().iter().enumerate() {
        let top = point(xs[index], bounds(index).min.y);
        let mut part = Part::new("node", &node.marks);
        if let Some(parent) = tree.parent(index).filter(|&up| !tree.nodes()[up].marks.is_hidden()) {
            let pen = Pen::new(Color::Ink, 0.7).marked(&tree.nodes()[parent].marks);
            part.stroke(Outline::Line(point(xs[parent], bounds(parent).max.y), top), pen);
        }
        if let Some(ground) = Color::ground(&node.marks) {
            part.fill(Outline::Rect(bounds(index), 4.0), ground);
            let pen = Pen::new(Color::Ink.line(&node.marks), 0.9);
            part.stroke(Outline::Rect(bounds(index), 4.0), pen);
        }
        let faded = node.marks.emphasis == Emphasis::Faded;
        let color = |usual| if faded { Color::Faded } else { usual };
        let (label, notes, font) = text(node);
        let usual = if node.terminal { Color::Call } else { Color::Ink };
        let below = part.write(&label, top + point(0.0, 1.0), Align::Center, font, color(usual));
        part.write(&notes, below, Align::Center, SMALL, color(Color::Return));
        scene.add(part);
    }
    let corners = (0..sizes.len()).flat_map(|node| [bounds(node).min, bounds(node).max]);
    Ok(scene.cropped(Rect::holding(corners).grown(1.0)))
}

fn text(node: &TreeNode) -> ([String; 1], Vec<String>, Font) {
    let label = signed(&escape::label(&node.label), &node.marks);
    let notes = node.notes.iter().map(|note| escape::label(note)).collect();
    ([label], notes, if node.terminal { TERMINAL } else { SYMBOL })
}

fn measure(node: &TreeNode) -> Size {
    let (label, notes, font) = text(node);
    let (label, notes) = (font.measure(&label), SMALL.measure(&notes));
    size(label.width.max(notes.width).max(8.0) + 8.0, label.height + notes.height + 3.0)
}

/// How far each node stands to the right of its parent.
fn offsets(tree: &Tree, sizes: &[Size]) -> Vec<f64> {
    let count = sizes.len();
    let mut children = vec![Vec::new(); count + 1];
    (0..count).for_each(|node| children[tree.parent(node).unwrap_or(count)].push(node));
    let mut contours = vec![Contour::new(); count + 1];
    let mut offsets = vec![0.0; count];
    // Children come after their parents. The roots hang from an extra node.
    for node in (0..count).rev().chain([count]) {
        let mut joined = Contour::new();
        for &child in &children[node] {
            offsets[child] = join(&mut joined, std::mem::take(&mut contours[child]));
        }
        // A leaf between two subtrees, such as an operator, moves to the middle if it can.
        for three in children[node].windows(3).filter(|three| children[three[1]].is_empty()) {
            let [left, leaf, right] = [three[0], three[1], three[2]];
            let least = (sizes[leaf].width + sizes[right].width) / 2.0 + SIBLING_GAP;
            let middle = (offsets[left] + offsets[right]) / 2.0;
            offsets[leaf] = middle.min(offsets[right] - least).max(offsets[leaf]);
        }
        let middle = children[node].last().map_or(0.0, |&last| offsets[last] / 2.0);
        children[node].iter().for_each(|&child| offsets[child] -= middle);
        shift(&mut joined, -middle);
        joined.extend(sizes.get(node).map(|own| (-own.width / 2.0, own.width / 2.0)));
        contours[node] = joined;
    }
    offsets
}

/// Puts a subtree as close as it can go on the right, and tells where that is.
fn join(left: &mut Contour, mut right: Contour) -> f64 {
    let facing = left.iter().rev().zip(right.iter().rev());
    let offset = facing.map(|(left, right)| left.1 + SIBLING_GAP - right.0).fold(0.0, f64::max);
    shift(&mut right, offset);
    if right.len() > left.len() {
        std::mem::swap(left, &mut right);
    }
    for (deeper, other) in left.iter_mut().rev().zip(right.iter().rev()) {
        *deeper = (deeper.0.min(other.0), deeper.1.max(other.1));
    }
    offset
}

fn shift(contour: &mut Contour, by: f64) {
    contour.iter_mut().for_each(|(left, right)| (*left, *right) = (*left + by, *right + by));
}
