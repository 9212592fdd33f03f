//! `raga transform`: the new spec, and the worked solution.

use raga_grammar::transform::{Options, Step, Transformation, Transformed};
use raga_grammar::{Diagnostic, Grammar, Spec};
use raga_render::Document;
use raga_spec::print_spec;
use serde_json::{Value, json};

use super::rule_lines;
use crate::{Subject, View, json};

pub struct TransformView<'a> {
    source: &'a Spec,
    transformation: Transformation,
    result: Transformed,
}

impl<'a> TransformView<'a> {
    pub fn new(
        subject: &'a Subject,
        transformation: Transformation,
        steps: bool,
    ) -> Result<Self, Diagnostic> {
        let (grammar, lexicon) = (subject.grammar()?, subject.lexicon());
        let definitions = lexicon.definitions.iter().map(|definition| &definition.name);
        let reserved = definitions.chain(lexicon.kinds.iter()).cloned().collect();
        let options = Options { limits: subject.limits, steps, reserved };
        let result = transformation.apply_with(grammar, &options)?;
        Ok(Self { source: &subject.spec, transformation, result })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.result.grammar
    }

    /// What could not be kept, and whatever else the user should know.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.result.notes
    }

    fn spec_text(&self) -> String {
        print_spec(&Spec { grammar: Some(self.grammar().clone()), ..self.source.clone() })
    }

    /// The new spec. Any steps stand before it as comments, so it reads back all the same.
    pub fn text(&self) -> String {
        let indented = |line: &String| format!("    {line}");
        let mut text = String::new();
        for (heading, step, after) in self.steps() {
            let mut lines = vec![heading];
            for remark in &step.remarks {
                lines.push(remark.text.clone());
                lines.extend(remark.rules.iter().map(indented));
            }
            if !after.is_empty() {
                lines.push(AFTER.to_owned());
                lines.extend(after.iter().map(indented));
            }
            text.extend(lines.iter().map(|line| format!("# {line}\n")));
            text.push('\n');
        }
        text + &self.spec_text()
    }

    /// Each step with its heading and the rules after it. After the last comes the result.
    fn steps(&self) -> impl Iterator<Item = (String, &Step, Vec<String>)> {
        (1..).zip(&self.result.steps).map(|(number, step)| {
            let is_last = number == self.result.steps.len();
            let after = if is_last { Vec::new() } else { rule_lines(&step.grammar) };
            (format!("Step {number}. {}", step.title), step, after)
        })
    }
}

const AFTER: &str = "The grammar is now:";

impl View for TransformView<'_> {
    /// The keys of `show grammar`, and more.
    fn json(&self) -> Value {
        let steps = self.result.steps.iter().map(|step| {
            let remarks =
                step.remarks.iter().map(|one| json!({ "text": one.text, "rules": one.rules }));
            json!({
                "title": step.title,
                "remarks": Value::from_iter(remarks),
                "grammar": json::grammar(&step.grammar),
            })
        });
        let mut all = json::grammar(self.grammar());
        all["transformation"] = self.transformation.name().into();
        all["spec"] = self.spec_text().into();
        all["notes"] = self.notes().iter().map(|note| note.message.as_str()).collect();
        all["steps"] = steps.collect();
        all
    }

    fn document(&self) -> Document {
        let mut document = Document::new(format!("The grammar, {}", self.transformation.goal()));
        for (heading, step, after) in self.steps() {
            document.subheading(heading);
            for remark in &step.remarks {
                document.paragraph(&remark.text);
                if !remark.rules.is_empty() {
                    document.lines(&remark.rules);
                }
            }
            if !after.is_empty() {
                document.paragraph(AFTER).lines(after);
            }
        }
        if !self.result.steps.is_empty() {
            document.subheading("Result");
        }
        match rule_lines(self.grammar()) {
            lines if lines.is_empty() => {
                document.paragraph("No rule is left: the language is empty.")
            }
            lines => document.lines(lines),
        };
        document
    }
}
