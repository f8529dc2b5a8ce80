//! Many short lists in one allocation.

/// Lists numbered from zero, stored end to end.
#[derive(Clone, Debug)]
pub(super) struct Rows<T> {
    /// Row `r` is `items[starts[r]..starts[r + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Rows<T> {
    pub fn row(&self, row: u32) -> &[T] {
        &self.items[self.starts[row as usize] as usize..self.starts[row as usize + 1] as usize]
    }

    pub fn total(&self) -> usize {
        self.items.len()
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }
}

impl<T: Copy + Ord + Default> Rows<T> {
    /// Deals `(row, item)` pairs into `rows` rows, each sorted and without repeats.
    pub fn sorted(rows: usize, entries: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; rows + 2];
        entries.clone().for_each(|(row, _)| starts[row as usize + 2] += 1);
        for row in 2..rows + 2 {
            starts[row] += starts[row - 1];
        }
        // As a row fills, its start in the next place moves up to its end.
        let mut items = vec![T::default(); starts.pop().unwrap_or_default() as usize];
        entries.for_each(|(row, item)| {
            items[starts[row as usize + 1] as usize] = item;
            starts[row as usize + 1] += 1;
        });

        let (mut start, mut kept) = (0, 0);
        for end in &mut starts[1..] {
            let row = std::mem::replace(&mut start, *end as usize)..*end as usize;
            items[row.clone()].sort_unstable();
            let mut previous = None;
            for index in row {
                if previous.replace(items[index]) != Some(items[index]) {
                    items[kept] = items[index];
                    kept += 1;
                }
            }
            *end = kept as u32;
        }
        items.truncate(kept);
        Self { starts, items }
    }
}
