//! The worked solution. Its text is made only if it was asked for.

use super::draft::Draft;
use crate::{Grammar, GrammarBuilder, NonterminalId, Symbol};

/// One stage of a transformation. Stages that change nothing are left out.
#[derive(Clone, Debug)]
pub struct Step {
    pub title: &'static str,
    pub remarks: Vec<Remark>,
    /// The whole grammar after the step.
    pub grammar: Grammar,
}

/// A sentence, and the rules that it speaks of, such as `A → a A | ε`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub text: String,
    pub rules: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct Journal {
    pub steps: Vec<Step>,
    remarks: Vec<Remark>,
}

impl Draft<'_> {
    /// Adds a sentence to the current step, with the present rules of `shown`.
    pub(super) fn remark(&mut self, shown: &[NonterminalId], text: impl FnOnce(&Self) -> String) {
        let Some(mut journal) = self.journal.take() else { return };
        let shown = shown.iter().filter(|&&lhs| !self.alternatives(lhs).is_empty());
        let rules = shown.map(|&lhs| self.show_rule(lhs)).collect();
        journal.remarks.push(Remark { text: text(self), rules });
        self.journal = Some(journal);
    }

    /// Ends the current step, unless nothing was remarked in it.
    pub(super) fn end_step(&mut self, title: &'static str) {
        let Some(mut journal) = self.journal.take() else { return };
        let remarks = std::mem::take(&mut journal.remarks);
        if !remarks.is_empty() {
            let grammar = self.publish(GrammarBuilder::new(), |production| production);
            journal.steps.push(Step { title, remarks, grammar });
        }
        self.journal = Some(journal);
    }

    pub(super) fn label(&self, symbol: impl Into<Symbol>) -> &str {
        self.names.label(symbol)
    }

    pub(super) fn show(&self, symbols: &[Symbol]) -> String {
        let labels: Vec<_> = symbols.iter().map(|&symbol| self.label(symbol)).collect();
        if labels.is_empty() { "ε".to_owned() } else { labels.join(" ") }
    }

    /// Such as `{A, B}`.
    pub(super) fn show_set(&self, members: impl IntoIterator<Item = NonterminalId>) -> String {
        let labels: Vec<_> = members.into_iter().map(|member| self.label(member)).collect();
        format!("{{{}}}", labels.join(", "))
    }

    fn show_rule(&self, lhs: NonterminalId) -> String {
        let alternatives: Vec<_> = self.alternatives(lhs).iter().map(|r| self.show(r)).collect();
        format!("{} → {}", self.label(lhs), alternatives.join(" | "))
    }
}
