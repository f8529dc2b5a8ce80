//! Which members answer a demand, found for all of them at once. In a large pattern many nodes have one set,
//! so the same question comes again and again.

use super::Budget;
use super::bits::{BITS, bit};
use super::offers::Group;

const MOST_SLOTS: usize = 1021;

/// The last question that had some digest.
#[derive(Clone, Default)]
struct Slot {
    question: (Group, u32),
    far: Vec<usize>,
    /// How many members it has been asked about.
    looked_at: usize,
    /// Empty until those make it worth working out.
    answered: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Answers(Vec<Slot>);

impl Answers {
    /// The words of the set of members with an offer of at least the question's count into `far`, given the
    /// `offers` of its group. `None` if it is quicker to look at just the `open` members.
    pub fn get(
        &mut self,
        question @ (group, count): (Group, u32),
        far: &[usize],
        offers: &[[u32; 3]],
        open: usize,
        budget: &Budget,
    ) -> Option<&[usize]> {
        if self.0.is_empty() {
            self.0.resize(MOST_SLOTS.min(offers.len() | 1), Slot::default());
        }
        let slots = self.0.len();
        let slot = &mut self.0[digest(far).wrapping_add(3 * group).wrapping_add(count) as usize % slots];
        if slot.question != question || slot.far != far {
            (slot.question, slot.looked_at) = (question, 0);
            far.clone_into(&mut slot.far);
            slot.answered.clear();
        }
        // Reading an offer without a branch is six times as quick as looking at a member.
        slot.looked_at = slot.looked_at.saturating_add(open);
        if slot.answered.is_empty() && offers.len() / 6 < slot.looked_at {
            budget.spend(offers.len());
            slot.answered.resize(far.len(), 0);
            answer(offers, count, far, &mut slot.answered);
        }
        budget.spend(open);
        (!slot.answered.is_empty()).then_some(&slot.answered)
    }
}

/// It does not depend on the size of a word, or a budget would end elsewhere in wasm. As a sum, its terms need not
/// wait for each other.
fn digest(set: &[usize]) -> u32 {
    const HALVES: u32 = usize::BITS / 32;
    const GOLDEN: u32 = 0x9e37_79b9;
    let mut sum = 0_u64;
    for (index, &word) in (0..).zip(set) {
        for half in 0..HALVES {
            let weight = (HALVES * index + half + 1).wrapping_mul(GOLDEN);
            sum = sum.wrapping_add(u64::from((word >> (32 * half)) as u32) * u64::from(weight));
        }
    }
    (sum >> 32) as u32 ^ sum as u32
}

fn answer(offers: &[[u32; 3]], count: u32, far: &[usize], words: &mut [usize]) {
    let (mut word, mut bits) = (0, 0);
    for &[near, to, offered] in offers {
        // Offers come in the order of `near`, so one word is filled at a time.
        if near as usize / BITS != word {
            words[word] = bits;
            (word, bits) = (near as usize / BITS, 0);
        }
        bits |= (bit(far, to) & usize::from(offered >= count)) << (near % usize::BITS);
    }
    words[word] = bits;
}
