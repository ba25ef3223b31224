//! Comparing stores as multisets of goals, whatever their order and the names of their local variables.
//!
//! That is graph isomorphism. Colour refinement gives a fingerprint that tells nearly all stores apart, and a search
//! guided by the colours settles the rest exactly.

use std::hash::{BuildHasher, Hash};

use chr_core::PredId;
use chr_core::term::{Addr, Symbol, mix, symbols};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::encoding::Store;

/// A long chain of local variables would take a round for each. The search does not need them all.
const MOST_ROUNDS: usize = 12;

/// Only a store built to be hard takes more backtracking than this. It is then taken to be different, which at worst
/// keeps a duplicate answer.
const MOST_RETREATS: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Token<'s> {
    Symbol(Symbol<'s>),
    /// One of the answer's variables, which no renaming moves.
    Shared(usize),
    Local,
}

/// A goal with its local variables taken out.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape<'s> {
    /// `None` for the terms of the answer's variables, which stand together as one more goal.
    pred: Option<PredId>,
    tokens: Vec<Token<'s>>,
}

struct Goal<'s> {
    shape: Shape<'s>,
    /// What was taken out, in order.
    variables: Vec<usize>,
    copies: usize,
    /// The same for goals that some renaming could exchange.
    colour: u64,
}

pub(super) struct Multiset<'s> {
    goals: Vec<Goal<'s>>,
    variables: usize,
}

/// Whether two stores are the same multiset.
pub(super) fn same_goals(a: &Store, b: &Store) -> bool {
    let atomic_sum = |store: &Store| {
        let atomic = symbols(&store.cells, store.goals()).filter(|symbol| !matches!(symbol, Symbol::Var(_)));
        atomic.map(hash).fold(0, u64::wrapping_add)
    };
    (a.cells.len(), a.preds.len()) == (b.cells.len(), b.preds.len())
        && ((&a.cells, &a.preds) == (&b.cells, &b.preds)
            || (atomic_sum(a) == atomic_sum(b) && Multiset::new(a).equals(&Multiset::new(b))))
}

/// Numbers variables in the order that they are met.
fn number(numbers: &mut FxHashMap<Addr, usize>, var: Addr) -> usize {
    let next = numbers.len();
    *numbers.entry(var).or_insert(next)
}

fn hash(value: impl Hash) -> u64 {
    // Sums of hashes stand for multisets, and this hash alone is too nearly linear for that.
    mix(0, FxBuildHasher.hash_one(value))
}

