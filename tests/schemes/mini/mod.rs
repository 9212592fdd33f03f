//! The compiler in `specs/mini`. Its WebAssembly is run by wasmi, and its
//! three-address code by a small interpreter.

mod generator;
mod three_address;

use raga_grammar::Random;
use wasmi::{Caller, Engine, Linker, Module, Store};

use crate::assert_fails;
use crate::support::{Outcome, command, finish, repository};

fn phase(name: &str, program: &str) -> Outcome {
    let spec = format!("specs/mini/{name}.raga");
    finish(command(&repository()).args(["run", &spec]), program.as_bytes())
}

fn run_wasm(text: &str) -> Vec<i32> {
    let engine = Engine::default();
    let module = Module::new(&engine, wat::parse_str(text).unwrap()).unwrap();
    let mut store = Store::new(&engine, Vec::new());
    let mut linker = Linker::new(&engine);
    let print = |mut caller: Caller<Vec<i32>>, value: i32| caller.data_mut().push(value);
    linker.func_wrap("mini", "print", print).unwrap();
    let instance = linker.instantiate_and_start(&mut store, &module).unwrap();
    instance.get_typed_func::<(), ()>(&store, "_start").unwrap().call(&mut store, ()).unwrap();
    store.into_data()
}

#[track_caller]
fn assert_prints(program: &str, expected: &[i32]) {
    let wasm = phase("wasm", program);
    assert_eq!(wasm.stderr, "", "{program}");
    assert_eq!(run_wasm(&wasm.success()), expected, "{program}");
    let code = phase("tac", program);
    assert_eq!(code.stderr, "", "{program}");
    assert_eq!(three_address::run(&code.success()), expected, "{program}");
}

fn example(name: &str) -> String {
    std::fs::read_to_string(repository().join(format!("specs/mini/examples/{name}.mini"))).unwrap()
}

#[test]
fn the_examples_print_the_right_values() {
    assert_prints(&example("gcd"), &[21]);
    assert_prints(&example("fibonacci"), &[0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55]);
    assert_prints(&example("primes"), &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]);
    assert_prints(&example("scopes"), &[1, 7]);
    assert_prints("", &[]);
}

#[test]
fn names_do_not_clash_with_those_of_the_generated_code() {
    let program = "fn start(t1: int, t2: int): int { var t1 = t1 * 2 + t2; return t1 + t2; }
        fn main(): int { if false { return 1; } else if true { return 2; } else { return 3; } }
        var t3 = 010; print start(t3, 1) + t3; print main();";
    assert_prints(program, &[32, 2]);
}

#[test]
fn random_programs_print_what_they_mean() {
    for seed in 0..10 {
        let (program, expected) = generator::program(&mut Random::new(seed));
        assert_prints(&program, &expected);
    }
}

#[test]
fn the_scanner_and_the_parser_run_on_their_own() {
    let tokens = phase("scanner", "if iffy <= 10 // note").success();
    assert_eq!(
        tokens.lines().filter(|line| line.contains("iffy") && line.contains("id")).count(),
        1
    );
    let parsed = phase("parser", &example("mistake"));
    assert_eq!((parsed.status, &*parsed.stderr), (0, ""));
    assert_fails(&phase("parser", "print 1 < 2 < 3;"), 1, ":1:13");
}

#[test]
fn ill_typed_programs_are_refused_at_the_right_place() {
    let f = "fn f(a: int): bool { return true; }\n";
    for (program, place, message) in [
        (&*example("mistake"), "3:7", "a condition must be bool, not int"),
        ("var x = 1;\nx = true;", "2:5", "a value for `x` must be int, not bool"),
        ("print 1 +\n true;", "2:2", "the right operand of `+` must be int"),
        ("var b = 1 == false;", "1:14", "the right operand of `==` must be int"),
        ("var b = 1 && true;", "1:9", "the left operand of `&&` must be bool"),
        ("var b = !1;", "1:10", "the operand of `!` must be bool"),
        ("print true;", "1:7", "a value to print must be int"),
        ("{ var x = 1; }\nprint x;", "2:7", "`x` is not declared"),
        ("if true { } else var x = 1;\nprint x;", "2:7", "`x` is not declared"),
        ("var x = x;", "1:9", "`x` is not declared"),
        ("fn f(): int { return x; }\nvar x = 1;", "1:22", "`x` is not declared"),
        ("var x = 1;\nvar x = 2;", "2:5", "declared twice"),
        ("fn f(a: int,\n a: bool): int { return 1; }", "2:2", "declared twice"),
        ("fn f(): int {\n return false; }", "2:9", "the result must be int"),
        ("fn f(): int { if true { return 1; } }", "1:4", "can end without `return`"),
        ("\nreturn 1;", "2:1", "outside a function"),
        ("print g();", "1:7", "no function `g`"),
        ("print 2147483648;", "1:7", "too large"),
        (&format!("{f}{f}"), "2:4", "defined twice"),
        (&format!("{f}var b = f();"), "2:9", "`f` takes 1 argument, not 0"),
        (&format!("{f}var b = f(f(1));"), "2:11", "the argument `a` must be int"),
    ] {
        let outcome = phase("types", program);
        assert_fails(&outcome, 1, message);
        assert_fails(&outcome, 1, &format!(":{place}\n"));
    }
    for later in ["tac", "wasm"] {
        let outcome = phase(later, &example("mistake"));
        assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
    }
}
