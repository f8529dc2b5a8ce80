//! The tuned part of the engine: the one place for bit tricks and for the costs of its loops.
//!
//! Definitions 5 and 7 both ask for the greatest sets, one for each pattern node, whose members meet
//! every [`Demand`](crate::pattern::Demand). Removing one failing member at a time, as Figure 5 does,
//! gives the same sets, but is tens to hundreds of times slower on large inputs. No rule of the paper is
//! decided here, so a reader can take these on trust:
//!
//! | Item | Gives |
//! |---|---|
//! | [`refine`] | the greatest sets of data nodes that meet some demands |
//! | [`refine_observed`] | the same, and which demand each dropped node failed |
//! | [`edges_between`] | the data edges with a label from one set to another |
//! | [`Simulator`] | the greatest sets of pattern nodes, or kinds, whose [`Offers`] meet some demands |
//! | [`Partners`] | such sets turned round: the nodes and edges that a member is related to |
//! | [`LabelKey`] | a label in a form that is quick to look up |
//! | [`Budget`] | a bound on all this work |
//! | [`count_steps`] | how many steps some work took |

mod answers;
mod bits;
mod budget;
mod label_key;
mod offers;
mod on_data;
mod on_patterns;
mod partners;
mod sweeps;
mod tally;

pub use budget::Budget;
pub(crate) use label_key::LabelKey;
pub(crate) use offers::{Member, Offers};
pub(crate) use on_data::{edges_between, refine, refine_observed};
pub(crate) use on_patterns::{Simulation, Simulator, Sums};
pub(crate) use partners::Partners;
pub use tally::count_steps;
pub(crate) use tally::tally;

use crate::pattern::ByNode;

/// For each pattern node, the set of what it is related to.
pub(crate) type Sets = ByNode<fixedbitset::FixedBitSet>;
