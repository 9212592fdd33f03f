//! The right contents of a table, with the usual ways to write each entry.

use raga_automata::lr::LrMethod;
use raga_automata::minimize::Machine;
use raga_automata::{Action, StateId};
use raga_grammar::{
    Diagnostic, Grammar, Id, Lookahead, LookaheadSet, ProductionId, Symbol, TokenRuleId,
};
use raga_views::Subject;
use raga_views::generic::class_label;

use super::spelling::{EPSILONS, Entry};

/// Nobody fills in more by hand, and pairing the states takes time.
pub const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 200;

#[derive(Clone, Copy)]
pub enum TableKind {
    Sets,
    Ll1,
    Lr(LrMethod),
    Dfa { is_minimal: bool },
}

impl TableKind {
    pub const NAMED: [(&str, Self); 8] = [
        ("sets", Self::Sets),
        ("ll1", Self::Ll1),
        ("lr0", Self::Lr(LrMethod::Lr0)),
        ("slr", Self::Lr(LrMethod::Slr)),
        ("lalr", Self::Lr(LrMethod::Lalr)),
        ("lr1", Self::Lr(LrMethod::Lr1)),
        ("dfa", Self::Dfa { is_minimal: false }),
        ("min-dfa", Self::Dfa { is_minimal: true }),
    ];
}

pub struct Key {
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Row>,
    /// Whether the rows are states, which a student may name at will. The first is the start.
    pub(super) has_states: bool,
}

pub struct Column {
    /// The usual one first.
    pub names: Vec<String>,
    /// What stands before a state here, if the column can hold one.
    pub prefix: Option<&'static str>,
}

pub struct Row {
    pub names: Vec<String>,
    pub cells: Vec<Cell>,
}

#[derive(Default)]
pub struct Cell {
    pub target: Option<usize>,
    pub entries: Vec<Entry>,
}

impl Cell {
    fn of(entries: impl IntoIterator<Item = Entry>) -> Self {
        Self { target: None, entries: entries.into_iter().collect() }
    }

    pub fn is_blank(&self) -> bool {
        self.target.is_none() && self.entries.is_empty()
    }

    pub fn shown<'a>(&self, prefix: Option<&str>, state_name: impl Fn(usize) -> &'a str) -> String {
        let target = self.target.map(state_name).map(|name| match prefix {
            Some(prefix) if name.starts_with(char::is_alphabetic) => {
                format!("{prefix} {name}").trim().to_owned()
            }
            _ => [prefix.unwrap_or(""), name].concat(),
        });
        Vec::from_iter(target.into_iter().chain(self.entries.iter().map(Entry::shown))).join("; ")
    }
}

impl Key {
    pub fn new(kind: TableKind, subject: &Subject) -> Result<Self, Diagnostic> {
        if let (Some(grammar), TableKind::Sets | TableKind::Ll1 | TableKind::Lr(_)) =
            (&subject.spec.grammar, kind)
        {
            check_size(grammar.nonterminal_count(), grammar.terminal_count())?;
        }
        match kind {
            TableKind::Sets => sets(subject),
            TableKind::Ll1 => predictive(subject),
            TableKind::Lr(method) => shift_reduce(subject, method),
            TableKind::Dfa { is_minimal } => scanner(subject, is_minimal),
        }
    }
}

fn check_size(rows: usize, columns: usize) -> Result<(), Diagnostic> {
    if rows <= MOST_ROWS && columns <= MOST_COLUMNS {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the table has more than {MOST_ROWS} rows or columns"))
        .hint("take a smaller spec for a table that is filled in by hand"))
}

fn plain_column(names: &[&str]) -> Column {
    Column { names: names.iter().map(|&name| name.to_owned()).collect(), prefix: None }
}

fn names(grammar: &Grammar, symbol: impl Into<Symbol> + Copy) -> Vec<String> {
    vec![grammar.label(symbol).to_owned(), grammar.name(symbol).to_owned()]
}

fn lookahead_names(grammar: &Grammar, lookahead: Lookahead) -> Vec<String> {
    match lookahead {
        Lookahead::Terminal(terminal) => names(grammar, terminal),
        Lookahead::End => {
            let is_free = |name: &&str| *name == "$" || grammar.find_terminal(name).is_none();
            ["$", "#", "EOF", "⊣"].into_iter().filter(is_free).map(str::to_owned).collect()
        }
    }
}

fn lookahead_columns(grammar: &Grammar, prefix: Option<&'static str>) -> Vec<Column> {
    grammar.lookaheads().map(|on| Column { names: lookahead_names(grammar, on), prefix }).collect()
}

/// Each way to write the right side, after each of `fronts`.
fn right_sides(grammar: &Grammar, id: ProductionId, fronts: &[Vec<&str>]) -> Vec<Vec<String>> {
    let rhs = Vec::from_iter(grammar.production(id).rhs.iter().map(|&symbol| grammar.name(symbol)));
    let sides =
        if rhs.is_empty() { EPSILONS.map(|epsilon| vec![epsilon]).to_vec() } else { vec![rhs] };
    let pairs =
        fronts.iter().flat_map(|front| sides.iter().map(move |side| [&front[..], side].concat()));
    pairs.map(|pieces| pieces.into_iter().map(str::to_owned).collect()).collect()
}

