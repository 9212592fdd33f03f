use crate::Format;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("{format} holds only {holds}, and this output has none")]
    Unsuitable { format: Format, holds: &'static str, suitable: Vec<Format> },
    #[error("this {what} has {size} {unit}, and a picture can have at most {limit}")]
    TooLarge { what: &'static str, unit: &'static str, size: usize, limit: usize },
    #[error("Graphviz could not lay out the graph: {0}")]
    Graphviz(String),
    #[error("could not make the {format} file: {cause}")]
    Encoding { format: Format, cause: String },
}

impl Error {
    /// What stands in the place of a figure that was left out.
    pub(crate) fn note(&self) -> String {
        format!("Not drawn: {self}.")
    }

    /// What the user can do about it.
    pub fn hint(&self) -> String {
        match self {
            Self::Unsuitable { suitable, .. } => {
                let names: Vec<_> = suitable.iter().map(|format| format.name()).collect();
                format!("formats that suit it: {}", names.join(", "))
            }
            Self::TooLarge { what: "graph", .. } => {
                "draw a part of it with `--focus`, or use `--format text` or `--format dot`".into()
            }
            Self::TooLarge { .. } | Self::Encoding { .. } => "use `--format text`".into(),
            Self::Graphviz(_) => "`--layout builtin` needs no Graphviz".into(),
        }
    }
}
