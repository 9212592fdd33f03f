//! Laws on seeded random problems in every domain.

use std::collections::BTreeSet;

use raga_automata::lr::LrMethod;
use raga_exercises::tutor::{Diagnosis, Reply, Request, Tutor, Wanted, respond};
use raga_grammar::testing::{named_sentences, random_grammar, sentences};
use raga_grammar::transform::Transformation;
use raga_grammar::{Grammar, Limits, Random};
use raga_spec::{Sources, print_grammar, read_text};
use raga_views::Subject;

use crate::request;

const HINTS: Wanted = Wanted { hints: true, solution: false };

fn open(request: &Request) -> Tutor {
    Tutor::for_request(&mut Sources::new(), request).unwrap()
}

fn read(rules: &str) -> Grammar {
    read_text(&format!("%parser\n{}", rules.trim_start_matches("%parser")))
        .unwrap()
        .grammar
        .unwrap()
}

/// Random grammars with a language that is not empty, each with one of its words.
fn problems(domain: &str, count: usize) -> impl Iterator<Item = Request> {
    let requests = (0..).filter_map(move |seed| {
        let mut grammar = random_grammar(seed);
        if domain == "cyk" {
            grammar = Transformation::Cnf.apply(&grammar, &Limits::default()).unwrap();
        }
        let words =
            Vec::from_iter(sentences(&grammar, 5).into_iter().filter(|word| !word.is_empty()));
        let word = grammar.show_symbols(words.get(Random::new(seed).below(words.len()))?);
        Some(Request {
            problem: print_grammar(&grammar),
            word: Some(word),
            ..request(domain, "", &[])
        })
    });
    requests.take(count)
}

/// Checks the laws in one domain. `is_answer` sees the reply at the end of the hints, and
/// `meaning` maps a state to something that no sound step changes, by other means than the tutor's.
fn check<M: PartialEq + std::fmt::Debug>(
    requests: impl Iterator<Item = Request>,
    is_answer: impl Fn(&Request, &Reply),
    meaning: impl Fn(&[String]) -> M,
) {
    let (mut recognised, mut known) = (BTreeSet::new(), BTreeSet::new());
    for (seed, request) in requests.enumerate() {
        let name = format!("{} on {:?} @ {:?}", request.domain, request.problem, request.word);
        let mut tutor = open(&request);
        let mut reply = tutor.reply(Vec::new(), HINTS).expect(&name);
        while let Some(step) = reply.next.clone() {
            let judged = tutor.submit(&step);
            assert_eq!(judged.diagnosis, Diagnosis::Expected, "{name}: {judged:?}");
            let remaining = reply.remaining.unwrap();
            reply = tutor.reply(Vec::new(), HINTS).expect(&name);
            assert_eq!(reply.remaining, Some(remaining - 1), "{name}");
        }
        assert!(reply.finished, "{name}");
        is_answer(&request, &reply);

        // A second student takes any sound step, and tries the mistakes on the way.
        let (mut tutor, mut random) = (open(&request), Random::new(seed as u64));
        known.extend(
            tutor.names().into_iter().filter(|one| one.kind == "buggy").map(|one| one.name),
        );
        let meant = meaning(&tutor.state());
        for round in 0..4 {
            let mut unseen = Vec::from_iter(known.difference(&recognised).cloned());
            unseen.extend(known.iter().nth(seed % known.len()).filter(|_| round == 0).cloned());
            for bug in unseen {
                let Some(step) = tutor.slip(&bug) else { continue };
                let judged = tutor.submit(&step);
                assert_eq!(judged.diagnosis, Diagnosis::Buggy, "{name}: {bug}: {judged:?}");
                recognised.extend(judged.rule);
            }
            let steps = tutor.applications().unwrap();
            let Some(worked) = steps.get(random.below(steps.len())) else { break };
            let judged = tutor.submit(&worked.step);
            assert!(judged.accepted, "{name}: {worked:?}: {judged:?}");
            assert_eq!(meaning(&tutor.state()), meant, "{name}: {worked:?}");

            let here = tutor.reply(Vec::new(), HINTS).expect(&name);
            let saved = Request {
                from: here.from.clone(),
                place: here.place.clone(),
                solution: false,
                ..request.clone()
            };
            assert_eq!(respond(&saved).expect(&name), here, "{name}");
        }
    }
    known.remove("against-precedence");
    assert_eq!(known.difference(&recognised).next(), None, "a mistake was never recognised");
}