fn sets(subject: &Subject) -> Result<Key, Diagnostic> {
    let (grammar, sets) = (subject.grammar()?, subject.sets()?);
    let members = |set: &LookaheadSet| {
        Cell::of(set.iter().map(|on| Entry::any_of(lookahead_names(grammar, on))))
    };
    let rows = grammar.nonterminals().map(|nonterminal| {
        let is_nullable = sets.nullable[nonterminal];
        let answers =
            if is_nullable { ["yes", "true", "y", "1"] } else { ["no", "false", "n", "0"] };
        let mut first = members(&sets.first[nonterminal]);
        // Books differ on whether ε is in FIRST.
        first.entries.extend(is_nullable.then(|| Entry::any_of(EPSILONS).optional()));
        let nullable = Cell::of([Entry::any_of(answers).in_any_case()]);
        Row {
            names: names(grammar, nonterminal),
            cells: vec![nullable, first, members(&sets.follow[nonterminal])],
        }
    });
    let columns = [
        ["Nullable", "nullable", "NULLABLE"],
        ["FIRST", "First", "first"],
        ["FOLLOW", "Follow", "follow"],
    ];
    let columns = columns.iter().map(|names| plain_column(names)).collect();
    Ok(Key { columns, rows: rows.collect(), has_states: false })
}

fn predictive(subject: &Subject) -> Result<Key, Diagnostic> {
    let (grammar, table) = (subject.grammar()?, subject.ll()?);
    // A number could be the right side itself.
    let may_number = grammar.terminals().all(|one| grammar.name(one).parse::<usize>().is_err());
    let entry = |&id: &ProductionId| {
        let lhs = grammar.name(grammar.production(id).lhs);
        let mut spellings = right_sides(grammar, id, &[vec![lhs, "→"], vec![lhs, "::="], vec![]]);
        spellings.extend(may_number.then(|| vec![(id.index() + 1).to_string()]));
        Entry::new(spellings)
    };
    let rows = grammar.nonterminals().map(|lhs| Row {
        names: names(grammar, lhs),
        cells: grammar
            .lookaheads()
            .map(|on| Cell::of(table.cell(lhs, on).iter().map(entry)))
            .collect(),
    });
    Ok(Key { columns: lookahead_columns(grammar, None), rows: rows.collect(), has_states: false })
}

fn shift_reduce(subject: &Subject, method: LrMethod) -> Result<Key, Diagnostic> {
    let (grammar, table) = (subject.grammar()?, &subject.lr(method)?.table);
    check_size(table.rows.len(), 0)?;
    let entry = |action| match action {
        Action::Shift(_) => None,
        Action::Accept => Some(Entry::any_of(["acc", "accept", "a"]).in_any_case()),
        Action::Reduce(id) => {
            let (lhs, number) = (grammar.name(grammar.production(id).lhs), id.index() + 1);
            let verbs = ["r", "R", "reduce", "Reduce"];
            let fronts = verbs.map(|verb| vec![verb, lhs, "→"]);
            let mut spellings = vec![vec![format!("r{number}")]];
            spellings.extend(verbs.map(|verb| vec![verb.to_owned(), number.to_string()]));
            spellings.extend(right_sides(grammar, id, &[&fronts[..], &[vec![lhs, "→"]]].concat()));
            Some(Entry::new(spellings))
        }
    };
    // In LR(0), accepting conflicts with any other action of its state. Not every book shows that.
    let clash = |state, on| {
        let conflict =
            table.conflicts.iter().find(|one| (one.state, one.lookahead) == (state, on))?;
        let is_shown = on != Lookahead::End && conflict.actions.contains(&Action::Accept);
        entry(Action::Accept).filter(|_| is_shown).map(Entry::optional)
    };
    let rows = table.rows.entries().map(|(state, row)| {
        let actions = grammar.lookaheads().map(|on| Cell {
            target: on.terminal().and_then(|terminal| row.shift(terminal)).map(StateId::index),
            entries: row.actions(on).filter_map(entry).chain(clash(state, on)).collect(),
        });
        let gotos = grammar
            .nonterminals()
            .map(|on| Cell { target: row.goto(on).map(StateId::index), entries: Vec::new() });
        Row { names: vec![state.index().to_string()], cells: actions.chain(gotos).collect() }
    });
    let mut columns = lookahead_columns(grammar, Some("s"));
    columns.extend(
        grammar.nonterminals().map(|on| Column { names: names(grammar, on), prefix: Some("") }),
    );
    Ok(Key { columns, rows: rows.collect(), has_states: true })
}

fn scanner(subject: &Subject, is_minimal: bool) -> Result<Key, Diagnostic> {
    let (dfa, lexicon) = (subject.dfa()?, subject.lexicon());
    let machine = Machine::of_scanner(dfa, lexicon);
    let machine = if is_minimal { machine.minimal().machine } else { machine };
    let letters = &dfa.alphabet.letters;
    check_size(machine.states.len(), letters.len())?;
    let rows = machine.states.entries().map(|(id, state)| {
        let mut cells = Vec::from_iter(letters.iter().map(|_| Cell::default()));
        for &(letter, target) in &state.moves {
            cells[letter].target = Some(target.index());
        }
        // The empty text is no token.
        let rule = state.output.filter(|_| id != StateId::START).map(TokenRuleId::new);
        cells.push(Cell::of(rule.map(|rule| {
            let skip = lexicon.rules[rule].is_skipped().then(|| "skip".to_owned());
            Entry::any_of(skip.into_iter().chain([lexicon.outcome(rule)]))
        })));
        Row { names: vec![id.index().to_string()], cells }
    });
    let column =
        |class| Column { names: vec![class_label(class), class.to_string()], prefix: Some("") };
    let columns = letters.iter().map(column).chain([plain_column(&["Token", "token", "Accepts"])]);
    Ok(Key { columns: columns.collect(), rows: rows.collect(), has_states: true })
}
