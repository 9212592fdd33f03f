//! The subset construction, for LR(0) item sets and for the states of a RAGA.

mod construction;
mod nfa;
mod read;
mod slips;
mod work;

use std::rc::Rc;

use construction::{Construction, Origin};
use raga_grammar::Diagnostic;
use raga_strategy::{Bug, Domain, Rule, Soundness, Strategy};
use raga_views::{Part, Subject, counted};
use work::{Claim, Work, key};

use super::notation::Set;
use super::{Grid, GridCell, GridRow, Presented, Shape};

pub(super) struct Subsets {
    built: Rc<Construction>,
}

impl Subsets {
    pub fn of_items(subject: &Subject) -> Result<Self, Diagnostic> {
        Ok(Self { built: Rc::new(Construction::of_items(subject)?) })
    }

    pub fn of_aga(subject: &Subject, part: Option<Part>) -> Result<Self, Diagnostic> {
        Ok(Self { built: Rc::new(Construction::of_aga(subject, part)?) })
    }

    fn head(&self, work: &Work, origin: Origin) -> String {
        let letters = &self.built.nfa.letters;
        origin.map_or("start".to_owned(), |(state, on)| {
            format!("goto({}, {})", work.name(state), letters.label(on))
        })
    }

    /// The new moves, in an order in which each starts from a known state.
    fn lines(&self, before: &Work, after: &Work) -> Vec<String> {
        let (built, mut work, mut lines) = (&self.built, before.clone(), Vec::new());
        while let Some(index) = { work.open(built).find(|&index| after.done[index]) } {
            let (origin, target) = built.moves[index];
            let mut parts = Vec::from_iter(origin.map(|_| self.head(after, origin)));
            parts.push(after.name(target).to_owned());
            parts.extend(
                work.names[target].is_none().then(|| built.nfa.show(&built.states[target])),
            );
            lines.push(parts.join(" = "));
            work = work.with_move(built, index, Some(after.name(target)));
        }
        lines
    }

    fn refute(&self, work: &Work, origin: Origin, claim: &Claim) -> String {
        let Construction { nfa, states, moves, .. } = &*self.built;
        let head =
            if origin.is_some() { self.head(work, origin) } else { "the start state".to_owned() };
        let Some(target) = self.built.find(origin).map(|index| moves[index].1) else {
            return format!("Nothing in that state moves on that symbol, so {head} is empty.");
        };
        let (members, lead) = match claim {
            Claim::NewState => return format!("This set is {}.", work.name(target)),
            Claim::State(other) => {
                (&states[*other], format!("{} is another set. ", work.name(*other)))
            }
            Claim::Members(members) => (members, String::new()),
        };
        let label = |state| nfa.label(state);
        let carried = self.built.carried(origin).into_iter().find(|(_, to)| !members.contains(to));
        let mut edges = members
            .intersection(&states[target])
            .flat_map(|&from| nfa.silent[from].iter().map(move |&to| (from, to)));
        let reason = match (
            carried,
            edges.find(|(_, to)| !members.contains(to)),
            members.difference(&states[target]).next(),
        ) {
            (Some((_, to)), ..) if origin.is_none() => {
                format!("The start state begins with {}.", label(to))
            }
            (Some((from, to)), ..) => {
                format!("{} moves on to {}, so that is in {head}.", label(from), label(to))
            }
            (_, Some((from, to)), _) => format!("{} brings in {}.", label(from), label(to)),
            (.., extra) => {
                format!("{} is not in {head}.", extra.map_or(String::new(), |&extra| label(extra)))
            }
        };
        lead + &reason
    }

    /// Whether `members` lies between the kernel of a move and its closure.
    fn is_unfinished(&self, origin: Origin, members: &Set) -> bool {
        let kernel = self.built.kernel(origin);
        kernel.is_subset(members) && members.is_subset(&self.built.nfa.closure(&kernel))
    }
}

impl Domain for Subsets {
    type Term = Work;
    const GROWS: bool = true;

    fn start(&self) -> Work {
        let names = Rc::new(vec![None; self.built.states.len()]);
        Work { names, unnamed: Set::new(), done: vec![false; self.built.moves.len()], fault: None }
    }

    fn strategy(&self, _from: &Work) -> Strategy<Work> {
        let labels = [
            ("start-state", "Build the start state."),
            ("moves", "Find where each state goes on each symbol."),
        ];
        let parts = self.rules().into_iter().zip(labels);
        let parts =
            parts.map(|(rule, (name, text))| Strategy::from(rule).repeat().label(name, text));
        Strategy::sequence(parts).label("automaton", "Build the automaton.")
    }

    fn rules(&self) -> Vec<Rule<Work>> {
        let rule = |name, text, is_start: bool| {
            let built = self.built.clone();
            Rule::new(name, text, move |work: &Work| {
                let open = work.open(&built).filter(|&index| (index == 0) == is_start);
                open.map(|index| work.with_move(&built, index, None)).collect()
            })
        };
        let [closure, goto] = match self.built.nfa.items {
            Some(_) => [
                "Take the closure: where the dot stands before a nonterminal, add its productions \
                 with the dot in front, until nothing is new.",
                "Take the items with the dot before the symbol, move the dot over it, and take \
                 the closure.",
            ],
            None => [
                "Take the closure: follow ε edges and call edges until nothing is new.",
                "Take the targets of the edges on the symbol, then their closure.",
            ],
        };
        vec![rule("closure", closure, true), rule("goto", goto, false)]
    }

