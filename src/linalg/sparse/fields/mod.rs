//! The arithmetic of each kind of field, and how its values are stored.

mod binary;
mod bits;
mod choice;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod limbs;
mod narrow;
mod scalars;
mod small;
mod values;

pub use bits::BitLanes;
pub use choice::{WithLanes, with_lanes};
pub use narrow::Montgomery;
pub use values::{Stored, Values};
