//! The interpreter's values as graphs. Its decisions are questions about them, which the graphs'
//! caches keep short.

use std::cmp::Ordering;

use super::sums::FirstTerm;
use super::{Unfolded, analysis};
use crate::ball::Ball;
use crate::error::{Error, ErrorKind, Obstacle, Result, check_interrupt};
use crate::eval::attempts::{self, Attempt, Stop};
use crate::eval::pass::{COUNT_BITS, count_too_large};
use crate::eval::{Goal, evaluate};
use crate::exact::{Budget, Nearby, Rational};
use crate::functions::Function;
use crate::functions::primitive::Folding;
use crate::graph::{Head, Identity, Operands, Value};
use crate::ir::{Analysis, Block, Carrier, Program, Register};
use crate::limits::Limits;
use crate::work;

/// For each term that the limits allow, a recursion may make this many nodes, and do this much work
/// on decisions. That stops an endless one in a second or two, however costly its calls are.
const NODES_PER_TERM: u64 = 4;
const WORK_PER_TERM: u64 = 16;
const LEAST_TERMS: u64 = 1 << 18;
/// A recursion keeps the values of all its calls, so it folds none that are longer than this.
const RECURSION_BITS: u64 = 1 << 13;
/// A fraction of this length counts as a node, since a call keeps several copies of it.
const BITS_PER_NODE: u64 = 512;
/// What a question costs apart from its steps.
const WORK_PER_QUESTION: u64 = 28;
/// Only a graph this low is tried for a fraction, and only to this many bits.
const BRIEF_HEIGHT: u32 = 64;
const BRIEF_BITS: u64 = 1024;

/// Sees each value that a register is given, and may end the run with an error.
pub(crate) type Observer<'o> = &'o mut dyn FnMut(Register, &Value) -> Result<()>;

#[derive(Clone, Copy)]
pub(super) enum Setting<'u> {
    /// Inside a question, which has these formulas unfolded and condenses loops to this accuracy.
    Within {
        unfolded: &'u Unfolded,
        condensing: Option<u64>,
    },
    Alone,
}

impl Setting<'_> {
    pub fn attempt<T>(
        self,
        limits: &Limits,
        question: impl Fn(&Unfolded) -> Attempt<T>,
    ) -> Attempt<T> {
        match self {
            Setting::Within { unfolded, .. } => question(unfolded),
            Setting::Alone => Ok(super::Unfolding::uncondensed(limits).complete(question)?),
        }
    }

    pub fn enclose(self, value: &Value, goal: Goal, limits: &Limits) -> Attempt<Ball> {
        match self {
            Setting::Within { unfolded, .. } => {
                attempts::enclose(value, goal, goal.bits(), unfolded, limits)
            }
            Setting::Alone => Ok(evaluate(value, goal, limits)?),
        }
    }
}

/// What unfolding has cost so far.
#[derive(Default)]
pub(super) struct Effort {
    nodes: u64,
    work: u64,
}

pub(super) struct Graphs<'a, 'o> {
    pub setting: Setting<'a>,
    pub limits: &'a Limits,
    effort: &'a mut Effort,
    observer: Option<Observer<'o>>,
    /// The nodes made before the stretch that is now being built.
    kept_nodes: u64,
    /// A loop's terms are condensed, but a recursion decides on its values and builds on them.
    has_recursed: bool,
}

impl<'a, 'o> Graphs<'a, 'o> {
    pub fn new(
        setting: Setting<'a>,
        limits: &'a Limits,
        effort: &'a mut Effort,
        observer: Option<Observer<'o>>,
    ) -> Self {
        let kept_nodes = effort.nodes;
        Graphs { setting, limits, effort, observer, kept_nodes, has_recursed: false }
    }

    pub fn deciding<T>(&mut self, question: impl FnOnce(Setting) -> T) -> T {
        let before = work::spent();
        let answer = question(self.setting);
        self.effort.work += work::spent() - before + WORK_PER_QUESTION;
        answer
    }

