//! A table that was filled in by hand, marked cell by cell.
//!
//! A cell counts if the key or the student has something in it. So a blank sheet earns nothing,
//! and a guess costs as much as a gap.

mod key;
mod sheet;
mod spelling;
mod states;

pub use key::{Key, TableKind};
use sheet::Sheet;
use states::Comparison;

use crate::diff::cut;
use crate::judge::Finding;
use crate::observe::Trouble;

const SHOWN_CELLS: usize = 5;

impl Key {
    pub fn judge(&self, bytes: Vec<u8>) -> Result<Finding, Trouble> {
        let sheet = Sheet::read(self, bytes).map_err(Trouble::Fault)?;
        let comparison = Comparison::new(self, &sheet);
        let pairing = comparison.best_pairing();
        let (right, counted) = comparison.tally(&pairing);
        if right == counted {
            return Ok(Finding::share(1, 1, Vec::new()));
        }
        let mut lines = vec![format!("{right} of {counted} cells are right")];
        lines.extend(
            sheet
                .missing
                .iter()
                .take(SHOWN_CELLS)
                .map(|name| format!("there is no column `{name}`")),
        );
        let mistakes = self.mistakes(&sheet, &comparison, &pairing);
        lines.extend(mistakes.iter().take(SHOWN_CELLS).map(|line| cut(line)));
        lines.extend((mistakes.len() > SHOWN_CELLS).then(|| "…".to_owned()));
        Ok(Finding::share(right, counted, lines))
    }

    /// States have the student's names.
    fn mistakes(
        &self,
        sheet: &Sheet,
        comparison: &Comparison,
        pairing: &[Option<usize>],
    ) -> Vec<String> {
        let or_empty =
            |text: &str| if text.is_empty() { "nothing".to_owned() } else { format!("`{text}`") };
        let state_name = |state: usize| pairing[state].map_or("?", |row| &sheet.rows[row].name);
        let mut lines = Vec::new();
        for (state, (own, row)) in self.rows.iter().zip(pairing).enumerate() {
            let Some(row) = *row else {
                lines.push(match self.has_states {
                    true => "a state is missing".to_owned(),
                    false => format!("the row `{}` is missing", own.names[0]),
                });
                continue;
            };
            for (column, cell) in own.cells.iter().enumerate() {
                if !comparison.is_right(pairing, state, row, column) {
                    lines.push(format!(
                        "row {}, column {}: expected {}, found {}",
                        sheet.rows[row].name,
                        self.columns[column].names[0],
                        or_empty(&cell.shown(self.columns[column].prefix, state_name)),
                        or_empty(&sheet.rows[row].cells[column].text),
                    ));
                }
            }
        }
        let spare = sheet.rows.iter().enumerate().filter(|(index, row)| {
            !pairing.contains(&Some(*index)) && row.cells.iter().any(|cell| !cell.is_blank())
        });
        lines.extend(spare.map(|(_, row)| format!("the row `{}` is one too many", row.name)));
        lines
    }

    /// The headers and the names of the rows, as CSV.
    pub fn blank_sheet(&self) -> Vec<u8> {
        let corner = if self.has_states { "State" } else { "Nonterminal" };
        let headers = self.columns.iter().map(|column| &column.names[0]);
        let mut table =
            raga_render::Table::new([corner].into_iter().chain(headers.map(String::as_str)));
        for row in &self.rows {
            table.push([&row.names[0]]);
        }
        let document = raga_render::Document::new("").with(table);
        raga_render::render(&document, raga_render::Format::Csv, &Default::default())
            .unwrap_or_default()
    }
}
