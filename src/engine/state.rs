//! The loop of GVW and M-GVW: take J-pairs, apply the criteria, reduce, and absorb the results.

use std::time::Instant;

use rayon::prelude::*;

use super::basis::{Basis, Element};
use super::criteria::{Criteria, Verdict, find_equal_or_cover};
use super::division::{Divisors, interreduce_packed};
use super::events::{Ending, Event, Fate, Label, Origin, Rejection, Syzygy, SyzygySource};
use super::matrix::Workspace;
use super::options::{Engine, Options, Selection};
use super::pace::Pace;
use super::packed::Packed;
use super::pairing::{Pair, Pairing};
use super::queue::Queue;
use super::recorder::Recorder;
use super::signature::{ModuleOrder, Signature};
use super::snapshot::{describe_element, describe_pair, field_polynomial};
use super::stop_test::Minimal;
use super::trace::Kind;
use super::tuning::{PARALLEL_ITEMS, Settings, Thresholds};
use crate::algebra::{Polynomial, Power, Ring};
use crate::budget::Budget;
use crate::error::Result;

/// What a run is at, for the message if it is stopped.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub degree: u32,
    pub matrix: Option<(usize, usize)>,
}

/// Everything that starts anew when linear polynomials are substituted.
pub struct Phase {
    pub basis: Basis,
    pub queue: Queue,
    pub minimal: Minimal,
    /// The generators again, to divide mutants by.
    pub generators: Divisors,
}

impl Phase {
    pub fn new(work: &Workspace, settings: &Settings, criteria: Criteria) -> Self {
        let order = ModuleOrder { kind: settings.signatures, monomials: work.ring.order().clone() };
        let all_pairs = if criteria.are_both_on() { work.thresholds.all_pairs } else { usize::MAX };
        Self {
            basis: Basis::new(order),
            queue: Queue::new(Pairing::new(&work.ring, all_pairs), settings.select),
            minimal: Minimal::default(),
            generators: Divisors::default(),
        }
    }
}

pub struct State {
    pub options: Options,
    pub settings: Settings,
    pub criteria: Criteria,
    pub work: Workspace,
    pub phase: Phase,
    pub recorder: Recorder,
    pub position: Position,
    pub pace: Pace,
    /// The `i` of the next `e_i`.
    pub next_index: usize,
    next_label: Label,
    /// Generators of the ideal, for the stop test.
    inputs: Vec<Packed>,
    /// Whether the degree bound kept a J-pair from being reduced.
    passed_over: bool,
}

impl State {
    pub fn new(
        ring: &Ring,
        inputs: &[Polynomial],
        options: &Options,
        thresholds: Thresholds,
        budget: &Budget,
    ) -> Result<Self> {
        let started = Instant::now();
        let settings = Settings::new(ring, options);
        let mut work = Workspace::new(ring, thresholds);
        let mut generators = Vec::with_capacity(inputs.len());
        for input in inputs {
            budget.check()?;
            generators.push(work.pack_monic(input));
        }
        if settings.interreduce {
            let given = generators.into_iter().flatten().collect();
            generators =
                interreduce_packed(&mut work, given, budget)?.into_iter().rev().map(Some).collect();
        }
        let criteria = Criteria::new(options, ring.is_boolean().then_some(generators.len() + 1));
        let mut state = Self {
            options: options.clone(),
            phase: Phase::new(&work, &settings, criteria),
            settings,
            criteria,
            work,
            recorder: Recorder::new(options.detail),
            position: Position::default(),
            pace: Pace::default(),
            next_index: 1,
            next_label: 1,
            inputs: generators.iter().flatten().cloned().collect(),
            passed_over: false,
        };
        let reduced = state.settings.interreduce;
        for (number, generator) in (1..).zip(generators) {
            let origin = if reduced { Origin::Interreduced } else { Origin::Input(number) };
            match generator {
                Some(generator) => drop(state.add_generator(generator, origin, reduced)),
                None => state.skip_label(),
            }
        }
        for variable in (0..ring.variable_count()).filter(|_| ring.is_boolean()) {
            let label = state.next_label;
            state
                .recorder
                .record(Kind::Element, || Event::Element(field_polynomial(ring, variable, label)));
            state.skip_label();
        }
        state.phase.basis.update_ranks();
        state.recorder.trace.stats.time = started.elapsed();
        Ok(state)
    }

    /// Leaves a label and an index to a polynomial that is not stored.
    fn skip_label(&mut self) {
        self.next_label += 1;
        self.next_index += 1;
    }

    pub fn is_over(&self) -> bool {
        self.recorder.trace.ending.is_some()
    }

    /// Takes one J-pair, or J-pairs until one matrix has been eliminated.
    pub fn step(&mut self, budget: &Budget) -> Result<()> {
        let started = Instant::now();
        self.recorder.trace.stats.steps += 1;
        let matrices = self.options.engine == Engine::Matrix;
        while !self.is_over() {
            budget.check()?;
            let taken = self.phase.queue.take(&self.phase.basis, matrices, budget)?;
            if taken.is_empty() {
                self.end(budget)?;
                break;
            }
            let mut pairs = self.apply_criteria(taken, budget)?;
            if let Some(bound) = self.options.degree_bound {
                self.passed_over |= pairs.extract_if(.., |pair| pair.degree > bound).count() > 0;
                if self.passed_over && self.settings.select == Selection::Degree {
                    self.end(budget)?;
                }
            }
            match pairs.iter().map(|pair| pair.degree).max() {
                Some(degree) if !self.is_over() => {
                    self.reduce(pairs, degree, budget)?;
                    break;
                }
                _ if matrices => {}
                _ => break,
            }
        }
        self.phase.basis.update_ranks();
        self.recorder.trace.stats.time += started.elapsed();
        Ok(())
    }

