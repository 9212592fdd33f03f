//! A check, once its keys are known to make sense together.

use raga_grammar::{Diagnostic, nearest};
use raga_views::catalog::{Listing, VIEWS};
use raga_views::run::Aspect;
use raga_views::{Method, Part};

use crate::form::{FORMS, Form};
use crate::manifest::{CheckKeys, Kind};
use crate::observe::Show;
use crate::points::Points;
use crate::submission::inner_name;
use crate::table::TableKind;

/// Random inputs in the sample that stands in for the reference in a handout.
const SAMPLE_SIZE: u16 = 10;

pub struct Check {
    pub name: String,
    pub points: Points,
    pub hidden: bool,
    /// Earlier checks, without which this one earns nothing.
    pub needs: Vec<usize>,
    pub task: Task,
}

pub enum Task {
    Cases(Cases),
    View(Listing, Option<Part>),
    /// With a sample of the reference's language.
    Equivalent(Cases),
    Conflicts {
        method: Method,
        with_precedence: bool,
    },
    Form(Form),
    Table {
        kind: TableKind,
        file: String,
        of: Source,
    },
}

/// Inputs to run, and what to compare of each run.
pub struct Cases {
    pub show: Show,
    pub method: Method,
    /// Each with its verdict, if the lab states one.
    pub listed: Vec<(String, Option<bool>)>,
    pub files: Vec<String>,
    pub generate: Option<usize>,
    pub seed: u32,
    pub partial: bool,
    pub ignore_spacing: bool,
}

/// Whose grammar a table is of.
pub enum Source {
    Reference,
    Submission,
    File(String),
}

impl Check {
    pub fn new(keys: &CheckKeys, earlier: &[Self]) -> Result<Self, Diagnostic> {
        refuse_stray_keys(keys)?;
        let (name, hidden) = (keys.name.clone(), keys.hidden.unwrap_or(false));
        if slug(&name).is_empty() || earlier.iter().any(|other| slug(&other.name) == slug(&name)) {
            return Err(Diagnostic::error("this check needs a name of its own")
                .hint("names must differ in their letters or digits, which name the snapshots"));
        }
        let need = |needed: &String| match earlier.iter().position(|other| other.name == *needed) {
            Some(index) if earlier[index].hidden && !hidden => {
                Err(Diagnostic::error(format!("a visible check needs the hidden `{needed}`"))
                    .hint("that would give its result away: hide both, or neither"))
            }
            Some(index) => Ok(index),
            None => Err(Diagnostic::error(format!("no earlier check is called `{needed}`"))
                .hint("`needs` lists the names of checks that stand above this one")),
        };
        let needs = keys.needs.iter().flatten().map(need).collect::<Result<_, _>>()?;
        let points = keys.points.unwrap_or(Points::ONE);
        Ok(Self { name, points, hidden, needs, task: task(keys)? })
    }

    pub fn cases(&self) -> Option<&Cases> {
        match &self.task {
            Task::Cases(cases) | Task::Equivalent(cases) => Some(cases),
            _ => None,
        }
    }

    /// What the check's snapshot is of, if it has one. A change to this calls for a new one.
    pub fn snapshot_subject(&self) -> Option<String> {
        if let Task::View(listing, part) = &self.task {
            let part = part.map(|part| format!(" of the {}", part.key()));
            return Some(format!("view {}{}", listing.name, part.unwrap_or_default()));
        }
        let Cases { show, method, generate, seed, .. } = self.cases()?;
        let generated = generate.map(|count| format!(", generate {count}, seed {seed}"));
        Some(format!("{} by {}{}", show.name(), method.key(), generated.unwrap_or_default()))
    }

    pub fn snapshot_name(&self) -> String {
        format!("{}.snap", slug(&self.name))
    }
}

fn slug(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    Vec::from_iter(words).join("-").to_lowercase()
}

