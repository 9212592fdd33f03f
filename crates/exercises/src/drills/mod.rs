//! The exercises other than CYK. Each is measured by its size, and by the traps that it sets.
//!
//! [`examine`] measures an exercise. The search changes a draft at random until
//! those findings meet the demands, so it needs to know nothing about the task.

mod climb;
mod demands;
mod draft;
mod expression;
mod findings;
mod forms;
mod parsers;
mod regular;
mod sets;
mod traps;
mod variants;

pub use demands::Demands;
pub use findings::Findings;
pub(crate) use findings::examine;
pub(crate) use regular::expression_of;
pub use traps::Trap;
pub(crate) use variants::generate;
