//! Automata as in a textbook: circles, double outlines, a start arrow and item sets in boxes.

use super::{BOLD, LABEL, SMALL, at_most};
use crate::color::Color;
use crate::grid::signed;
use crate::layout::{Body, Engine, HEAD, Link, Problem, Route, START_ARROW};
use crate::merge::{self, Arrow};
use crate::scene::{Outline, Part, Pen, Point, Rect, Scene, Size, point, size};
use crate::{Align, Direction, EdgeKind, Emphasis, Error, Graph, Marks, Node, Shape, escape};

const MOST_NODES: usize = 600;
const MOST_ARROWS: usize = 2500;
/// A box counts the lines that it has no room for.
const MOST_LINES: usize = 60;
const LONGEST_LINE: f64 = 380.0;
const SMALLEST_CIRCLE: f64 = 30.0;
/// The distance between the two outlines of an accepting state.
const RING: f64 = 2.6;
const PADDING: f64 = 6.0;
const PEN: Pen = Pen::new(Color::Ink, 0.9);

pub fn draw(graph: &Graph, engine: &mut Engine) -> Result<Scene, Error> {
    at_most("graph", graph.nodes.len(), "nodes", MOST_NODES)?;
    let arrows = merge::arrows(graph);
    at_most("graph", arrows.len(), "arrows", MOST_ARROWS)?;
    let faces: Vec<_> = graph.nodes.iter().map(Face::new).collect();
    let titles: Vec<_> = graph.clusters.iter().map(|group| [escape::label(&group.label)]).collect();
    let link = |arrow: &Arrow| {
        let mut label = LABEL.measure(&arrow.all_lines);
        label.width += if label.width > 0.0 { 2.0 } else { 0.0 };
        Link { from: arrow.from, to: arrow.to, label, loose: graph.is_loose(arrow) }
    };
    let problem = Problem {
        direction: graph.direction,
        bodies: faces.iter().map(Face::body).collect(),
        links: arrows.iter().map(link).collect(),
        titles: titles.iter().map(|title| BOLD.measure(title)).collect(),
    };
    let layout = engine.lay_out(problem.clone())?;

    let mut scene = Scene::default();
    // Drawn last, on a ground that keeps arrows from striking them through.
    let mut labels = Vec::new();
    // Hidden parts count too, so that all frames of a figure have one size.
    let mut extent = Vec::new();
    let mut cover = |rect: Rect| extent.extend([rect.min, rect.max]);
    for ((cluster, title), frame) in graph.clusters.iter().zip(&titles).zip(&layout.frames) {
        let Some(frame) = *frame else { continue };
        let mut part = Part::new("cluster", &cluster.marks);
        part.stroke(Outline::Rect(frame, 8.0), Pen::new(Color::Faded, 0.7).marked(&cluster.marks));
        scene.add(part);
        labels.push(cluster_title(title, frame, &cluster.marks));
        cover(frame);
    }
    for ((arrow, link), route) in arrows.iter().zip(&problem.links).zip(&layout.routes) {
        scene.add(line(arrow, route));
        labels.extend((!arrow.lines.is_empty()).then(|| label(arrow, route.label)));
        cover(Rect::around_curve(&route.curve).grown(2.0));
        cover(Rect::around(route.label, link.label));
    }
    labels.into_iter().for_each(|part| scene.add(part));
    for (face, &center) in faces.iter().zip(&layout.centers) {
        let bounds = Rect::around(center, face.size);
        let mut part = face.draw(bounds);
        if face.node.start {
            let (tip, away) = match graph.direction {
                Direction::Right => (point(bounds.min.x, center.y), point(-1.0, 0.0)),
                Direction::Down => (point(center.x, bounds.min.y), point(0.0, -1.0)),
                Direction::Up => (point(center.x, bounds.max.y), point(0.0, 1.0)),
            };
            let (origin, base) = (tip + away * START_ARROW, tip + away * HEAD);
            let pen = Pen { color: text_color(face.node), ..PEN };
            part.stroke(Outline::Line(origin, base), pen);
            part.fill(arrowhead(base, tip), pen.color);
            cover(Rect::holding([origin]));
        }
        scene.add(part);
        cover(bounds);
    }
    Ok(scene.cropped(Rect::holding(extent).grown(1.0)))
}

fn cluster_title(title: &[String], frame: Rect, marks: &Marks) -> Part {
    let mut part = Part::new("label", marks);
    let bounds = Rect::new(frame.min + point(7.0, 4.0), BOLD.measure(title));
    part.fill(Outline::Rect(bounds, 2.0), Color::Paper);
    part.write(title, bounds.min, Align::Left, BOLD, Color::Muted.line(marks));
    part
}

fn line(arrow: &Arrow, route: &Route) -> Part {
    let (width, dash) = match arrow.kind {
        EdgeKind::Plain => (0.9, None),
        EdgeKind::Epsilon => (0.6, None),
        EdgeKind::Call => (0.9, Some([5.0, 2.5])),
        EdgeKind::Return => (1.1, Some([1.2, 2.2])),
    };
    let pen = Pen { color: Color::of_edge(arrow.kind), width, dash }.marked(&arrow.marks);
    let mut part = Part::new("edge", &arrow.marks);
    part.stroke(Outline::Curve(route.curve.clone()), pen);
    part.fill(arrowhead(route.curve[route.curve.len() - 1], route.tip), pen.color);
    part
}

