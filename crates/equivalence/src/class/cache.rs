//! Results and rulings that last from one run to the next.
//!
//! The stored form is a journal: a header, then one line for each record, with a checksum.
//! Lines are only ever appended, so a run that is killed loses at most the line that it was
//! writing. This module makes and reads the text, and leaves the file to its caller.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use raga_grammar::Diagnostic;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Ruling;
use crate::Stages;
use crate::feedback::Finding;
use crate::reference::Reference;

const MAGIC: &str = "raga-equiv-cache";
const VERSION: &str = "1";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Record {
    /// The key is a fingerprint of all that the finding depends on.
    Finding { key: String, finding: Box<Finding> },
    /// The attempt is kept as a spec, so that a ruling outlives any change of method.
    Ruling { solution: String, attempt: String, ruling: Ruling },
}

/// Threads may share one. One cache may serve several exercises.
#[derive(Default)]
pub struct Cache {
    state: Mutex<State>,
    /// Whether anybody will ask for the journal.
    is_stored: bool,
    /// The lines that were cut short or altered, and so were left out.
    pub damaged_lines: usize,
}

#[derive(Default)]
struct State {
    findings: FxHashMap<String, Arc<Finding>>,
    /// Solution, attempt and ruling, oldest first.
    rulings: Vec<(String, String, Ruling)>,
    unwritten: String,
}

/// FNV-1a with 128 bits, which is the same on every platform and in every release.
pub(crate) fn fingerprint(text: &str) -> String {
    let step = |hash: u128, byte| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13b);
    format!("{:032x}", text.bytes().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step))
}

fn checksum(json: &str) -> String {
    fingerprint(json).split_off(20)
}

impl Cache {
    /// Reads a journal, which may be empty. What is learned later comes from [`Self::take_unwritten`].
    pub fn load(name: &str, journal: &[u8]) -> Result<Self, Diagnostic> {
        let text = String::from_utf8_lossy(journal);
        let header = format!("{MAGIC} {VERSION}\n");
        let mut cache = Self { is_stored: true, ..Self::default() };
        let mut state = State::default();
        if let Some(missing) = header.strip_prefix(&*text) {
            missing.clone_into(&mut state.unwritten);
        } else {
            let mut lines = text.lines();
            match lines.next().and_then(|line| line.split_once(' ')) {
                Some((MAGIC, VERSION)) => {}
                Some((MAGIC, _)) => {
                    let message = format!("{name} is a cache of another version than {VERSION}");
                    return Err(Diagnostic::error(message)
                        .hint("use the Raga that wrote it, or name a new file"));
                }
                _ => {
                    return Err(
                        Diagnostic::error(format!("{name} is not a cache")).hint("name a new file")
                    );
                }
            }
            for line in lines.filter(|line| !line.is_empty() && *line != header.trim_end()) {
                let intact = line.split_once(' ').filter(|&(sum, json)| sum == checksum(json));
                match intact.and_then(|(_, json)| serde_json::from_str(json).ok()) {
                    Some(record) => state.enter(record),
                    None => cache.damaged_lines += 1,
                }
            }
            state.unwritten.extend((!text.ends_with('\n')).then_some('\n'));
        }
        cache.state = Mutex::new(state);
        Ok(cache)
    }

    /// The text to append to the journal since the last call.
    pub fn take_unwritten(&self) -> String {
        std::mem::take(&mut self.state().unwritten)
    }

    pub(crate) fn finding(
        &self,
        reference: &Reference,
        attempt: &str,
        stages: Stages,
        find: impl FnOnce() -> Finding,
    ) -> Arc<Finding> {
        let key = fingerprint(&[reference.fingerprint(), attempt].concat());
        let known = self.state().findings.get(&key).cloned();
        known.filter(|known| known.stages.and(stages) == known.stages).unwrap_or_else(|| {
            let finding = find();
            self.add(Record::Finding { key, finding: Box::new(finding.clone()) });
            Arc::new(finding)
        })
    }

    pub(super) fn add_ruling(&self, solution: String, attempt: String, ruling: Ruling) {
        self.add(Record::Ruling { solution, attempt, ruling });
    }

    /// Attempts with their rulings, oldest first.
    pub(super) fn rulings(&self, solution: &str) -> Vec<(String, Ruling)> {
        let state = self.state();
        let ours = state.rulings.iter().filter(|(other, ..)| other == solution);
        ours.map(|(_, attempt, ruling)| (attempt.clone(), *ruling)).collect()
    }

    fn add(&self, record: Record) {
        let json =
            self.is_stored.then(|| serde_json::to_string(&record).expect("records are plain data"));
        let line = json.map(|json| format!("{} {json}\n", checksum(&json)));
        let mut state = self.state();
        state.unwritten.extend(line);
        state.enter(record);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn enter(&mut self, record: Record) {
        match record {
            Record::Finding { key, finding } => drop(self.findings.insert(key, finding.into())),
            Record::Ruling { solution, attempt, ruling } => {
                self.rulings.push((solution, attempt, ruling))
            }
        }
    }
}
