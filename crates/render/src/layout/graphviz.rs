//! Asks `dot` to place empty shapes of the right sizes, and reads their places back.

use std::collections::BTreeMap;

use graphviz_rust::dot_structures::{Attribute, Graph, GraphAttributes, Id, Stmt};

use super::{HEAD, Layout, Problem, Route, START_ARROW};
use crate::dot::syntax::{
    cluster, digraph, edge, markup_label, node, plain, quoted, rank_direction,
};
use crate::scene::{Point, Rect, Size, point};
use crate::{Error, Graphviz};

/// With more, `dot` can take minutes, so it is used only if the user insists.
pub const MOST_LINKS: usize = 250;

pub fn lay_out(problem: &Problem, program: &dyn Graphviz) -> Result<Layout, Error> {
    let answer = program.lay_out(&source(problem)).map_err(Error::Graphviz)?;
    // Long values are continued on the next line.
    let answer = answer.replace("\\\r\n", "").replace("\\\n", "");
    read(problem, &answer).ok_or_else(|| Error::Graphviz("its answer holds no layout".into()))
}

fn source(problem: &Problem) -> String {
    let inches = |points: f64| format!("{:.3}", points / 72.0);
    let graph =
        vec![rank_direction(problem.direction), plain("ranksep", 0.3), plain("nodesep", 0.25)];
    let mut statements: Vec<Stmt> = vec![
        GraphAttributes::Graph(graph).into(),
        GraphAttributes::Node(vec![quoted("label", ""), plain("fixedsize", true)]).into(),
        GraphAttributes::Edge(vec![plain("arrowsize", HEAD / 10.0)]).into(),
    ];
    let mut members = vec![Vec::new(); problem.titles.len()];
    for (index, body) in problem.bodies.iter().enumerate() {
        let home = body.cluster.map_or(&mut statements, |cluster| &mut members[cluster]);
        let name = format!("n{index}");
        let attributes = vec![
            plain("id", &name),
            plain("shape", if body.round { "ellipse" } else { "box" }),
            plain("width", inches(body.size.width)),
            plain("height", inches(body.size.height)),
        ];
        home.push(node(&name, attributes));
        if body.start && body.cluster.is_some() {
            let origin = format!("start{index}");
            let room = vec![plain("width", inches(START_ARROW / 4.0)), plain("height", 0.1)];
            home.extend([node(&origin, room), edge(&origin, &name, vec![plain("weight", 50)])]);
        }
    }
    for (index, members) in members.into_iter().enumerate().filter(|(_, all)| !all.is_empty()) {
        let attributes = vec![plain("id", format!("c{index}")), room_for(problem.titles[index])];
        statements.push(cluster(&index.to_string(), attributes, members));
    }
    for (index, link) in problem.links.iter().enumerate() {
        let mut attributes = vec![plain("id", format!("e{index}"))];
        attributes.extend(link.loose.then(|| plain("constraint", false)));
        attributes.extend((link.label.width > 0.0).then(|| room_for(link.label)));
        statements.push(edge(&format!("n{}", link.from), &format!("n{}", link.to), attributes));
    }
    digraph(statements)
}

fn room_for(label: Size) -> Attribute {
    let (width, height) = (label.width.ceil() + 4.0, label.height.ceil() + 2.0);
    markup_label(&format!(
        r#"<table border="0" cellpadding="0" cellspacing="0"><tr><td width="{width}" height="{height}"></td></tr></table>"#
    ))
}

type Values = BTreeMap<String, String>;

fn read(problem: &Problem, answer: &str) -> Option<Layout> {
    let (Graph::DiGraph { stmts, .. } | Graph::Graph { stmts, .. }) =
        graphviz_rust::parse(answer).ok()?;
    let mut things = BTreeMap::new();
    collect(&stmts, &mut things);
    let value =
        |kind: char, index: usize, key: &str| things.get(&format!("{kind}{index}"))?.get(key);
    let center = |index| points(value('n', index, "pos")?).first().copied();
    let route = |index| {
        let (tip, curve) = value('e', index, "pos")?.strip_prefix("e,")?.split_once(' ')?;
        let (tip, curve) = (*points(tip).first()?, points(curve));
        let label = value('e', index, "lp").and_then(|at| points(at).pop()).unwrap_or(tip);
        (curve.len() >= 4).then_some(Route { curve, tip, label })
    };
    let frame = |index| Some(Rect::holding(points(value('c', index, "bb")?)));
    Some(Layout {
        centers: (0..problem.bodies.len()).map(center).collect::<Option<_>>()?,
        routes: (0..problem.links.len()).map(route).collect::<Option<_>>()?,
        frames: (0..problem.titles.len()).map(frame).collect(),
    })
}

/// Files the attributes of everything that has an `id`.
fn collect(statements: &[Stmt], things: &mut BTreeMap<String, Values>) {
    for statement in statements {
        let attributes = match statement {
            Stmt::Node(node) => &node.attributes,
            Stmt::Edge(edge) => &edge.attributes,
            Stmt::GAttribute(GraphAttributes::Graph(attributes)) => attributes,
            Stmt::Subgraph(cluster) => {
                collect(&cluster.stmts, things);
                continue;
            }
            _ => continue,
        };
        let text =
            |(Id::Html(text) | Id::Escaped(text) | Id::Plain(text) | Id::Anonymous(text)): &Id| {
                text.trim_matches('"').to_owned()
            };
        let pair = |Attribute(key, value): &Attribute| (text(key), text(value));
        let values: Values = attributes.iter().map(pair).collect();
        if let Some(id) = values.get("id") {
            things.insert(id.clone(), values);
        }
    }
}

/// For Graphviz, `y` grows upwards.
fn points(text: &str) -> Vec<Point> {
    let numbers: Vec<f64> = text.split([',', ' ']).filter_map(|word| word.parse().ok()).collect();
    numbers.chunks_exact(2).map(|pair| point(pair[0], -pair[1])).collect()
}
