//! Sharing a room: the panes, the size of the text and each figure's layout are chosen together, by one cost.

use std::ops::Range;

use super::{Figure, MARGIN, Room};
use crate::geometry::{Point, Rect, point};
use crate::picture::layout::Choice;
use crate::picture::scene::Font;

/// The zooms over the least one, each with its cost.
const ZOOMS: [(f64, f64); 3] = [(1.0, 1.5), (1.1, 0.7), (1.2, 0.0)];
/// What it costs to leave out the panes' texts, and their sentences too.
const NO_TEXT: f64 = 0.9;
const NO_SENTENCE: f64 = 14.0;
/// What it costs that the views are under the query, where no arc can reach them.
const STACKED: f64 = 4.0;
/// What it costs that the room must scroll, and what each pixel of that adds.
const OVERFLOW: [f64; 2] = [40.0, 0.2];
/// To cut a figure is as bad as to scroll this many pixels, and each pixel that is cut off its side as this many.
const CUT: [f64; 2] = [700.0, 9.0];
/// Where the page scrolls anyway, a pixel of height costs this.
const LENGTH: f64 = 0.006;
/// How much higher than it must be a figure should be, and how wide a pane, before it is given a text unasked.
const AIR: f64 = 1.2;
const NARROWEST_TEXT: f64 = 290.0;
/// The height of a pane that holds only part of its figure, where the page scrolls.
const PART_HEIGHT: f64 = 520.0;

/// These are also in `style/canvas.css`: the height of a pane's title, and the size, the line and the
/// side margins of its sentence.
const TITLE: f64 = 36.0;
const SENTENCE: [f64; 3] = [13.0, 18.0, 28.0];

/// A pane, before anything is drawn in it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Share {
    pub frame: Rect,
    /// The height of its title and sentence, and that of its text.
    pub head: f64,
    pub foot: f64,
    /// The index of its figure's layout.
    pub choice: usize,
}

/// The panes in groups: rows of panes side by side, or columns of panes over each other.
#[derive(Clone)]
struct Split {
    is_in_rows: bool,
    groups: Vec<Range<usize>>,
}

/// The first pane has a column or a row to itself.
fn splits(count: usize) -> Vec<(Split, f64)> {
    let mut splits = Vec::new();
    for (is_in_rows, across) in
        [false, true].into_iter().flat_map(|rows| (1..count.clamp(2, 5)).map(move |n| (rows, n)))
    {
        let size = if is_in_rows { across } else { (count - 1).div_ceil(across).max(1) };
        let others = (1..count).step_by(size).map(|first| first..count.min(first + size));
        let cost = if is_in_rows { STACKED } else { 0.6 * (across - 1) as f64 };
        splits.push((Split { is_in_rows, groups: std::iter::once(0..1).chain(others).collect() }, cost));
    }
    splits
}

/// Makes `needs` add up to `total`, as evenly as they can without shrinking. Gives how much they are over it.
fn fill(needs: &mut [f64], total: f64) -> f64 {
    let over = needs.iter().sum::<f64>() - total;
    if over < 0.0 && total.is_finite() {
        let mut level = total / needs.len() as f64;
        for _ in 1..needs.len() {
            let (large, small) = needs.iter().fold((0.0, 0.0), |(large, small), &need| {
                if need > level { (large + need, small) } else { (large, small + 1.0) }
            });
            level = (total - large) / small;
        }
        needs.iter_mut().for_each(|need| *need = need.max(level));
    }
    over.max(0.0)
}

/// The height of a figure's title, with its sentence if that is `length` long on one line.
pub(super) fn head(figure: &Figure, room: Room, length: f64, width: f64) -> f64 {
    // A line breaks before a word that does not fit, and so wastes half a word or so.
    let lines = (length / (width - SENTENCE[2]).max(60.0)).ceil();
    let lines = if lines > 1.0 { (length / (width - SENTENCE[2] - 34.0).max(60.0)).ceil() } else { lines };
    if figure.name.is_empty() {
        0.0
    } else {
        TITLE * room.scale().sqrt() + lines * SENTENCE[1] + lines.min(1.0) * 6.0
    }
}

/// How long a figure's sentence is on one line.
pub(super) fn length(figure: &Figure) -> f64 {
    Font::Note.width(&figure.sentence) * SENTENCE[0] / Font::Note.size()
}

