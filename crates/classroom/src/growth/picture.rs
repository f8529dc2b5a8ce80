//! A plot as a scene. Both axes are logarithmic, so a power of n is a straight line with that slope.

use subsume_drawing::Element;
use subsume_drawing::geometry::{Point, Rect, point};
use subsume_drawing::scene::{Font, Ink, Item, Layer, Paint, Path, Scene, Shape, Step, Stroke, Tenths};

use super::{Plot, SIZES};

const SIZE: Point = point(608.0, 272.0);
/// The sides of the area between the axes.
const LEFT: f64 = 78.0;
const RIGHT: f64 = 412.0;
const TOP: f64 = 34.0;
const BOTTOM: f64 = 225.0;
/// The height of one line of text.
const LINE: f64 = 16.0;

/// The two lines of text at the end of a line.
struct Caption {
    height: f64,
    lines: [String; 2],
    ink: Ink,
}

#[derive(Default)]
struct Items(Vec<Item>);

impl Items {
    fn add(&mut self, frame: Option<Rect>, shapes: Vec<Shape>) {
        self.0.push(Item {
            layer: Layer::Label,
            element: Element::Node(0),
            ordinal: self.0.len(),
            description: String::new(),
            relation: None,
            rows: Vec::new(),
            is_faded: false,
            frame,
            shapes,
        });
    }

    fn line(&mut self, points: &[Point], stroke: Stroke) {
        let steps = [Step::Move(points[0])].into_iter().chain(points[1..].iter().copied().map(Step::Line));
        self.add(None, vec![Shape::line(Path(steps.collect()), stroke)]);
    }

    /// Text that starts at `at` if `side` is 1, ends there if it is -1, and is centred if it is 0.
    fn text(&mut self, at: Point, side: f64, text: &str, font: Font, ink: Ink) {
        let half = point(font.width(text), font.size()) * 0.5;
        let centre = at + point(side * half.x, 0.0);
        self.add(Some(Rect { centre, half }), vec![Shape::text(centre, text, font, ink)]);
    }

    /// Writes each caption as near its height as the others allow.
    fn captions(&mut self, mut captions: Vec<Caption>) {
        const ROOM: f64 = 2.0 * LINE + 8.0;
        let mut above = TOP - ROOM;
        while let Some(highest) =
            (0..captions.len()).reduce(|a, b| if captions[a].height <= captions[b].height { a } else { b })
        {
            let Caption { height, lines: [name, note], ink } = captions.remove(highest);
            above = (height - LINE / 2.0).max(above + ROOM).min(BOTTOM - ROOM * captions.len() as f64);
            self.text(point(RIGHT + 16.0, above), 1.0, &name, Font::Tag, ink);
            self.text(point(RIGHT + 16.0, above + LINE), 1.0, &note, Font::Note, ink);
        }
    }
}

/// A disc for the first series, and a diamond for the second.
fn marker(series: usize, centre: Point) -> Path {
    if series == 0 {
        Path::rounded(Rect { centre, half: point(5.5, 5.5) })
    } else {
        Path::polygon(&[(-7.5, 0.0), (0.0, -7.5), (7.5, 0.0), (0.0, 7.5)].map(|(x, y)| centre + point(x, y)))
    }
}

fn power_of_ten(exponent: u32) -> String {
    format!("1{}{}", "0".repeat(exponent as usize % 3), ",000".repeat(exponent as usize / 3))
}

impl Plot {
    /// Its picture, 608 by 272 units. The items stand for no element, and [`summary`](Self::summary)
    /// describes them all.
    pub fn scene(&self) -> Scene {
        let (words, bound, mut items) = (self.theorem.words(), self.bound(), Items::default());
        let exponents = || self.steps.iter().flatten().chain(&bound).map(|steps| steps.max(&1).ilog10());
        let (least, most) = (exponents().min().unwrap_or(0), exponents().max().unwrap_or(0) + 1);
        let x = |index: usize| LEFT + 16.0 + (RIGHT - LEFT - 16.0) * index as f64 / (SIZES - 1) as f64;
        let y =
            |exponent: f64| BOTTOM - (BOTTOM - TOP) * (exponent - f64::from(least)) / f64::from(most - least);
        let places = |steps: &[u64; SIZES]| -> [Point; SIZES] {
            std::array::from_fn(|index| point(x(index), y((steps[index].max(1) as f64).log10())))
        };

        let axis = Stroke::solid(Paint(Ink::Muted, 1.0), 1.5);
        for exponent in least..=most {
            let height = y(exponent.into());
            let grid = Stroke::solid(Paint(Ink::Muted, 0.25), 1.0);
            items.line(&[point(LEFT - 5.0, height), point(RIGHT, height)], grid);
            items.text(point(LEFT - 9.0, height), -1.0, &power_of_ten(exponent), Font::Note, Ink::Muted);
        }
        for index in 0..SIZES {
            items.line(&[point(x(index), BOTTOM), point(x(index), BOTTOM + 5.0)], axis);
            let size = self.size(index).to_string();
            items.text(point(x(index), BOTTOM + 15.0), 0.0, &size, Font::Note, Ink::Muted);
        }
        items.line(&[point(LEFT, TOP), point(LEFT, BOTTOM), point(RIGHT, BOTTOM)], axis);
        items.text(point(4.0, 12.0), 1.0, words.step, Font::Label, Ink::Text);
        items.text(point((LEFT + RIGHT) / 2.0, SIZE.y - 10.0), 0.0, words.size, Font::Label, Ink::Text);
        items.text(SIZE - point(4.0, 10.0), -1.0, "Both scales are logarithmic", Font::Note, Ink::Muted);

        let dashed = places(&bound);
        items.line(&dashed, Stroke { paint: Paint(Ink::Muted, 1.0), width: 2.0, dashes: &[8.0, 7.0] });
        let lines = words.bound.map(String::from);
        let mut captions = vec![Caption { height: dashed[SIZES - 1].y, lines, ink: Ink::Muted }];
        for (series, (steps, (name, factor))) in self.steps.iter().zip(self.factors()).enumerate() {
            let (points, ink) = (places(steps), Ink::series(series));
            items.line(&points, Stroke::solid(Paint(ink, 1.0), 3.0));
            items.add(None, points.map(|at| Shape::area(marker(series, at), Paint(ink, 1.0))).into());
            let lines = [name.into(), format!("× {} at the last doubling", Tenths(factor))];
            captions.push(Caption { height: points[SIZES - 1].y, lines, ink });
        }
        items.captions(captions);
        Scene { items: items.0, bounds: Rect { centre: SIZE * 0.5, half: SIZE * 0.5 }, ..Scene::default() }
    }
}
