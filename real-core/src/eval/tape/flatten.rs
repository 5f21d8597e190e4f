//! Walks a graph without recursion and writes it onto a tape.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::merge::{SHORT_TAPE, merge_equal_steps};
use super::{Anchor, SearchStep, Step, StepId, Tape};
use crate::ball::Ball;
use crate::error::{Error, Result, check_interrupt};
use crate::eval::Goal;
use crate::eval::attempts::{Attempt, Stop};
use crate::eval::unfold::Unfolded;
use crate::graph::{Cache, Constant, Head, Known, NESTED_HEIGHT, Node, Recipe, Reserve, Value};

/// Nodes between two looks at the deadline and the cancel flag.
const NODES_PER_CHECK: u32 = 1 << 12;
/// Room for the steps of a typical formula.
const USUAL_STEPS: usize = 16;
/// A tape this long takes about 6 GB to evaluate.
const MAX_STEPS: usize = 1 << 27;

/// How far down the graph to go.
#[derive(Clone, Copy)]
pub(in crate::eval) enum Reach {
    /// Stop at numbers of at least this height whose cached enclosure meets this goal.
    Caches {
        goal: Goal,
        least_height: u32,
    },
    Leaves,
}

struct Flattener<'g> {
    tape: Tape<'g>,
    reach: Reach,
    unfolded: &'g Unfolded,
    /// The formulas met that are yet to be unfolded. If there are any, the tape is of no use.
    folded: Vec<Value>,
    /// The nodes with several owners, by address.
    shared: FxHashMap<usize, Shared<'g>>,
    constants: FxHashMap<usize, StepId>,
}

struct Shared<'g> {
    node: &'g Arc<Node>,
    step: StepId,
    /// How many of its owners are in this graph.
    owners_seen: u32,
}

enum FlattenTask<'g> {
    /// Write this node, and put its step in the result with this index.
    Visit(&'g Arc<Node>, u32),
    /// The same, for a node whose operands' steps are the last results.
    Finish(&'g Arc<Node>, u32),
}

pub(in crate::eval) fn flatten<'g>(
    root: &'g Value,
    reach: Reach,
    unfolded: &'g Unfolded,
) -> Attempt<(Tape<'g>, StepId)> {
    let tape = Tape { steps: Vec::with_capacity(USUAL_STEPS), ..Tape::default() };
    let (folded, shared, constants) = Default::default();
    let mut flattener = Flattener { tape, reach, unfolded, folded, shared, constants };
    let step = match root {
        Value::Node(node) => {
            let step = flattener.below(node)?;
            flattener.anchor(step, &node.cache);
            step
        }
        Value::Constant(constant) => flattener.recipe(constant),
        _ => flattener.leaf(root).unwrap_or_default(),
    };
    if !flattener.folded.is_empty() {
        return Err(Stop::Folded(flattener.folded));
    }
    flattener.keep_caches_in_reach();
    if flattener.tape.steps.len() <= SHORT_TAPE {
        merge_equal_steps(&mut flattener.tape.steps, |_| true);
    }
    Ok((flattener.tape, step))
}

impl<'g> Flattener<'g> {
    fn below(&mut self, root: &'g Arc<Node>) -> Result<StepId> {
        let mut inputs = [StepId(0); 8];
        if let Some(inputs) =
            inputs.get_mut(..root.operands.len()).filter(|_| root.is_above_leaves())
        {
            return Ok(self.apply(root, inputs));
        }
        let (mut tasks, mut results) =
            (Vec::with_capacity(USUAL_STEPS), Vec::with_capacity(USUAL_STEPS));
        results.push(StepId(0));
        self.schedule(root, 0, &mut tasks, &mut results);
        let mut finished = 0_u32;
        while let Some(task) = tasks.pop() {
            match task {
                FlattenTask::Visit(node, place) => match self.shortcut(node) {
                    Some(step) => results[place as usize] = step,
                    None => self.schedule(node, place, &mut tasks, &mut results),
                },
                FlattenTask::Finish(node, place) => {
                    let first =
                        results.len() - node.operands.len() - self.body(node).iter().count();
                    let step = self.apply(node, &mut results[first..]);
                    results.truncate(first);
                    results[place as usize] = step;
                    if !tasks.is_empty() {
                        self.remember(node, step);
                    }
                    finished = finished.wrapping_add(1);
                    if finished % NODES_PER_CHECK == 0 {
                        check_interrupt()?;
                    }
                    if self.tape.steps.len() > MAX_STEPS {
                        return Err(Error::limit(format!(
                            "the graph is past the limit of {MAX_STEPS} operations"
                        )));
                    }
                }
            }
        }
        Ok(results[0])
    }

