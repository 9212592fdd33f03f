//! Runs the three-address code of mini.

use std::collections::HashMap;

pub fn run(code: &str) -> Vec<i32> {
    let is_word = |word: &&str| !word.is_empty();
    let words = |line| str::split(line, [' ', '(', ')', ',', ':']).filter(is_word).collect();
    let lines: Vec<Vec<_>> = code.lines().map(words).collect();
    let mut printed = Vec::new();
    execute(&lines, find(&lines, "start"), HashMap::new(), &mut printed);
    printed
}

fn find(lines: &[Vec<&str>], label: &str) -> usize {
    lines.iter().position(|line| line == &[label]).unwrap()
}

fn execute<'a>(
    lines: &[Vec<&'a str>],
    mut next: usize,
    mut variables: HashMap<&'a str, i32>,
    printed: &mut Vec<i32>,
) -> Option<i32> {
    let mut arguments = Vec::new();
    loop {
        let value = |word: &str| match word {
            "true" => 1,
            "false" => 0,
            _ => word.parse().unwrap_or_else(|_| variables[word]),
        };
        next += 1;
        match lines.get(next)?[..] {
            [target, "=", ref source @ ..] => {
                let result = match *source {
                    [only] => value(only),
                    ["minus", operand] => value(operand).wrapping_neg(),
                    ["call", name, count] => {
                        let start = lines
                            .iter()
                            .position(|line| line.starts_with(&["function", name]))
                            .unwrap();
                        let given = arguments.split_off(arguments.len() - value(count) as usize);
                        let parameters = lines[start][2..].iter().copied().zip(given).collect();
                        execute(lines, start, parameters, printed).unwrap()
                    }
                    [left, operator, right] => apply(operator, value(left), value(right)),
                    _ => panic!("cannot compute {source:?}"),
                };
                variables.insert(target, result);
            }
            ["goto", label] => next = find(lines, label),
            ["if", ref test @ .., "goto", label] => {
                let holds = match *test {
                    [left, operator, right] => apply(operator, value(left), value(right)),
                    _ => value(test[0]),
                };
                next = if holds != 0 { find(lines, label) } else { next };
            }
            ["param", argument] => arguments.push(value(argument)),
            ["print", operand] => printed.push(value(operand)),
            ["return", operand] => return Some(value(operand)),
            [label] => assert!(label.starts_with('L'), "the code has run into {label}"),
            ref other => panic!("cannot run {other:?}"),
        }
    }
}

pub fn apply(operator: &str, left: i32, right: i32) -> i32 {
    match operator {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left / right,
        "%" => left % right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        ">" => (left > right).into(),
        ">=" => (left >= right).into(),
        _ => panic!("there is no operator {operator}"),
    }
}