fn subject(request: &Request) -> Subject {
    Subject::new(read_text(&request.problem).unwrap(), Limits::default())
}

/// The members of each set in the state, by the text before its `=`.
fn members(reply: &Reply, head: &str) -> BTreeSet<String> {
    let line =
        reply.state.iter().find_map(|line| line.split_once(&format!("{head} = {{"))).unwrap();
    line.1
        .trim_end_matches('}')
        .split(", ")
        .filter(|one| !one.is_empty())
        .map(str::to_owned)
        .collect()
}

/// In floating point, innermost brackets first.
fn evaluate(term: &str) -> f64 {
    if let Some((before, after)) = term.split_once(')') {
        let (outside, inner) = before.rsplit_once('(').unwrap();
        return evaluate(&format!("{outside}{}{after}", evaluate(inner)).replace("- -", "+ "));
    }
    let number = |text: &str| -> f64 {
        let parts = text.trim_start_matches('-').split(' ').map(|part| {
            let (top, bottom) = part.split_once('/').unwrap_or((part, "1"));
            top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap()
        });
        parts.sum::<f64>() * if text.starts_with('-') { -1.0 } else { 1.0 }
    };
    let sum = term.replace(" - ", " + -");
    sum.split(" + ").map(|product| product.split(" * ").map(number).product::<f64>()).sum()
}

/// Three denominators below 10 have a product that divides 2520³.
fn value(term: &str) -> i64 {
    (evaluate(term) * 2520_f64.powi(3)).round() as i64
}

#[test]
fn fractions() {
    let requests = (0..50).map(|seed| {
        let mut random = Random::new(seed);
        let mut term = String::new();
        for index in 0..random.between(2, 3) {
            term += if index == 0 { "" } else { *random.pick(&[" + ", " + ", " - ", " * "]) };
            term += &random.between(1, 9).to_string();
            if random.chance(4, 5) {
                term += &format!("/{}", random.between(2, 9));
            }
        }
        request("fractions", &term, &[])
    });
    let is_answer = |request: &Request, reply: &Reply| {
        assert_eq!(value(&reply.state[0]), value(&request.problem))
    };
    check(requests, is_answer, |state| value(&state[0]));
}

#[test]
fn first_and_follow() {
    let is_answer = |request: &Request, reply: &Reply| {
        let subject = subject(request);
        let (grammar, sets) = (subject.grammar().unwrap(), subject.sets().unwrap());
        let names = |set: &raga_grammar::LookaheadSet| {
            BTreeSet::from_iter(set.iter().map(|one| grammar.lookahead_label(one).to_owned()))
        };
        for id in grammar.nonterminals() {
            let mut first = members(reply, &format!("FIRST({})", grammar.label(id)));
            assert_eq!((first.remove("ε"), first), (sets.nullable[id], names(&sets.first[id])));
            assert_eq!(
                members(reply, &format!("FOLLOW({})", grammar.label(id))),
                names(&sets.follow[id])
            );
        }
    };
    check(problems("first-follow", 40), is_answer, |_| ());
}

#[test]
fn item_sets() {
    let is_answer = |request: &Request, reply: &Reply| {
        let subject = subject(request);
        let (grammar, automaton) = (subject.grammar().unwrap(), subject.lr(LrMethod::Lr0).unwrap());
        assert_eq!(reply.state.len(), 1 + automaton.transitions().count());
        for (from, on, to) in automaton.transitions() {
            let [from, name] =
                [from, to].map(|state| format!("I{}", raga_grammar::Id::index(state)));
            let line = format!("goto({from}, {}) = {name}", grammar.label(on));
            assert!(
                reply.state.iter().any(|known| known.split(" = {").next() == Some(&line)),
                "{line}"
            );
            let kernel =
                automaton.kernel(to).map(|item| grammar.show_item(item.production, item.dot));
            assert!(BTreeSet::from_iter(kernel).is_subset(&members(reply, &name)));
        }
    };
    check(problems("item-sets", 20), is_answer, |_| ());
}

