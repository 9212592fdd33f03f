//! Files as users of the first release stored them. Labs, exercises and caches have theirs
//! beside their own tests.

use crate::support::{Scratch, raga, repository};

#[test]
fn a_spec_with_every_directive() {
    let input = "a = !2 ^ !1 - -!3; # a comment\nbé = a < !20; end";
    let run = raga(&["run", "tests/cli/stored/every-directive.raga", "--input", input]);
    assert_eq!(run.success(), "line 1 a 22\nline 2 bé true\nabét1 L1\n");
}

#[test]
fn rules_for_equivalence() {
    let scratch = Scratch::with("solution", "S -> a S b | ε");
    scratch.write("attempt", "S -> b S a | ε");
    let rules = repository().join("tests/cli/stored/version-1.rules");
    let outcome =
        scratch.raga(&["equiv", "solution", "attempt", "--rules", rules.to_str().unwrap()]);
    assert!(outcome.stdout.contains("the wrong way round"), "{outcome:?}");
}

#[test]
fn a_strategy() {
    let strategy = ["--strategy", "tests/cli/stored/version-1.strategy"];
    let outcome =
        raga(&[&["tutor", "diagnose", "fractions", "2/5 + 2/3", "1/2"], &strategy[..]].concat());
    assert!(outcome.stdout.starts_with("buggy (add-then-reduce): Reducing does"), "{outcome:?}");
}
