//! One student's way through one problem.

use std::cell::OnceCell;

use crate::{
    Bug, Domain, Environment, Error, Label, Move, Rule, Runner, Script, State, Strategy, Term,
};

pub(crate) type Run<T> = Vec<Move<T>>;

/// All that is needed to go on later.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Saved {
    /// The accepted steps, up to the last one whose term the strategy cannot make again.
    pub from: Vec<String>,
    /// The way through the strategy since then.
    pub place: Vec<usize>,
}

#[derive(Clone)]
pub(crate) struct Position<T> {
    pub term: T,
    /// Several, if the steps so far fit the strategy in more than one way.
    pub states: Vec<State<T>>,
    pub saved: Saved,
    /// The accepted steps after those of `saved.from`.
    pub recent: Vec<String>,
}

pub struct Session<D: Domain> {
    pub(crate) domain: D,
    pub(crate) rules: Vec<Rule<D::Term>>,
    pub(crate) bugs: Vec<Bug<D::Term>>,
    script: Script<D::Term>,
    pub(crate) position: Position<D::Term>,
    earlier: Vec<Position<D::Term>>,
    /// The run from `position` to an answer, which all the services of one reply share.
    way_out: OnceCell<Result<Run<D::Term>, Error>>,
}

impl<D: Domain> Session<D> {
    pub fn new(domain: D, script: Script<D::Term>) -> Self {
        let term = domain.start();
        let position = Position { term, states: vec![], saved: Saved::default(), recent: vec![] };
        let bugs = script.bugs.iter().cloned().chain(domain.bugs()).collect();
        let rules = domain.rules();
        let (earlier, way_out) = (Vec::new(), OnceCell::new());
        let mut session = Self { domain, rules, bugs, script, position, earlier, way_out };
        session.position.states = vec![session.fresh(session.term())];
        session
    }

    pub fn domain(&self) -> &D {
        &self.domain
    }

    pub fn term(&self) -> &D::Term {
        &self.position.term
    }

    pub fn is_finished(&self) -> bool {
        self.domain.is_finished(self.term())
    }

    pub fn saved(&self) -> &Saved {
        &self.position.saved
    }

    /// Goes to where another session of the same problem was saved.
    pub fn resume(&mut self, saved: &Saved) -> Result<(), Error> {
        for step in &saved.from {
            if !self.submit(step).diagnosis.is_accepted() {
                return Err(Error::BadOrigin { step: step.clone() });
            }
        }
        self.way_out.take();
        let runner = Runner::for_cost(D::COST);
        for (index, &number) in saved.place.iter().enumerate() {
            let Position { term, states, saved, recent } = &mut self.position;
            let state = runner.resume(&states[0], &[number]).map_err(|error| match error {
                Error::BadPlace { .. } => Error::BadPlace { index },
                other => other,
            })?;
            let after = state.context.term();
            recent.extend((after != *term).then(|| self.domain.write(term, &after)));
            saved.place.push(number);
            (*term, *states) = (after, vec![state]);
        }
        self.earlier.clear();
        Ok(())
    }

    /// Takes back the last accepted step, and tells whether there was one.
    pub fn undo(&mut self) -> bool {
        self.way_out.take();
        self.earlier.pop().map(|position| self.position = position).is_some()
    }

    /// The start of the strategy: that of the staff, if they gave one.
    pub(crate) fn fresh(&self, term: &D::Term) -> State<D::Term> {
        match &self.script.strategy {
            Some(strategy) => State::new(self.script.collapsed(strategy), term.clone()),
            None => self.built_in(term),
        }
    }

    fn built_in(&self, term: &D::Term) -> State<D::Term> {
        State::new(self.script.collapsed(&self.domain.strategy(term)), term.clone())
    }

    /// Where the strategy has no rule left and the work is not done, the domain's own takes over.
    pub(crate) fn or_built_in(
        &self,
        term: &D::Term,
        states: Vec<State<D::Term>>,
    ) -> Vec<State<D::Term>> {
        let runner = Runner::for_cost(D::COST);
        let can_move = |state: &State<D::Term>| {
            runner.moves(state).is_ok_and(|moves| moves.iter().any(|next| next.rule.is_some()))
        };
        if self.domain.is_finished(term) || states.iter().any(can_move) {
            return states;
        }
        vec![self.built_in(term)]
    }

    /// A run from here to an answer.
    pub(crate) fn way_out(&self) -> Result<&[Move<D::Term>], Error> {
        self.way_out.get_or_init(|| self.find_way_out()).as_deref().map_err(Error::clone)
    }

    fn find_way_out(&self) -> Result<Run<D::Term>, Error> {
        if self.is_finished() {
            return Ok(Vec::new());
        }
        let runner = Runner::for_cost(D::COST);
        let solves = |last: &Move<D::Term>| self.domain.is_finished(&last.state.context.term());
        let mut run = Vec::new();
        for state in &self.position.states {
            if let Some(found) = runner.search(state, 1, |m| m.rule.is_none() || solves(m))?.pop() {
                run = found;
                break;
            }
        }
        if !run.last().is_some_and(solves) {
            let term = run.last().map_or(self.term().clone(), |last| last.state.context.term());
            run.extend(
                runner.search(&self.built_in(&term), 1, solves)?.pop().ok_or(Error::NoSolution)?,
            );
        }
        run.retain(|made| made.rule.is_some());
        Ok(run)
    }

    /// Moves on to `term`. `runs` are the ways in which the strategy gets there, if any.
    pub(crate) fn advance(&mut self, text: &str, term: D::Term, runs: &[Run<D::Term>]) {
        let mut states = Vec::new();
        for State { strategy, context } in runs.iter().filter_map(|run| Some(&run.last()?.state)) {
            let context = if context.term() == term {
                Some(context.clone())
            } else {
                context.with_term(term.clone())
            };
            let state = context.map(|context| State { strategy: strategy.clone(), context });
            states.extend(state.filter(|state| !states.contains(state)));
        }
        if states.is_empty() {
            states.push(self.fresh(&term));
        }
        // Equal terms may still be laid out differently, and a saved place gives the strategy's.
        let term = states[0].context.term();
        let states = self.or_built_in(&term, states);

        let Position { mut saved, mut recent, states: before, .. } = self.position.clone();
        recent.push(text.to_owned());
        let ends_alike = |run: &&Run<D::Term>| run.last().is_some_and(|m| m.state == states[0]);
        match runs.first().filter(ends_alike).filter(|_| before.len() == 1 && states.len() == 1) {
            Some(run) => saved.place.extend(run.iter().flat_map(Move::numbers)),
            None => {
                saved.from.append(&mut recent);
                saved.place.clear();
            }
        }
        let position = Position { term, states, saved, recent };
        self.way_out.take();
        self.earlier.push(std::mem::replace(&mut self.position, position));
    }

    /// The sentence of a rule or label: the staff's if they wrote one, with its blanks filled.
    pub(crate) fn text(&self, label: &Label, environment: &Environment) -> String {
        let text = self.script.texts.get(&*label.name).map_or(&*label.text, String::as_str);
        let fill =
            |text: String, (key, value): (_, &String)| text.replace(&format!("{{{key}}}"), value);
        environment.iter().fold(text.to_owned(), fill)
    }
}

/// Any one of `rules`, anywhere.
pub(crate) fn any_rule<T: Term>(rules: &[Rule<T>]) -> Strategy<T> {
    let major = rules.iter().filter(|rule| !rule.is_administrative);
    Strategy::choice(major.cloned().map(Strategy::from)).somewhere()
}
