//! Adding generators and the results of reductions to G and H.

use super::basis::Element;
use super::criteria::find_equal_or_cover;
use super::events::{Ending, Event, Fate, Label, Origin, Syzygy, SyzygySource};
use super::packed::Packed;
use super::signature::Signature;
use super::snapshot::describe_element;
use super::state::State;
use super::trace::Kind;
use crate::algebra::Power;

impl State {
    /// Adds what `multiplier * element` reduced to, to G or to H.
    pub fn absorb(&mut self, multiplier: &[Power], element: usize, result: Option<Packed>) -> Fate {
        let basis = &mut self.phase.basis;
        let signature = basis.elements[element].signature.times(multiplier);
        let multiple = basis.multiple(multiplier, element);
        let Some(polynomial) = result else {
            self.recorder.trace.stats.zero_reductions += 1;
            self.recorder.record(Kind::Syzygy, || {
                let source = SyzygySource::ZeroReduction(multiple.clone());
                Event::Syzygy(Syzygy { signature: basis.shown(&signature), source })
            });
            basis.push_zero_reduction(signature, multiple);
            return Fate::Zero;
        };
        match find_equal_or_cover(basis, &signature, self.work.table.powers(polynomial.lead())) {
            Some(other) => Fate::Redundant(basis.multiple_at(&signature, other)),
            None => {
                Fate::Element(self.insert(signature, polynomial, Origin::Reduced(multiple), false))
            }
        }
    }

    /// `interreduced` says that no other generator has a term that this one could reduce.
    pub fn add_generator(
        &mut self,
        polynomial: Packed,
        origin: Origin,
        interreduced: bool,
    ) -> Label {
        let (lead, degree) =
            (self.work.table.powers(polynomial.lead()), self.work.degree(&polynomial));
        let signature = self.phase.basis.open_generator(self.next_index, lead, degree);
        self.next_index += 1;
        self.phase.generators.push(&self.work, polynomial.clone());
        self.insert(signature, polynomial, origin, interreduced && degree == 1)
    }

    fn insert(
        &mut self,
        signature: Signature,
        polynomial: Packed,
        origin: Origin,
        inert: bool,
    ) -> Label {
        let (label, table) = (self.next_label, &self.work.table);
        self.next_label += 1;
        let lead = table.powers(polynomial.lead()).into();
        let element = Element { label, origin, signature, lead, polynomial };
        if element.lead.is_one() {
            self.recorder.trace.ending = Some(Ending::FoundOne);
        }
        self.phase.minimal.offer(&self.work, &element.polynomial);
        self.phase.queue.pairing.push(&element.lead, inert);
        let with_terms = self.recorder.afford(element.polynomial.terms);
        let basis = &mut self.phase.basis;
        basis.push(element);
        self.recorder.trace.stats.elements += 1;
        self.recorder.record(Kind::Element, || {
            Event::Element(describe_element(
                basis,
                basis.elements.len() - 1,
                with_terms.then_some(table),
            ))
        });
        label
    }
}
