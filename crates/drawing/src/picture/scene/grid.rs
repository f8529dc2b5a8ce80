//! Finding the things near a place, without looking at all of them.

use crate::geometry::Rect;

const CELL: f64 = 160.0;
/// The grid repeats after this many cells, so that it has one size however far a drawing reaches.
const SIDE: usize = 16;

pub(super) struct Grid<T> {
    /// Each thing, with the number of the last search that met it.
    things: Vec<(T, u32)>,
    cells: Vec<Vec<usize>>,
    searches: u32,
}

fn cells(area: Rect) -> impl Iterator<Item = usize> {
    let span = |low: f64, high: f64| {
        let [low, high] = [low, high].map(|end| (end / CELL).floor() as i32);
        (low..=high).take(SIDE).map(|cell| cell as usize % SIDE)
    };
    let [low, high] = area.corners();
    span(low.y, high.y).flat_map(move |row| span(low.x, high.x).map(move |column| row * SIDE + column))
}

impl<T> Default for Grid<T> {
    fn default() -> Self {
        Self { things: Vec::new(), cells: vec![Vec::new(); SIDE * SIDE], searches: 0 }
    }
}

impl<T> Grid<T> {
    pub fn add(&mut self, area: Rect, thing: T) {
        cells(area).for_each(|cell| self.cells[cell].push(self.things.len()));
        self.things.push((thing, 0));
    }

    /// Visits once each thing whose area meets `area`, and maybe others.
    pub fn near(&mut self, area: Rect, visit: &mut dyn FnMut(&T)) {
        self.searches += 1;
        for &index in cells(area).flat_map(|cell| &self.cells[cell]) {
            let (thing, met) = &mut self.things[index];
            if std::mem::replace(met, self.searches) != self.searches {
                visit(thing);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point;

    #[test]
    fn it_finds_once_whatever_overlaps() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut rect = || {
            let [x, y, width, height] =
                [-9000..9000, -900..900, 1..4000, 1..200].map(|range| rng.i32(range).into());
            Rect { centre: point(x, y), half: point(width, height) }
        };
        let all: Vec<Rect> = (0..200).map(|_| rect()).collect();
        let mut grid = Grid::default();
        all.iter().for_each(|&area| grid.add(area, area));
        for area in (0..200).map(|_| rect()) {
            let mut found = 0;
            grid.near(area, &mut |other| found += usize::from(other.overlap(area) > 0.0));
            assert_eq!(found, all.iter().filter(|other| other.overlap(area) > 0.0).count());
        }
    }
}
