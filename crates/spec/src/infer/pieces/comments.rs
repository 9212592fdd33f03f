//! Comments, and the signs that only look like them.

use raga_grammar::{Diagnostic, Span};

use super::{COMMANDS, Cutter, Kind, Piece};
use crate::infer::Guesses;
use crate::infer::spellings::ARROWS;
use crate::infer::survey::Verdict;
use crate::strict::lexer::{is_blank, is_letter};

impl Cutter<'_, '_> {
    pub(super) fn block_comment(
        &mut self,
        follows_blank: bool,
        starts_line: bool,
    ) -> Result<bool, Diagnostic> {
        for (opener, closer) in [("/*", "*/"), ("(*", "*)")] {
            let Some(after) = self.cursor.rest().strip_prefix(opener) else { continue };
            let is_padded = after.starts_with(is_blank);
            if !(starts_line || follows_blank || is_padded) || self.unclosed.contains(&opener) {
                continue;
            }
            match after.find(closer) {
                None if !starts_line => self.unclosed.push(opener),
                // A grammar of Pascal's comments: `S -> (* S *)`.
                Some(end) if opener == "(*" && !starts_line && self.is_bracketed(&after[..end]) => {
                }
                _ => return self.cursor.skip_comment(opener, closer).map(|()| true),
            }
        }
        Ok(false)
    }

    fn is_bracketed(&self, text: &str) -> bool {
        let is_head = |word| self.survey.heads.contains(word);
        text.len() < 80 && (text.contains('|') || text.split_whitespace().all(is_head))
    }

    pub(super) fn line_comment(
        &self,
        blanks: usize,
        pieces: &[Piece],
        guesses: &mut Guesses,
    ) -> bool {
        let rest = self.cursor.rest();
        let signs = ["#", "//", "--", "%", ";"];
        let Some(sign) = signs.into_iter().find(|sign| rest.starts_with(sign)) else {
            return false;
        };
        let Some(last) = pieces.last() else { return sign == "#" || sign == "//" };
        if self.epsilon == Some(sign) || is_command(rest) {
            return false;
        }
        let tail = &rest[sign.len()..];
        let end = tail.char_indices().take(120).find(|&(at, c)| c == '\n' || at > 100);
        let tail = &tail[..end.map_or(tail.len(), |(at, _)| at)];
        // Rules are often aligned after their arrows and bars.
        let blanks =
            if matches!(last.kind, Kind::Arrow | Kind::Bar) { blanks.min(1) } else { blanks };
        let verdict = self.survey.judge(sign, blanks, last.kind == Kind::Empty, tail);
        let span = Span::new(self.cursor.file, self.cursor.at..self.cursor.at + sign.len());
        match verdict {
            Verdict::LikelyComment => guesses.note(
                span,
                format!("`{sign}` is read as the start of a comment"),
                format!("write \"{sign}\" for a terminal"),
            ),
            Verdict::LikelySymbol => guesses.note(
                span,
                format!("`{sign}` is read as a terminal, not as the start of a comment"),
                "write a comment as /* … */",
            ),
            Verdict::Comment | Verdict::Symbol => {}
        }
        matches!(verdict, Verdict::Comment | Verdict::LikelyComment)
    }
}

/// Whole lines that are comments, rulers or the fences of Markdown.
pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_end();
    let is_ruler = line.len() > 2 && line.chars().all(|c| "-=*_~".contains(c));
    let is_remark = line.strip_prefix(';').is_some_and(|rest| {
        rest.contains(is_letter) && !ARROWS.iter().any(|arrow| rest.contains(arrow))
    });
    let opens = |sign| line.starts_with(sign);
    is_ruler
        || is_remark
        || ["#", "//", "```"].into_iter().any(opens)
        || (opens("--") && !opens("-->") && !opens("--->"))
        || (opens("%") && !is_command(line))
}

fn is_command(text: &str) -> bool {
    COMMANDS.iter().any(|(name, _)| text.starts_with(name))
}