/// How a room is shared.
#[derive(Clone, Default)]
pub(super) struct Sharing {
    pub shares: Vec<Share>,
    /// The height of all panes together.
    pub height: f64,
    pub zoom: f64,
    pub has_sentences: bool,
    /// Whether every figure is whole, and the room need not scroll.
    pub fits: bool,
}

struct Trial<'a> {
    figures: &'a [Figure],
    choices: &'a [&'a [Choice]],
    lengths: Vec<f64>,
    room: Room,
    split: &'a Split,
    has_texts: bool,
    sharing: Sharing,
    /// Each pane's width and height, and each group's thickness.
    sizes: [Vec<f64>; 2],
    thicknesses: Vec<f64>,
}

impl Trial<'_> {
    /// Turns the panes' needs along one axis into their sizes, and gives how far they are over `total`.
    fn divide(&mut self, axis: usize, total: f64) -> f64 {
        let (sizes, groups) = (&mut self.sizes[axis], &self.split.groups);
        let is_along_groups = self.split.is_in_rows == (axis == 0);
        // Nothing scrolls sideways, so what is too wide is cut.
        let fill = |needs: &mut [f64], total: f64| {
            let over = fill(needs, total);
            needs
                .iter_mut()
                .filter(|_| axis == 0 && over > 0.0)
                .for_each(|need| *need *= total / (total + over));
            over
        };
        if is_along_groups {
            let sums = groups.iter().map(|group| sizes[group.clone()].iter().sum::<f64>());
            let longest = sums.fold(0.0, f64::max);
            let over = groups.iter().map(|group| sizes[group.clone()].iter().sum::<f64>() - total);
            let over: f64 = over.map(|over| over.max(0.0)).sum();
            let total = if total.is_infinite() {
                longest
            } else if axis == 1 {
                total.max(longest)
            } else {
                total
            };
            groups.iter().for_each(|group| _ = fill(&mut sizes[group.clone()], total));
            return over;
        }
        self.thicknesses.clear();
        self.thicknesses
            .extend(groups.iter().map(|group| sizes[group.clone()].iter().copied().fold(0.0, f64::max)));
        let over = fill(&mut self.thicknesses, total);
        groups.iter().zip(&self.thicknesses).for_each(|(group, &own)| sizes[group.clone()].fill(own));
        over
    }

    fn cost(&mut self) -> f64 {
        let (zoom, room, mut cost, mut bulk) = (self.sharing.zoom, self.room, 0.0, 0.0);
        let margin = if room.width.is_finite() { MARGIN } else { 4.0 * MARGIN };
        for (index, share) in self.sharing.shares.iter().enumerate() {
            let (choice, figure) = (self.choices[index][share.choice], &self.figures[index]);
            self.sizes[0][index] = (choice.size.x * zoom + 2.0 * margin).max(figure.least.x);
            cost += choice.cost;
        }
        let mut over = self.divide(0, room.width) * CUT[1];
        let mut has_cut = over > 0.0;
        let whole = room.height.unwrap_or(PART_HEIGHT);
        for (index, share) in self.sharing.shares.iter_mut().enumerate() {
            let (size, figure) = (self.choices[index][share.choice].size * zoom, &self.figures[index]);
            let length = if self.sharing.has_sentences { self.lengths[index] } else { 0.0 };
            share.head = head(figure, room, length, self.sizes[0][index]);
            share.foot = if self.has_texts { figure.text_height } else { 0.0 };
            // Where nothing limits the height the rows get some air, and a text has only what is left after that.
            let is_spare = share.foot > 0.0 && !room.needs_texts;
            let air = if room.height.is_none() || is_spare { AIR } else { 1.0 };
            over += if is_spare { (NARROWEST_TEXT - self.sizes[0][index]).max(0.0) } else { 0.0 };
            let need = (size.y * air + 2.0 * MARGIN).max(figure.least.y) + share.head + share.foot;
            let is_cut = need > 2.0 * whole && room.width.is_finite() && !figure.is_small();
            has_cut |= is_cut;
            over += if is_cut { need - whole } else { 0.0 };
            self.sizes[1][index] = if is_cut { whole } else { need };
            bulk += size.x + size.y;
        }
        over += self.divide(1, room.height.unwrap_or(f64::INFINITY)) + if has_cut { CUT[0] } else { 0.0 };
        if room.height.is_none() {
            cost += LENGTH * self.sizes[1].iter().sum::<f64>()
                / if self.split.is_in_rows { 1.0 } else { self.split.groups.len() as f64 };
        }
        self.sharing.fits = over == 0.0;
        // Where two panes overflow together, it is a step forward to make either of them smaller.
        cost + if over > 0.0 { OVERFLOW[0] + OVERFLOW[1] * (over + bulk / 4.0) } else { 0.0 }
    }

    /// Changes one figure's layout at a time, for as long as that helps.
    fn settle(&mut self) -> f64 {
        let (mut least, count) = (self.cost(), self.figures.len());
        let (mut index, mut unchanged) = (0, 0);
        while unchanged < count {
            let mut best = self.sharing.shares[index].choice;
            unchanged += 1;
            for choice in 0..self.choices[index].len() {
                let is_no_better =
                    self.sharing.fits && self.choices[index][choice].cost >= self.choices[index][best].cost;
                if choice == best || is_no_better && self.room.height.is_some() {
                    continue;
                }
                let fitted = self.sharing.fits;
                self.sharing.shares[index].choice = choice;
                let cost = self.cost();
                if cost < least - 1e-6 {
                    (least, best, unchanged) = (cost, choice, 1);
                } else {
                    self.sharing.fits = fitted;
                }
            }
            self.sharing.shares[index].choice = best;
            index = (index + 1) % count;
        }
        least
    }

    fn finish(&mut self) -> Sharing {
        self.cost();
        let (is_in_rows, mut corner) = (self.split.is_in_rows, Point::default());
        for group in &self.split.groups {
            let (mut at, mut size) = (corner, Point::default());
            for index in group.clone() {
                size = point(self.sizes[0][index], self.sizes[1][index]);
                self.sharing.shares[index].frame =
                    Rect::around([at, at + size].map(|p| point(p.x.round(), p.y.round())));
                self.sharing.height = self.sharing.height.max(at.y + size.y);
                at = at + if is_in_rows { point(size.x, 0.0) } else { point(0.0, size.y) };
            }
            corner = corner + if is_in_rows { point(0.0, size.y) } else { point(size.x, 0.0) };
        }
        self.sharing.clone()
    }
}

