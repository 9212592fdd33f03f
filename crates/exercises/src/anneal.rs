//! The acceptance rule of simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).

use raga_grammar::Random;

/// By how much the next step of a search may raise its cost. The chance halves
/// for each `temperature` of it. It is drawn in whole numbers, since `exp`
/// rounds differently from one platform to the next.
pub(crate) fn allowance(random: &mut Random, temperature: usize) -> i64 {
    let halvings = random.bits().trailing_zeros() as usize;
    (halvings * temperature + random.below(temperature)) as i64
}
