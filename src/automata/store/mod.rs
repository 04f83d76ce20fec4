//! The containers that the algorithms share: interners, subsets, partitions.

mod id_table;
mod paged;
mod partition;
mod rows;
mod subsets;
mod union_find;

pub(crate) use paged::Paged;
pub(crate) use partition::Partition;
pub(crate) use rows::{Interner, Rows};
pub(crate) use subsets::{SetId, Subsets, ones};
pub(crate) use union_find::UnionFind;
