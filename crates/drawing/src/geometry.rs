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
        Self::around_each(&mut points.into_iter())
    }

    /// One copy of the loop serves every caller, which keeps the download small.
    fn around_each(points: &mut dyn Iterator<Item = Point>) -> Self {
        let mut low = points.next().unwrap_or_default();
        let mut high = low;
        for p in points {
            (low, high) = (point(low.x.min(p.x), low.y.min(p.y)), point(high.x.max(p.x), high.y.max(p.y)));
        }
        Self { centre: low.towards(high, 0.5), half: (high - low) * 0.5 }
    }

    /// The least rectangle around `frames`.
    pub fn around_all(frames: impl IntoIterator<Item = Self>) -> Self {
        Self::around(frames.into_iter().flat_map(Self::corners))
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

    /// Whether all of `other` is inside it, give or take a pixel.
    pub fn holds(self, other: Self) -> bool {
        other.corners().into_iter().all(|corner| self.padded(1.0).contains(corner))
    }

    /// The radius of its corners, when it is drawn.
    pub(crate) fn radius(self) -> f64 {
        self.half.x.min(self.half.y).min(10.0)
    }

    /// The distance from its rounded outline; negative inside it.
    pub fn distance(self, p: Point) -> f64 {
        let radius = self.radius();
        let beyond =
            point((p.x - self.centre.x).abs(), (p.y - self.centre.y).abs()) - self.padded(-radius).half;
        point(beyond.x.max(0.0), beyond.y.max(0.0)).length() + beyond.x.max(beyond.y).min(0.0) - radius
    }

    /// How far it extends from its centre along a unit vector.
    pub(crate) fn reach(self, direction: Point) -> f64 {
        self.half.x * direction.x.abs() + self.half.y * direction.y.abs()
    }
}

/// A cubic Bézier curve; or, if its two control points are one, an elbow: two lines with a rounded corner there.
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
        if let Some([into, out]) = self.turn() {
            let (mut rest, bend) = (t * ((b - a).length() + (d - b).length()), 2.0 * (b - into).length());
            if rest <= (into - a).length() {
                return a + (b - a).unit() * rest;
            }
            rest -= (into - a).length();
            let u = rest / bend;
            return if u < 1.0 {
                into.towards(b, u).towards(b.towards(out, u), u)
            } else {
                out + (d - b).unit() * (rest - bend)
            };
        }
        a + (b - a) * (3.0 * s * s * t) + (c - a) * (3.0 * s * t * t) + (d - a) * (t * t * t)
    }

    /// The straight line from `a` to `b`.
    pub fn straight(a: Point, b: Point) -> Self {
        Self::bent(a, b, Point::default())
    }

    /// A curve that goes down or up from `a`, and turns to reach `b` from the side.
    pub(crate) fn elbow(a: Point, b: Point) -> Self {
        Self([a, point(a.x, b.y), point(a.x, b.y), b])
    }

    /// Where an elbow begins to turn, and where it has turned.
    pub(crate) fn turn(&self) -> Option<[Point; 2]> {
        let [a, corner, other, d] = self.0;
        let radius = (corner == other).then(|| (a - corner).length().min((d - corner).length()).min(11.0));
        radius
            .filter(|&radius| radius > 0.0)
            .map(|radius| [a, d].map(|end| corner + (end - corner).unit() * radius))
    }

    pub(crate) fn reversed(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([d, c, b, a])
    }

    /// The stretch of the curve that lies outside the boxes at its two ends.
    pub fn outside(&self, start: Rect, end: Rect) -> Self {
        let leaves = |frame: Rect, mut inside: f64, mut outside: f64| {
            for _ in 0..14 {
                let middle = (inside + outside) / 2.0;
                *if frame.distance(self.at(middle)) < 0.0 { &mut inside } else { &mut outside } = middle;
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
        let (curve, turn) = (*self, self.turn());
        let count = if turn.is_some() {
            4
        } else if self.is_straight() {
            1
        } else {
            10
        };
        let at = move |index: u8| match turn {
            Some([into, out]) => {
                [curve.0[0], into, into.towards(out, 0.5).towards(curve.0[1], 0.5), out, curve.0[3]]
                    [usize::from(index)]
            }
            None => curve.at(f64::from(index) / f64::from(count)),
        };
        (0..count).map(move |index| [at(index), at(index + 1)])
    }

    pub(crate) fn direction(&self, t: f64) -> Point {
        (self.at(t + 0.001) - self.at(t - 0.001)).unit()
    }

    pub(crate) fn distance_to(&self, p: Point) -> f64 {
        self.segments().map(|[a, b]| p.distance_to_segment(a, b)).fold(f64::INFINITY, f64::min)
    }

    fn between(&self, s: f64, t: f64) -> Self {
        if self.turn().is_some() {
            return Self([self.at(s), self.0[1], self.0[2], self.at(t)]);
        }
        Self([[s, s, s], [s, s, t], [s, t, t], [t, t, t]].map(|at| self.blossom(at)))
    }

    fn blossom(&self, [r, s, t]: [f64; 3]) -> Point {
        let [a, b, c] = [0, 1, 2].map(|index| self.0[index].towards(self.0[index + 1], r));
        a.towards(b, s).towards(b.towards(c, s), t)
    }
}

/// Whether two segments cross.
pub fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let parts = |from: Point, to: Point, p: Point, q: Point| {
        let side = (to - from).normal();
        side.dot(p - from) * side.dot(q - from) < 0.0
    };
    parts(a, b, c, d) && parts(c, d, a, b)
}
