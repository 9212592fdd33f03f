//! Gives every variable and attribute a slot, and fills the blanks in the code.

use indexmap::IndexSet;
use raga_grammar::{Production, Spec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Access, Attributes, Draft, Mode, Owner, Target};
use crate::translate::program::{
    Alternative, Attribute, Code, Equation, HEAD, Instruction, Intrinsic, Program, Routine, Slot,
    TokenScheme,
};

/// The targets that have a slot, in the order of the slots.
type Frame<'s> = IndexSet<Target<'s>>;

pub(super) fn link<'s>(
    spec: &Spec,
    code: Code,
    drafts: &[Draft<'s>],
    globals: &IndexSet<&str>,
    attributes: &Attributes<'s>,
) -> Program {
    let needs_tree = drafts.iter().any(needs_tree);
    let mut program = Program { code, globals: globals.len(), needs_tree, ..Program::default() };
    for terminal in spec.grammar.iter().flat_map(|grammar| grammar.terminals()) {
        program.terminals.push(attributes.names(terminal.into()).map(token_attribute).collect());
    }
    for draft in drafts {
        let frame = frame(draft, globals, attributes);
        let last_reads = last_reads(draft, attributes, needs_tree);
        for access in &draft.accesses {
            let instruction =
                instruction(access, &frame, globals, last_reads.contains(&access.address));
            program.code.instructions[access.address] = instruction;
            if !access.is_write() {
                program.code.names.insert(access.address, draft.scope.spell(access.target));
            }
        }
        let routine = Routine { code: draft.code.clone(), inputs: 0, slots: frame.len() };
        match draft.scope.owner {
            Owner::Prelude => program.prelude.push(routine),
            Owner::Function { parameters } => {
                program.functions.push(Routine { inputs: parameters, ..routine });
            }
            Owner::Token { definition, alternative, .. } => {
                let attributes =
                    frame.iter().filter_map(attribute_name).map(token_attribute).collect();
                program
                    .tokens
                    .insert((definition, alternative), TokenScheme { routine, attributes });
            }
            Owner::Production(grammar, id) => {
                program.productions.push(alternative(
                    grammar.production(id),
                    draft,
                    &frame,
                    routine,
                ));
            }
        }
    }
    program
}

fn token_attribute(name: &str) -> Attribute {
    Attribute { name: name.to_owned(), default: Intrinsic::named(name) }
}

fn attribute_name<'s>(target: &Target<'s>) -> Option<&'s str> {
    match *target {
        Target::Attribute(_, name) => Some(name),
        Target::Variable(_) => None,
    }
}

/// Whether a scheme stands inside the alternative, hands an attribute down, or reads ahead.
fn needs_tree(draft: &Draft) -> bool {
    let Some((_, production)) = draft.scope.production() else { return false };
    let mut first_reads = FxHashMap::default();
    let mut written = FxHashSet::default();
    draft.sections.iter().any(|section| section.position < production.rhs.len())
        || draft.attributes().any(|(place, _, access)| {
            if !access.is_write() {
                first_reads.entry(access.target).or_insert(access.equation);
                return false;
            }
            let was_read = first_reads.get(&access.target).is_some_and(|&at| at < access.equation);
            (written.insert(access.target) && was_read)
                || (place != HEAD && !draft.scope.is_token(place))
        })
}

fn frame<'s>(
    draft: &Draft<'s>,
    globals: &IndexSet<&str>,
    attributes: &Attributes<'s>,
) -> Frame<'s> {
    let mut frame = Frame::new();
    match draft.scope.production() {
        Some((_, production)) => {
            let right_side = production.rhs.iter().copied().zip(1..);
            for (symbol, place) in right_side.chain([(production.lhs.into(), HEAD)]) {
                frame.extend(attributes.names(symbol).map(|name| Target::Attribute(place, name)));
            }
        }
        None => frame.extend(
            draft.attributes().filter(|(.., one)| one.is_write()).map(|(.., one)| one.target),
        ),
    }
    frame.extend(draft.scope.locals.iter().map(|name| Target::Variable(name)));
    let targets = draft.accesses.iter().map(|access| access.target);
    frame.extend(
        targets
            .filter(|target| matches!(target, Target::Variable(name) if !globals.contains(name))),
    );
    frame
}

