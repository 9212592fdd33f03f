//! DOT for Graphviz. The output is always one graph, and several figures are clusters of it.

pub mod syntax;
mod tables;

use graphviz_rust::dot_structures::{Attribute, GraphAttributes, Stmt};

use self::syntax::{cluster, edge, lines, markup_label, markup_text, node, plain, quoted};
use crate::color::Color;
use crate::escape::put;
use crate::grid::{CONFLICT_SIGN, signed};
use crate::merge::{self, Arrow};
use crate::{Block, Direction, EdgeKind, Graph, Marks, Medium, Node, Shape, Tree};

pub fn write(blocks: &[Block]) -> String {
    let blocks: Vec<_> = Medium::Picture.select(blocks).collect();
    if let [Block::Frames(frames)] = blocks[..] {
        return frames.iter().map(|frame| write(&frame.blocks)).collect();
    }
    let is_figure = |block: &&Block| matches!(block, Block::Graph(_) | Block::Tree(_));
    let figures: Vec<_> = blocks.iter().copied().filter(is_figure).collect();
    let mut statements = defaults(figures.first().copied());
    if figures.is_empty() {
        statements.extend(tables::statements(&blocks));
    }
    for (index, &figure) in figures.iter().enumerate() {
        let prefix = if figures.len() == 1 { String::new() } else { format!("f{index}_") };
        let content = match figure {
            Block::Graph(graph) => graph_statements(graph, &prefix),
            Block::Tree(tree) => tree_statements(tree, &prefix),
            _ => continue,
        };
        if figures.len() == 1 {
            statements.extend(content);
        } else {
            let caption = quoted("label", figure.caption().unwrap_or_default());
            statements.push(cluster(&prefix, vec![caption, color("color", Color::Paper)], content));
        }
    }
    syntax::digraph(statements)
}

fn defaults(figure: Option<&Block>) -> Vec<Stmt> {
    let font = || vec![quoted("fontname", "Helvetica"), plain("fontsize", 12)];
    let mut graph = font();
    match figure {
        Some(Block::Graph(figure)) => graph.push(syntax::rank_direction(figure.direction)),
        _ => graph.extend([syntax::rank_direction(Direction::Down), plain("ordering", "out")]),
    }
    graph.push(plain("ranksep", 0.3));
    let edge = font().into_iter().chain([plain("arrowsize", 0.7)]).collect();
    [GraphAttributes::Graph(graph), GraphAttributes::Node(font()), GraphAttributes::Edge(edge)]
        .map(Stmt::from)
        .into()
}

fn graph_statements(graph: &Graph, prefix: &str) -> Vec<Stmt> {
    let name = |index: usize| format!("{prefix}n{index}");
    let mut statements = Vec::new();
    let mut members = vec![Vec::new(); graph.clusters.len()];
    for (index, state) in graph.nodes.iter().enumerate() {
        let home = state.cluster.map_or(&mut statements, |cluster| &mut members[cluster]);
        home.push(node(&name(index), node_attributes(state)));
        if state.start {
            let origin = format!("{prefix}start{index}");
            home.push(node(&origin, vec![plain("shape", "point"), plain("style", "invis")]));
            let hidden = state.marks.is_hidden().then(|| plain("style", "invis"));
            home.push(edge(&origin, &name(index), hidden.into_iter().collect()));
        }
    }
    for (index, (group, members)) in graph.clusters.iter().zip(members).enumerate() {
        let attributes = vec![
            quoted("label", &group.label),
            plain("labeljust", "l"),
            plain("style", if group.marks.is_hidden() { "invis" } else { "rounded" }),
            color("color", Color::Faded.line(&group.marks)),
        ];
        statements.push(cluster(&format!("{prefix}{index}"), attributes, members));
    }
    for arrow in merge::arrows(graph) {
        let mut attributes = arrow_attributes(&arrow);
        attributes.extend(graph.is_loose(&arrow).then(|| plain("constraint", false)));
        statements.push(edge(&name(arrow.from), &name(arrow.to), attributes));
    }
    statements
}

