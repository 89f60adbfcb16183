//! Factoring as a job: its options, its reports, and what it leaves on an exception.

use crate::checkpoint::CheckpointFile;
use crate::convert::choose;
use crate::element::Element;
use crate::poly::Poly;
use crate::running::{bits, duration, lock, terms, timed, watched, Watch, UNBOUNDED};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyRange, PyRangeMethods};
use splitfield::{Algorithm, Context, Error, Factoring, Factorization, Outcome, Progress, Result};
use std::ops::Range;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Below both sizes in bytes, a checkpoint is read whatever the time, so that `partial` can show
/// what it holds. Its parts are multiplied back to the input, and its steps are only copied.
const BRIEF_INPUT: usize = 1 << 18;
const BRIEF_CHECKPOINT: usize = 1 << 26;

pub type Factors = (Element, Vec<(Poly, usize)>);

pub fn factors(found: Factorization) -> Factors {
    (Element(found.unit().clone()), counted(found.into_factors()))
}

pub fn counted(parts: Vec<(splitfield::Poly, usize)>) -> Vec<(Poly, usize)> {
    parts.into_iter().map(|(part, count)| (Poly(part), count)).collect()
}

pub fn counted_roots(roots: Vec<(splitfield::Element, usize)>) -> Vec<(Element, usize)> {
    roots.into_iter().map(|(root, times)| (Element(root), times)).collect()
}

/// The arguments of `Poly.factor`.
pub struct Options<'a, 'py> {
    pub algorithm: &'a str,
    pub degrees: Option<Bound<'py, PyRange>>,
    pub seed: u64,
    pub verify: bool,
    pub progress: Option<Py<PyAny>>,
    pub resume: Option<&'a [u8]>,
    pub checkpoint: Option<Bound<'py, PyAny>>,
    pub checkpoint_interval: f64,
    pub timeout: Option<f64>,
}

/// Takes the latest news from whichever thread has it to the caller's, where Python runs.
struct Reports {
    on_progress: Option<Py<PyAny>>,
    file: Option<CheckpointFile>,
    progress: Mutex<Option<Progress>>,
    checkpoint: Mutex<Option<Vec<u8>>>,
}

impl Reports {
    fn deliver(&self, py: Python<'_>) -> PyResult<()> {
        let (progress, checkpoint) = (lock(&self.progress).take(), lock(&self.checkpoint).take());
        if let Some((file, bytes)) = self.file.as_ref().zip(checkpoint) {
            file.update(py, &bytes)?;
        }
        if let Some((callback, news)) = self.on_progress.as_ref().zip(progress) {
            let Progress { stage, degree_reached, degree_bound, factors_found, .. } = news;
            let fields = (stage.to_string(), degree_reached, degree_bound, factors_found);
            callback.call1(py, (py.import("splitfield")?.call_method1("Progress", fields)?,))?;
        }
        Ok(())
    }
}

struct Job<'a> {
    f: &'a splitfield::Poly,
    algorithm: Algorithm,
    degrees: Range<usize>,
    seed: u64,
    verify: bool,
    /// What there is to show if it has been stopped, and the checkpoint to go on from.
    stopped: Option<(Outcome, Vec<u8>)>,
}

