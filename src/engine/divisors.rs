//! An index from a monomial to the stored monomials that divide it.

use smallvec::SmallVec;

use crate::algebra::Power;

/// A trie over the powers of monomials, each stored with a number of the caller's.
#[derive(Clone)]
pub struct DivisorIndex {
    nodes: Vec<Node>,
}

#[derive(Clone, Default)]
struct Node {
    /// Sorted by power.
    children: SmallVec<[(Power, u32); 2]>,
    items: SmallVec<[u32; 4]>,
}

impl Default for DivisorIndex {
    fn default() -> Self {
        Self { nodes: vec![Node::default()] }
    }
}

impl DivisorIndex {
    pub fn insert(&mut self, monomial: &[Power], item: usize) {
        let mut node = 0;
        for &power in monomial {
            let fresh = self.nodes.len();
            let children = &mut self.nodes[node].children;
            node = match children.binary_search_by_key(&power, |&(power, _)| power) {
                Ok(place) => children[place].1 as usize,
                Err(place) => {
                    children.insert(place, (power, fresh as u32));
                    self.nodes.push(Node::default());
                    fresh
                }
            };
        }
        self.nodes[node].items.push(item as u32);
    }

    /// The first answer that `test` gives for a divisor of `monomial`.
    pub fn find_map<T>(
        &self,
        monomial: &[Power],
        mut test: impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        self.search(0, monomial, &mut test)
    }

    pub fn find(&self, monomial: &[Power], mut test: impl FnMut(usize) -> bool) -> Option<usize> {
        self.find_map(monomial, |item| test(item).then_some(item))
    }

    /// The divisor with the least key, among those that have one.
    pub fn least<K: Ord>(
        &self,
        monomial: &[Power],
        mut key: impl FnMut(usize) -> Option<K>,
    ) -> Option<usize> {
        let mut best: Option<(K, usize)> = None;
        self.find(monomial, |item| {
            let candidate = key(item).map(|key| (key, item));
            if candidate.is_some() && (best.is_none() || candidate < best) {
                best = candidate;
            }
            false
        });
        best.map(|(_, item)| item)
    }

    fn search<T>(
        &self,
        node: usize,
        monomial: &[Power],
        test: &mut impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        let node = &self.nodes[node];
        if let Some(found) = node.items.iter().find_map(|&item| test(item as usize)) {
            return Some(found);
        }
        let mut children = &node.children[..];
        for (place, power) in monomial.iter().enumerate() {
            if children.is_empty() {
                break;
            }
            children = &children[children.partition_point(|(p, _)| p.variable < power.variable)..];
            for &(_, child) in children.iter().take_while(|(p, _)| p <= power) {
                if let Some(found) = self.search(child as usize, &monomial[place + 1..], test) {
                    return Some(found);
                }
            }
        }
        None
    }
}
