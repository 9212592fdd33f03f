//! The JSON of a set of exercises, which `store::load` reads back.

use raga_spec::print_spec;
use raga_views::json::{grammar, symbols};
use serde_json::{Value, json};

use super::{Sheet, SheetOptions, Variant};
use crate::drills::expression_of;
use crate::store::VERSION;
use crate::{Assessment, Candidate};

pub(super) fn sheets(variants: &[Variant], options: &SheetOptions) -> Value {
    let exercises = variants.iter().map(|variant| exercise(variant, options.sheet));
    json!({ "version": VERSION, "exercises": Value::from_iter(exercises) })
}

fn exercise(Variant { number, candidate, worked }: &Variant, sheet: Sheet) -> Value {
    let Candidate { exercise, assessment } = candidate;
    let mut all =
        json!({ "variant": number, "task": exercise.task, "title": exercise.task.title() });
    if let Some(rules) = &exercise.spec.grammar {
        all["grammar"] = grammar(rules);
        if exercise.task.has_word() {
            all["word"] = symbols(rules, &exercise.word);
        }
    } else {
        all["expression"] = expression_of(&exercise.spec).into();
        all["spec"] = print_spec(&exercise.spec).into();
    }
    if let Some(worked) = worked {
        all["questions"] = worked.parts.iter().map(|part| part.question.as_str()).collect();
    }
    if let Assessment::Cyk(rating) = assessment {
        all["score"] = rating.score.into();
    }
    // Students may see a question sheet, and all that follows would help them.
    if sheet == Sheet::Question {
        return all;
    }
    match assessment {
        Assessment::Cyk(rating) => {
            all["measures"] = json!(rating.measures);
            all["accepted"] = rating.accepted.into();
            if let Some((rules, word)) =
                exercise.spec.grammar.as_ref().zip(rating.neighbour.as_ref())
            {
                all["neighbour"] = symbols(rules, word);
            }
        }
        Assessment::Drill(findings) => {
            all["size"] = findings.size.into();
            all["traps"] = findings.traps.keys().map(|trap| json!(trap)).collect();
        }
    }
    all["faults"] = assessment.faults().into();
    if let Some(worked) = worked {
        all["solution"] = worked.data.clone().into();
        all["pitfalls"] = worked.pitfalls.clone().into();
    }
    all
}