    pub fn next_degree(&mut self, budget: &Budget) -> Result<Option<u32>> {
        if self.is_over() {
            return Ok(None);
        }
        let Phase { basis, queue, .. } = &mut self.phase;
        if self.options.engine == Engine::Pairs {
            return Ok(queue.peek(basis, budget)?.map(|pair| pair.degree));
        }
        // A step passes over batches that the criteria reject whole.
        let mut queue = queue.clone();
        loop {
            let batch = queue.take(basis, true, budget)?;
            let passes =
                |pair: &&Pair| self.criteria.judge(basis, pair.element, &pair.signature).is_none();
            let degree = batch.iter().filter(passes).map(|pair| pair.degree).max();
            if degree.is_some() || batch.is_empty() {
                return Ok(degree);
            }
        }
    }

    fn reduce(&mut self, mut pairs: Vec<Pair>, degree: u32, budget: &Budget) -> Result<()> {
        if self.is_time_to_test(degree) && self.passes_stop_test(budget)? {
            self.recorder.trace.ending = Some(Ending::Proved);
            return Ok(());
        }
        pairs.iter().try_for_each(|pair| pair.signature.monomial.check_degree())?;
        self.position.degree = degree;
        let stats = &mut self.recorder.trace.stats;
        stats.max_degree = stats.max_degree.max(degree);
        match self.options.engine {
            Engine::Matrix => self.reduce_in_matrix(pairs, degree, budget),
            Engine::Pairs => self.reduce_pair(pairs.remove(0), budget),
        }
    }

    /// The pairs that neither criterion rejects, one for each signature.
    fn apply_criteria(&mut self, taken: Vec<Pair>, budget: &Budget) -> Result<Vec<Pair>> {
        let (basis, criteria) = (&self.phase.basis, self.criteria);
        let mut verdicts = Vec::with_capacity(taken.len());
        for pairs in taken.chunks(1 << 16) {
            budget.check()?;
            let judge = |pair: &Pair| criteria.judge(basis, pair.element, &pair.signature);
            verdicts.par_extend(pairs.par_iter().with_min_len(PARALLEL_ITEMS).map(judge));
        }
        let mut kept: Vec<Pair> = Vec::new();
        for (pair, verdict) in taken.into_iter().zip(verdicts) {
            let twin = kept.last().filter(|last| last.signature == pair.signature);
            let explain: &dyn Fn() -> Rejection = match (verdict, twin) {
                (Some(verdict), _) => &{
                    let signature = &pair.signature;
                    move || criteria.explain(basis, signature, verdict)
                },
                (None, Some(twin)) => {
                    &|| Rejection::SameSignature(basis.multiple(&twin.multiplier, twin.element))
                }
                (None, None) => {
                    kept.push(pair);
                    continue;
                }
            };
            let stats = &mut self.recorder.trace.stats;
            match verdict {
                None | Some(Verdict::Covered { .. }) => stats.rejected_by_rewriting += 1,
                Some(_) => stats.rejected_by_syzygy += 1,
            }
            let event = || Event::Rejected(describe_pair(basis, criteria, &pair), explain());
            self.recorder.record(Kind::Rejected, event);
        }
        Ok(kept)
    }

    /// A test is worth its cost before J-pairs of a degree that Buchberger's algorithm would hardly
    /// reach, or once G has doubled without a new minimal element.
    fn is_time_to_test(&mut self, degree: u32) -> bool {
        let Phase { basis, minimal, .. } = &mut self.phase;
        let patience = self.work.thresholds.stalled_elements.max(basis.elements.len() / 2);
        !self.options.strong
            && minimal.is_untested()
            && (minimal.stalled >= patience || degree > minimal.highest_degree(&self.work) + 1)
    }

    fn passes_stop_test(&mut self, budget: &Budget) -> Result<bool> {
        budget.report(|| "testing whether the basis is complete".to_owned());
        let passed = self.phase.minimal.test(&mut self.work, &self.inputs, budget)?;
        let minimal = self.phase.minimal.elements(&self.work).polynomials.len();
        self.recorder.record(Kind::Outline, || Event::StopTest { minimal, passed });
        Ok(passed)
    }

    /// For when no J-pair within the degree bound is left.
    fn end(&mut self, budget: &Budget) -> Result<()> {
        let ending = if !self.passed_over {
            Ending::Strong
        } else if self.phase.minimal.is_untested() && self.passes_stop_test(budget)? {
            Ending::Proved
        } else {
            Ending::DegreeBound
        };
        self.recorder.trace.ending = Some(ending);
        Ok(())
    }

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

    /// The reduced basis of a run that is over.
    pub fn result(&mut self, budget: &Budget) -> Result<Vec<Polynomial>> {
        let minimal = self.phase.minimal.elements(&self.work);
        let reduced = if self.recorder.trace.ending == Some(Ending::DegreeBound) {
            // The minimal elements alone need not generate the ideal yet.
            let all = minimal.polynomials.iter().chain(&self.inputs).cloned().collect();
            interreduce_packed(&mut self.work, all, budget)?
        } else {
            minimal.reduce_tails(&mut self.work, budget)?
        };
        let terms: usize = reduced.iter().map(|polynomial| polynomial.terms).sum();
        budget.reserve((terms * size_of::<crate::algebra::Term>()) as u64)?;
        let table = &self.work.table;
        let unpack = |polynomial: &Packed| Ok(budget.check().map(|()| polynomial.unpack(table))?);
        reduced.par_iter().with_min_len(64).map(unpack).collect()
    }
}