    /// What a formula has been unfolded to. It is walked as one more operand.
    #[inline(always)]
    fn body(&self, node: &Arc<Node>) -> Option<&'g Value> {
        self.unfolded.get(Arc::as_ptr(node).addr())
    }

    /// The tallest operand goes first, so that along a chain few balls are alive at once.
    #[inline(always)]
    fn schedule(
        &mut self,
        node: &'g Arc<Node>,
        place: u32,
        tasks: &mut Vec<FlattenTask<'g>>,
        results: &mut Vec<StepId>,
    ) {
        tasks.push(FlattenTask::Finish(node, place));
        let (first_task, mut tallest) = (tasks.len(), (0, 0));
        for operand in node.operands.iter().chain(self.body(node)) {
            if let Value::Node(node) = operand {
                tallest = tallest.max((operand.height(), tasks.len()));
                tasks.push(FlattenTask::Visit(node, results.len() as u32));
            }
            results.push(StepId(0));
        }
        if tasks.len() > first_task + 1 {
            let last = tasks.len() - 1;
            tasks.swap(tallest.1, last);
        }
    }

    /// The step of a value that is not a node.
    #[inline]
    fn leaf(&mut self, value: &'g Value) -> Option<StepId> {
        match value {
            Value::Rational(x) => Some(self.tape.push(Step::Rational(x.clone()))),
            Value::Float(x) => Some(self.tape.push(Step::Float(*x))),
            Value::Constant(constant) => Some(self.constant(constant)),
            Value::Node(_) => None,
        }
    }

    /// The step of a node that needs no walk.
    fn shortcut(&mut self, node: &'g Arc<Node>) -> Option<StepId> {
        if Arc::strong_count(node) > 1 {
            if let Some(shared) = self.shared.get_mut(&Arc::as_ptr(node).addr()) {
                shared.owners_seen = shared.owners_seen.saturating_add(1);
                return Some(shared.step);
            }
        }
        let known = node.cache.get()?;
        // A named constant has a cache of its own, and rules that know it by name.
        let is_named = matches!(node.head, Head::Function(_)) && node.operands.is_empty();
        let goal = self.goal_of_caches(node.height()).filter(|_| !is_named)?;
        let step = is_enough(&known.ball, goal).then(|| self.cached(known))?;
        self.remember(node, step);
        Some(step)
    }

    /// What the cache of a number of this height must meet to stand in for it.
    fn goal_of_caches(&self, height: u32) -> Option<Goal> {
        match self.reach {
            Reach::Caches { goal, least_height } if height >= least_height => Some(goal),
            _ => None,
        }
    }

    fn cached(&mut self, known: Arc<Known>) -> StepId {
        let cuts = &mut self.tape.cuts;
        cuts.has_caches = true;
        if known.reserve == Reserve::ForNextLink && !known.ball.is_exact() {
            self.tape.reserve = Reserve::ForNextLink;
            cuts.reserved_bits = cuts.reserved_bits.max(known.ball.accuracy().max(0) as u64);
        }
        self.cut(known)
    }

    fn cut(&mut self, known: Arc<Known>) -> StepId {
        let (least, own) = (&mut self.tape.cuts.least_accuracy, known.ball.accuracy());
        *least = Some(least.map_or(own, |least| least.min(own)));
        self.tape.push(Step::Cut(known))
    }

    fn remember(&mut self, node: &'g Arc<Node>, step: StepId) {
        if Arc::strong_count(node) > 1 {
            self.shared.insert(Arc::as_ptr(node).addr(), Shared { node, step, owners_seen: 1 });
        } else {
            self.forget(node, step);
        }
    }

    /// Frees the enclosure of a node that the user no longer holds, unless it is of use as a cut.
    fn forget(&self, node: &Node, step: StepId) {
        if !matches!(self.tape.step(step), Step::Cut(_)) {
            node.cache.clear();
        }
    }

    fn keep_caches_in_reach(&mut self) {
        for Shared { node, step, owners_seen } in std::mem::take(&mut self.shared).into_values() {
            if Arc::strong_count(node) > owners_seen as usize {
                self.anchor(step, &node.cache);
            } else {
                self.forget(node, step);
            }
        }
    }

    fn anchor(&mut self, step: StepId, cache: &'g Cache) {
        if !matches!(self.tape.step(step), Step::Cut(_) | Step::Fail(_)) {
            self.tape.anchors.push(Anchor { step, cache });
        }
    }

    /// `operands` has the steps of those that are nodes. The others are written just before their use.
    #[inline]
    fn apply(&mut self, node: &'g Arc<Node>, operands: &mut [StepId]) -> StepId {
        if node.head.is_nested() {
            return match self.body(node) {
                Some(body) => self.leaf(body).unwrap_or(operands[node.operands.len()]),
                None => self.postpone(Value::Node(node.clone())),
            };
        }
        for (step, value) in operands.iter_mut().zip(&node.operands) {
            *step = self.leaf(value).unwrap_or(*step);
        }
        match &node.head {
            Head::Function(function) => self.tape.call(*function, operands),
            Head::Emitted(emitted) if emitted.constants.is_empty() => {
                self.tape.write_straight(&emitted.program, operands)
            }
            Head::Emitted(emitted) => {
                let mut inputs: SmallVec<[StepId; 8]> = SmallVec::from_slice(operands);
                inputs.extend(emitted.constants.iter().map(|constant| self.constant(constant)));
                self.tape.write_straight(&emitted.program, &inputs)
            }
            Head::Parsed(program) => self.tape.write_straight(program, operands),
            Head::Source(source) => self.tape.push(Step::Source(source)),
            Head::Limited(_) => operands[0],
            Head::Enclosed(known) => self.cut(known.clone()),
            &Head::Primitive(primitive, origin) => self.tape.primitive(primitive, origin, operands),
            Head::Search(search) => {
                let (values, operands, unfolded) =
                    (&node.operands[..], operands.into(), self.unfolded);
                self.tape.push(Step::Search(Box::new(SearchStep {
                    search,
                    values,
                    operands,
                    unfolded,
                })))
            }
            Head::NotFinite(x) => self.tape.push(Step::Fail(Error::not_finite(*x))),
            Head::List => self.tape.push(Step::Fail(Error::list_as_number())),
            Head::Failed(error) => self.tape.push(Step::Fail(error.clone())),
        }
    }

    #[cold]
    fn postpone(&mut self, formula: Value) -> StepId {
        self.folded.push(formula);
        self.tape.push(Step::Float(0.0))
    }

    fn constant(&mut self, constant: &'static Constant) -> StepId {
        let address = std::ptr::from_ref(constant).addr();
        if let Some(&step) = self.constants.get(&address) {
            return step;
        }
        let is_nested = matches!(constant.recipe, Recipe::Formula(code, _) if !code.is_straight());
        let stored =
            self.goal_of_caches(if is_nested { NESTED_HEIGHT } else { 0 }).and_then(|goal| {
                Some(constant.table.ball(goal.bits() + 64))
                    .filter(|ball| is_enough(ball, goal))
                    .map(|ball| Arc::new(Known { ball, reserve: Reserve::None }))
                    .or_else(|| constant.cache.get().filter(|known| is_enough(&known.ball, goal)))
            });
        let step = match stored {
            Some(known) => self.cached(known),
            None => self.recipe(constant),
        };
        self.constants.insert(address, step);
        step
    }

    fn recipe(&mut self, constant: &'static Constant) -> StepId {
        let step = match constant.recipe {
            Recipe::Digits(source) => self.tape.push(Step::Source(source)),
            Recipe::Formula(program, inputs) if program.is_straight() => {
                let inputs: SmallVec<[StepId; 4]> = inputs
                    .iter()
                    .map(|&input| self.tape.push(Step::Rational(input.into())))
                    .collect();
                self.tape.write_straight(program, &inputs)
            }
            // A recipe reads no other constant, so this walk starts no further one.
            Recipe::Formula(..) => match self.unfolded.get(std::ptr::from_ref(constant).addr()) {
                Some(Value::Node(body)) => {
                    self.below(body).unwrap_or_else(|error| self.tape.push(Step::Fail(error)))
                }
                Some(body) => self.leaf(body).unwrap_or_default(),
                None => return self.postpone(Value::Constant(constant)),
            },
        };
        self.anchor(step, &constant.cache);
        step
    }
}

/// Whether an operand with this enclosure has a fair chance to be accurate enough.
fn is_enough(ball: &Ball, goal: Goal) -> bool {
    Goal { ceiling: None, ..goal }.is_met_by(ball)
}
