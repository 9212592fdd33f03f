//! Tables that are filled in by hand.

use raga_grammar::Random;

use crate::support::Scratch;
use crate::{Marks, changed, check, draft, marks};

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const PAIRS: &str = "S -> ( S ) | a";
const PAIRS_SLR: &str = "\
| | ACTION | | | | GOTO |
| State | a | ( | ) | $ | S |
| --- | --- | --- | --- | --- | --- |
| done | | | | Accept | |
| start | shift leaf | s open | | | done |
| leaf | | | r S -> a | R2 | |
| open | sleaf | sopen | - | | inner |
| inner | | | shift close | | |
| close | | | reduce 1 | S → (S) | |
";

fn lab(spec: &str, table: &str) -> Scratch {
    draft(spec, &check("t", "table", &format!("table = '{table}'")))
}

fn marks_for(scratch: &Scratch, table: &str) -> Marks {
    scratch.write("mine.csv", table);
    marks(scratch, "mine.csv")
}

fn shown(scratch: &Scratch, view: &str) -> String {
    scratch.raga(&["show", view, "lab/solution/a.raga", "--format", "csv"]).success()
}

#[test]
fn what_raga_shows_is_right() {
    let awkward = "S -> S , A | A \";\" | ε\nA -> A / A | - | \"|\" | { S } | 1";
    for spec in [EXPRESSIONS, awkward] {
        for table in ["sets", "ll1", "lr0", "slr", "lalr", "lr1"] {
            let scratch = lab(spec, table);
            let marks = marks_for(&scratch, &shown(&scratch, table));
            assert_eq!(marks.status, 0, "{table}: {:#}", marks.json);
        }
    }
    let scratch = lab(include_str!("../../specs/tokens.raga"), "dfa");
    assert_eq!(marks_for(&scratch, &shown(&scratch, "tables")).status, 0);
}

#[test]
fn states_and_entries_may_be_written_in_many_ways() {
    let scratch = lab(PAIRS, "slr");
    assert_eq!(marks_for(&scratch, PAIRS_SLR).scores(), [10.0]);
    let astray = marks_for(&scratch, &changed(PAIRS_SLR, "sopen", "sstart"));
    astray.assert_says("11 of 12 cells are right");
    astray.assert_says("row open, column (: expected `s open`, found `sstart`");
    marks_for(&scratch, &changed(PAIRS_SLR, "| - |", "| r2 |")).assert_says("12 of 13 cells");
    let (without_last, _) = PAIRS_SLR.split_once("| close").unwrap();
    marks_for(&scratch, &without_last.replace("shift close", "s7")).assert_says("10 of 12 cells");
    assert_eq!(marks_for(&scratch, "State,a,(,),$,S\n0\n1\n2\n").scores(), [0.0]);
    marks_for(&scratch, "hello").assert_says("no line that names the columns");
}

#[test]
fn a_minimal_dfa_has_no_state_too_many() {
    let scratch = lab("%scanner\nx -> \"a\" \"b\"* | \"b\" \"b\"*", "min-dfa");
    assert_eq!(marks_for(&scratch, "State,a,b,Token\n*B,,B,x\n->A,B,B,\n").scores(), [10.0]);
    let unmerged = marks_for(&scratch, "State,a,b,Token\nA,B,C,\nB,,B,x\nC,,C,x\n");
    unmerged.assert_says("3 of 6 cells are right");
}

#[test]
fn sets_are_sets() {
    let scratch = lab("S -> A b\nA -> a | c | ε", "sets");
    let table = "X\tFollow\tFirst\tNullable\nA\tb\t{c,a}\tYes\nS\t#\tb c a\tno\n";
    assert_eq!(marks_for(&scratch, table).scores(), [10.0]);
    assert_eq!(marks_for(&scratch, &changed(table, "c,a", "c,eps,a")).scores(), [10.0]);
    assert_eq!(marks_for(&scratch, &changed(table, "b c a", "b c a ε")).scores(), [8.33]);
}

/// The planted numbering is one way to pair the states, so the score is at least what it gives.
#[test]
fn any_numbering_loses_only_the_planted_cells() {
    let mut random = Random::new(9);
    for method in ["slr", "lr1"] {
        let scratch = lab(EXPRESSIONS, method);
        let shown = shown(&scratch, method);
        let mut lines = shown.lines().skip_while(|line| !line.starts_with("State,'+"));
        let header = lines.next().unwrap();
        let rows = Vec::from_iter(lines.map(|line| Vec::from_iter(line.split(','))));
        let filled = rows.iter().flatten().filter(|cell| !cell.is_empty()).count() - rows.len();
        for mistakes in (0..40).map(|round| round % 8) {
            let mut numbers = Vec::from_iter(0..rows.len());
            random.shuffle(&mut numbers);
            let renumber = |cell: &&str| match cell.trim_start_matches('s').parse::<usize>() {
                Ok(state) => cell.replace(&state.to_string(), &numbers[state].to_string()),
                Err(_) => (*cell).to_owned(),
            };
            let mut table =
                Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(renumber))));
            let cells = (0..rows.len()).flat_map(|row| (1..rows[0].len()).map(move |at| (row, at)));
            let mut cells = Vec::from_iter(cells.filter(|&(row, at)| !rows[row][at].is_empty()));
            random.shuffle(&mut cells);
            for &(row, at) in &cells[..mistakes] {
                let mut wrong = numbers
                    .iter()
                    .map(|state| format!("s{state}"))
                    .cycle()
                    .skip(random.below(rows.len()));
                let old = table[row][at].trim_start_matches('s').to_owned();
                table[row][at] = wrong.find(|new| new[1..] != old).unwrap();
            }
            random.shuffle(&mut table);
            let text = Vec::from_iter(table.iter().map(|row| row.join(","))).join("\r\n");
            let marks = marks_for(&scratch, &format!("{header}\r\n{text}"));
            if mistakes == 0 {
                assert_eq!(marks.status, 0);
            } else {
                marks.assert_says(&format!("{} of {filled} cells", filled - mistakes));
            }
        }
    }
}
