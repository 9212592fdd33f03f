//! What the general parser has recognised, and the trees that can be read from it.

use raga_grammar::{Grammar, IdVec, LimitExceeded, Limits, ProductionId, define_id};

use crate::{Node, Token, Tree, TreeBuilder};

define_id!(pub(super) PieceId);

/// One way in which a piece of the input was recognised.
#[derive(Clone, Copy)]
pub(super) enum Way {
    Token(usize),
    /// A nonterminal, by the whole right side of a production.
    Reduced(ProductionId, PieceId),
    /// The end of a right side: a symbol, and the symbols after it.
    Pair(PieceId, PieceId),
    Nothing,
}

/// Two ways are enough to show an ambiguity. The first is made of older
/// pieces only, so following first ways always ends.
struct Piece {
    first: Way,
    second: Option<Way>,
}

#[derive(Default)]
pub(super) struct Forest {
    pieces: IdVec<PieceId, Piece>,
}

impl Forest {
    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    pub fn add(&mut self, first: Way) -> PieceId {
        self.pieces.push(Piece { first, second: None })
    }

    pub fn add_way(&mut self, piece: PieceId, way: Way) {
        self.pieces[piece].second.get_or_insert(way);
    }

    /// The trees of `roots` by first ways, but by the second way the first time
    /// that `detour` is met. Also gives a piece in them that has a second way.
    pub fn trees(
        &self,
        grammar: &Grammar,
        tokens: &[Token],
        roots: &[PieceId],
        mut detour: Option<PieceId>,
        limits: &Limits,
    ) -> Result<(Tree, Option<PieceId>), LimitExceeded> {
        enum Task {
            Read(PieceId),
            Finish(ProductionId),
        }
        let mut builder = TreeBuilder::new(grammar);
        let mut fork = None;
        let mut tasks: Vec<_> = roots.iter().rev().copied().map(Task::Read).collect();
        while let Some(task) = tasks.pop() {
            limits.check_items("the parse tree", builder.node_count())?;
            let id = match task {
                Task::Read(id) => id,
                Task::Finish(production) => {
                    builder.push(Node::Inner(production));
                    continue;
                }
            };
            let Piece { first, second } = self.pieces[id];
            fork = fork.or(second.map(|_| id));
            match detour.take_if(|detour| *detour == id).and(second).unwrap_or(first) {
                Way::Token(index) => drop(builder.push(Node::Leaf(tokens[index]))),
                Way::Reduced(production, rhs) => {
                    tasks.extend([Task::Finish(production), Task::Read(rhs)]);
                }
                Way::Pair(symbol, rest) => tasks.extend([Task::Read(rest), Task::Read(symbol)]),
                Way::Nothing => {}
            }
        }
        Ok((builder.finish(), fork))
    }
}
