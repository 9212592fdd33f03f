//! Whether the text of a cell says what the key says.
//!
//! A comma or a slash may be a terminal as well as a separator, so the text is never split.
//! It is matched against the entries that should be there.

pub const EPSILONS: [&str; 7] = ["ε", "ϵ", "λ", "eps", "epsilon", "%empty", "\"\""];
const BLANKS: [&str; 9] = ["", "-", "–", "—", "{}", "{ }", "∅", "error", "err"];
const MOST_BYTES: usize = 1_000;
/// Bounds the search where entries begin alike.
const MOST_TRIES: usize = 20_000;

/// One member of a cell: a terminal, a production or an action.
pub struct Entry {
    /// Each is a row of pieces, with or without space between them. The first is the usual one.
    spellings: Vec<Vec<String>>,
    is_optional: bool,
}

impl Entry {
    pub fn new(spellings: Vec<Vec<String>>) -> Self {
        let pieces = |pieces: Vec<String>| pieces.iter().map(|piece| normal(piece)).collect();
        Self { spellings: spellings.into_iter().map(pieces).collect(), is_optional: false }
    }

    pub fn any_of(words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::new(words.into_iter().map(|word| vec![word.into()]).collect())
    }

    pub fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    /// For words of ASCII letters.
    pub fn in_any_case(self) -> Self {
        let words = self.spellings.into_iter().flatten();
        Self::any_of(words.flat_map(|word| {
            let (upper, capital) = (word.to_uppercase(), word[..1].to_uppercase() + &word[1..]);
            [word, upper, capital]
        }))
    }

    pub fn shown(&self) -> String {
        self.spellings[0].join(" ")
    }
}

/// Undoes what spreadsheets and word processors do to a text.
pub fn normal(text: &str) -> String {
    let text = text.trim();
    let formula = text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    // `'+'` is a quoted terminal, and `'+` is what keeps a spreadsheet from computing.
    let text = formula.filter(|rest| !rest[1..].starts_with('\'')).unwrap_or(text);
    text.replace("->", "→").replace(['′', '’', '‘'], "'").replace(['“', '”'], "\"")
}

pub fn is_blank(text: &str) -> bool {
    BLANKS.contains(&text)
}

pub fn says(text: &str, entries: &[Entry]) -> bool {
    if is_blank(text) && entries.iter().all(|entry| entry.is_optional) {
        return true;
    }
    if entries.is_empty() || text.len() > MOST_BYTES {
        return false;
    }
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let mut search = Search { entries, used: vec![false; entries.len()], tries: MOST_TRIES };
    inner.into_iter().chain([text]).any(|text| search.lists_the_rest(text.trim()))
}

struct Search<'a> {
    entries: &'a [Entry],
    used: Vec<bool>,
    tries: usize,
}

impl Search<'_> {
    /// Recurses once for each entry in a text of bounded length.
    fn lists_the_rest(&mut self, text: &str) -> bool {
        if text.is_empty() {
            return self
                .entries
                .iter()
                .zip(&self.used)
                .all(|(entry, &used)| used || entry.is_optional);
        }
        for (index, entry) in self.entries.iter().enumerate() {
            if self.used[index] {
                continue;
            }
            for rest in entry.spellings.iter().filter_map(|pieces| after(text, pieces)) {
                let Some(tries) = self.tries.checked_sub(1) else { return false };
                self.tries = tries;
                self.used[index] = true;
                let trimmed = rest.trim_start();
                let spaced = (rest.is_empty() || trimmed.len() < rest.len()).then_some(trimmed);
                let marked = trimmed.strip_prefix([',', ';', '/', '|']).map(str::trim_start);
                if marked.into_iter().chain(spaced).any(|rest| self.lists_the_rest(rest)) {
                    return true;
                }
                self.used[index] = false;
            }
        }
        false
    }
}

fn after<'a>(text: &'a str, pieces: &[String]) -> Option<&'a str> {
    pieces.iter().try_fold(text, |text, piece| {
        let text = text.trim_start();
        let quoted = |mark: char| text.strip_prefix(mark)?.strip_prefix(piece)?.strip_prefix(mark);
        quoted('"').or_else(|| quoted('\'')).or_else(|| text.strip_prefix(piece))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_is_a_separator_or_a_terminal_as_the_key_needs() {
        let set =
            |members: &[&str]| Vec::from_iter(members.iter().map(|&one| Entry::any_of([one])));
        for text in ["{a, \",\", id}", "id , a", "{,, id, a}", "a;',';id"] {
            assert!(says(text, &set(&["a", ",", "id"])), "{text}");
        }
        for text in ["a, id", "{a, id, b, \",\"}", "aid ,", "", "a a , id"] {
            assert!(!says(text, &set(&["a", ",", "id"])), "{text}");
        }
        assert!(says("-", &[]) && says("-", &set(&["-"])) && !says("-", &set(&["a"])));
    }
}
