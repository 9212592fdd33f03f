//! What the reference made of each input, in a file that staff can read and compare.
//!
//! ```text
//! raga snapshot 1
//! of output by raga, generate 1, seed 0
//!
//! [file inputs/two.txt]
//! accept "a +\n"
//!      + "b\n"
//!      | a b +
//!
//! [generated]
//! reject "a +"
//! ```

use raga_grammar::{Diagnostic, FileId, Span, quoted};

use crate::manifest::VERSION;
use crate::observe::Observation;

const MAGIC: &str = "raga snapshot ";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    pub subject: String,
    /// The lines of a view.
    pub text: Vec<String>,
    pub cases: Vec<Case>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub origin: Origin,
    pub input: String,
    pub expected: Observation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Listed,
    File(String),
    Generated,
}

impl Snapshot {
    pub fn write(&self) -> String {
        let mut lines = vec![format!("{MAGIC}{VERSION}"), format!("of {}", self.subject)];
        lines.extend(self.text.iter().map(|line| format!("| {line}")));
        for group in self.cases.chunk_by(|one, next| one.origin == next.origin) {
            lines.push(match &group[0].origin {
                Origin::Listed => "\n[listed]".to_owned(),
                Origin::File(name) => format!("\n[file {name}]"),
                Origin::Generated => "\n[generated]".to_owned(),
            });
            for Case { input, expected, .. } in group {
                let mut pieces = input.split_inclusive('\n').map(quoted);
                let verdict = if expected.accepted { "accept" } else { "reject" };
                lines.push(format!("{verdict} {}", pieces.next().unwrap_or_else(|| quoted(""))));
                lines.extend(pieces.map(|piece| format!("     + {piece}")));
                lines.extend(expected.lines.iter().map(|line| format!("     | {line}")));
            }
        }
        lines.iter().map(|line| line.trim_end().to_owned() + "\n").collect()
    }

    pub fn read(text: &str, file: FileId) -> Result<Self, Diagnostic> {
        let (mut snapshot, mut origin, mut start) = (Self::default(), Origin::Listed, 0);
        for (index, whole) in text.split('\n').enumerate() {
            let span = Span::new(file, start..start + whole.len());
            start += whole.len() + 1;
            let line = whole.trim();
            let refusal = match line.strip_prefix(MAGIC) {
                Some(version) if version == VERSION.to_string() => continue,
                Some(_) => format!("this Raga reads only snapshots of version {VERSION}"),
                None if index == 0 => "this file is not a snapshot".to_owned(),
                None if snapshot.add(line, &mut origin).is_some() => continue,
                None => "this line of the snapshot is damaged".to_owned(),
            };
            let hint = "`raga lab record` takes the snapshots again";
            return Err(Diagnostic::error(refusal).at(span).hint(hint));
        }
        Ok(snapshot)
    }

    fn add(&mut self, line: &str, origin: &mut Origin) -> Option<()> {
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        let text = || serde_json::from_str::<String>(rest).ok();
        match word {
            "" => {}
            "of" => self.subject = rest.to_owned(),
            "[listed]" => *origin = Origin::Listed,
            "[generated]" => *origin = Origin::Generated,
            "[file" => *origin = Origin::File(rest.strip_suffix(']')?.to_owned()),
            "accept" | "reject" => {
                let expected = Observation { accepted: word == "accept", lines: Vec::new() };
                self.cases.push(Case { origin: origin.clone(), input: text()?, expected });
            }
            "+" => self.cases.last_mut()?.input += &text()?,
            "|" => {
                let of_case = self.cases.last_mut().map(|case| &mut case.expected.lines);
                of_case.unwrap_or(&mut self.text).push(rest.to_owned());
            }
            _ => return None,
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use raga_grammar::{Id, Random};

    use super::*;

    #[test]
    fn any_text_survives_a_round_trip() {
        let pieces =
            ["\n", " ", "|", "\"", "\\", "\r", "\t", "é", "\0", "\u{202e}", "\u{e0001}", "a"];
        let mut random = Random::new(1);
        let mut text = || String::from_iter((0..random.below(9)).map(|_| *random.pick(&pieces)));
        for _ in 0..2000 {
            let origin = Origin::File("a b].txt".to_owned());
            let case = Case { origin, input: text(), expected: Observation::new(true, &text()) };
            let snapshot = Snapshot { subject: "x".to_owned(), text: vec![], cases: vec![case] };
            assert_eq!(Snapshot::read(&snapshot.write(), FileId::new(0)), Ok(snapshot));
        }
    }
}
