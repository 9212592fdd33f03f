//! The DejaVu fonts inside the program. All formats measure text by them.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};
use unicode_width::UnicodeWidthChar;

use super::{Size, size};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Sans,
    Bold,
    Serif,
    Mono,
}

static FACES: LazyLock<[Face; 4]> = LazyLock::new(|| {
    [Family::Sans, Family::Bold, Family::Serif, Family::Mono]
        .map(|family| Face::parse(family.file(), 0).expect("the built-in fonts are sound"))
});

impl Family {
    pub fn file(self) -> &'static [u8] {
        match self {
            Self::Sans => dejavu::sans::regular(),
            Self::Bold => dejavu::sans::bold(),
            Self::Serif => dejavu::serif::regular(),
            Self::Mono => dejavu::sans_mono::regular(),
        }
    }

    pub fn face(self) -> &'static Face<'static> {
        &FACES[self as usize]
    }

    pub const fn at(self, size: f64) -> Font {
        Font { family: self, size }
    }

    /// Sans has the most characters, and stands in for the other families.
    pub fn glyph(self, character: char) -> Option<Glyph> {
        let find = |family: Self| Some(Glyph { family, id: family.face().glyph_index(character)? });
        find(self).or_else(|| find(Self::Sans))
    }
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub family: Family,
    pub id: GlyphId,
}

impl Glyph {
    /// As a share of the font's size.
    pub fn advance(self) -> f64 {
        let face = self.family.face();
        f64::from(face.glyph_hor_advance(self.id).unwrap_or(0)) / f64::from(face.units_per_em())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub family: Family,
    pub size: f64,
}

impl Font {
    pub fn width(self, text: &str) -> f64 {
        let advance = |character: char| match self.family.glyph(character) {
            Some(glyph) => glyph.advance(),
            // A viewer of SVG will find the character in some other font.
            None => 0.62 * character.width().unwrap_or(1) as f64,
        };
        text.chars().map(advance).sum::<f64>() * self.size
    }

    pub fn line_height(self) -> f64 {
        self.size * 1.3
    }

    /// From the top of a line.
    pub fn baseline(self) -> f64 {
        self.size
    }

    pub fn measure(self, lines: &[impl AsRef<str>]) -> Size {
        let width = lines.iter().map(|line| self.width(line.as_ref())).fold(0.0, f64::max);
        size(width, lines.len() as f64 * self.line_height())
    }

    /// Breaks at spaces, and inside a word that is longer than a line.
    pub fn wrap(self, text: &str, room: f64) -> Vec<String> {
        let mut lines = Vec::new();
        let (mut start, mut used, mut space) = (0, 0.0, None);
        for (at, character) in text.char_indices() {
            let width = self.width(&text[at..at + character.len_utf8()]);
            if character == ' ' {
                space = Some(at + 1);
            } else if used + width > room + 0.01 && at > start {
                let end = space.take().unwrap_or(at);
                lines.push(text[start..end].trim_end().to_owned());
                (start, used) = (end, self.width(&text[end..at]));
            }
            used += width;
        }
        lines.push(text[start..].to_owned());
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_or_inside_long_words() {
        let font = Family::Mono.at(10.0);
        let lines = font.wrap("ab cd e abcdefg", font.width("12345"));
        assert_eq!(lines, ["ab cd", "e", "abcde", "fg"]);
    }
}
