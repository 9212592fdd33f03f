//! Reads Raga's SVG back.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Bounds {
    pub fn overlaps(self, other: Self) -> bool {
        self.left.max(other.left) < self.right.min(other.right)
            && self.top.max(other.top) < self.bottom.min(other.bottom)
    }
}

#[derive(Debug)]
pub struct Part {
    pub classes: Vec<String>,
    pub tags: Vec<String>,
    pub texts: Vec<String>,
    /// Of its first rectangle or ellipse.
    pub bounds: Option<Bounds>,
}

impl Part {
    pub fn is(&self, class: &str) -> bool {
        self.classes.iter().any(|own| own == class)
    }
}

pub fn parts(svg: &str) -> Vec<Part> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let part = |group: roxmltree::Node| {
        let words =
            |name| group.attribute(name).unwrap_or("").split_whitespace().map(str::to_owned);
        Part {
            classes: words("class").collect(),
            tags: words("data-tags").collect(),
            texts: group.children().filter_map(|child| child.text()).map(str::to_owned).collect(),
            bounds: group.children().find_map(bounds),
        }
    };
    document.descendants().filter(|node| node.has_tag_name("g")).map(part).collect()
}

/// The names of the nodes that have a class, in order.
pub fn names(svg: &str, class: &str) -> Vec<String> {
    let nodes = parts(svg).into_iter().filter(|part| part.is("node") && part.is(class));
    nodes.map(|node| node.texts[0].clone()).collect()
}

fn bounds(shape: roxmltree::Node) -> Option<Bounds> {
    let number = |name| shape.attribute(name)?.parse::<f64>().ok();
    if let (Some(x), Some(y)) = (number("cx"), number("cy")) {
        let (a, b) = (number("rx")?, number("ry")?);
        return Some(Bounds { left: x - a, top: y - b, right: x + a, bottom: y + b });
    }
    let (left, top) = (number("x")?, number("y")?);
    Some(Bounds { left, top, right: left + number("width")?, bottom: top + number("height")? })
}