#[test]
fn raga_states() {
    let is_answer = |request: &Request, reply: &Reply| {
        let subject = subject(request);
        let (aga, kernels, count) = match subject.raga() {
            Ok(raga) => (&raga.aga, &raga.kernels, raga.state_count),
            Err(_) => (subject.scanner_aga().unwrap(), &subject.dfa().unwrap().kernels, usize::MAX),
        };
        assert_eq!(reply.grid.as_ref().unwrap().rows.len(), kernels.len());
        for (state, closure) in aga.closures(kernels).enumerate().take(count) {
            let numbers = closure.into_iter().map(|one| raga_grammar::Id::index(one).to_string());
            assert_eq!(members(reply, &format!("q{state}")), numbers.collect());
        }
    };
    let scanner = request("raga", "%scanner; word -> (a | b)* a [b-d]", &[]);
    check(problems("raga", 15).chain([scanner]), is_answer, |_| ());
}

#[test]
fn shift_reduce() {
    let is_answer = |request: &Request, reply: &Reply| {
        // The reductions, read backwards, are a rightmost derivation of the word.
        let mut form = vec!["S"];
        for row in reply.grid.as_ref().unwrap().rows.iter().rev() {
            let Some((lhs, rhs)) =
                row.cells[2].text.trim_start_matches("reduce ").split_once(" → ")
            else {
                continue;
            };
            let last =
                form.iter().rposition(|symbol| symbol.starts_with(char::is_uppercase)).unwrap();
            assert_eq!(form[last], lhs);
            form.splice(last..=last, rhs.split(' ').filter(|&symbol| symbol != "ε"));
        }
        assert_eq!(Some(form.join(" ")), request.word);
    };
    check(problems("shift-reduce", 50), is_answer, |_| ());
}

#[test]
fn cyk() {
    let is_answer = |request: &Request, reply: &Reply| {
        let grammar = read(&request.problem);
        let word = Vec::from_iter(request.word.as_ref().unwrap().split(' ').map(str::to_owned));
        for id in grammar.nonterminals() {
            let name = grammar.name(id);
            let derived = named_sentences(
                &read(&format!(
                    "%start {name}\n{}",
                    reply.given[..reply.given.len() - 1].join("\n")
                )),
                word.len(),
            );
            for (from, to) in
                (0..word.len()).flat_map(|from| (from..word.len()).map(move |to| (from, to)))
            {
                let cell = members(reply, &format!("[{},{}]", from + 1, to + 1));
                assert_eq!(cell.contains(name), derived.contains(&word[from..=to]));
            }
        }
    };
    check(problems("cyk", 30), is_answer, |_| ());
}

/// The hints must end where `raga transform` does, up to names and useless rules.
/// `tricky` has room for every mistake.
fn check_rewriting(domain: &str, transformations: &[Transformation], tricky: &str) {
    let apply =
        |grammar: Grammar, one: &Transformation| one.apply(&grammar, &Limits::default()).unwrap();
    let is_answer = |request: &Request, reply: &Reply| {
        let ours = read(&reply.state.join("\n"));
        let theirs = transformations.iter().fold(read(&request.problem), apply);
        assert!(transformations.iter().all(|one| one.is_done(&ours)));
        let [ours, theirs] = [ours, theirs].map(|one| apply(one, &Transformation::Reduce));
        assert_eq!(ours.productions().len(), theirs.productions().len(), "{}", request.problem);
        let verdict = raga_equivalence::compare(&ours, &theirs);
        assert_eq!(
            verdict.method(),
            Some(raga_equivalence::Method::Isomorphism),
            "{}",
            request.problem
        );
    };
    // Substitution and factoring take hundreds of steps on some larger grammars.
    let small = problems(domain, 200).filter(|one| read(&one.problem).productions().len() <= 6);
    let requests = [request(domain, tricky, &[])].into_iter().chain(small.take(25));
    check(requests, is_answer, |state| named_sentences(&read(&state.join("\n")), 4));
}

#[test]
fn chomsky_normal_form() {
    check_rewriting(
        "cnf",
        &[Transformation::Cnf],
        "S -> A a A | B | ε; A -> a | ε; B -> C | b; C -> c",
    );
}

#[test]
fn left_recursion() {
    check_rewriting(
        "left-recursion",
        &[Transformation::RemoveLeftRecursion, Transformation::LeftFactor],
        "S -> A a | b | b c; A -> S d | e; B -> B f | g; A -> h B",
    );
}