    fn bugs(&self) -> Vec<Bug<Work>> {
        slips::bugs(&self.built)
    }

    fn read(&self, current: &Work, text: &str) -> Result<Work, String> {
        self.read_entries(current, text)
    }

    fn write(&self, before: &Work, after: &Work) -> String {
        let mut lines = self.lines(before, after);
        lines.extend(after.fault.iter().map(|(origin, claim)| {
            let Construction { nfa, states, moves, .. } = &*self.built;
            let target = self.built.find(*origin).map_or(0, |index| moves[index].1);
            let claimed = match claim {
                Claim::Members(members) => nfa.show(members),
                Claim::State(other) => after.name(*other).to_owned(),
                Claim::NewState => format!(
                    "{} = {}",
                    after.free_name(&self.built, target),
                    nfa.show(&states[target])
                ),
            };
            format!("{} = {claimed}", self.head(after, *origin))
        }));
        lines.join("; ")
    }

    fn judge(&self, _before: &Work, after: &Work) -> Soundness {
        let refuted =
            after.fault.as_ref().map(|(origin, claim)| self.refute(after, *origin, claim));
        refuted.map_or(Soundness::Sound, Soundness::Unsound)
    }

    fn is_finished(&self, work: &Work) -> bool {
        !work.done.contains(&false)
    }

    fn similar(&self, one: &Work, other: &Work) -> bool {
        one.done == other.done && one.fault == other.fault
    }

    /// A bare kernel stands for every closure that stops too early.
    fn is_part_of(&self, part: &Work, whole: &Work) -> bool {
        part.since(whole).next().is_none()
            && match (&part.fault, &whole.fault) {
                (None, _) => true,
                (Some((origin, Claim::Members(small))), Some((same, Claim::Members(large))))
                    if origin == same && *small == self.built.kernel(*origin) =>
                {
                    self.is_unfinished(*origin, large)
                }
                (small, large) => small == large,
            }
    }

    fn explain(&self, before: &Work, after: &Work) -> Vec<String> {
        let [index] = Vec::from_iter(after.since(before))[..] else { return Vec::new() };
        let (origin, target) = self.built.moves[index];
        let kernel = self.built.nfa.show(&self.built.kernel(origin));
        let seen = if before.names[target].is_some() { ", which has come up before" } else { "" };
        let find = origin.map(|_| format!("Find {}.", self.head(after, origin)));
        find.into_iter().chain([format!("It is the closure of {kernel}{seen}.")]).collect()
    }
}

impl Presented for Subsets {
    fn task(&self) -> String {
        match self.built.nfa.items {
            Some(_) => "Build the LR(0) item sets and the moves between them.",
            None => {
                "Do the subset construction on the AGA, from its state 0: find the sets and the \
                 moves between them, before any folding."
            }
        }
        .to_owned()
    }

    fn given(&self) -> Vec<String> {
        self.built.given.clone()
    }

    fn state(&self, work: &Work) -> Vec<String> {
        self.lines(&self.start(), work)
    }

    /// Every cell of a known state is open until the end, so that the grid gives no move away.
    fn grid(&self, work: &Work) -> Option<Grid> {
        let Construction { nfa, states, moves, names, .. } = &*self.built;
        let cell = |origin: Origin| match self.built.find(origin).filter(|&index| work.done[index])
        {
            Some(index) => GridCell::fixed(work.name(moves[index].1)),
            None if self.is_finished(work) => GridCell::fixed(""),
            None => GridCell::open(format!("{} = ", self.head(work, origin))),
        };
        let known = (0..states.len()).filter(|&state| work.names[state].is_some());
        let mut rows = Vec::from_iter(known.map(|state| {
            let members = match nfa.items {
                Some(_) => {
                    Vec::from_iter(states[state].iter().map(|&item| nfa.label(item))).join("\n")
                }
                None => nfa.show(&states[state]),
            };
            let moves = (0..nfa.letters.len()).map(|letter| cell(Some((state, letter))));
            GridRow {
                header: work.name(state).to_owned(),
                cells: [GridCell::fixed(members)].into_iter().chain(moves).collect(),
            }
        }));
        rows.sort_by_key(|row| key(&row.header).parse::<usize>().ok());
        if rows.is_empty() {
            let mut cells = vec![GridCell::fixed(""); nfa.letters.len() + 1];
            cells[0] = GridCell::open(format!("{} = ", names[0]));
            rows.push(GridRow { header: names[0].clone(), cells });
        }
        let columns =
            ["Members"].into_iter().chain((0..nfa.letters.len()).map(|on| nfa.letters.label(on)));
        Some(Grid { shape: Shape::Table, columns: columns.map(str::to_owned).collect(), rows })
    }

    fn conclusion(&self, _work: &Work) -> String {
        let Construction { states, moves, names, .. } = &*self.built;
        let mut text = format!(
            "There are {} and {}.",
            counted(states.len(), "state"),
            counted(moves.len() - 1, "move")
        );
        let folded = names.iter().filter(|name| name.starts_with('f')).count();
        if folded > 0 {
            text += &format!(
                " Folding then removes {} after inlined nonterminals.",
                counted(folded, "state")
            );
        }
        text
    }
}