    pub fn enclose(&mut self, value: &Value, goal: Goal) -> Attempt<Ball> {
        if let Some(Head::Failed(error)) = value.head() {
            return Err(error.clone().into());
        }
        let limits = self.limits;
        self.deciding(|setting| setting.enclose(value, goal, limits))
    }

    fn brief_fraction(&mut self, value: &Value) -> Attempt<Option<Rational>> {
        let limits = self.limits.working_bits(4 * BRIEF_BITS).undecided_bits(BRIEF_BITS);
        let budget = Budget::in_proportion(BRIEF_BITS / 4, BRIEF_BITS);
        let fraction = |unfolded: &Unfolded| attempts::fraction(value, budget, unfolded, &limits);
        self.deciding(|setting| setting.attempt(&limits, fraction))
    }
}

impl Carrier for Graphs<'_, '_> {
    type Value = Value;
    type Key = Identity;
    type Stop = Stop;

    #[inline]
    fn rational(&mut self, value: Rational) -> Value {
        Value::Rational(value)
    }

    #[inline]
    fn apply<'v>(
        &mut self,
        function: Function,
        arguments: impl Iterator<Item = &'v Value>,
    ) -> Value {
        let mut operands = Operands::new();
        arguments.for_each(|argument| operands.push(argument.clone()));
        let is_long = |x: &Value| x.as_rational().is_some_and(|x| x.bits() > RECURSION_BITS);
        let is_worth_more = self.has_recursed && !operands.iter().any(is_long);
        let folding = if is_worth_more { Folding::Cheap } else { Folding::Short };
        let value = Value::apply_as(folding, function, operands);
        if let Value::Rational(long @ Rational::Big(_)) = &value {
            self.effort.nodes += 1 + long.bits() / BITS_PER_NODE;
        }
        let Value::Node(node) = &value else { return value };
        self.effort.nodes += 1;
        node.operands.iter().find(|operand| Self::has_failed(operand)).cloned().unwrap_or(value)
    }

    fn list(&mut self, elements: Vec<Value>) -> Value {
        Value::node(Head::List, Operands::from_vec(elements))
    }

    fn elements(list: &Value) -> Result<&[Value]> {
        list.elements()
    }

    fn key(value: &Value) -> Identity {
        Identity(value.clone())
    }

    fn recover(&mut self, stop: Stop) -> Attempt<Value> {
        match stop {
            Stop::Failed(error) if error.kind() == ErrorKind::Undefined => Ok(Value::failed(error)),
            stop => Err(stop),
        }
    }

    #[inline]
    fn has_failed(value: &Value) -> bool {
        matches!(value.head(), Some(Head::Failed(_)))
    }

    #[inline]
    fn holds(&mut self, condition: &Value) -> Attempt<Option<bool>> {
        match condition {
            Value::Rational(truth) => Ok(Some(!truth.is_zero())),
            _ if Self::varies(condition) => {
                Ok(self.throughout(condition)?.sign().map(Ordering::is_ne))
            }
            _ => Ok(Some(!self.enclose(condition, Goal::DECISION)?.is_zero())),
        }
    }

    fn variable(
        &mut self,
        analysis: Analysis,
        operands: [&Value; 2],
        outer: u32,
    ) -> Attempt<Value> {
        self.new_variable(analysis, operands, outer)
    }

    #[inline]
    fn varies(value: &Value) -> bool {
        value.level() > 0
    }

    fn select(&mut self, condition: &Value, sides: [&Value; 2]) -> Attempt<Value> {
        self.effort.nodes += 1;
        Ok(analysis::select(condition, sides)?)
    }

    fn varying_element(elements: &[Value], index: &Value) -> Value {
        analysis::element(elements, index)
    }

    fn analyse(
        &mut self,
        analysis: Analysis,
        operands: [&Value; 2],
        variable: &Value,
        formula: &Value,
    ) -> Attempt<Value> {
        let before = work::spent();
        let value = self.conclude(analysis, operands, variable, formula);
        self.effort.work += work::spent() - before;
        value
    }

    fn whole(&mut self, value: &Value) -> Attempt<Option<Rational>> {
        if let Value::Rational(x) = value {
            return Ok(x.is_integer().then(|| x.clone()));
        } else if Self::varies(value) {
            let message = "the bounds of a loop, and the order of a derivative, cannot depend on a real variable";
            return Err(Error::limit(message).into());
        }
        let goal = Goal::absolute(4, COUNT_BITS);
        let ball = Some(self.enclose(value, goal)?).filter(|ball| !goal.is_exceeded_by(ball));
        // The value is less than 1/2 from this multiple of 1/2, so it can be no other whole number.
        let candidate = ball.and_then(Nearby::new).ok_or_else(count_too_large)?.boundary();
        if !candidate.is_integer() {
            return Ok(None);
        }
        let decide = |sign: &Value| self.enclose(sign, Goal::DECISION);
        let order = attempts::order_by(value, &Value::Rational(candidate.clone()), decide)?;
        Ok(order.is_eq().then_some(candidate))
    }

    #[inline]
    fn settled(&mut self, value: &Value) -> Attempt<Option<Value>> {
        if let Value::Rational(_) = value {
            return Ok(Some(value.clone()));
        } else if value.height() > BRIEF_HEIGHT
            || Self::varies(value)
            || matches!(value.head(), Some(Head::List))
        {
            return Ok(None);
        }
        match self.brief_fraction(value) {
            Ok(fraction) => Ok(fraction.map(Value::Rational)),
            // The look was too brief, or there is no value. Whatever needs one will find out which.
            Err(Stop::Failed(_) | Stop::Coarse(_)) => Ok(check_interrupt().map(|()| None)?),
            Err(folded) => Err(folded),
        }
    }

    fn summed<'v>(
        &mut self,
        program: &'v Program,
        block: &'v Block,
        count: u64,
        value: impl Fn(Register) -> Option<&'v Value>,
    ) -> Attempt<Option<Value>> {
        let Setting::Within { condensing: Some(bits), .. } = self.setting else { return Ok(None) };
        // A recursion needs its arguments as fractions, where they are that.
        let is_plain =
            |first: &&Value| !self.has_recursed && !Self::varies(first) && !Self::has_failed(first);
        let Some(first) = value(block.result).filter(is_plain) else { return Ok(None) };
        let sum = FirstTerm { program, block, count, value };
        // The first term stays as it is written, so the sum has no value if a constant has none.
        let later = self.later_terms(&sum, bits)?;
        Ok(later.map(|later| Value::apply(Function::Add, [first.clone(), later])))
    }

    fn condensed(&mut self, stretch: Value) -> Attempt<Value> {
        let (Setting::Within { unfolded, condensing: Some(bits) }, Value::Node(_), 0) =
            (self.setting, &stretch, stretch.level())
        else {
            return Ok(stretch);
        };
        let ball =
            match attempts::enclose(&stretch, Goal::either(bits), bits, unfolded, self.limits) {
                // Inner stretches are as fine as they can be, and the question will judge the total.
                Err(Stop::Coarse(shortfall)) => match &shortfall.ball {
                    Some(ball) if ball.is_finite() => ball.clone(),
                    _ => return Err(Stop::Coarse(shortfall)),
                },
                ball => ball?,
            };
        self.effort.nodes = self.kept_nodes;
        Ok(Value::enclosed(ball))
    }

    #[inline]
    fn admit_call(&mut self) -> Attempt<()> {
        self.has_recursed = true;
        let terms = self.limits.terms.max(LEAST_TERMS);
        if self.effort.nodes > NODES_PER_TERM * terms || self.effort.work > WORK_PER_TERM * terms {
            let terms = self.limits.terms;
            let message =
                format!("recursion is past the work that the limit of {terms} terms allows");
            return Err(Obstacle::Terms.error(message).into());
        }
        Ok(())
    }

    #[inline]
    fn observe(&mut self, register: Register, value: &Value) -> Attempt<()> {
        self.observer.as_mut().map_or(Ok(()), |observer| Ok(observer(register, value)?))
    }
}
