//! What all the problems of one run share: the field, the context, and the reason to stop.

use crate::args::{Options, OPERAND_MARK};
use crate::failure::{note, Failure, Outcome};
use splitfield::text::Reader;
use splitfield::{CancelToken, Context, Field, Natural};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::OnceLock;
use std::time::Duration;

pub const TIMED_OUT: u8 = 124;
pub const INTERRUPTED: u8 = 130;
/// How long a computation without a partial result may take to notice that it should stop.
const GRACE: Duration = Duration::from_millis(1500);

/// The exit status that Ctrl-C or the timeout has asked for, or 0.
static STOP: AtomicU8 = AtomicU8::new(0);

pub struct Session {
    pub options: Options,
    pub field: Option<Field>,
    pub context: Context,
    /// One for each thread, with its field. Each makes its own, so that none share a cache line.
    readers: Vec<OnceLock<(Reader, Option<Field>)>>,
    pub threads: usize,
}

pub fn stop_status() -> Option<u8> {
    Some(STOP.load(Ordering::Relaxed)).filter(|&status| status != 0)
}

pub fn stop_reason(status: u8) -> &'static str {
    if status == TIMED_OUT {
        "splitfield: timed out"
    } else {
        "splitfield: interrupted"
    }
}

/// Cancels the work. A second Ctrl-C ends the process at once, and so does the end of the grace
/// period unless there is a partial result to wait for.
fn stop(status: u8, token: &CancelToken, patient: bool) {
    let first = STOP.compare_exchange(0, status, Ordering::Relaxed, Ordering::Relaxed).is_ok();
    token.cancel();
    if patient && (first || status == TIMED_OUT) {
        return;
    }
    if first {
        std::thread::sleep(GRACE);
    }
    note(stop_reason(status));
    std::process::exit(status.into());
}

impl Session {
    pub fn new(options: Options, has_partial_results: bool) -> Outcome<Session> {
        splitfield::backend()?;
        let token = CancelToken::new();
        let mut context = Context::new().seed(options.seed).cancel_token(token.clone());
        context = context.memory(options.memory.unwrap_or(Context::DEFAULT_MEMORY));

        if let Some(timeout) = options.timeout {
            let token = token.clone();
            let timer = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(timeout);
                stop(TIMED_OUT, &token, has_partial_results);
            });
            timer.map_err(|error| Failure::Message(format!("cannot start the timer: {error}")))?;
        }
        // Without a handler, Ctrl-C still ends the process, only with no partial result.
        let _ = ctrlc::set_handler(move || stop(INTERRUPTED, &token, has_partial_results));

        let (field, threads) = (field(&options, &context)?, rayon::current_num_threads());
        let readers = vec![OnceLock::new(); threads];
        field.iter().try_for_each(|field| options.to.style().check(field))?;
        Ok(Session { options, field, context, readers, threads })
    }

    /// A fresh reader and its field, for the calling thread.
    pub fn reader(&self) -> (Reader, Option<Field>) {
        let thread = rayon::current_thread_index().unwrap_or(0) % self.readers.len();
        let make = || {
            // Threads that share a field contend for its reference count, which shows on tiny
            // problems. A one-word prime field is cheap to make again.
            let shared =
                self.field.as_ref().filter(|field| thread > 0 && field.modulus().is_none());
            let own = shared.and_then(|field| Field::new(field.order().to_u64()?).ok());
            let field = own.or_else(|| self.field.clone());
            let reader = Reader::new().format(self.options.from.format());
            (field.iter().fold(reader, Reader::field), field)
        };
        self.readers[thread].get_or_init(make).clone()
    }

    pub fn required_field(&self) -> Outcome<&Field> {
        self.field
            .as_ref()
            .ok_or_else(|| Failure::Usage("this command needs a field: give -p or -q".into()))
    }
}

fn field(options: &Options, context: &Context) -> Outcome<Option<Field>> {
    let at = |flag: &'static str| move |error: splitfield::Error| Failure::from(error).within(flag);
    let number = |text: &Option<String>, flag| {
        text.as_ref()
            .map(|text| text.trim_start_matches(OPERAND_MARK).parse::<Natural>().map_err(at(flag)))
            .transpose()
    };
    let (prime, order) = (number(&options.prime, "-p")?, number(&options.order, "-q")?);
    let prime = prime.map(Field::new).transpose().map_err(at("-p"))?;
    let field = match (&options.modulus, &order) {
        (None, None) => return Ok(prime),
        (None, Some(order)) => Field::with_order_with(order, context).map_err(at("-q"))?,
        (Some(modulus), _) => {
            let of_order =
                order.as_ref().map(Field::prime_field_of_order).transpose().map_err(at("-q"))?;
            let mut reader =
                prime.iter().chain(&of_order).take(1).fold(Reader::new(), Reader::field);
            let modulus = reader.poly(modulus.trim_start_matches(OPERAND_MARK));
            modulus.and_then(|modulus| Field::extension(&modulus)).map_err(at("--modulus"))?
        }
    };
    if prime.is_some_and(|prime| prime != field.prime_field())
        || order.is_some_and(|order| order != *field.order())
    {
        return Err(Failure::Message("-p, -q and --modulus do not describe the same field".into()));
    }
    if let Some(modulus) = field
        .modulus()
        .filter(|_| options.modulus.is_none() && options.to != crate::args::Target::Json)
    {
        note(format_args!("{field} has the modulus {}", modulus.in_variable("a")));
    }
    Ok(Some(field))
}
