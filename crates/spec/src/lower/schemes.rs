//! Hands the text of each scheme to the scheme parser.

use std::sync::Arc;

use raga_grammar::Limits;
use raga_grammar::scheme::Scheme;

use crate::report::Report;
use crate::scheme::parse_scheme;
use crate::syntax::Block;

pub(super) fn parse_block(
    block: &Block,
    limits: &Limits,
    report: &mut Report,
) -> Option<Arc<Scheme>> {
    let parsed = parse_scheme(&block.source, block.span, limits);
    parsed.map(Arc::new).map_err(|errors| errors.into_iter().for_each(|one| report.add(one))).ok()
}
