//! From errors and panics to the exceptions of `gvw/_errors.py`.

use std::panic::{self, AssertUnwindSafe};

use gvw::{ErrorKind, StopCause};
use pyo3::prelude::*;
use pyo3::types::PyType;

pub fn exception(py: Python<'_>, class: &str, message: String) -> PyErr {
    let class = py.import("gvw._errors").and_then(|errors| errors.getattr(class));
    match class.and_then(|class| Ok(class.cast_into::<PyType>()?)) {
        Ok(class) => PyErr::from_type(class, message),
        Err(error) => error,
    }
}

pub fn raised(py: Python<'_>, error: gvw::Error) -> PyErr {
    let class = match (error.kind(), error.stop_cause()) {
        (_, Some(StopCause::Time)) => "TimeLimitError",
        (_, Some(StopCause::Memory)) => "MemoryLimitError",
        (ErrorKind::Syntax, _) => "ParseError",
        (ErrorKind::Type, _) => "WrongTypeError",
        (ErrorKind::Value, _) => "InputError",
        (ErrorKind::RingMismatch, _) => "RingMismatchError",
        (ErrorKind::Unsupported, _) => "UnsupportedError",
        (ErrorKind::Limit, _) => "LimitError",
        (ErrorKind::Io, _) => "FileError",
        (ErrorKind::FailedCheck, _) => "InternalError",
        _ => "GvwError",
    };
    exception(py, class, error.to_string())
}

/// How some work ended. The outer error is a panic.
pub struct Outcome<T>(std::thread::Result<Result<T, gvw::Error>>);

impl<T> Outcome<T> {
    pub fn of(work: impl FnOnce() -> Result<T, gvw::Error>) -> Self {
        // The handles are immutable, so a panic leaves none of them half changed.
        Self(panic::catch_unwind(AssertUnwindSafe(work)))
    }

    pub fn or_raise(self, py: Python<'_>) -> PyResult<T> {
        let result = self.0.map_err(|panic| {
            let owned = panic.downcast_ref::<String>().map(String::as_str);
            let cause = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
            exception(py, "InternalError", format!("this is a bug in gvw: {cause}"))
        });
        result?.map_err(|error| raised(py, error))
    }
}
