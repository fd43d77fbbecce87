//! The error of every computation.

use crate::budget::Stop;

/// Why a computation gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request makes no sense, or passes a stated limit on sizes.
    #[error("{0}")]
    Invalid(String),
    /// The computation was interrupted, or ran out of time or memory.
    #[error("{stop}{}", .reached.as_ref().map(|text| format!(" {text}")).unwrap_or_default())]
    #[non_exhaustive]
    Stopped {
        /// The cause.
        stop: Stop,
        /// How far it had come, and what to try.
        reached: Option<String>,
    },
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stopped { stop, reached: None }
    }
}

pub type Result<T, E = Error> = std::result::Result<T, E>;
