//! Hands the text of each scheme to the scheme parser.

use std::sync::Arc;

use raga_grammar::Limits;
use raga_grammar::scheme::Scheme;

use crate::report::Report;
use crate::syntax::Block;

pub(super) fn parse_block(block: &Block, _: &Limits, _: &mut Report) -> Option<Arc<Scheme>> {
    Some(Arc::new(Scheme { source: block.source.clone(), span: block.span }))
}

pub(super) fn mentions(scheme: &Scheme, name: &str) -> bool {
    scheme.source.contains(&format!("{name}."))
}

pub(crate) fn returned_kinds(scheme: &Scheme) -> Vec<String> {
    let calls = scheme.source.split("return(").skip(1);
    calls.filter_map(|call| Some(call.split_once(')')?.0.trim_matches('"').to_owned())).collect()
}
