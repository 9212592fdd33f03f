//! The language of grammar transformations: patterns, and pipelines made of them.
//!
//! The built-in ones stand in the `rules` folder of this crate, in the syntax that staff use.

mod builtin;
mod matching;
mod pattern;
mod pipeline;
mod read_pattern;
mod read_pipeline;
#[cfg(test)]
mod tests;
mod tokens;
mod trust;

use std::sync::{Arc, LazyLock};

use indexmap::IndexMap;
use raga_grammar::{Diagnostic, FileId, Id};

use crate::cfg::Cfg;
use crate::work::Work;
use pattern::Pattern;
pub(crate) use pipeline::Grammars;
use pipeline::{Run, Step};
use read_pipeline::Nested;
use tokens::Tokens;

const BUILT_IN: [&str; 2] =
    [include_str!("../../rules/normalize.rules"), include_str!("../../rules/fixes.rules")];

/// Transformations that keep the language, and fixes for common mistakes. The default
/// has the built-in ones.
#[derive(Clone, Debug)]
pub struct Rules {
    steps: IndexMap<String, Nested>,
    /// `normalize`, and every pipeline that was added.
    pipelines: Vec<Arc<Step>>,
    added: Vec<Arc<Step>>,
    fixes: Vec<Arc<Pattern>>,
    /// The files that were added, one after the other.
    source: String,
}

/// What a file declares, besides fixes.
#[derive(Default)]
struct Declared {
    rules: Vec<Arc<Pattern>>,
    pipelines: Vec<Arc<Step>>,
}

impl Default for Rules {
    fn default() -> Self {
        static RULES: LazyLock<Rules> = LazyLock::new(|| {
            let mut rules = Rules::builtins();
            for text in BUILT_IN {
                rules.read(FileId::new(0), text).expect("the tests read the built-in rules");
            }
            rules.pipelines.push(Arc::clone(&rules.steps["normalize"].0));
            rules
        });
        RULES.clone()
    }
}

impl Rules {
    fn builtins() -> Self {
        let builtins = builtin::BUILTINS.map(|(name, builtin)| (name, Step::Builtin(builtin)));
        let steps = builtins.into_iter().chain([("added", Step::Added)]);
        let steps = steps.map(|(name, step)| (name.to_owned(), (Arc::new(step), 0))).collect();
        let (pipelines, added, fixes, source) = Default::default();
        Self { steps, pipelines, added, fixes, source }
    }

    /// Adds a file of rules. Each that claims to keep the language is tested on random grammars first.
    pub fn with(mut self, file: FileId, text: &str) -> Result<Self, Diagnostic> {
        let Declared { rules, pipelines } = self.read(file, text)?;
        for rule in rules {
            trust::test(&rule, trust::ENOUGH_REWRITES)?;
            self.added.push(Arc::new(Step::Pattern(rule)));
        }
        self.pipelines.extend(pipelines);
        self.source.extend([text, "\n"]);
        Ok(self)
    }

    fn read(&mut self, file: FileId, text: &str) -> Result<Declared, Diagnostic> {
        let mut tokens = Tokens::new(file, text)?;
        let mut declared = Declared::default();
        while !tokens.peek().text.is_empty() {
            let hint = "a declaration begins like `rule my-name`";
            let kind =
                tokens.one_of(&["rule", "fix", "pipeline"].map(|kind| (kind, kind)), hint)?;
            let name = tokens.name().ok_or_else(|| tokens.expected("a name", hint))?;
            if self.steps.contains_key(name.text)
                || self.fixes.iter().any(|fix| fix.name == name.text)
            {
                return Err(
                    name.error(format!("the name `{}` is taken", name.text), "choose another")
                );
            }
            if kind == "pipeline" {
                let pipeline =
                    read_pipeline::Reader { tokens: &mut tokens, known: &self.steps }.pipeline()?;
                declared.pipelines.push(Arc::clone(&pipeline.0));
                self.steps.insert(name.text.to_owned(), pipeline);
                continue;
            }
            let pattern = Arc::new(read_pattern::read_pattern(name, &mut tokens)?);
            if kind == "fix" {
                self.fixes.push(pattern);
            } else {
                declared.rules.push(Arc::clone(&pattern));
                self.steps.insert(name.text.to_owned(), (Arc::new(Step::Pattern(pattern)), 0));
            }
        }
        Ok(declared)
    }

    /// Canonical grammars with the language of `cfg`, as many as `steps` allow for each pipeline.
    pub(crate) fn normal_forms(&self, cfg: &Cfg, steps: usize) -> Grammars {
        let added = Step::Repeat(Arc::new(Step::Sequence(self.added.clone())));
        let cfg = cfg.trimmed().canonical().0;
        let mut seen = Grammars::default();
        for pipeline in &self.pipelines {
            let mut run = Run { added: &added, work: &mut Work::new(steps), seen };
            // What was reached before the work ran out is as good as the rest.
            let _ = run.start(pipeline, &cfg);
            seen = run.seen;
        }
        seen
    }

    /// A canonical grammar with the language of `cfg`, after only the cheapest steps.
    pub(crate) fn simplified(&self, cfg: &Cfg) -> Cfg {
        let cfg = cfg.trimmed().canonical().0;
        let mut run = Run {
            added: &Step::Sequence(Vec::new()),
            work: &mut Work::new(100_000),
            seen: Grammars::default(),
        };
        let _ = run.start(&self.steps["merge"].0, &cfg);
        run.seen.pop().unwrap_or(cfg)
    }

    pub(crate) fn fixes(&self) -> &[Arc<Pattern>] {
        &self.fixes
    }

    /// Whether a proof may rest on a rule that is only tested.
    pub(crate) fn has_added_rules(&self) -> bool {
        !self.added.is_empty()
    }

    pub(crate) fn source(&self) -> &str {
        &self.source
    }
}
