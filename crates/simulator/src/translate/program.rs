//! Compiled schemes: code for a stack machine, and where each attribute lives.
//!
//! The schemes of an alternative share a frame of numbered slots: the attributes
//! of the right side's symbols, then those of the left side, then the local
//! variables. A bottom-up parse leaves the first part on the stack by itself.

use std::ops::Range;

use num_bigint::BigInt;
use raga_grammar::scheme::BinaryOperator;
use raga_grammar::{DefinitionId, Diagnostic, IdVec, ProductionId, Span, TerminalId, define_id};
use rustc_hash::FxHashMap;

use super::values::Builtin;

define_id!(pub(super) FunctionId);

/// A symbol of an alternative: [`HEAD`], or from 1 up those of the right side.
pub(super) type Place = usize;
/// The left side. In a scanner's scheme, the token.
pub(super) const HEAD: Place = 0;

/// The schemes of a spec, checked and ready to run.
#[derive(Debug, Default)]
pub struct Program {
    pub(super) code: Code,
    pub(super) functions: IdVec<FunctionId, Routine>,
    /// The `%code` blocks.
    pub(super) prelude: Vec<Routine>,
    pub(super) tokens: FxHashMap<(DefinitionId, usize), TokenScheme>,
    pub(super) productions: IdVec<ProductionId, Alternative>,
    pub(super) terminals: IdVec<TerminalId, Vec<Attribute>>,
    pub(super) globals: usize,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) needs_tree: bool,
}

impl Program {
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Whether the schemes must wait for the tree, and be run by [`walk`](super::Translator::walk).
    pub fn needs_tree(&self) -> bool {
        self.needs_tree
    }

    /// Whether there is nothing to run.
    pub fn is_empty(&self) -> bool {
        self.code.instructions.is_empty()
    }
}

#[derive(Debug, Default)]
pub(super) struct Code {
    pub instructions: Vec<Instruction>,
    /// What each instruction was compiled from.
    pub spans: Vec<Span>,
    /// What each instruction that reads a slot calls it.
    pub names: FxHashMap<usize, String>,
}

/// A number is a slot, a count of operands or an address, as the name suggests.
#[derive(Debug)]
pub(super) enum Instruction {
    Nil,
    Boolean(bool),
    Integer(i64),
    Big(Box<BigInt>),
    Real(f64),
    Text(Box<str>),
    MakeList(usize),
    MakeMap(usize),
    Load(usize),
    /// Loads from a slot that is not read again, so that its value can be reused.
    Take(usize),
    Store(usize),
    LoadGlobal(usize),
    TakeGlobal(usize),
    StoreGlobal(usize),
    Intrinsic(Place, Intrinsic),
    Index,
    SetIndex,
    Pop,
    Swap,
    DuplicateTwo,
    Not,
    Negate,
    Binary(BinaryOperator),
    Jump(usize),
    JumpUnless(usize),
    /// Keeps the operand and jumps if it decides `and`, `or` or `||`.
    ShortCircuit(BinaryOperator, usize),
    /// A jump backwards, which costs a step.
    Repeat(usize),
    /// Turns a collection into the two values that a `for` loop keeps on the stack.
    Iterate,
    Next {
        with_key: bool,
        exit: usize,
    },
    Call(FunctionId),
    Return,
    Builtin(&'static Builtin, usize),
    Print(usize),
    Write(usize),
    Error(usize),
    NewTemporary,
    NewLabel,
    Yield(Box<str>),
    Skip,
    /// Never runs. It keeps the end of one routine from being the start of the next.
    Fence,
}

/// The attributes that every symbol has without any scheme setting them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Intrinsic {
    Text,
    /// The number that the text stands for, or else the text.
    Value,
    Line,
    Column,
    Span,
}

impl Intrinsic {
    pub const NAMED: [(&str, Self); 6] = [
        ("text", Self::Text),
        ("lexeme", Self::Text),
        ("lexval", Self::Value),
        ("line", Self::Line),
        ("column", Self::Column),
        ("span", Self::Span),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|(known, _)| *known == name).map(|&(_, intrinsic)| intrinsic)
    }
}

/// An attribute of a token that some scheme sets.
#[derive(Clone, Debug)]
pub(super) struct Attribute {
    pub name: String,
    /// What it holds until then.
    pub default: Option<Intrinsic>,
}

#[derive(Debug, Default)]
pub(super) struct Routine {
    pub code: Range<usize>,
    /// The slots that are filled on entry: parameters, or the attributes of the right side.
    pub inputs: usize,
    pub slots: usize,
}

#[derive(Debug)]
pub(super) struct TokenScheme {
    pub routine: Routine,
    /// In the first slots.
    pub attributes: Vec<Attribute>,
}

#[derive(Debug, Default)]
pub(super) struct Alternative {
    pub routine: Routine,
    pub length: usize,
    /// How many attributes the left side has.
    pub outputs: usize,
    /// The first slot of each place.
    pub offsets: Vec<usize>,
    pub slots: Vec<Slot>,
    pub equations: Vec<Equation>,
}

#[derive(Debug)]
pub(super) struct Slot {
    pub place: Place,
    /// Among the slots of its place.
    pub offset: usize,
    /// None for a local variable.
    pub attribute: Option<String>,
    /// The equations of this alternative that set it.
    pub writers: Vec<usize>,
}

/// An outermost statement of a scheme: the unit whose turn a tree walk can bring forward.
#[derive(Debug)]
pub(super) struct Equation {
    pub code: Range<usize>,
    /// How many symbols stand before its scheme.
    pub position: usize,
    pub span: Span,
    /// What to call it in a dependency graph, if it sets no attribute.
    pub effect: Option<String>,
    /// Earlier equations that use the same variables and attributes, and so must stay earlier.
    pub after: Vec<usize>,
    /// The slots that it reads, that it sets or changes, and both together.
    pub reads: Vec<usize>,
    pub writes: Vec<usize>,
    pub touches: Vec<usize>,
    pub intrinsics: Vec<(Place, Intrinsic, String)>,
}
