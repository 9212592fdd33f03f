//! The views of the generic tool: the AGA, the RAGA and its tables.

mod aga;
mod names;
mod parser_raga;
mod parser_tables;
mod scanner;

pub use aga::AgaView;
pub(crate) use names::number_runs;
pub use names::{AgaNames, class_label, entry_text, frame_name, state_name};
pub use parser_raga::RagaView;
pub use parser_tables::TablesView;
pub use scanner::{ScannerTableView, ScannerView};