/// The best way to share `room` between one or more figures, each of which has some `choices`.
pub(super) fn share(figures: &[Figure], choices: &[&[Choice]], room: Room) -> Sharing {
    let (count, mut best) = (figures.len(), (f64::INFINITY, Sharing::default()));
    let cheapest =
        |own: &&[Choice]| (0..own.len()).min_by_key(|&index| (own[index].cost * 100.0) as u32).unwrap_or(0);
    let shares =
        Vec::from_iter(choices.iter().map(|own| Share { choice: cheapest(own), ..Share::default() }));
    let floor: f64 = shares.iter().zip(choices).map(|(share, own)| own[share.choice].cost).sum();
    let (may_have_texts, has_sentence) =
        (figures.iter().any(|own| own.text_height > 0.0), figures.iter().any(|own| !own.sentence.is_empty()));
    let trimmings = [
        (room.needs_texts, true, NO_TEXT, !room.needs_texts || !may_have_texts),
        (true, true, 0.0, may_have_texts && (room.needs_texts || room.height.is_some())),
        (room.needs_texts, false, NO_SENTENCE, has_sentence),
    ];
    let splits = splits(count);
    // For each split, with and without sentences, the least zoom that is known not to fit.
    let mut too_large = vec![[f64::INFINITY; 2]; splits.len()];
    for (has_texts, has_sentences, trimming, _) in trimmings.into_iter().filter(|own| own.3) {
        for (index, (zoom, shrinking)) in (0..splits.len()).flat_map(|index| ZOOMS.map(|zoom| (index, zoom)))
        {
            let ((split, splitting), too_large) =
                (&splits[index], &mut too_large[index][usize::from(has_sentences)]);
            let base = trimming + splitting + shrinking;
            if base + floor >= best.0 || zoom >= *too_large {
                continue;
            }
            let sharing = Sharing {
                shares: shares.clone(),
                zoom: zoom * room.scale(),
                has_sentences,
                ..Sharing::default()
            };
            let (lengths, sizes) =
                (figures.iter().map(length).collect(), [vec![0.0; count], vec![0.0; count]]);
            let mut trial = Trial {
                figures,
                choices,
                lengths,
                room,
                split,
                has_texts,
                sharing,
                sizes,
                thicknesses: Vec::new(),
            };
            let cost = base + trial.settle();
            if !trial.sharing.fits {
                *too_large = zoom;
            }
            if cost < best.0 {
                best = (cost, trial.finish());
            }
        }
    }
    best.1
}