fn arrowhead(base: Point, tip: Point) -> Outline {
    let along = (tip - base).unit();
    let (back, wing) = (base - along * 1.2, point(-along.y, along.x) * 2.9);
    Outline::Polygon(vec![tip, back + wing, base + along * 0.3, back - wing])
}

fn label(arrow: &Arrow, center: Point) -> Part {
    let mut part = Part::new("label", &arrow.marks);
    let Size { width, height } = LABEL.measure(&arrow.lines);
    part.fill(Outline::Rect(Rect::around(center, size(width, height - 5.0)), 2.0), Color::Paper);
    part.write_around(&arrow.lines, center, LABEL, Color::of_edge(arrow.kind).line(&arrow.marks));
    part
}

fn text_color(node: &Node) -> Color {
    if node.marks.emphasis == Emphasis::Faded { Color::Faded } else { Color::Ink }
}

/// A node with its text measured.
struct Face<'a> {
    node: &'a Node,
    name: [String; 1],
    lines: Vec<String>,
    /// How many of the lines stand above the shade.
    unshaded: usize,
    size: Size,
}

impl<'a> Face<'a> {
    fn new(node: &'a Node) -> Self {
        let name = [signed(&escape::label(&node.name), &node.marks)];
        let (mut lines, mut unshaded) = (Vec::new(), 0);
        for (index, line) in node.lines.iter().take(MOST_LINES).enumerate() {
            let mut pieces = LABEL.wrap(&escape::label(line), LONGEST_LINE).into_iter();
            lines.extend(pieces.next());
            lines.extend(pieces.map(|piece| format!("      {piece}")));
            if index + node.shaded < node.lines.len() {
                unshaded = lines.len();
            }
        }
        if node.lines.len() > MOST_LINES {
            lines.push(format!("… {} more", node.lines.len() - MOST_LINES));
        }
        let (top, rest) = match node.shape {
            Shape::Box => (BOLD.measure(&name), LABEL.measure(&lines)),
            Shape::Circle | Shape::Plain => (LABEL.measure(&name), SMALL.measure(&lines)),
        };
        let (width, height) = (top.width.max(rest.width), top.height + rest.height);
        let own = match node.shape {
            Shape::Box => size(width + 2.0 * PADDING, height + 2.0 * PADDING),
            Shape::Plain => size(width + PADDING, height + PADDING),
            Shape::Circle if width < 30.0 => {
                let diameter = (width.hypot(height - 4.0) + 5.0).max(SMALLEST_CIRCLE);
                size(diameter, diameter)
            }
            Shape::Circle if lines.is_empty() => size(width * 1.1 + 12.0, SMALLEST_CIRCLE),
            Shape::Circle => size(width * 1.3 + 6.0, height * 1.45 + 2.0),
        };
        let ring = if node.accepting { 2.0 * RING } else { 0.0 };
        Self { node, name, lines, unshaded, size: size(own.width + ring, own.height + ring) }
    }

    fn body(&self) -> Body {
        let Node { shape, start, cluster, .. } = *self.node;
        Body { size: self.size, round: shape == Shape::Circle, start, cluster }
    }

    fn draw(&self, bounds: Rect) -> Part {
        let Node { marks, shape, accepting, .. } = self.node;
        let outline = |rect| match shape {
            Shape::Circle => Outline::Ellipse(rect),
            Shape::Box | Shape::Plain => Outline::Rect(rect, 0.0),
        };
        let inner = bounds.grown(if *accepting { -RING } else { 0.0 });
        let mut part = Part::new("node", marks);
        part.fill(outline(bounds), Color::ground(marks).unwrap_or(Color::Paper));
        let ink = text_color(self.node);
        let name_color = if marks.conflict { ink.line(marks) } else { ink };
        if *shape == Shape::Box {
            let corner = inner.min + point(PADDING, PADDING - 2.0);
            let mut top = part.write(&self.name, corner, Align::Left, BOLD, name_color);
            let plain = self.unshaded;
            top = part.write(&self.lines[..plain], top, Align::Left, LABEL, ink) + point(0.0, 2.0);
            if plain < self.lines.len() {
                let shade = Rect { min: point(inner.min.x, top.y), max: inner.max };
                part.fill(outline(shade), Color::ground(marks).unwrap_or(Color::Shade));
                part.write(&self.lines[plain..], top + point(0.0, 1.0), Align::Left, LABEL, ink);
            }
        } else {
            let height = LABEL.line_height() + SMALL.measure(&self.lines).height;
            let top = bounds.center() - point(0.0, height / 2.0 + 0.2);
            let top = part.write(&self.name, top, Align::Center, LABEL, name_color);
            part.write(&self.lines, top - point(0.0, 1.0), Align::Center, SMALL, ink);
        }
        if *shape != Shape::Plain {
            part.stroke(outline(bounds), PEN.marked(marks));
        }
        if *accepting {
            part.stroke(outline(inner), Pen { color: Color::Ink.line(marks), ..PEN });
        }
        part
    }
}
