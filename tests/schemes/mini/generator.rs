//! Random programs, with what they must print. Operands print as they are
//! evaluated, so a wrong order or a missed short circuit shows.

use raga_grammar::Random;

use super::three_address::apply;

const FUNCTIONS: &str = "fn noisy(n: int): int { print n; return n; }
fn pick(b: bool, yes: int, no: int): int { if b { return yes; } return no; }
var x = 5; var flag = true;\n";

struct Phrase {
    text: String,
    value: i32,
    printed: Vec<i32>,
}

impl Phrase {
    fn of(text: String, value: i32, evaluated: &[&Phrase]) -> Self {
        Self {
            text,
            value,
            printed: evaluated.iter().flat_map(|part| part.printed.clone()).collect(),
        }
    }

    fn binary(left: &Self, operator: &str, right: &Self) -> Self {
        let text = format!("({} {operator} {})", left.text, right.text);
        match (operator, left.value) {
            ("&&", 0) | ("||", 1) => Self::of(text, left.value, &[left]),
            ("&&" | "||", _) => Self::of(text, right.value, &[left, right]),
            _ => Self::of(text, apply(operator, left.value, right.value), &[left, right]),
        }
    }
}

fn integer(random: &mut Random, depth: usize) -> Phrase {
    let number = random.below(9) as i32 + 1;
    let literal = Phrase::of(number.to_string(), number, &[]);
    if depth == 0 {
        let noisy =
            Phrase { text: format!("noisy({number})"), value: number, printed: vec![number] };
        return if random.below(3) > 0 { noisy } else { Phrase::of("x".into(), 5, &[]) };
    }
    let [left, right] = [(); 2].map(|()| integer(random, depth - 1));
    match random.below(7) {
        choice @ 0..3 => Phrase::binary(&left, ["+", "-", "*"][choice], &right),
        choice @ 3..5 => Phrase::binary(&left, ["/", "%"][choice - 3], &literal),
        5 => Phrase::of(format!("-{}", left.text), left.value.wrapping_neg(), &[&left]),
        _ => {
            let test = boolean(random, depth - 1);
            let text = format!("pick({}, {}, {})", test.text, left.text, right.text);
            Phrase::of(
                text,
                if test.value == 1 { left.value } else { right.value },
                &[&test, &left, &right],
            )
        }
    }
}

fn boolean(random: &mut Random, depth: usize) -> Phrase {
    if depth == 0 {
        let (text, value) = [("true", 1), ("false", 0), ("flag", 1)][random.below(3)];
        return Phrase::of(text.into(), value, &[]);
    }
    let choice = random.below(12);
    if choice < 4 {
        let [left, right] = [(); 2].map(|()| integer(random, depth - 1));
        return Phrase::binary(&left, ["<", "<=", ">", ">=", "==", "!="][random.below(6)], &right);
    }
    let [left, right] = [(); 2].map(|()| boolean(random, depth - 1));
    match choice {
        4..6 => Phrase::of(format!("!{}", left.text), 1 - left.value, &[&left]),
        6 => Phrase::binary(&left, ["==", "!="][random.below(2)], &right),
        _ => Phrase::binary(&left, ["&&", "||"][random.below(2)], &right),
    }
}

pub fn program(random: &mut Random) -> (String, Vec<i32>) {
    let (mut text, mut printed) = (FUNCTIONS.to_owned(), Vec::new());
    for _ in 0..12 {
        let (test, yes, no) = (boolean(random, 3), integer(random, 3), integer(random, 2));
        let branches = format!("{{ print {}; }} else {{ print {}; }}", yes.text, no.text);
        text += &match random.below(2) {
            0 => format!("if {} {branches}\n", test.text),
            _ => format!(
                "{{ var flag = {0}; var b = flag; {{ var flag = true; if b {branches} }} }}\n",
                test.text
            ),
        };
        let taken = if test.value == 1 { yes } else { no };
        printed.extend([test.printed, taken.printed, vec![taken.value]].concat());
    }
    (text, printed)
}