fn task(keys: &CheckKeys) -> Result<Task, Diagnostic> {
    let with_table = || {
        Method::NAMED.into_iter().filter(|(_, one)| !matches!(one, Method::Earley | Method::Cyk))
    };
    Ok(match keys.kind {
        Kind::Snapshot => Task::Cases(cases(keys, choose("show", &keys.show, Show::named())?)?),
        Kind::Words => Task::Cases(cases(keys, Show::Run(Aspect::Verdict))?),
        Kind::Equivalent => {
            let keys = CheckKeys { generate: Some(SAMPLE_SIZE), ..keys.clone() };
            Task::Equivalent(cases(&keys, Show::Run(Aspect::Verdict))?)
        }
        Kind::View => Task::View(
            choose("show", &keys.show, VIEWS.iter().map(|listing| (listing.name, *listing)))?,
            keys.part.as_ref().map(|_| choose("part", &keys.part, Part::NAMED)).transpose()?,
        ),
        Kind::Class => {
            let method = choose("class", &keys.class, with_table())?;
            Task::Conflicts { method, with_precedence: false }
        }
        Kind::ConflictFree => {
            let method = choose("method", &keys.method, with_table())?;
            Task::Conflicts { method, with_precedence: true }
        }
        Kind::Form => Task::Form(choose("form", &keys.form, FORMS)?),
        Kind::Table => Task::Table {
            kind: choose("table", &keys.table, TableKind::NAMED)?,
            file: lab_name(keys.file.as_deref().unwrap_or("table.csv"))?,
            of: match keys.of.as_deref() {
                None | Some("reference") => Source::Reference,
                Some("submission") => Source::Submission,
                Some(file) => Source::File(lab_name(file)?),
            },
        },
    })
}

fn cases(keys: &CheckKeys, show: Show) -> Result<Cases, Diagnostic> {
    let lists = [(&keys.inputs, None), (&keys.accept, Some(true)), (&keys.reject, Some(false))];
    let listed = lists.into_iter().flat_map(|(inputs, verdict)| {
        inputs.iter().flatten().map(move |input| (input.clone(), verdict))
    });
    let cases = Cases {
        show,
        method: match keys.method {
            Some(_) => choose("method", &keys.method, Method::NAMED)?,
            None => Method::default(),
        },
        listed: listed.collect(),
        files: keys.files.iter().flatten().map(|name| lab_name(name)).collect::<Result<_, _>>()?,
        generate: keys.generate.map(usize::from),
        seed: keys.seed.unwrap_or(0),
        partial: keys.partial.unwrap_or(false),
        ignore_spacing: keys.ignore_spacing.unwrap_or(false),
    };
    if keys.generate.is_some_and(|count| count > 1000) {
        return Err(Diagnostic::error("`generate` is more than 1000").hint("ask for fewer inputs"));
    }
    if cases.listed.is_empty() && cases.files.is_empty() && cases.generate.is_none() {
        return Err(Diagnostic::error("this check has no inputs")
            .hint("list some, name `files`, or add `generate = 10`"));
    }
    Ok(cases)
}

/// The plain form of a name that must stay inside the lab or the submission.
pub fn lab_name(name: &str) -> Result<String, Diagnostic> {
    inner_name(name).ok_or_else(|| {
        Diagnostic::error(format!("`{name}` is not a name inside the folder"))
            .hint("write a relative name, such as `inputs/first.txt`")
    })
}

fn choose<T>(
    key: &str,
    value: &Option<String>,
    named: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, Diagnostic> {
    let (names, values): (Vec<_>, Vec<_>) = named.into_iter().unzip();
    let choices = format!("`{key}` is one of {}", names.join(", "));
    let Some(value) = value else {
        return Err(Diagnostic::error(format!("this check lacks `{key}`")).hint(choices));
    };
    let found = names.iter().zip(values).find(|(name, _)| *name == value);
    found.map(|(_, found)| found).ok_or_else(|| {
        let guess = nearest(value, names.iter().copied());
        let guess = guess.map(|name| format!("did you mean `{name}`? ")).unwrap_or_default();
        Diagnostic::error(format!("`{key}` cannot be `{value}`")).hint(guess + &choices)
    })
}

/// A key that did nothing would leave staff believing in a check that is not made.
fn refuse_stray_keys(keys: &CheckKeys) -> Result<(), Diagnostic> {
    let own = match keys.kind {
        Kind::Snapshot => "show inputs files generate seed method partial ignore_spacing",
        Kind::Words => "accept reject files generate seed method partial",
        Kind::View => "show part",
        Kind::Equivalent => "",
        Kind::Class => "class",
        Kind::ConflictFree => "method",
        Kind::Form => "form",
        Kind::Table => "table file of",
    };
    let known =
        Vec::from_iter("name kind points hidden needs".split(' ').chain(own.split_whitespace()));
    let given = toml::Table::try_from(keys).unwrap_or_default();
    match given.keys().find(|key| !known.contains(&key.as_str())) {
        None => Ok(()),
        Some(key) => Err(Diagnostic::error(format!("this kind of check has no key `{key}`"))
            .hint(format!("its keys are {}", known.join(", ")))),
    }
}
