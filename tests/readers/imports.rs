use raga_grammar::Severity;
use raga_grammar::testing::{corpus_path, named_sentences};

use crate::support::{Scratch, raga};
use crate::{grammar, messages, read, rules};

pub const YACC: &str = r#"%{
int depth = '}';
%}
%union { int value; }
%token <value> NUM "number" POW "**" LET
%left '+' '-'
%right "**"
%precedence NEG
%%
line: { puts("}"); } exp[e] '\n' | LET ';' | error
exp: NUM | "number" '!' | exp '+' exp { $$ = $1 + $3; } | exp POW exp
   | '-' exp %prec NEG | '(' exp ')' ;
%%
int main() {
"#;

pub const LEX: &str = r#"%option noyywrap case-insensitive
DIGIT [[:digit:]]
NUM   {DIGIT}+
%%
{NUM}   { yylval.value = atoi(yytext);
          return NUM; }
let     return LET;
"**"    |
\^      return(POW);
[ \t]+  /* nothing */
.|\n    return yytext[0];
%%
"#;

pub const EBNF: &str =
    "(* ISO *) digit list = digit, { \",\", digit } ;\ndigit = \"0\" | ... | \"2\" ;";

pub fn jflap(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure><type>{kind}</type>{body}</structure>")
}

pub const AUTOMATON: &str = "<automaton><state id=\"0\" name=\"a\"><final/></state><state id=\"1\"><initial/></state>\
    <transition><from>1</from><to>0</to><read>ab</read></transition>\
    <transition><from>0</from><to>1</to><read/></transition></automaton>";

fn words(name: &str, text: &str, length: usize) -> String {
    let reading = read(name, text);
    let grammar = grammar(&reading).unwrap_or_else(|| panic!("{:?}", reading.diagnostics));
    let words: Vec<_> = named_sentences(grammar, length).iter().map(|word| word.concat()).collect();
    words.join(" ")
}

#[test]
fn yacc_has_aliases_markers_and_error() {
    let reading = read("calc.y", YACC);
    let expected = "$@1: ε  line: $@1 exp \"\\n\" | LET ; | error  \
        exp: NUM | NUM ! | exp + exp | exp POW exp | - exp | ( exp )";
    assert_eq!(rules(grammar(&reading).unwrap()), expected);
    assert_eq!(messages(&reading, Severity::Note), ["actions and other host code are skipped"]);
}

#[test]
fn lex_and_yacc_run_together_and_convert_to_one_spec() {
    let scratch = Scratch::with("calc.y", YACC);
    scratch.write("calc.l", LEX);
    scratch.raga(&["convert", "calc.y", "--scanner", "calc.l", "-o", "calc.raga"]).success();
    for (input, status) in
        [("-(1 + 23)**4^5\n", 0), ("LeT;", 0), ("1 +\n", 1), ("error", 1), ("1 ? 2\n", 1)]
    {
        scratch.write("input", input);
        for spec in [&["calc.y", "calc.l"][..], &["calc.l", "calc.y"], &["calc.raga"]] {
            let outcome = scratch.raga(&[&["run"], spec, &["input"]].concat());
            assert_eq!(outcome.status, status, "{input} {spec:?} {}", outcome.stderr);
        }
    }
}

#[test]
fn unsupported_features_of_lex_are_named() {
    for (rule, feature) in [
        ("<S>a return A;", "start conditions"),
        ("a/b return A;", "trailing context"),
        ("^a return A;", "`^`"),
        ("a$ return A;", "`$`"),
        ("a REJECT;", "REJECT"),
        ("a yyless(0);", "yyless"),
        ("a return lookup(yytext);", "computes"),
        ("a { if (x) return A; else return B; }", "chooses"),
        ("a { if (x) return A; }", "sometimes"),
    ] {
        let reading = read("scan.l", &format!("%%\n{rule}\n"));
        assert!(messages(&reading, Severity::Error)[0].contains(feature), "{rule}");
    }
}

#[test]
fn dialects_of_ebnf_agree() {
    let w3c = "[1] list ::= digit (#x2C digit)*\n[2] digit ::= [0-2] /* W3C */";
    let wirth = "list = digit {\",\" digit}. digit = \"0\" … \"2\".";
    for text in [EBNF, w3c, wirth] {
        assert_eq!(words("g.ebnf", text, 3), "0 0,0 0,1 0,2 1 1,0 1,1 1,2 2 2,0 2,1 2,2");
    }
}

#[test]
fn jflap_files_have_their_languages() {
    assert_eq!(
        words("g.jff", &jflap("re", "<expression>(a+!)b*+c</expression>"), 2),
        " a ab b bb c"
    );
    assert_eq!(words("g.jff", &jflap("fa", AUTOMATON), 5), "ab abab");
    let scratch = Scratch::with("g", "Item -> x\nList -> < List & Item | ε\n%start List");
    scratch.raga(&["convert", "g", "-o", "g.jff"]).success();
    assert_eq!(words("g.jff", &scratch.read("g.jff"), 3), " <&x");
    assert!(messages(&read("g.jff", &jflap("pda", "")), Severity::Error)[0].contains("`pda`"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn files_saved_by_jflap_load() {
    for entry in std::fs::read_dir(corpus_path("jflap")).unwrap() {
        raga(&["show", "raga", entry.unwrap().path().to_str().unwrap()]).success();
    }
    let path = corpus_path("jflap/re_pipe_union.jff");
    let status = |input| raga(&["run", path.to_str().unwrap(), "--input", input]).status;
    assert_eq!((status("abba"), status("ab")), (0, 1));
}
