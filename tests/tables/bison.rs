//! States and conflicts of seeded random grammars, against Bison's report.

use std::fmt::Write;
use std::process::Command;

use raga_automata::classes::Summary;
use raga_automata::lr::{LrAutomaton, LrMethod};
use raga_grammar::testing::random_grammar;
use raga_grammar::{
    Associativity, Grammar, GrammarBuilder, Limits, PrecedenceLevel, Random, Sets, productive,
};

use crate::support::Scratch;

const DIRECTIVES: [(&str, Associativity); 4] = [
    ("%left", Associativity::Left),
    ("%right", Associativity::Right),
    ("%nonassoc", Associativity::Nonassoc),
    ("%precedence", Associativity::Unspecified),
];

/// The grammar with a precedence for some terminals, and the same in Bison's notation.
fn with_precedence(grammar: &Grammar, random: &mut Random) -> (Grammar, String) {
    let (mut builder, mut text) = (GrammarBuilder::with_symbols_of(grammar), String::new());
    for name in grammar.terminals().map(|terminal| grammar.name(terminal)) {
        let mut directive = "%token";
        if random.chance(1, 3) {
            let associativity;
            (directive, associativity) = *random.pick(&DIRECTIVES);
            builder.add_precedence(PrecedenceLevel { associativity, names: vec![name.to_owned()] });
        }
        writeln!(text, "{directive} {name}").unwrap();
    }
    text += "%start S\n%%\n";
    for (id, production) in grammar.productions().entries() {
        builder.add(production.clone());
        let rule = grammar.show_production(id).replace('→', ":").replace('ε', "%empty");
        writeln!(text, "{rule} ;").unwrap();
    }
    (builder.build(grammar.start()), text)
}

/// States, less the one after the end marker, and the two kinds of conflict.
fn bison(text: &str, kind: &str) -> [usize; 3] {
    let scratch = Scratch::with("g.y", text);
    let output = Command::new("bison")
        .args(["--report=state", "-Flr.keep-unreachable-state=true", "g.y"])
        .arg(format!("-Flr.type={kind}"))
        .current_dir(scratch.path())
        .env("LC_ALL", "C")
        .output()
        .unwrap();
    assert!(output.status.success(), "{text}{}", String::from_utf8_lossy(&output.stderr));
    let report = scratch.read("g.output");
    let headings = || report.lines().filter(|line| line.starts_with("State "));
    let count = |kind: &str| {
        let before = headings().filter_map(|line| line.split_once(kind));
        before.map(|(start, _)| start.rsplit(' ').next().unwrap().parse::<usize>().unwrap()).sum()
    };
    let states = headings().filter(|line| !line.contains("conflicts")).count();
    [states - 1, count(" shift/reduce"), count(" reduce/reduce")]
}

#[test]
#[cfg_attr(not(has_bison), ignore = "needs bison")]
fn lalr_and_lr1_agree_with_bison() {
    for seed in 0..250 {
        let grammar = random_grammar(seed).trimmed();
        if !productive(&grammar)[grammar.start()] {
            continue;
        }
        let (grammar, text) = with_precedence(&grammar, &mut Random::new(seed));
        for (method, kind) in [(LrMethod::Lalr, "lalr"), (LrMethod::Lr1, "canonical-lr")] {
            let built =
                LrAutomaton::new(&grammar, &Sets::new(&grammar), method, &Limits::default());
            let Summary { states, shift_reduce, reduce_reduce, .. } = Summary::of(&built.unwrap());
            assert_eq!([states, shift_reduce, reduce_reduce], bison(&text, kind), "{kind}\n{text}");
        }
    }
}
