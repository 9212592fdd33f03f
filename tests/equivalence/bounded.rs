//! The bounded-language procedures alone, on the corpus of exercises.

use raga_equivalence::bounded::{BoundedLanguage, Budget, set_notation};
use raga_grammar::testing::{corpus_path, grammar};
use serde_json::Value;

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn decides_and_describes_attempts_at_bounded_languages() {
    let exercises = std::fs::read_to_string(corpus_path("equivalence/exercises.jsonl")).unwrap();
    let read = |text: &Value| grammar(text.as_str().unwrap());
    let (mut within, mut described) = (0, 0);
    for line in exercises.lines() {
        let exercise: Value = serde_json::from_str(line).unwrap();
        let solution = BoundedLanguage::new(&read(&exercise["solution"]), &mut Budget::default());
        let solution = solution.unwrap();
        assert_eq!(exercise["bounded"], solution.is_some(), "{}", exercise["id"]);
        let Some(solution) = solution else { continue };
        for entry in exercise["attempts"].as_array().unwrap() {
            let (attempt, budget) = (read(&entry["grammar"]), &mut Budget::default());
            let length = solution.compare(&attempt, budget).unwrap().map(|c| c.word.len() as u64);
            assert_eq!(length, entry["shortest"].as_u64(), "{entry}");
            if length.is_some() && solution.witness().word_outside(&attempt, budget) == Ok(None) {
                within += 1;
                described += usize::from(matches!(set_notation(&attempt, budget), Ok(Some(_))));
            }
        }
    }
    assert!(within > 0 && described * 10 >= within * 9, "{described} of {within}");
}
