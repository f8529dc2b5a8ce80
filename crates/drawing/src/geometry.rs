//! Points, rectangles and curves. `y` grows downwards.

use std::ops::{Add, Mul, Sub};

/// A point or a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Rightwards.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

/// The point at `x`, `y`.
pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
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

impl Point {
    /// The distance from the origin.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The point that is the fraction `t` of the way to `other`.
    pub fn towards(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    pub(crate) fn at_angle(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The same direction at length one; rightwards if there is no direction.
    pub(crate) fn unit(self) -> Self {
        if self.length() < 1e-9 { point(1.0, 0.0) } else { self * (1.0 / self.length()) }
    }

    /// Turned by a right angle, from downwards to rightwards.
    pub(crate) fn normal(self) -> Self {
        point(self.y, -self.x)
    }

    pub(crate) fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        let t = (self - a).dot(b - a) / (b - a).dot(b - a).max(1e-9);
        (self - a.towards(b, t.clamp(0.0, 1.0))).length()
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// Its middle.
    pub centre: Point,
    /// Half its width and half its height.
    pub half: Point,
}

impl Rect {
    /// The least rectangle around `points`; an empty one at the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let corners = points.into_iter().map(|p| (p, p)).reduce(|(low, high), (p, _)| {
            (point(low.x.min(p.x), low.y.min(p.y)), point(high.x.max(p.x), high.y.max(p.y)))
        });
        corners.map_or_else(Self::default, |(low, high)| Self {
            centre: low.towards(high, 0.5),
            half: (high - low) * 0.5,
        })
    }

    /// The top left and the bottom right corner.
    pub fn corners(self) -> [Point; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    /// The same rectangle with a margin all round.
    pub fn padded(self, margin: f64) -> Self {
        Self { half: self.half + point(margin, margin), ..self }
    }

    /// Whether the point is inside or on the border.
    pub fn contains(self, p: Point) -> bool {
        (p.x - self.centre.x).abs() <= self.half.x && (p.y - self.centre.y).abs() <= self.half.y
    }

    /// The area that two rectangles share.
    pub fn overlap(self, other: Self) -> f64 {
        let ([a, b], [c, d]) = (self.corners(), other.corners());
        (b.x.min(d.x) - a.x.max(c.x)).max(0.0) * (b.y.min(d.y) - a.y.max(c.y)).max(0.0)
    }

    /// Whether the segment from `a` to `b` passes through it.
    pub fn meets_segment(self, a: Point, b: Point) -> bool {
        let (middle, along) = (a.towards(b, 0.5) - self.centre, (b - a) * 0.5);
        middle.x.abs() <= self.half.x + along.x.abs()
            && middle.y.abs() <= self.half.y + along.y.abs()
            && middle.dot(along.normal()).abs() <= self.reach(along.normal())
    }

    /// The distance from the pill that fills this rectangle; negative inside it.
    pub fn pill_distance(self, p: Point) -> f64 {
        let [left, right] = self.pill_axis();
        p.distance_to_segment(left, right) - self.half.y
    }

    /// The centres of the two round ends of the pill that fills this rectangle.
    pub(crate) fn pill_axis(self) -> [Point; 2] {
        let arm = point((self.half.x - self.half.y).max(0.0), 0.0);
        [self.centre - arm, self.centre + arm]
    }

    /// How far it extends from its centre along a unit vector.
    pub(crate) fn reach(self, direction: Point) -> f64 {
        self.half.x * direction.x.abs() + self.half.y * direction.y.abs()
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    /// A curve from `a` to `b` whose middle is `offset` away from the straight line's.
    pub fn bent(a: Point, b: Point, offset: Point) -> Self {
        let pull = offset * (4.0 / 3.0);
        Self([a, a.towards(b, 1.0 / 3.0) + pull, a.towards(b, 2.0 / 3.0) + pull, b])
    }

    /// The point at `t`, from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a + (b - a) * (3.0 * s * s * t) + (c - a) * (3.0 * s * t * t) + (d - a) * (t * t * t)
    }

    /// The stretch of the curve that lies outside the pills at its two ends.
    pub fn outside(&self, start: Rect, end: Rect) -> Self {
        let leaves = |pill: Rect, mut inside: f64, mut outside: f64| {
            let ([left, right], radius) = (pill.pill_axis(), pill.half.y);
            for _ in 0..14 {
                let middle = (inside + outside) / 2.0;
                // This is `pill_distance` without its root and division, as it runs for every edge of a drag.
                let p = self.at(middle);
                let offset = p - point(p.x.max(left.x).min(right.x), left.y);
                *if offset.dot(offset) < radius * radius { &mut inside } else { &mut outside } = middle;
            }
            outside
        };
        let far = if start.centre == end.centre { 0.5 } else { 1.0 };
        let (from, to) = (leaves(start, 0.0, far), leaves(end, 1.0, 1.0 - far));
        if from < to { self.between(from, to) } else { self.between(0.45, 0.55) }
    }

    /// Whether it is a straight segment.
    pub fn is_straight(&self) -> bool {
        let [a, b, c, d] = self.0;
        b.distance_to_segment(a, d).max(c.distance_to_segment(a, d)) < 0.01
    }

    /// The curve as a few straight segments.
    pub fn segments(&self) -> impl Iterator<Item = [Point; 2]> + use<> {
        let (curve, count) = (*self, if self.is_straight() { 1 } else { 10 });
        (0..count).map(move |index| [index, index + 1].map(|end| curve.at(f64::from(end) / f64::from(count))))
    }

    pub(crate) fn direction(&self, t: f64) -> Point {
        (self.blossom([t, t, 1.0]) - self.blossom([t, t, 0.0])).unit()
    }

    pub(crate) fn distance_to(&self, p: Point) -> f64 {
        self.segments().map(|[a, b]| p.distance_to_segment(a, b)).fold(f64::INFINITY, f64::min)
    }

    fn between(&self, s: f64, t: f64) -> Self {
        Self([[s, s, s], [s, s, t], [s, t, t], [t, t, t]].map(|at| self.blossom(at)))
    }

    fn blossom(&self, [r, s, t]: [f64; 3]) -> Point {
        let [a, b, c] = [0, 1, 2].map(|index| self.0[index].towards(self.0[index + 1], r));
        a.towards(b, s).towards(b.towards(c, s), t)
    }
}

/// The convex hull, by Andrew's monotone chain.
pub(crate) fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Point> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &next in &points {
            while let [.., a, b] = hull[start..]
                && (b - a).normal().dot(next - a) <= 1e-6
            {
                hull.pop();
            }
            hull.push(next);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
