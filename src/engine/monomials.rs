//! Monomials inside the engine: a table that numbers them.

use std::hash::BuildHasher;

use hashbrown::{HashMap, HashTable};
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use crate::algebra::{Order, Power, PowerProduct, Ring, degree_of};
use crate::error::Result;

/// A monomial that seldom allocates.
pub type Wide = PowerProduct<8>;
/// A monomial's number in its [`MonomialTable`].
pub type Id = u32;
/// Stands for a product that the table does not hold yet.
pub const ABSENT: Id = Id::MAX;

/// Exponents side by side, the last variable's highest, for monomials where they fit.
type Key = u128;
/// A key as it is stored, without the padding that its alignment would bring.
type Halves = (u64, u64);

fn halves(key: Key) -> Halves {
    ((key >> 64) as u64, key as u64)
}

#[derive(Clone, Copy)]
struct Entry {
    /// Meaningless if the monomial is too large for one.
    key: Halves,
    start: usize,
    length: u32,
    degree: u32,
}

impl Entry {
    fn key(&self) -> Key {
        Key::from(self.key.0) << 64 | Key::from(self.key.1)
    }
}

pub struct MonomialTable {
    boolean: bool,
    /// Bits of a key for each variable.
    key_bits: u32,
    /// Monomials of a lower degree have a key.
    key_degrees: u32,
    powers: Vec<Power>,
    entries: Vec<Entry>,
    /// Not under the Fx hash, which mixes the last variables too little.
    by_key: HashMap<Halves, Id>,
    by_powers: HashTable<Id>,
}

impl MonomialTable {
    pub fn new(ring: &Ring) -> Self {
        let room = (Key::BITS / ring.variable_count().max(1) as u32).min(24);
        let (key_bits, key_degrees) = match (room, ring.is_boolean()) {
            (0, _) => (0, 0),
            (_, true) => (1, u32::MAX),
            (_, false) => (room, 1 << room),
        };
        Self {
            boolean: ring.is_boolean(),
            key_bits,
            key_degrees,
            powers: Vec::new(),
            entries: Vec::new(),
            by_key: HashMap::default(),
            by_powers: HashTable::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn powers(&self, id: Id) -> &[Power] {
        let entry = &self.entries[id as usize];
        &self.powers[entry.start..][..entry.length as usize]
    }

    pub fn degree(&self, id: Id) -> u32 {
        self.entries[id as usize].degree
    }

    /// In a Boolean ring the monomial must be square-free.
    pub fn intern(&mut self, monomial: &[Power]) -> Id {
        let (degree, new) = (degree_of(monomial), self.entries.len() as Id);
        let mut key = (0, 0);
        let id = if degree < self.key_degrees {
            let field =
                |power: &Power| Key::from(power.exponent) << (power.variable * self.key_bits);
            key = halves(monomial.iter().map(field).sum::<Key>());
            *self.by_key.entry(key).or_insert(new)
        } else {
            self.find_by_powers(monomial).unwrap_or_else(|| {
                let mut by_powers = std::mem::take(&mut self.by_powers);
                let rehash = |&id: &Id| FxBuildHasher.hash_one(self.powers(id));
                by_powers.insert_unique(FxBuildHasher.hash_one(monomial), new, rehash);
                self.by_powers = by_powers;
                new
            })
        };
        if id == new {
            let (start, length) = (self.powers.len(), monomial.len() as u32);
            self.entries.push(Entry { key, start, length, degree });
            self.powers.extend_from_slice(monomial);
        }
        id
    }

    /// The product in the ring, or [`ABSENT`].
    #[inline]
    pub fn find_product(&self, a: Id, b: Id) -> Id {
        let (left, right) = (&self.entries[a as usize], &self.entries[b as usize]);
        let found = if left.degree + right.degree < self.key_degrees {
            let key =
                if self.boolean { left.key() | right.key() } else { left.key() + right.key() };
            self.by_key.get(&halves(key)).copied()
        } else {
            self.find_by_powers(&self.multiply(a, b))
        };
        found.unwrap_or(ABSENT)
    }

    /// The product in the ring. Fails past the limit on degrees.
    pub fn product(&mut self, a: Id, b: Id) -> Result<Id> {
        match self.find_product(a, b) {
            ABSENT => {
                let product = self.multiply(a, b);
                product.check_degree()?;
                Ok(self.intern(&product))
            }
            id => Ok(id),
        }
    }

    pub fn sort_descending(&self, ids: &mut [Id], order: &Order) {
        if *order == Order::Grevlex && ids.iter().all(|&id| self.degree(id) < self.key_degrees) {
            let entry = |id: Id| &self.entries[id as usize];
            let mut keyed: Vec<_> =
                ids.iter().map(|&id| (!entry(id).degree, id, entry(id).key())).collect();
            keyed.par_sort_unstable_by_key(|&(degree, _, key)| (degree, key));
            ids.iter_mut().zip(keyed).for_each(|(id, (_, sorted, _))| *id = sorted);
        } else {
            ids.par_sort_unstable_by(|&a, &b| order.compare(self.powers(b), self.powers(a)));
        }
    }

    fn multiply(&self, a: Id, b: Id) -> Wide {
        let (a, b) = (self.powers(a), self.powers(b));
        if self.boolean { Wide::boolean_product(a, b) } else { Wide::product(a, b) }
    }

    fn find_by_powers(&self, monomial: &[Power]) -> Option<Id> {
        let hash = FxBuildHasher.hash_one(monomial);
        self.by_powers.find(hash, |&id| self.powers(id) == monomial).copied()
    }
}
