//! A discrimination trie: it finds the terms that may unify with a given one, without looking at the rest.

use chr_core::term::{Cell, Functor, Symbol, hash_cells, symbols};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::footprint::hashed;

/// A symbol with all variables alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edge {
    Any,
    Immediate(Cell),
    Blob(u64),
    Functor(Functor),
}

impl Edge {
    fn arity(self) -> usize {
        if let Edge::Functor(functor) = self { functor.arity() } else { 0 }
    }
}

fn edges(term: &[Cell], width: usize) -> impl Iterator<Item = Edge> {
    symbols(term, &term[..width]).map(|symbol| match symbol {
        Symbol::Var(_) => Edge::Any,
        Symbol::Immediate(cell) => Edge::Immediate(cell),
        Symbol::Blob(cells) => Edge::Blob(hash_cells(cells)),
        Symbol::Functor(functor) => Edge::Functor(functor),
    })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NodeId(u32);

const ROOT: NodeId = NodeId(0);

#[derive(Clone)]
struct Node<T> {
    edge: Edge,
    children: SmallVec<[NodeId; 2]>,
    values: SmallVec<[T; 2]>,
}

/// Maps canonical copies, all with the same number of roots, to values.
#[derive(Clone)]
pub(super) struct Trie<T> {
    nodes: Vec<Node<T>>,
    children: FxHashMap<(NodeId, Edge), NodeId>,
}

impl<T> Default for Trie<T> {
    fn default() -> Self {
        let root = Node { edge: Edge::Any, children: SmallVec::new(), values: SmallVec::new() };
        Trie { nodes: vec![root], children: FxHashMap::default() }
    }
}

impl<T> Trie<T> {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + hashed::<((NodeId, Edge), NodeId)>(self.children.len())
    }

    pub(super) fn insert(&mut self, term: &[Cell], width: usize, value: T) {
        let leaf = edges(term, width).fold(ROOT, |parent, edge| {
            *self.children.entry((parent, edge)).or_insert_with(|| {
                let child = NodeId(self.nodes.len() as u32);
                self.nodes.push(Node { edge, children: SmallVec::new(), values: SmallVec::new() });
                self.nodes[parent.0 as usize].children.push(child);
                child
            })
        });
        self.nodes[leaf.0 as usize].values.push(value);
    }

    /// Visits the values of the terms that may unify with `term`, and forgets those that `keep` refuses.
    pub(super) fn retain_unifiable(&mut self, term: &[Cell], width: usize, mut keep: impl FnMut(&T) -> bool) {
        let query: SmallVec<[Edge; 8]> = edges(term, width).collect();
        // Where the subterm that starts at each position ends.
        let mut ends: SmallVec<[usize; 8]> = smallvec::smallvec![0; query.len()];
        for position in (0..query.len()).rev() {
            ends[position] = (0..query[position].arity()).fold(position + 1, |argument, _| ends[argument]);
        }
        // A node, how far into the query it is, and how many of the trie's subterms a variable has yet to cover.
        let mut pending: SmallVec<[(NodeId, usize, usize); 8]> = smallvec::smallvec![(ROOT, 0, 0)];
        while let Some((node, position, skipping)) = pending.pop() {
            match query.get(position) {
                _ if skipping > 0 => {
                    let after =
                        |child: NodeId| (child, position, skipping - 1 + self.nodes[child.0 as usize].edge.arity());
                    pending.extend(self.nodes[node.0 as usize].children.iter().copied().map(after));
                }
                None => self.nodes[node.0 as usize].values.retain(|value| keep(value)),
                Some(Edge::Any) => pending.push((node, position + 1, 1)),
                Some(&edge) => {
                    pending.extend(self.children.get(&(node, edge)).map(|&child| (child, position + 1, 0)));
                    pending.extend(self.children.get(&(node, Edge::Any)).map(|&child| (child, ends[position], 0)));
                }
            }
        }
    }
}
