//! The acceptance rule of simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).

use raga_grammar::Random;

/// Whether a search takes a step that raises its cost by `rise`. The chance
/// halves for each `temperature` of it. It is drawn in whole numbers, since
/// `exp` rounds differently from one platform to the next.
pub(crate) fn accepts(random: &mut Random, rise: i64, temperature: usize) -> bool {
    rise <= 0 || {
        let halvings = random.bits().trailing_zeros() as usize;
        rise <= (halvings * temperature + random.below(temperature)) as i64
    }
}