/// The addresses of the reads after which nothing looks at the attribute again.
fn last_reads(draft: &Draft, attributes: &Attributes, on_tree: bool) -> FxHashSet<usize> {
    let mut uses = FxHashMap::default();
    for (place, name, access) in draft.attributes() {
        let is_first = !uses.contains_key(&(place, name));
        uses.insert((place, name), (access, is_first));
    }
    let is_last = |place, name, access: &Access, is_only: bool| {
        let usage = draft.scope.symbol(place).and_then(|symbol| attributes.usage(symbol, name));
        // On a tree, equations may run in another order, and the other alternative may come later.
        let is_unshared = usage.is_some_and(|usage| match (on_tree, place) {
            (false, _) => place != HEAD,
            (true, HEAD) => is_only && !usage.read_above,
            (true, _) => is_only && !usage.read_below,
        });
        is_unshared && access.mode == Mode::Read && !access.is_in_loop
    };
    let last = uses
        .into_iter()
        .filter(|&((place, name), (access, is_only))| is_last(place, name, access, is_only));
    last.map(|(_, (access, _))| access.address).collect()
}

fn instruction(
    access: &Access,
    frame: &Frame,
    globals: &IndexSet<&str>,
    is_last: bool,
) -> Instruction {
    let takes = is_last || access.mode == Mode::Consume;
    match (frame.get_index_of(&access.target), access.target) {
        (Some(slot), _) if access.is_write() => Instruction::Store(slot),
        (Some(slot), _) if takes => Instruction::Take(slot),
        (Some(slot), _) => Instruction::Load(slot),
        (None, Target::Attribute(place, name)) => {
            Instruction::Intrinsic(place, Intrinsic::named(name).expect("any other was reported"))
        }
        (None, Target::Variable(name)) => {
            match globals.get_index_of(name).expect("any other has a slot") {
                slot if access.is_write() => Instruction::StoreGlobal(slot),
                slot if takes => Instruction::TakeGlobal(slot),
                slot => Instruction::LoadGlobal(slot),
            }
        }
    }
}

fn alternative(
    production: &Production,
    draft: &Draft,
    frame: &Frame,
    routine: Routine,
) -> Alternative {
    let length = production.rhs.len();
    let mut offsets = vec![frame.len(); length + 1];
    let mut slots = Vec::new();
    for (number, target) in frame.iter().enumerate() {
        let place = if let Target::Attribute(place, _) = *target { place } else { HEAD };
        offsets[place] = offsets[place].min(number);
        let attribute = attribute_name(target).map(str::to_owned);
        slots.push(Slot { place, offset: number - offsets[place], attribute, writers: Vec::new() });
    }
    let equations = equations(draft, frame, &mut slots);
    let outputs = slots[offsets[HEAD]..].iter().filter(|slot| slot.attribute.is_some()).count();
    Alternative {
        routine: Routine { inputs: offsets[HEAD], ..routine },
        length,
        outputs,
        offsets,
        slots,
        equations,
    }
}

fn equations(draft: &Draft, frame: &Frame, slots: &mut [Slot]) -> Vec<Equation> {
    let blank = |section: &super::Section| Equation {
        code: section.code.clone(),
        position: section.position,
        span: section.span,
        effect: section.effect.map(str::to_owned),
        after: Vec::new(),
        reads: Vec::new(),
        writes: Vec::new(),
        touches: Vec::new(),
        intrinsics: Vec::new(),
    };
    let mut equations: Vec<_> = draft.sections.iter().map(blank).collect();
    // For each target: the equation that changed it last, and those that have read it since.
    let mut history = FxHashMap::<Target, (Option<usize>, Vec<usize>)>::default();
    for access in &draft.accesses {
        let (index, equation) = (access.equation, &mut equations[access.equation]);
        let changes = matches!(access.mode, Mode::Write | Mode::Mutate);
        let (writer, readers) = history.entry(access.target).or_default();
        equation.after.extend(*writer);
        if changes {
            equation.after.append(readers);
            *writer = Some(index);
        } else if writer.is_some() || matches!(access.target, Target::Variable(_)) {
            // An attribute that is read before any equation sets it is a reference forwards.
            readers.push(index);
        }
        match (frame.get_index_of(&access.target), access.target) {
            (Some(slot), _) => {
                equation.touches.push(slot);
                equation.reads.extend((!access.is_write()).then_some(slot));
                equation.writes.extend(changes.then_some(slot));
                let writers = &mut slots[slot].writers;
                writers.extend(
                    (access.is_write() || (changes && !writers.is_empty())).then_some(index),
                );
            }
            (None, Target::Attribute(place, name)) => {
                let intrinsic = Intrinsic::named(name).filter(|&one| one != Intrinsic::Span);
                equation.intrinsics.extend(intrinsic.map(|one| (place, one, name.to_owned())));
            }
            (None, Target::Variable(_)) => {}
        }
    }
    for (index, Equation { after, reads, writes, touches, .. }) in equations.iter_mut().enumerate()
    {
        after.retain(|&earlier| earlier != index);
        for list in [after, reads, writes, touches] {
            list.sort_unstable();
            list.dedup();
        }
    }
    equations
}
