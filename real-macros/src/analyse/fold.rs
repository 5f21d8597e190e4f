//! Replaces the constant parts of a formula that has variables by their computed values.

use std::collections::{BTreeSet, HashMap};

use real_core::functions::Function;
use real_core::ir::{BlockId, Instruction, Operation, Program, Register};
use real_core::syntax::Kind;
use real_core::{BigRational, Error, ErrorKind, Real};

use super::blame::blame;
use super::budget::Budget;
use super::number;
use super::precompute::{Leading, Precomputed, precompute};
use crate::diagnostic::Result;
use crate::parse::formula::Source;

pub struct Folded {
    /// Its inputs are the variables, and after them the constants.
    pub program: Program,
    pub variables: usize,
    /// Each with the program that gives more digits.
    pub constants: Vec<(Leading, Program)>,
}

/// A formula, with which of its parts are constant.
struct Parts<'a> {
    source: &'a Source,
    is_constant: Vec<bool>,
    budget: &'a Budget,
}

pub fn fold(source: &Source, result: Register, digits: u64) -> Result<Folded> {
    let (budget, variables) = (&Budget::new(), source.variables().len());
    let parts = Parts { source, is_constant: source.draft().constants(), budget };
    let (mut constants, mut leaves) = (Vec::new(), HashMap::new());
    let mut known = HashMap::<Vec<Instruction>, Operation>::new();
    let unavoidable = parts.unavoidable(result);
    for part in parts.largest_constants(result) {
        let recipe = source.program(part);
        let key = recipe.is_straight().then(|| recipe.code.to_vec());
        if let Some(leaf) = key.as_ref().and_then(|key| known.get(key)) {
            leaves.insert(part, leaf.clone());
            continue;
        }
        let value = number(recipe.clone());
        let outcome = precompute(&value, digits, budget);
        budget.check(source.place_of(part))?;
        let leaf = match outcome {
            Ok(Precomputed::Small(above, below)) => Operation::Small(above, below),
            Ok(Precomputed::Leading(leading)) => {
                constants.push((leading, recipe));
                Operation::Input((variables + constants.len() - 1) as u32)
            }
            Err(error) if unavoidable.contains(&part) && !is_extreme(&value, &error, budget) => {
                return Err(blame(source, part, &[], &error, budget));
            }
            // Whatever the error, the part stays a formula, and fails at run time if it is needed.
            Err(_) => continue,
        };
        known.extend(key.map(|key| (key, leaf.clone())));
        leaves.insert(part, leaf);
    }
    unavoidable.iter().try_for_each(|&part| parts.check_bounds(part))?;
    let program = source.draft().program(result, |part| leaves.get(&part).cloned());
    Ok(Folded { program, variables, constants })
}

/// Whether a constant failed only because it is too large or too small to have digits. Its sign and
/// a bound on its size may be enough at run time.
fn is_extreme(value: &Real, error: &Error, budget: &Budget) -> bool {
    error.kind() == ErrorKind::Limit
        && budget.ask(value).to_f64().is_ok_and(|float| float == 0.0 || float.is_infinite())
}

impl Parts<'_> {
    /// The largest constant numbers that are not yet short literals.
    fn largest_constants(&self, result: Register) -> BTreeSet<Register> {
        let draft = self.source.draft();
        let is_number =
            |part: Register| self.is_constant[part.index()] && self.source.kind(part) != Kind::List;
        let (mut parts, mut pending) = (BTreeSet::new(), vec![result]);
        while let Some(part) = pending.pop() {
            if !parts.insert(part) || is_number(part) {
                continue;
            }
            match (&draft.at(part).operation, &*draft.at(part).operands) {
                // The evaluator knows `e^x` as `exp(x)`, which a table of e's digits would hide.
                (Operation::Apply(Function::Pow), &[base, exponent])
                    if draft.at(base).operation == Operation::Apply(Function::E) =>
                {
                    pending.push(exponent);
                }
                _ => pending.extend(draft.reads(part)),
            }
        }
        parts.retain(|&part| {
            is_number(part) && !matches!(draft.at(part).operation, Operation::Small(..))
        });
        parts
    }

    /// The parts that computing `root` cannot avoid: none in a branch, a loop, an argument or an
    /// element that may go unused.
    fn unavoidable(&self, root: Register) -> BTreeSet<Register> {
        let draft = self.source.draft();
        let (mut found, mut pending) = (BTreeSet::new(), vec![root]);
        let mut calls = HashMap::<BlockId, Vec<&[Register]>>::new();
        while let Some(part) = pending.pop() {
            if !found.insert(part) {
                continue;
            }
            match (&draft.at(part).operation, &*draft.at(part).operands) {
                (Operation::If, &[condition, then, otherwise]) => {
                    let taken = |truth: BigRational| {
                        if truth.numer().bits() == 0 { otherwise } else { then }
                    };
                    pending.push(condition);
                    pending.extend(self.fraction(condition).flatten().map(taken));
                }
                (&Operation::Fold(_, block), &[from, until]) => {
                    pending.extend([from, until]);
                    let ends = self.fraction(from).flatten().zip(self.fraction(until).flatten());
                    pending.extend(
                        ends.filter(|(from, to)| from < to).map(|_| draft.block(block).result),
                    );
                }
                (&Operation::Call(block), arguments) => {
                    let pairs = draft.block(block).locals.iter().zip(arguments);
                    pending.extend(pairs.filter(|(own, _)| found.contains(own)).map(|pair| pair.1));
                    pending.push(draft.block(block).result);
                    calls.entry(block).or_default().push(arguments);
                }
                (&Operation::Parameter(block, at), _) => {
                    let earlier = calls.get(&block).into_iter().flatten();
                    pending.extend(earlier.map(|arguments| arguments[usize::from(at)]));
                }
                (Operation::List | Operation::Recur(_), _) => {}
                (_, operands) => pending.extend(operands),
            }
        }
        found
    }

    /// The error for a loop that is sure to start, with a constant bound that is not whole.
    fn check_bounds(&self, part: Register) -> Result<()> {
        let Instruction { operation: Operation::Fold(..), operands } = self.source.draft().at(part)
        else {
            return Ok(());
        };
        let is_wrong = |bound: &&Register| {
            self.fraction(**bound)
                .is_some_and(|value| value.is_none_or(|value| !value.is_integer()))
        };
        operands.iter().find(is_wrong).map_or(Ok(()), |&bound| {
            Err(self.source.place_of(bound).error("the ends of a range must be whole numbers"))
        })
    }

    /// A constant's fraction, or `Some(None)` if it is irrational. Any failure leaves it unknown.
    fn fraction(&self, part: Register) -> Option<Option<BigRational>> {
        let value = self.is_constant[part.index()].then(|| number(self.source.program(part)))?;
        self.budget.ask(&value).to_fraction().ok()
    }
}
