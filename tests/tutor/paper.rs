//! The examples of Heeren and Jeuring. Example 4.1 is in the tests of `raga-strategy`.

use raga_exercises::tutor::{Fractions, Request, respond};
use raga_strategy::{Domain, Move, Runner, State};

use crate::{ask, request, verdict};

const SUM: &str = "2/5 + 2/3";
const PLACE: [usize; 20] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0];

#[test]
fn example_3_2_has_two_runs_of_twenty_steps_and_4_2_encodes_the_first() {
    let domain = Fractions::new(SUM).unwrap();
    let start = State::new(domain.strategy(&domain.start()), domain.start());
    let runs = Runner::default().depth_first(&start, 9).unwrap();
    let ends = runs.iter().map(|run| run.last().unwrap().state.context.term().to_string());
    assert_eq!(Vec::from_iter(ends), ["1 1/15", "1 1/15"]);

    let steps = runs[0].iter().flat_map(|made| &made.steps).map(|taken| taken.step.name());
    let expected = "Enter l0, Enter l1, LCD, Exit l1, Enter l2, down, Rename, up, down, Rename, up, \
                    not, Exit l2, Enter l3, Add, Exit l3, Enter l4, Simpl, Exit l4, Exit l0";
    assert_eq!(Vec::from_iter(steps).join(", "), expected);
    assert_eq!(Vec::from_iter(runs[0].iter().flat_map(Move::numbers)), PLACE);
}

#[test]
fn example_4_2_a_place_gives_the_state_back() {
    let at = |place: &[usize]| {
        respond(&Request { place: place.to_vec(), ..request("fractions", SUM, &[]) })
    };
    assert!(at(&PLACE).unwrap().finished);
    assert_eq!(at(&PLACE[..7]).unwrap().state, ["6/15 + 2/3"]);
    assert_eq!(
        at(&[0, 0, 7]).unwrap_err()[0].message,
        "number 3 of the place is no step of the strategy"
    );
}

#[test]
fn example_5_1_is_right_but_not_finished() {
    let reply = ask("fractions", SUM, &["16/15"]);
    assert_eq!(verdict(&reply), "correct Add");
    assert_eq!(reply.steps[0].rules, ["Rename", "Rename", "Add"]);
    assert_eq!((reply.finished, reply.remaining), (false, Some(1)));
    assert_eq!(reply.solution[0].rule, "Simpl");
}

#[test]
fn example_5_2_a_needless_renaming_is_a_detour_and_the_work_goes_on() {
    assert_eq!(verdict(&ask("fractions", "1/5 + 2/5", &["2/10 + 2/5"])), "detour Rename");
    assert_eq!(
        verdict(&ask("fractions", "1/5 + 2/5", &["2/10 + 2/5", "2/10 + 4/10"])),
        "expected Rename"
    );
}

#[test]
fn example_5_3_hints_go_from_general_to_specific() {
    let hints = [
        "Make the denominators equal.",
        "Rename the fractions so that the denominator is 15.",
        "Rewrite 2/5 as 6/15.",
        "Write: 6/15 + 2/3",
    ];
    assert_eq!(ask("fractions", SUM, &[]).hints, hints);
}

#[test]
fn example_5_4_and_the_other_mistakes() {
    assert_eq!(verdict(&ask("fractions", SUM, &["4/8"])), "buggy B1");
    assert_eq!(verdict(&ask("fractions", "2 * 3/5", &["6/10"])), "buggy B2");
    assert_eq!(verdict(&ask("fractions", "2 + 3/5", &["5/5"])), "buggy B3");
    assert_eq!(verdict(&ask("fractions", "1/2 + 2/3", &["2/7"])), "buggy equal-numerators");
}

#[test]
fn example_5_5_has_four_subproblems() {
    let parts = ask("fractions", SUM, &[]).subproblems;
    let parts = parts.iter().map(|part| format!("{}: {}", part.label, part.result.join("")));
    assert_eq!(
        Vec::from_iter(parts),
        ["l1: lcd = 15", "l2: 6/15 + 10/15", "l3: 16/15", "l4: 1 1/15"]
    );
}

#[test]
fn a_collapsed_label_is_one_step() {
    let collapse = vec!["l2".to_owned()];
    let reply =
        respond(&Request { collapse, ..request("fractions", SUM, &["6/15 + 10/15"]) }).unwrap();
    assert_eq!((verdict(&reply).as_str(), reply.remaining), ("expected l2", Some(2)));
}
