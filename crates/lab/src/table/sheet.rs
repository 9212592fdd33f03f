//! Reads a student's table into the key's columns.

use super::key::{Key, MOST_ROWS};
use super::spelling::{is_blank, normal};

/// Spreadsheets in many countries write semicolons. Bars are for Markdown.
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

pub struct Sheet {
    pub rows: Vec<Row>,
    /// The key's columns that the sheet lacks.
    pub missing: Vec<String>,
}

pub struct Row {
    pub name: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    /// The row that the cell leads to, and what else it says.
    pub target: Option<usize>,
    pub rest: String,
}

impl Cell {
    pub fn is_blank(&self) -> bool {
        is_blank(&self.text)
    }
}

type Record = Vec<String>;

impl Sheet {
    pub fn read(key: &Key, bytes: Vec<u8>) -> Result<Self, String> {
        // Old spreadsheets write Windows-1252, which spoils only the cells outside ASCII.
        let text = raga_spec::decode_input(bytes.clone());
        let text = text.unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned());
        let readings = DELIMITERS.map(|delimiter| records(&text, delimiter));
        let headers = readings.iter().flat_map(|records| {
            let header = |(line, record)| (places(key, record), &records[line + 1..]);
            records.iter().enumerate().take(4 * MOST_ROWS).map(header)
        });
        // The header is the first line with most of the key's columns. Captions may precede it.
        let header =
            headers.min_by_key(|(places, _)| places.iter().filter(|at| at.is_none()).count());
        let Some((places, body)) = header.filter(|(places, _)| places.iter().any(Option::is_some))
        else {
            let names = Vec::from_iter(key.columns.iter().map(|column| column.names[0].as_str()));
            return Err(format!(
                "the table has no line that names the columns {}",
                names.join(" ")
            ));
        };
        if body.len() > 2 * MOST_ROWS {
            return Err(format!("the table has more than {} rows", 2 * MOST_ROWS));
        }
        let row = |record: &Record| {
            let texts = places.iter().map(|place| record.get((*place)?).cloned());
            let cell = |text: String| Cell { rest: text.clone(), text, target: None };
            Row {
                name: record[0].clone(),
                cells: texts.map(Option::unwrap_or_default).map(cell).collect(),
            }
        };
        let missing = key.columns.iter().zip(&places).filter(|(_, place)| place.is_none());
        let missing = missing.map(|(column, _)| column.names[0].clone()).collect();
        let mut sheet = Self { rows: body.iter().map(row).collect(), missing };
        if key.has_states {
            sheet.link(key);
        }
        Ok(sheet)
    }

    /// Finds the state in each cell. One that has no row gets a blank one, so that a forgotten
    /// row does not also cost the cells that lead to it.
    fn link(&mut self, key: &Key) {
        let mut states = Vec::from_iter(self.rows.iter().map(|row| state_name(&row.name)));
        for row in &mut self.rows {
            let cells = row.cells.iter_mut().zip(&key.columns);
            for (cell, _) in
                cells.filter(|(cell, column)| column.prefix.is_some() && !cell.is_blank())
            {
                let readings = readings(&cell.text);
                let known = readings.iter().find(|(name, _)| states.contains(name));
                let is_new =
                    |name: &str| name.parse::<u16>().is_ok() && states.len() < 2 * MOST_ROWS;
                let Some((name, rest)) = known.or(readings.iter().find(|(name, _)| is_new(name)))
                else {
                    continue;
                };
                cell.target = states.iter().position(|state| state == name).or(Some(states.len()));
                cell.rest.clone_from(rest);
                states.extend(known.is_none().then(|| name.clone()));
            }
        }
        let blank = |name| Row { name, cells: vec![Cell::default(); key.columns.len()] };
        self.rows.extend(states.split_off(self.rows.len()).into_iter().map(blank));
    }
}

fn records(text: &str, delimiter: u8) -> Vec<Record> {
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter).quoting(delimiter != b'|');
    let records = reader.from_reader(text.as_bytes()).into_records().flatten().map(|record| {
        let edge = usize::from(
            delimiter == b'|' && record.get(0).is_some_and(|first| first.trim().is_empty()),
        );
        Record::from_iter(record.iter().skip(edge).map(normal))
    });
    let is_rule = |field: &String| field.chars().all(|character| matches!(character, '-' | ':'));
    records.filter(|record| !record.iter().all(is_rule)).collect()
}

/// Where each of the key's columns is in a header. The first field is over the names of the rows.
fn places(key: &Key, header: &Record) -> Vec<Option<usize>> {
    let mut places = vec![None; key.columns.len()];
    for rank in 0..key.columns.iter().map(|column| column.names.len()).max().unwrap_or(0) {
        for (index, column) in key.columns.iter().enumerate() {
            let Some(name) = column.names.get(rank).filter(|_| places[index].is_none()) else {
                continue;
            };
            let name = normal(name);
            places[index] =
                (1..header.len()).find(|&at| header[at] == name && !places.contains(&Some(at)));
        }
    }
    places
}

/// `I3`, `q3`, `→3` and `3` are one state. Other names stand for themselves.
fn state_name(text: &str) -> String {
    let name = text.trim_matches(|c: char| c.is_whitespace() || "→*>".contains(c));
    let number = name.strip_prefix(['I', 'i', 'q', 'Q', 's', 'S', 'm']);
    number.filter(|rest| rest.parse::<u16>().is_ok()).unwrap_or(name).to_owned()
}

/// The ways to see a state in a cell, each with the rest of the cell: alone, first or last.
fn readings(text: &str) -> Vec<(String, String)> {
    let mut splits = vec![(text, "", true)];
    for separators in [&['/', ',', ';', '\n'][..], &[' ']] {
        splits.extend(text.split_once(separators).map(|(first, rest)| (first, rest, true)));
        splits.extend(text.rsplit_once(separators).map(|(rest, last)| (last, rest, false)));
    }
    let mut readings = Vec::new();
    for (part, rest, may_be_bare) in splits {
        let verbs = ["", "shift", "Shift", "goto", "Goto", "s", "S", "g"];
        let names = verbs[usize::from(!may_be_bare)..]
            .iter()
            .filter_map(|verb| part.trim().strip_prefix(verb));
        readings.extend(names.map(|name| (state_name(name), rest.trim().to_owned())));
    }
    readings.retain(|(name, _)| !name.is_empty());
    readings
}
