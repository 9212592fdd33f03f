//! The stack machine that runs compiled schemes. Calls live on the heap, so a
//! scheme's recursion never becomes the translator's.

mod failures;

use std::io::Write;
use std::mem::take;
use std::ops::Range;

use raga_grammar::scheme::BinaryOperator;
use raga_grammar::{FileId, Limits, Positions};

use super::program::{HEAD, Instruction, Intrinsic, Program};
use super::values::{self, Budget, Fallible, Value, append_plain, census, fault};
use super::{Extent, Failure, Scanned};
use failures::unset;

/// A translation may keep this much for each byte of its input, on top of `--max-items`.
const ITEMS_PER_INPUT_BYTE: usize = 16;

/// Where a routine runs.
#[derive(Clone, Copy)]
pub(super) struct Site {
    /// Where its slots begin in `stack`.
    pub frame: usize,
    /// Where the extents of the right side begin in `extents`.
    pub right_side: usize,
    /// What the left side covers. `%code` covers nothing.
    pub head: Option<Extent>,
}

struct Caller {
    resume: usize,
    frame: usize,
}

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub stack: Vec<Value<'a>>,
    pub extents: Vec<Extent>,
    pub file: FileId,
    input: &'a str,
    /// Made when a scheme first asks for a line or column.
    positions: Option<Positions>,
    globals: Vec<Value<'a>>,
    callers: Vec<Caller>,
    /// How many values the calls in progress may hold.
    max_stack: usize,
    /// How large all live values may be.
    max_kept: usize,
    /// Steps since they were last measured.
    unmeasured: usize,
    budget: Budget,
    temporaries: usize,
    labels: usize,
    line: String,
    output: &'a mut dyn Write,
}

impl<'a> Machine<'a> {
    pub fn new(
        program: &'a Program,
        input: &'a str,
        file: FileId,
        limits: &Limits,
        output: &'a mut dyn Write,
    ) -> Self {
        Self {
            program,
            stack: Vec::new(),
            extents: Vec::new(),
            file,
            input,
            positions: None,
            globals: vec![Value::Unset; program.globals],
            callers: Vec::new(),
            max_stack: limits.max_steps.max(Limits::default().max_steps),
            max_kept: limits
                .max_items
                .saturating_add(input.len().saturating_mul(ITEMS_PER_INPUT_BYTE)),
            unmeasured: 0,
            budget: Budget::new(limits.max_steps),
            temporaries: 0,
            labels: 0,
            line: String::new(),
            output,
        }
    }

