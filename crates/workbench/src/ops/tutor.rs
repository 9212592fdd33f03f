//! `tutor`: a problem with the steps that a student has taken.

use raga_exercises::tutor::{Request, respond_in};
use serde::Deserialize;
use serde_json::json;

use crate::reply::{Outcome, Reply};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tutor {
    lesson: Request,
}

impl Tutor {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let lesson = respond_in(&mut reply.sources, &self.lesson)?;
        reply.set("lesson", json!(lesson));
        Ok(())
    }
}
