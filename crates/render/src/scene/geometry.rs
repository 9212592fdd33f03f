//! Lengths are in points, 72 to the inch, and `y` grows downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// Of length 1. A point at the origin gives the direction to the right.
    pub fn unit(self) -> Self {
        let length = self.x.hypot(self.y);
        if length < 1e-9 { point(1.0, 0.0) } else { self * (1.0 / length) }
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

pub fn size(width: f64, height: f64) -> Size {
    Size { width, height }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn new(corner: Point, size: Size) -> Self {
        Self { min: corner, max: corner + point(size.width, size.height) }
    }

    pub fn around(center: Point, size: Size) -> Self {
        Self::new(center - point(size.width, size.height) * 0.5, size)
    }

    /// The smallest rectangle that holds the points.
    pub fn holding(points: impl IntoIterator<Item = Point>) -> Self {
        let rects = points.into_iter().map(|at| Self { min: at, max: at });
        let union = |a: Self, b: Self| Self {
            min: point(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: point(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        rects.reduce(union).unwrap_or_default()
    }

    /// Holds the Bézier pieces themselves, whose controls may lie far outside.
    pub fn around_curve(curve: &[Point]) -> Self {
        let samples = curve.windows(4).step_by(3).flat_map(|p| {
            (0..=16).map(|step| f64::from(step) / 16.0).map(|t| {
                let s = 1.0 - t;
                p[0] * s.powi(3) + (p[1] * s + p[2] * t) * (3.0 * s * t) + p[3] * t.powi(3)
            })
        });
        Self::holding(samples)
    }

    pub fn size(self) -> Size {
        size(self.max.x - self.min.x, self.max.y - self.min.y)
    }

    pub fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// With the radius of its corners.
    Rect(Rect, f64),
    Ellipse(Rect),
    Line(Point, Point),
    Polygon(Vec<Point>),
    /// A start, and then two controls and an end for each cubic Bézier piece.
    Curve(Vec<Point>),
}

pub enum Segment {
    Move(Point),
    Line(Point),
    Cubic(Point, Point, Point),
    Close,
}

impl Outline {
    pub fn segments(&self) -> Vec<Segment> {
        match self {
            Self::Rect(rect, radius) => rounded(*rect, size(*radius, *radius)),
            Self::Ellipse(rect) => {
                rounded(*rect, size(rect.size().width / 2.0, rect.size().height / 2.0))
            }
            Self::Line(from, to) => vec![Segment::Move(*from), Segment::Line(*to)],
            Self::Polygon(points) => {
                let sides = points[1..].iter().copied().map(Segment::Line);
                [Segment::Move(points[0])]
                    .into_iter()
                    .chain(sides)
                    .chain([Segment::Close])
                    .collect()
            }
            Self::Curve(points) => {
                let pieces = points[1..].chunks_exact(3).map(|p| Segment::Cubic(p[0], p[1], p[2]));
                [Segment::Move(points[0])].into_iter().chain(pieces).collect()
            }
        }
    }

    pub fn points_mut(&mut self) -> Vec<&mut Point> {
        match self {
            Self::Rect(Rect { min, max }, _)
            | Self::Ellipse(Rect { min, max })
            | Self::Line(min, max) => vec![min, max],
            Self::Polygon(points) | Self::Curve(points) => points.iter_mut().collect(),
        }
    }
}

fn rounded(Rect { min, max }: Rect, radius: Size) -> Vec<Segment> {
    /// The share of the radius at which a Bézier control best follows a quarter circle.
    const HANDLE: f64 = 0.5523;
    let (across, down) = (point(radius.width, 0.0), point(0.0, radius.height));
    let corners = [
        (point(max.x, min.y), across * -1.0, down),
        (max, down * -1.0, across * -1.0),
        (point(min.x, max.y), across, down * -1.0),
        (min, down, across),
    ];
    let mut segments = vec![Segment::Move(min + across)];
    for (corner, before, after) in corners {
        segments.push(Segment::Line(corner + before));
        if radius.width > 0.0 {
            let control = |side: Point| corner + side * (1.0 - HANDLE);
            segments.push(Segment::Cubic(control(before), control(after), corner + after));
        }
    }
    segments.push(Segment::Close);
    segments
}

/// A length with no more digits than can be seen.
pub fn short(length: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (length * 10.0).round() / 10.0 + 0.0
}
