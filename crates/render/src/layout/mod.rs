//! Where the nodes and arrows of a graph go. A layout knows only sizes, so that both engines give
//! pictures in the same style, and no text of the user's ever reaches Graphviz.

mod graphviz;
mod layered;

use crate::scene::{Point, Rect, Size};
use crate::{Direction, Error, Graphviz};

/// The length of an arrowhead.
pub const HEAD: f64 = 7.0;
/// The length of the arrow that marks a start state.
pub const START_ARROW: f64 = 22.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub direction: Direction,
    pub bodies: Vec<Body>,
    pub links: Vec<Link>,
    /// The size of each cluster's title.
    pub titles: Vec<Size>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    pub size: Size,
    pub round: bool,
    pub start: bool,
    pub cluster: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Size,
    /// Whether it has no say in the ranks of its nodes.
    pub loose: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub centers: Vec<Point>,
    pub routes: Vec<Route>,
    /// A cluster without nodes has no frame.
    pub frames: Vec<Option<Rect>>,
}

#[derive(Clone, Debug, Default)]
pub struct Route {
    /// Cubic Bézier pieces, up to the base of the arrowhead.
    pub curve: Vec<Point>,
    pub tip: Point,
    /// The centre of the label.
    pub label: Point,
}

/// Remembers the last layout, which all frames of a figure share.
pub struct Engine<'a> {
    graphviz: Option<&'a dyn Graphviz>,
    last: Option<(Problem, Layout)>,
}

impl<'a> Engine<'a> {
    pub fn new(graphviz: Option<&'a dyn Graphviz>) -> Self {
        Self { graphviz, last: None }
    }

    pub fn lay_out(&mut self, problem: Problem) -> Result<&Layout, Error> {
        let layout = match (self.last.take(), self.graphviz) {
            (Some((last, layout)), _) if last == problem => layout,
            (_, Some(program)) if program.is_required() => graphviz::lay_out(&problem, program)?,
            (_, Some(program)) if problem.links.len() <= graphviz::MOST_LINKS => {
                graphviz::lay_out(&problem, program).or_else(|_| layered::lay_out(&problem))?
            }
            _ => layered::lay_out(&problem)?,
        };
        Ok(&self.last.insert((problem, layout)).1)
    }
}
