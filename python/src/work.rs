//! Running work without the interpreter lock, while the caller listens for Ctrl-C.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;
use std::{mem, process, thread};

use gvw::{CancelToken, Options, hosting};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::{Outcome, exception, raised};

/// How often the caller looks at signals and progress.
const POLL: Duration = Duration::from_millis(50);
/// How long cancelled work has to stop, before it is left to end in the background.
const GRACE: Duration = Duration::from_millis(400);
/// Operations on fewer terms cost little more than handing them to another thread.
pub const FEW_TERMS: usize = 2000;

/// Pools that no call is using, with the process whose threads they hold.
///
/// rayon's global pool will not do: a child of `fork` would inherit it without its threads, and a
/// call could be kept waiting by the work of another Python thread.
static IDLE_POOLS: Mutex<(u32, Vec<ThreadPool>)> = Mutex::new((0, Vec::new()));

/// The options by name, and what to tell of the progress.
#[derive(Default, FromPyObject)]
pub struct Settings(Vec<(String, String)>, Option<Py<PyAny>>);

impl Settings {
    /// Does `work` on other threads. An exception from a signal or from the listener cancels it.
    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Options) -> Result<T, gvw::Error> + Send + 'static,
    ) -> PyResult<T> {
        let (Self(values, listener), token) = (self, CancelToken::default());
        let set = |options: Options, (name, value): &(String, String)| options.with(name, value);
        let options = values.iter().try_fold(Options::default().with_cancel(&token), set);
        let mut options = options.map_err(|error| raised(py, error))?;
        let status = Arc::new(Mutex::new(None));
        if listener.is_some() {
            let latest = Arc::clone(&status);
            options = options.with_progress(move |text| *lock(&latest) = Some(text.to_owned()));
        }
        let attend = || {
            py.check_signals()?;
            let news = lock(&status).take();
            let told =
                listener.as_ref().zip(news).map(|(listener, text)| listener.call1(py, (text,)));
            told.transpose().map(drop)
        };

        let (pool, (sender, mut receiver)) = (take_pool(py)?, mpsc::channel());
        pool.spawn(move || drop(sender.send(Outcome::of(|| work(&options)))));
        let mut wait = |time| {
            // A receiver may be lent to the closure, but not shared with it.
            let receiver = &mut receiver;
            py.detach(move || receiver.recv_timeout(time).ok())
        };
        loop {
            if let Some(outcome) = wait(POLL) {
                lock(&IDLE_POOLS).1.push(pool);
                return attend().and_then(|()| outcome.or_raise(py));
            }
            if let Err(interruption) = attend() {
                token.cancel();
                wait(GRACE);
                return Err(interruption);
            }
        }
    }
}

/// Does `work` at once, with the lock held.
pub fn briefly<T>(py: Python<'_>, work: impl FnOnce() -> Result<T, gvw::Error>) -> PyResult<T> {
    Outcome::of(work).or_raise(py)
}

/// Does `work` on other threads only if it handles many terms.
pub fn by_size<T: Send + 'static>(
    py: Python<'_>,
    terms: usize,
    work: impl FnOnce() -> Result<T, gvw::Error> + Send + 'static,
) -> PyResult<T> {
    if terms <= FEW_TERMS { briefly(py, work) } else { Settings::default().run(py, |_| work()) }
}

fn take_pool(py: Python<'_>) -> PyResult<ThreadPool> {
    let idle = {
        let (owner, pools) = &mut *lock(&IDLE_POOLS);
        if mem::replace(owner, process::id()) != process::id() {
            // Dropping them would wake threads that only the parent has.
            mem::forget(mem::take(pools));
        }
        pools.pop()
    };
    let start = || {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        // Zero leaves the number to rayon.
        let threads = hosting::thread_limit().map_or(0, |most| most.min(cores));
        let started = ThreadPoolBuilder::new().num_threads(threads).build();
        started
            .map_err(|error| exception(py, "LimitError", format!("cannot start threads: {error}")))
    };
    idle.map_or_else(start, Ok)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