    /// May leave values above the frame.
    #[inline]
    pub fn run(&mut self, code: Range<usize>, site: Site) -> Fallible<Scanned<'a>> {
        self.budget.refill();
        let mut next = code.start;
        self.execute(&mut next, code.end, site)
            .map_err(|failure| self.locate(failure, next - 1, site))
    }

    /// Follows each `run`, and refuses to go on if the values here and `elsewhere` have grown too
    /// large. They are measured so seldom that the run stays linear.
    #[inline]
    pub fn check_memory<'v>(
        &'v mut self,
        elsewhere: impl Iterator<Item = &'v Value<'a>>,
        at: Extent,
    ) -> Fallible<()> {
        self.unmeasured += self.budget.spent();
        if self.unmeasured <= self.max_kept / 2 {
            return Ok(());
        }
        self.unmeasured = 0;
        let roots = elsewhere.chain(&self.stack).chain(&self.globals);
        if census::size(roots) <= self.max_kept { Ok(()) } else { Err(self.overgrown(at)) }
    }

    #[inline]
    fn execute(&mut self, next: &mut usize, end: usize, site: Site) -> Fallible<Scanned<'a>> {
        let program = self.program;
        let mut frame = site.frame;
        while *next != end {
            let address = *next;
            *next += 1;
            let set = |value: Value<'a>| {
                if value.is_set() { Ok(value) } else { Err(unset(program, address)) }
            };
            let value = match program.code.instructions[address] {
                Instruction::Nil => Value::Nil,
                Instruction::Boolean(truth) => Value::Boolean(truth),
                Instruction::Integer(number) => Value::Integer(number),
                Instruction::Big(ref number) => Value::big((**number).clone()),
                Instruction::Real(number) => Value::Real(number),
                Instruction::Text(ref text) => Value::Slice(text),
                Instruction::MakeList(count) => {
                    self.budget.allocate(count)?;
                    Value::list(self.stack.drain(self.stack.len() - count..))
                }
                Instruction::MakeMap(count) => self.apply(count, values::map)?,
                Instruction::Load(slot) => set(self.stack[frame + slot].clone())?,
                Instruction::Take(slot) => set(take(&mut self.stack[frame + slot]))?,
                Instruction::LoadGlobal(slot) => set(self.globals[slot].clone())?,
                Instruction::TakeGlobal(slot) => set(take(&mut self.globals[slot]))?,
                Instruction::Intrinsic(place, intrinsic) => {
                    let extent = match place {
                        HEAD => site.head.unwrap_or_default(),
                        _ => self.extents[site.right_side + place - 1],
                    };
                    self.intrinsic(intrinsic, extent)?
                }
                Instruction::Index => {
                    self.apply(2, |pair, budget| values::index(&pair[0], &pair[1], budget))?
                }
                Instruction::Not => Value::Boolean(!self.pop().is_true()),
                Instruction::Negate => values::negate(&self.pop(), &mut self.budget)?,
                Instruction::Binary(operator) => {
                    let (right, left) = (self.pop(), self.pop());
                    values::binary(operator, left, right, &mut self.budget)?
                }
                Instruction::Builtin(builtin, count) => {
                    self.apply(count, |arguments, budget| builtin.call(arguments, budget))?
                }
                Instruction::NewTemporary => fresh('t', &mut self.temporaries),
                Instruction::NewLabel => fresh('L', &mut self.labels),
                Instruction::Return => {
                    let result = self.pop();
                    self.stack.truncate(frame);
                    Caller { resume: *next, frame } =
                        self.callers.pop().expect("only a function returns");
                    result
                }
                Instruction::Call(function) => {
                    let function = &program.functions[function];
                    self.enter(function.slots - function.inputs, Caller { resume: *next, frame })?;
                    (*next, frame) = (function.code.start, self.stack.len() - function.slots);
                    continue;
                }
                Instruction::Print(count) => {
                    self.print(count, " ", "\n")?;
                    continue;
                }
                Instruction::Yield(ref kind) => return Ok(Scanned::Kind(kind)),
                Instruction::Skip => return Ok(Scanned::Skip),
                ref other => {
                    *next = self.perform(other, frame)?.unwrap_or(*next);
                    continue;
                }
            };
            self.stack.push(value);
        }
        Ok(Scanned::FallThrough)
    }

    /// Runs an instruction that has no result, and tells where it jumps.
    fn perform(&mut self, instruction: &Instruction, frame: usize) -> Fallible<Option<usize>> {
        let height = self.stack.len();
        match *instruction {
            Instruction::Store(slot) => self.stack[frame + slot] = self.pop(),
            Instruction::StoreGlobal(slot) => self.globals[slot] = self.pop(),
            Instruction::SetIndex => {
                let (value, key, holder) = (self.pop(), self.pop(), self.pop());
                values::set_index(&holder, &key, value, &mut self.budget)?;
            }
            Instruction::Pop => drop(self.pop()),
            Instruction::Swap => self.stack.swap(height - 2, height - 1),
            Instruction::DuplicateTwo => self.stack.extend_from_within(height - 2..),
            Instruction::Jump(target) => return Ok(Some(target)),
            Instruction::JumpUnless(target) => return Ok((!self.pop().is_true()).then_some(target)),
            Instruction::ShortCircuit(operator, target) => {
                let left = &self.stack[height - 1];
                let decides = match operator {
                    BinaryOperator::And => !left.is_true(),
                    BinaryOperator::Or => left.is_true(),
                    _ => matches!(left, Value::Boolean(true)),
                };
                return Ok(decides.then_some(target));
            }
            Instruction::Repeat(target) => return self.budget.spend(1).map(|()| Some(target)),
            Instruction::Iterate => {
                let collection = values::iterable(self.pop(), &mut self.budget)?;
                self.stack.extend([collection, Value::Integer(0)]);
            }
            Instruction::Next { with_key, exit } => {
                let [.., collection, Value::Integer(place)] = &mut self.stack[..] else {
                    unreachable!("`Iterate` has run");
                };
                let Some((key, item)) = values::nth(collection, *place as usize) else {
                    return Ok(Some(exit));
                };
                *place += 1;
                match (with_key, collection) {
                    (true, _) => self.stack.extend([key, item]),
                    (false, Value::Map(_)) => self.stack.push(key),
                    (false, _) => self.stack.push(item),
                }
            }
            Instruction::Write(count) => self.print(count, "", "")?,
            Instruction::Error(count) => return Err(self.rejection(count)?),
            _ => unreachable!("`execute` runs the rest"),
        }
        Ok(None)
    }

    #[inline]
    fn pop(&mut self) -> Value<'a> {
        self.stack.pop().expect("compiled code keeps the stack balanced")
    }

    fn apply(
        &mut self,
        count: usize,
        function: impl FnOnce(&[Value<'a>], &mut Budget) -> Fallible<Value<'a>>,
    ) -> Fallible<Value<'a>> {
        let first = self.stack.len() - count;
        let result = function(&self.stack[first..], &mut self.budget);
        self.stack.truncate(first);
        result
    }

    fn enter(&mut self, locals: usize, caller: Caller) -> Fallible<()> {
        self.budget.spend(1)?;
        let bottom = self.callers.get(1).map_or(self.stack.len(), |second| second.frame);
        if self.stack.len() - bottom + self.callers.len() > self.max_stack {
            let message =
                format!("calls are nested {} deep, past the step limit", self.callers.len());
            return Err(fault(message, "give the recursion a base case, or raise --max-steps"));
        }
        self.callers.push(caller);
        self.stack.resize(self.stack.len() + locals, Value::Unset);
        Ok(())
    }

    #[inline]
    pub fn intrinsic(&mut self, intrinsic: Intrinsic, extent: Extent) -> Fallible<Value<'a>> {
        let text = &self.input[extent.start..extent.end];
        Ok(match intrinsic {
            Intrinsic::Text => Value::Slice(text),
            Intrinsic::Span => Value::Span(text),
            Intrinsic::Line => Value::count(self.position(extent).0),
            Intrinsic::Column => Value::count(self.position(extent).1),
            Intrinsic::Value => {
                values::parse_number(text, 10, &mut self.budget)?.unwrap_or(Value::Slice(text))
            }
        })
    }

    fn position(&mut self, extent: Extent) -> (usize, usize) {
        self.positions
            .get_or_insert_with(|| Positions::new(self.input))
            .of(self.input, extent.start)
    }

    /// Moves the last `count` values into `line`.
    #[inline]
    fn compose(&mut self, count: usize, separator: &str) -> Fallible<()> {
        self.line.clear();
        let first = self.stack.len() - count;
        for (index, value) in self.stack[first..].iter().enumerate() {
            if index > 0 {
                self.line.push_str(separator);
            }
            append_plain(&mut self.line, value, &mut self.budget)?;
        }
        self.stack.truncate(first);
        Ok(())
    }

    #[inline]
    fn print(&mut self, count: usize, separator: &str, end: &str) -> Fallible<()> {
        self.compose(count, separator)?;
        self.line.push_str(end);
        self.output.write_all(self.line.as_bytes()).map_err(|error| Failure::Output(error).into())
    }
}

fn fresh<'a>(prefix: char, counter: &mut usize) -> Value<'a> {
    *counter += 1;
    Value::text(format!("{prefix}{counter}"))
}
