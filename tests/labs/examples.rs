//! The four labs that ship: the reference, another correct answer, and planted mistakes.

use crate::{changed, example, marks, marks_of};

#[test]
fn each_reference_gets_full_marks_and_no_starter_does() {
    for name in ["scanner", "grammar", "ll1", "translator"] {
        let scratch = example(name);
        let outcome = scratch.raga(&["lab", "test", "lab", "lab/solution"]);
        assert_eq!(outcome.stderr, "");
        assert!(outcome.success().ends_with("Total: 10 of 10 points.\n"), "{name}");
        assert!(marks(&scratch, "lab/starter").scores().iter().sum::<f64>() <= 1.0, "{name}");
        let record = scratch.raga(&["lab", "record", "lab", "--check"]);
        assert_eq!((record.status, record.stderr.as_str()), (0, ""), "{name}: {record:?}");
    }
}

#[test]
fn a_new_lab_replaces_nothing() {
    let scratch = example("scanner");
    assert_eq!(scratch.raga(&["lab", "new", "lab"]).status, 2);
    assert!(scratch.read("lab/lab.toml").contains("A scanner"));
}

#[test]
fn the_scanner() {
    let scratch = example("scanner");
    let other = r#"%scanner
        gap   -> " " | "\t" | "\r" | "\n"  :: { skip }
        note  -> "/" "/" [^\n]*            :: { skip }
        text  -> ["] ("\\" "n" | "\\" "\\" | "\\" ["] | [^\n\\"])* ["]  :: { return(STRING) }
        real  -> [0-9] [0-9]* "." [0-9]+   :: { return(NUMBER) }
        whole -> [0-9]+                    :: { return(NUMBER) }
        key   -> "while" | "if" | "else"   :: { return(KEYWORD) }
        word  -> [_a-zA-Z] [_a-zA-Z0-9]*   :: { return(NAME) }
        sign  -> "<=" | ">=" | "==" | [<>=*/+] | "-"  :: { return(OP) }
    "#;
    assert_eq!(marks_of(&scratch, other).scores(), [2.0; 5]);
    let reference = scratch.read("lab/solution/scanner.raga");
    let planted = |old, new| marks_of(&scratch, &changed(&reference, old, new));
    let open_fraction = planted(r#"("." digit+)?"#, r#"("." digit*)?"#);
    open_fraction.assert_says(r#""1." must be rejected"#);
    assert_eq!(open_fraction.scores()[..3], [2.0, 0.0, 2.0]);
    // No input has this word, so only the proof can find it.
    let extra_keyword = planted(r#""if" |"#, r#""if" | "until" |"#);
    extra_keyword.assert_says(r#""until" must be the token NAME, but is the token KEYWORD"#);
    assert_eq!((extra_keyword.status, extra_keyword.scores()), (1, vec![2.0, 2.0, 2.0, 2.0, 0.0]));
}

#[test]
fn the_grammar() {
    let scratch = example("grammar");
    let other = "I -> D Tail\nTail -> ε | implies I\nD -> C | D or C\nC -> N | C and N\n\
        N -> A | not N\nA -> V | ( I )\nV -> q | p";
    assert_eq!(marks_of(&scratch, other).scores()[..3], [2.0, 3.0, 0.0]);
    let other = changed(other, "D Tail\nTail -> ε | implies I", "D | D implies I");
    assert_eq!(marks_of(&scratch, &other).scores(), [2.0, 3.0, 2.0, 2.0, 1.0]);
    let planted = |old, new| marks_of(&scratch, &changed(&other, old, new));
    assert_eq!(planted("D implies I", "I implies D").scores(), [2.0, 3.0, 2.0, 0.0, 1.0]);
    assert_eq!(planted("C and N", "C and C").scores(), [2.0, 3.0, 2.0, 0.0, 0.0]);
    let narrow = planted("( I )", "( D )");
    narrow.assert_says("does not derive `( p implies p )`");
    assert_eq!(narrow.scores(), [2.0, 0.0, 2.0, 2.0, 1.0]);
}

#[test]
fn making_a_grammar_ll1() {
    let scratch = example("ll1");
    let other = "E -> num | id R\nR -> . id R | ( A | ε\nA -> ) | E M\nM -> ) | , E M";
    let table = "NT;id;num;(;);.;,;$\nE;id R;num\nR;;;(A;eps;.idR;eps;eps\n\
        A;A->E M;A->E M;;A->)\nM;;;;M → );;M → , E M\n";
    let answer = |grammar: &str, table: &str| {
        scratch.write("answer/calls.raga", grammar);
        scratch.write("answer/table.csv", table);
        marks(&scratch, "answer")
    };
    assert_eq!(answer(other, table).scores(), [1.0, 1.0, 2.0, 3.0, 3.0]);
    let gap = answer(other, &changed(table, "eps;eps", "eps;"));
    gap.assert_says("row R, column $: expected `R → ε`, found nothing");
    assert_eq!(gap.scores(), [1.0, 1.0, 2.0, 3.0, 2.75]);
    let unfactored = changed(other, ") | E M", ") | E M | E )");
    assert_eq!(answer(&unfactored, table).scores()[..4], [1.0, 1.0, 0.0, 3.0]);
    assert_eq!(answer("E -> id", "NT,id,$\nE,id").scores(), [0.0; 5]);
}

#[test]
fn the_translator() {
    let scratch = example("translator");
    let other = r#"
%scanner
name   -> [a-z] [0-9a-z]*
number -> [0-9] [0-9]*
space  -> [ \n\t]  :: { skip }
%parser
%left + -
%left * /
%precedence SIGN
All -> One All | ε
One -> name = X ;   :: { write(X.code + "store " + name.text + "\n") }
     | print X ;    :: { write(X.code + "print\n") }
X -> X1 + X2        :: { X.code = X1.code + X2.code + "add\n" }
   | X1 - X2        :: { X.code = X1.code + X2.code + "sub\n" }
   | X1 * X2        :: { X.code = X1.code + X2.code + "mul\n" }
   | X1 / X2        :: { X.code = X1.code + X2.code + "div\n" }
   | - X1 %prec SIGN :: { X.code = X1.code + "neg\n" }
   | ( X1 )         :: { X.code = X1.code }
   | name           :: { X.code = "load " + name.text + "\n" }
   | number         :: { X.code = "push " + number.text + "\n" }
"#;
    assert_eq!(marks_of(&scratch, other).scores(), [2.0; 5]);
    let planted = |old, new| marks_of(&scratch, &changed(other, old, new));
    assert_eq!(planted("%left + -", "%right + -").scores(), [2.0, 2.0, 2.0, 0.0, 0.0]);
    let misspelt = planted("\"mul", "\"times");
    misspelt.assert_says("- mul");
    misspelt.assert_says("+ times");
    assert_eq!(misspelt.scores(), [2.0, 2.0, 0.0, 2.0, 0.0]);
    assert_eq!(planted("One All | ε", "One All | One").scores()[..4], [0.0, 2.0, 2.0, 2.0]);
}
