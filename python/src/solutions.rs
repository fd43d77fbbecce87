//! What is asked of the solver, and its answer as Python objects.

use gvw::{BigInt, Wanted};
use pyo3::prelude::*;

use crate::terms::{Object, coefficient_out, heed_signals, reserve};

/// About what a value takes in its list and then in its dictionary.
const VALUE_BYTES: usize = 64;

/// The digits of real solutions, how many of the first, and whether only the count.
#[derive(Clone, Copy, FromPyObject)]
pub struct Request(Option<usize>, Option<usize>, bool);

/// The points, their count, the count of the complex solutions, and the summary.
pub type Answer<'py> = (Vec<Vec<Object<'py>>>, Option<BigInt>, Option<BigInt>, String);

impl From<Request> for Wanted {
    fn from(request: Request) -> Self {
        match request {
            Request(Some(digits), ..) => Self::Real { digits },
            Request(_, Some(most), _) => Self::First(most),
            Request(.., true) => Self::Count,
            _ => Self::All,
        }
    }
}

pub fn answer<'py>(py: Python<'py>, solutions: &gvw::Solutions) -> PyResult<Answer<'py>> {
    let width = solutions.points().next().map_or(0, |point| point.len());
    reserve(py, solutions.points().len(), (width + 4) * VALUE_BYTES)?;
    let points = solutions.points().enumerate().map(|(place, point)| {
        heed_signals(py, place)?;
        point.into_iter().map(|value| coefficient_out(py, value)).collect()
    });
    let points = points.collect::<PyResult<_>>()?;
    Ok((points, solutions.count(), solutions.complex_count(), solutions.summary()))
}
