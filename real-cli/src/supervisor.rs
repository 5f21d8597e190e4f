//! Runs a calculation on another thread, while this one shows progress and watches for a reason to stop.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use real_dsl::ErrorKind;

use crate::answer::Writer;
use crate::answer::style::Style;
use crate::failure::{Failure, Location};

/// The time between two looks at the clock and at Ctrl-C.
const TICK: Duration = Duration::from_millis(20);
const WORKER_LIVES: &str = "a worker runs until its channels are dropped";

type Answer = Result<String, Failure>;
type Job = Box<dyn FnOnce() -> Answer + Send>;

pub struct Supervisor {
    pub timeout: Option<Duration>,
    /// Ctrl-C sets it, at the prompt.
    interrupt: Option<Arc<AtomicBool>>,
    shows_progress: bool,
    idle: Option<Worker>,
}

impl Supervisor {
    pub fn new(timeout: Option<Duration>, interrupt: Option<Arc<AtomicBool>>) -> Supervisor {
        Supervisor { timeout, interrupt, shows_progress: io::stderr().is_terminal(), idle: None }
    }

    pub fn was_interrupted(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub fn run(
        &mut self,
        style: Style,
        location: Option<Location>,
        work: impl FnOnce(&Writer) -> Answer + Send + 'static,
    ) -> Answer {
        let cancel = Arc::new(AtomicBool::new(false));
        let writer = Writer { style, cancel: cancel.clone() };
        if self.timeout.is_none() && self.interrupt.is_none() && !self.shows_progress {
            return work(&writer);
        }
        let worker = self.idle.take().map_or_else(Worker::start, Ok)?;
        worker.jobs.send(Box::new(move || work(&writer))).expect(WORKER_LIVES);
        let (start, mut progress) = (Instant::now(), Progress::default());
        loop {
            match worker.answers.recv_timeout(TICK) {
                Ok(answer) => {
                    self.idle = Some(worker);
                    return answer;
                }
                Err(RecvTimeoutError::Disconnected) => panic!("{WORKER_LIVES}"),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Some(failure) = self.reason_to_stop(start.elapsed()) {
                // The worker ends by itself once it sees the flag, and nobody waits for it.
                cancel.store(true, Ordering::Relaxed);
                return Err(failure);
            } else if self.shows_progress {
                progress.show(start.elapsed().as_secs(), location);
            }
        }
    }

    fn reason_to_stop(&self, elapsed: Duration) -> Option<Failure> {
        if self.was_interrupted() {
            return Some(Failure::new(ErrorKind::Limit, "the calculation was cancelled"));
        }
        let seconds = self.timeout.filter(|&timeout| elapsed >= timeout)?.as_secs_f64();
        let failure =
            Failure::new(ErrorKind::Limit, format!("the time limit of {seconds} s passed"));
        Some(failure.with_help("`--timeout` sets this limit"))
    }
}

struct Worker {
    jobs: Sender<Job>,
    answers: Receiver<Answer>,
}

impl Worker {
    fn start() -> Result<Worker, Failure> {
        let ((jobs, inbox), (outbox, answers)) = (mpsc::channel(), mpsc::channel());
        let answer = move |job: Job| outbox.send(job()).ok();
        match thread::Builder::new().spawn(move || inbox.into_iter().try_for_each(answer)) {
            Ok(_) => Ok(Worker { jobs, answers }),
            Err(error) => {
                Err(Failure::new(ErrorKind::Limit, format!("cannot start a thread: {error}")))
            }
        }
    }
}

/// A line on the terminal that counts whole seconds, and is wiped at the end.
#[derive(Default)]
struct Progress {
    seconds: u64,
    width: usize,
}

impl Progress {
    fn show(&mut self, seconds: u64, location: Option<Location>) {
        if seconds > self.seconds {
            let line =
                location.map(|location| format!(" on line {}", location.line)).unwrap_or_default();
            let text = format!("working{line} for {seconds} s; Ctrl-C stops ");
            (self.seconds, self.width) = (seconds, text.len());
            let _ = write!(io::stderr(), "\r{text}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.width > 0 {
            // The terminal may have echoed `^C` after the text.
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.width + "^C".len()));
        }
    }
}