impl Job<'_> {
    fn resume(&mut self, checkpoint: &[u8], context: &Context) -> Result<Factoring> {
        let input_bytes = terms(self.f) * self.f.field().order().bits().div_ceil(8);
        if input_bytes < BRIEF_INPUT && checkpoint.len() < BRIEF_CHECKPOINT {
            return Factoring::resume(self.f, checkpoint);
        }
        let resumed = Factoring::resume_with(self.f, checkpoint, context);
        if matches!(resumed, Err(Error::Cancelled)) {
            self.stopped = Some((Factoring::new(self.f)?.run(context)?, checkpoint.to_vec()));
        }
        resumed
    }

    fn start(&mut self, checkpoint: Option<&[u8]>, context: &Context) -> Result<Factoring> {
        self.f.field().check_budget(terms(self.f), context)?;
        let factoring = match checkpoint {
            Some(checkpoint) => self.resume(checkpoint, context)?,
            None => Factoring::new(self.f)?,
        };
        let factoring = factoring.algorithm(self.algorithm);
        Ok(match self.degrees.end {
            usize::MAX => factoring.degrees(self.degrees.start..),
            _ => factoring.degrees(self.degrees.clone()),
        })
    }

    fn finish(
        &mut self,
        factoring: Factoring,
        outcome: Outcome,
        context: &Context,
    ) -> Result<Factorization> {
        let checked = match (outcome.was_cancelled(), self.verify) {
            (true, _) => Err(Error::Cancelled),
            (false, true) => outcome.found().verify_with(self.f, context),
            (false, false) => Ok(()),
        };
        if checked == Err(Error::Cancelled) {
            self.stopped = Some((outcome, factoring.checkpoint()));
            return Err(Error::Cancelled);
        }
        checked.map(|()| outcome.into_found())
    }

    fn run(&mut self, resume: Option<&[u8]>, context: &Context) -> Result<Factorization> {
        let (mut factoring, context) =
            (self.start(resume, context)?, context.clone().seed(self.seed));
        let outcome = factoring.run(&context)?;
        self.finish(factoring, outcome, &context)
    }

    fn run_reporting(
        &mut self,
        mut factoring: Factoring,
        (reports, interval): (&Arc<Reports>, Duration),
        context: &Context,
    ) -> Result<Factorization> {
        let (posted, mut saved) = (reports.clone(), Instant::now());
        let context = context.clone().seed(self.seed);
        let context = context.on_progress(move |news| *lock(&posted.progress) = Some(*news));
        let outcome = factoring.run_saving(&context, |checkpoint| {
            if reports.file.is_some() && saved.elapsed() >= interval {
                let bytes = checkpoint();
                (*lock(&reports.checkpoint), saved) = (Some(bytes), Instant::now());
            }
            true
        });
        let last = reports.file.as_ref().map(|_| factoring.checkpoint());
        *lock(&reports.checkpoint) = last;
        self.finish(factoring, outcome?, &context)
    }

    /// For a job with a progress callback or a checkpoint file.
    fn run_attended(&mut self, py: Python<'_>, options: Options) -> PyResult<Factorization> {
        let interval = duration("the checkpoint interval", options.checkpoint_interval)?;
        let file = options.checkpoint.as_ref().map(CheckpointFile::claim).transpose()?;
        let stored = file.as_ref().map(|file| file.load(py)).transpose()?.flatten();
        let watch = Watch::new(py, options.timeout)?;
        let resume = stored.as_deref().or(options.resume);
        let factoring =
            timed(py, UNBOUNDED, options.timeout, |context| self.start(resume, context))?;
        if let Some(file) = &file {
            // A path that cannot be written is refused now, not after an hour.
            file.store(py, &factoring.checkpoint())?;
        }
        let reports = Arc::new(Reports {
            on_progress: options.progress,
            file,
            progress: Mutex::default(),
            checkpoint: Mutex::default(),
        });
        let delivered = reports.clone();
        let found = watched(py, watch.with_errand(move |py| delivered.deliver(py)), |context| {
            self.run_reporting(factoring, (&reports, interval), context)
        });
        if found.is_err() {
            *lock(&reports.progress) = None;
        }
        reports.deliver(py).and(found)
    }

    /// Gives the exception that stopped the job its attribute `partial`.
    fn annotate(self, py: Python<'_>, error: &PyErr) -> PyResult<()> {
        let Some((outcome, checkpoint)) = self.stopped else { return Ok(()) };
        let cofactor = py.detach(|| outcome.cofactor());
        let (unit, found) = factors(outcome.into_found());
        let fields = (unit, found, Poly(cofactor), PyBytes::new(py, &checkpoint));
        error
            .value(py)
            .setattr("partial", py.import("splitfield")?.call_method1("Partial", fields)?)
    }
}

fn degrees(range: &Bound<'_, PyRange>) -> PyResult<Range<usize>> {
    if range.step()? != 1 {
        return Err(PyValueError::new_err("the range of degrees must have the step 1"));
    }
    Ok(range.start()?.max(1) as usize..range.stop()?.max(1) as usize)
}

pub fn factor(py: Python<'_>, f: &splitfield::Poly, options: Options) -> PyResult<Factors> {
    if options.verify && options.degrees.is_some() {
        return Err(PyValueError::new_err("only a whole factorization can be verified"));
    }
    if options.resume.is_some() && options.checkpoint.is_some() {
        return Err(PyValueError::new_err("give `resume` or `checkpoint`, not both"));
    }
    let algorithms = Algorithm::ALL.iter().map(|&algorithm| (algorithm.name(), algorithm));
    let mut job = Job {
        f,
        algorithm: choose("algorithm", options.algorithm, algorithms)?,
        degrees: options.degrees.as_ref().map_or(Ok(1..usize::MAX), degrees)?,
        seed: options.seed,
        verify: options.verify,
        stopped: None,
    };
    let found = if options.progress.is_some() || options.checkpoint.is_some() {
        job.run_attended(py, options)
    } else {
        let size = if job.algorithm == Algorithm::Auto { bits(f) } else { UNBOUNDED };
        let resume = options.resume;
        timed(py, size, options.timeout, |context| job.run(resume, context))
    };
    found.map(factors).or_else(|error| job.annotate(py, &error).and(Err(error)))
}
