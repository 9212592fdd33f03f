//! The requests, with one module for each family.

mod catalog;
mod compare;
mod convert;
mod exercise;
mod read;
mod run;
mod sample;
mod show;
mod tutor;

use serde::Deserialize;

use crate::reply::{Outcome, Reply};

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
pub enum Request {
    Catalog,
    Read(read::Read),
    Show(show::Show),
    Transform(show::Transform),
    Convert(convert::Convert),
    Run(run::Run),
    Steps(run::Steps),
    Sample(sample::Sample),
    Compare(compare::Compare),
    Tutor(tutor::Tutor),
    Generate(Box<exercise::Generate>),
    Sheets(Box<exercise::Sheets>),
}

impl Request {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        match self {
            Self::Catalog => catalog::answer(reply),
            Self::Read(request) => request.answer(reply),
            Self::Show(request) => request.answer(reply),
            Self::Transform(request) => request.answer(reply),
            Self::Convert(request) => request.answer(reply),
            Self::Run(request) => request.answer(reply),
            Self::Steps(request) => request.answer(reply),
            Self::Sample(request) => request.answer(reply),
            Self::Compare(request) => request.answer(reply),
            Self::Tutor(request) => request.answer(reply),
            Self::Generate(request) => request.answer(reply),
            Self::Sheets(request) => request.answer(reply),
        }
    }
}
