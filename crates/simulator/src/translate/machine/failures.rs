//! Words and places for the ways in which a scheme can fail.

use raga_grammar::{Diagnostic, LimitExceeded, Span};

use super::{Machine, Site};
use crate::translate::values::{Fallible, Value, fault};
use crate::translate::{Extent, Failure, Program};

impl Machine<'_> {
    #[cold]
    pub(super) fn overgrown(&self, at: Extent) -> Box<Failure> {
        let (subject, flag) = ("what the schemes keep", "--max-items");
        let exceeded = LimitExceeded { subject, limit: self.max_kept, unit: "items", flag };
        let hint = format!("look for a value that keeps growing, or raise the limit with {flag}");
        Box::new(Failure::Fault(Diagnostic::from(exceeded).at(at.span(self.file)).hint(hint)))
    }

    pub(super) fn rejection(&mut self, count: usize) -> Fallible<Box<Failure>> {
        let span = match self.stack[self.stack.len() - count..] {
            [Value::Span(text), ..] => {
                let start = text.as_ptr().addr() - self.input.as_ptr().addr();
                Some(Span::new(self.file, start..start + text.len()))
            }
            _ => None,
        };
        self.compose(count - usize::from(span.is_some()), " ")?;
        let message = if self.line.is_empty() { "a scheme rejects this" } else { &self.line };
        Ok(Box::new(Failure::Rejected(Diagnostic::error(message).at(span))))
    }

    /// A fault stands in the spec, and a rejection in the input.
    #[cold]
    pub(super) fn locate(
        &mut self,
        mut failure: Box<Failure>,
        address: usize,
        site: Site,
    ) -> Box<Failure> {
        let spans = &self.program.code.spans;
        let in_input = site.head.map(|head| head.span(self.file));
        match &mut *failure {
            Failure::Rejected(error) => {
                error.span = error.span.or(in_input).or(Some(spans[address]))
            }
            Failure::Fault(error) => {
                error.span = Some(spans[address]);
                let call = self.callers.first().map(|first| spans[first.resume - 1]);
                error.related.extend(call.map(|span| (span, "in this call".to_owned())));
                error
                    .related
                    .extend(in_input.map(|span| (span, "while translating this".to_owned())));
            }
            Failure::Output(_) => {}
        }
        self.callers.clear();
        failure
    }
}

#[cold]
pub(super) fn unset(program: &Program, address: usize) -> Box<Failure> {
    let name = &program.code.names[&address];
    let hint = if name.contains('.') {
        "every alternative that can lead here must set it, even one that only passes it on, \
         and on every path through its scheme"
    } else {
        &format!("set it first; `%code {{ {name} = 0 }}` starts a global variable")
    };
    fault(format!("`{name}` is read, but it has not been set"), hint)
}
