//! The flags that turn the result of `show` or `run` into a figure for teaching.

use clap::Args;
use raga_grammar::Diagnostic;
use raga_render::Document;
use raga_views::figure::{Piece, Target, focus, worksheet};

use crate::flags::one_of;

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Figures")]
pub struct FigureFlags {
    /// Show each step: as numbered files, pages of a PDF, Beamer overlays or text
    #[arg(long, conflicts_with_all = ["blank", "focus", "only"])]
    pub steps: bool,

    /// Leave the answers out of tables and pyramids, for a worksheet
    #[arg(long)]
    blank: bool,

    /// Show only what is near a state (q3), a nonterminal (E), `conflict` or `conflict:N`
    #[arg(long, value_name = "WHAT")]
    pub focus: Vec<Target>,

    /// How many edges the focus reaches
    #[arg(long, value_name = "N", default_value_t = 1, requires = "focus")]
    radius: usize,

    /// Keep only the pictures or only the tables of a view
    #[arg(long, value_name = "KIND", value_parser = one_of(Piece::NAMED))]
    only: Option<Piece>,
}

impl FigureFlags {
    /// Whether a view is shown as it is.
    pub fn is_plain(&self) -> bool {
        !self.steps && !self.blank && self.focus.is_empty() && self.only.is_none()
    }

    /// Applies `--focus`, `--only` and `--blank`.
    pub fn trim(&self, mut document: Document) -> Result<Document, Diagnostic> {
        if !self.focus.is_empty() {
            focus(&mut document, &self.focus, self.radius)?;
        }
        if let Some(piece) = self.only {
            document = piece.cut_out(document)?;
        }
        if self.blank { worksheet(document) } else { Ok(document) }
    }
}
