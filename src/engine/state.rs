//! The loop of GVW and M-GVW: take J-pairs, apply the criteria, reduce, and absorb the results.

use std::time::Instant;

use super::basis::Basis;
use super::criteria::Criteria;
use super::division::{Divisors, interreduce_packed};
use super::events::{Ending, Event, Label, Origin};
use super::matrix::Workspace;
use super::options::{Engine, Options, Selection};
use super::pace::Pace;
use super::packed::Packed;
use super::pairing::{Pair, Pairing};
use super::queue::Queue;
use super::recorder::Recorder;
use super::signature::ModuleOrder;
use super::snapshot::field_polynomial;
use super::stop_test::Minimal;
use super::trace::Kind;
use super::tuning::{Settings, Thresholds};
use crate::algebra::{Polynomial, Ring};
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
    pub next_label: Label,
    /// Generators of the ideal, for the stop test.
    pub inputs: Vec<Packed>,
    /// Whether the degree bound kept a J-pair from being reduced.
    pub passed_over: bool,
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
}