impl<'s> Multiset<'s> {
    pub(super) fn new(store: &'s Store) -> Multiset<'s> {
        let goals = store.preds.iter().zip(store.goals()).map(|(&pred, goal)| (Some(pred), std::slice::from_ref(goal)));
        let own = &store.cells[..store.variables];
        let mut shared = FxHashMap::default();
        for symbol in symbols(&store.cells, own) {
            if let Symbol::Var(addr) = symbol {
                number(&mut shared, addr);
            }
        }
        let (mut numbers, mut copies) = (FxHashMap::default(), FxHashMap::<_, usize>::default());
        for (pred, roots) in goals.chain([(None, own)]) {
            let mut variables = Vec::new();
            let token = |symbol| match symbol {
                Symbol::Var(addr) if let Some(&position) = shared.get(&addr) => Token::Shared(position),
                Symbol::Var(addr) => {
                    variables.push(number(&mut numbers, addr));
                    Token::Local
                }
                _ => Token::Symbol(symbol),
            };
            let shape = Shape { pred, tokens: symbols(&store.cells, roots).map(token).collect() };
            *copies.entry((shape, variables)).or_default() += 1;
        }
        let goal = |((shape, variables), copies)| Goal { colour: hash((&shape, copies)), shape, variables, copies };
        let mut multiset = Multiset { goals: copies.into_iter().map(goal).collect(), variables: numbers.len() };
        multiset.refine();
        multiset
    }

    /// Colours each variable by the goals that it stands in, and each goal by its variables, until that says no more.
    fn refine(&mut self) {
        let mut distinct = 0;
        for _ in 0..MOST_ROUNDS {
            let mut colours = vec![0_u64; self.variables];
            for goal in &self.goals {
                for (position, &var) in goal.variables.iter().enumerate() {
                    colours[var] = colours[var].wrapping_add(hash((goal.colour, position)));
                }
            }
            for goal in &mut self.goals {
                goal.colour = goal.variables.iter().fold(goal.colour, |colour, &var| hash((colour, colours[var])));
            }
            let now = colours.iter().collect::<FxHashSet<_>>().len();
            if now == self.variables || now <= std::mem::replace(&mut distinct, now) {
                break;
            }
        }
    }

    /// The same for equal multisets.
    pub(super) fn fingerprint(&self) -> u64 {
        self.goals.iter().map(|goal| goal.colour).fold(0, u64::wrapping_add)
    }

    pub(super) fn equals(&self, other: &Multiset) -> bool {
        (self.goals.len(), self.variables, self.fingerprint())
            == (other.goals.len(), other.variables, other.fingerprint())
            && self.find_renaming(other)
    }

    /// For each variable, the goals that it stands in.
    fn uses(&self) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.variables];
        for (number, goal) in self.goals.iter().enumerate() {
            goal.variables.iter().for_each(|&var| uses[var].push(number));
        }
        uses
    }

    /// The goals in an order in which each shares a variable with an earlier one, where it can, and that variable.
    fn connected_order(&self) -> Vec<(&Goal<'s>, Option<usize>)> {
        let (mut uses, mut is_placed) = (self.uses(), vec![false; self.goals.len()]);
        let (mut order, mut expanded) = (Vec::new(), 0);
        for start in 0..self.goals.len() {
            order.extend((!std::mem::replace(&mut is_placed[start], true)).then_some((&self.goals[start], None)));
            while let Some(&(goal, _)) = order.get(expanded) {
                expanded += 1;
                for &var in &goal.variables {
                    let neighbours = std::mem::take(&mut uses[var]).into_iter();
                    let unplaced = neighbours.filter(|&other| !std::mem::replace(&mut is_placed[other], true));
                    order.extend(unplaced.map(|other| (&self.goals[other], Some(var))));
                }
            }
        }
        order
    }

    /// Searches for a renaming of the variables that turns each goal into one of `other`'s.
    fn find_renaming(&self, other: &Multiset) -> bool {
        let (order, other_uses) = (self.connected_order(), other.uses());
        let mut by_colour = FxHashMap::<u64, Vec<usize>>::default();
        other
            .goals
            .iter()
            .enumerate()
            .for_each(|(number, goal)| by_colour.entry(goal.colour).or_default().push(number));
        let mut renaming =
            Renaming { to: vec![None; self.variables], is_taken: vec![false; self.variables], log: vec![] };
        // For each goal that is matched: which candidate it took, and the length of the log before that.
        let (mut choices, mut first_candidate, mut retreats) = (Vec::new(), 0, 0);
        while let Some(&(goal, shared)) = order.get(choices.len()) {
            let candidates = match shared.and_then(|var| renaming.to[var]) {
                Some(image) => &other_uses[image][..],
                None => by_colour.get(&goal.colour).map_or(&[][..], Vec::as_slice),
            };
            let before = renaming.log.len();
            match (first_candidate..candidates.len()).find(|&at| renaming.extend(goal, &other.goals[candidates[at]])) {
                Some(taken) => {
                    choices.push((taken, before));
                    first_candidate = 0;
                }
                None => {
                    // A goal that shares no variable starts a component. Matching earlier ones anew cannot help it.
                    let may_retreat = shared.is_some() && retreats < MOST_RETREATS;
                    let Some((taken, before)) = choices.pop().filter(|_| may_retreat) else { return false };
                    retreats += 1;
                    renaming.undo(before);
                    first_candidate = taken + 1;
                }
            }
        }
        true
    }
}

/// A one-to-one map between the variables of two stores, so far.
struct Renaming {
    to: Vec<Option<usize>>,
    is_taken: Vec<bool>,
    log: Vec<usize>,
}

impl Renaming {
    /// Grows so as to turn `goal` into `image`, or stays as it was.
    fn extend(&mut self, goal: &Goal, image: &Goal) -> bool {
        let before = self.log.len();
        let mut rename = |(&var, &image): (&usize, &usize)| {
            if self.to[var].is_none() && !std::mem::replace(&mut self.is_taken[image], true) {
                self.to[var] = Some(image);
                self.log.push(var);
            }
            self.to[var] == Some(image)
        };
        let fits = (goal.colour, goal.copies, &goal.shape) == (image.colour, image.copies, &image.shape)
            && goal.variables.iter().zip(&image.variables).all(&mut rename);
        if !fits {
            self.undo(before);
        }
        fits
    }

    fn undo(&mut self, length: usize) {
        for var in self.log.drain(length..) {
            self.to[var].take().into_iter().for_each(|image| self.is_taken[image] = false);
        }
    }
}