fn node_attributes(node: &Node) -> Vec<Attribute> {
    let name = signed(&node.name, &node.marks);
    let mut attributes = match node.shape {
        Shape::Box => vec![plain("shape", "box"), plain("margin", 0.03), item_set(&name, node)],
        Shape::Circle | Shape::Plain => {
            let shape = match node.shape {
                Shape::Plain => "plaintext",
                _ if !node.lines.is_empty() || name.chars().count() > 4 => "ellipse",
                _ if node.accepting => "doublecircle",
                _ => "circle",
            };
            vec![plain("shape", shape), lines("label", std::iter::once(&name).chain(&node.lines))]
        }
    };
    if node.accepting {
        attributes.push(plain("peripheries", 2));
    }
    attributes.extend(marks_attributes(&node.marks, Color::Ink));
    attributes.extend(ground_attributes(&node.marks));
    attributes
}

fn item_set(name: &str, node: &Node) -> Attribute {
    let mut markup = String::from(r#"<table border="0" cellspacing="0" cellpadding="2">"#);
    put!(markup, "<tr><td><b>{}</b></td></tr>", markup_text(name));
    for (index, line) in node.lines.iter().enumerate() {
        markup.push_str(r#"<tr><td align="left""#);
        if index + node.shaded >= node.lines.len() {
            put!(markup, r#" bgcolor="{}""#, Color::Shade.hex());
        }
        put!(markup, ">{}</td></tr>", markup_text(line));
    }
    markup_label(&(markup + "</table>"))
}

fn arrow_attributes(arrow: &Arrow) -> Vec<Attribute> {
    let mut label = if arrow.marks.is_hidden() { &arrow.all_lines } else { &arrow.lines }.clone();
    label.extend(arrow.marks.conflict.then(|| CONFLICT_SIGN.to_owned()));
    let mut attributes = Vec::new();
    if !label.is_empty() {
        attributes.push(lines("label", label));
    }
    let style = match arrow.kind {
        _ if arrow.marks.is_hidden() => Some("invis"),
        EdgeKind::Call => Some("dashed"),
        EdgeKind::Return => Some("dotted"),
        EdgeKind::Plain | EdgeKind::Epsilon => None,
    };
    attributes.extend(style.map(|style| plain("style", style)));
    attributes.extend(marks_attributes(&arrow.marks, Color::of_edge(arrow.kind)));
    attributes
}

fn tree_statements(tree: &Tree, prefix: &str) -> Vec<Stmt> {
    let name = |index: usize| format!("{prefix}n{index}");
    let shape = vec![plain("shape", "plaintext"), plain("width", 0.3), plain("height", 0.3)];
    let mut statements = vec![GraphAttributes::Node(shape).into()];
    for (index, own) in tree.nodes().iter().enumerate() {
        let label = signed(&own.label, &own.marks);
        let mut attributes = vec![lines("label", std::iter::once(&label).chain(&own.notes))];
        let usual = if own.terminal { Color::Call } else { Color::Ink };
        attributes.extend(marks_attributes(&own.marks, usual));
        attributes.extend(ground_attributes(&own.marks));
        statements.push(node(&name(index), attributes));
        if let Some(parent) = tree.parent(index) {
            let mut attributes = vec![plain("dir", "none")];
            if own.marks.is_hidden() || tree.nodes()[parent].marks.is_hidden() {
                attributes.push(plain("style", "invis"));
            }
            statements.push(edge(&name(parent), &name(index), attributes));
        }
    }
    statements
}

fn color(key: &str, color: Color) -> Attribute {
    quoted(key, &color.hex())
}

fn marks_attributes(marks: &Marks, usual: Color) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    let line = usual.line(marks);
    if line != Color::Ink {
        attributes.extend([color("color", line), color("fontcolor", line)]);
    }
    if marks.conflict || marks.is_highlighted() {
        attributes.push(plain("penwidth", 2));
    }
    attributes
}

fn ground_attributes(marks: &Marks) -> Vec<Attribute> {
    match Color::ground(marks) {
        Some(ground) => vec![plain("style", "filled"), color("fillcolor", ground)],
        None if marks.is_hidden() => vec![plain("style", "invis")],
        None => Vec::new(),
    }
}
