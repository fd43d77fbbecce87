//! M-GVW's one addition to the loop: mutants become new generators.

use super::division::interreduce_packed;
use super::events::{Event, Mutant, Origin};
use super::packed::Packed;
use super::state::{Phase, State};
use super::trace::Kind;
use crate::budget::Budget;
use crate::error::Result;

impl State {
    /// Looks among the elements from place `first` on, and says whether a generator came of it.
    ///
    /// A mutant also stays in G under its old signature, which nothing else might cover.
    pub fn promote_mutants(&mut self, first: usize, budget: &Budget) -> Result<bool> {
        let basis = &self.phase.basis;
        let candidates = basis.elements.iter().enumerate().skip(first).filter(|(_, element)| {
            let bound = self.settings.deg_limit.min(basis.expected_degree(&element.signature));
            element.lead.degree() < bound && self.work.degree(&element.polynomial) < bound
        });
        let mut pending: Vec<_> =
            candidates.map(|(place, element)| (place, element.polynomial.clone())).collect();
        let mut found = false;
        while !pending.is_empty() && !self.is_over() {
            let generators = &self.phase.generators;
            let mut remainders =
                generators.lowest_remainders(&mut self.work, &mut pending, budget)?;
            let linear = remainders.iter().any(|(_, remainder)| self.work.degree(remainder) == 1);
            self.sort_as_generators(&mut remainders);
            for (place, remainder) in remainders {
                self.promote(place, remainder);
                found = true;
            }
            if linear && self.settings.substitute && !self.is_over() {
                let others = pending.drain(..).map(|(_, polynomial)| polynomial);
                self.substitute(others.collect(), budget)?;
            }
        }
        Ok(found)
    }

    /// By decreasing lead, as the inputs are.
    fn sort_as_generators(&self, remainders: &mut [(usize, Packed)]) {
        let lead = |(_, polynomial): &(usize, Packed)| self.work.table.powers(polynomial.lead());
        remainders.sort_by(|a, b| self.work.ring.order().compare(lead(b), lead(a)));
    }

    fn promote(&mut self, place: usize, remainder: Packed) {
        let label = self.phase.basis.elements[place].label;
        let generator = self.add_generator(remainder, Origin::Mutant(label), false);
        self.recorder.trace.stats.mutants += 1;
        let basis = &self.phase.basis;
        let (mutant, new) = (&basis.elements[place], &basis.elements[basis.elements.len() - 1]);
        debug_assert!(basis.order.compare(&new.signature, &mutant.signature).is_lt());
        self.recorder.record(Kind::Mutant, || {
            Event::Mutant(Mutant {
                element: label,
                signature: basis.shown(&mutant.signature),
                expected_degree: basis.expected_degree(&mutant.signature),
                degree: self.work.degree(&mutant.polynomial),
                generator,
                generator_signature: basis.shown(&new.signature),
            })
        });
    }

    /// Starts again from the generators and `others`, reduced by one another. That removes the
    /// leading variable of each linear one from all the rest.
    fn substitute(&mut self, mut others: Vec<Packed>, budget: &Budget) -> Result<()> {
        let fresh = Phase::new(&self.work, &self.settings, self.criteria);
        let mut polynomials = std::mem::replace(&mut self.phase, fresh).generators.polynomials;
        polynomials.append(&mut others);
        let generators = interreduce_packed(&mut self.work, polynomials, budget)?;
        let linear = generators.iter().filter(|each| self.work.degree(each) == 1).count();
        let event = || Event::Substitution { linear, generators: generators.len() - linear };
        self.recorder.record(Kind::Outline, event);
        for generator in generators.into_iter().rev() {
            self.add_generator(generator, Origin::Substituted, true);
        }
        Ok(())
    }
}
