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
        let mut ends = vec![0; rows + 1];
        for (row, _) in entries.clone() {
            ends[row as usize + 1] += 1;
        }
        for row in 0..rows {
            ends[row + 1] += ends[row];
        }
        let mut items = vec![T::default(); ends[rows]];
        for (row, item) in entries {
            items[ends[row as usize]] = item;
            ends[row as usize] += 1;
        }

        let mut starts = Vec::with_capacity(rows + 1);
        let (mut start, mut kept) = (0, 0);
        for &end in &ends[..rows] {
            starts.push(kept as u32);
            items[start..end].sort_unstable();
            let mut previous = None;
            for index in start..end {
                if previous.replace(items[index]) != Some(items[index]) {
                    items[kept] = items[index];
                    kept += 1;
                }
            }
            start = end;
        }
        starts.push(kept as u32);
        items.truncate(kept);
        Self { starts, items }
    }
}
