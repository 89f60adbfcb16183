//! Status codes, their messages, and the guard that keeps panics from crossing into C.

use splitfield::{Error, Natural};
use std::cell::RefCell;
use std::ffi::{c_char, c_int, CString};
use std::panic::{catch_unwind, AssertUnwindSafe};

/// How a call ended. Later releases may add codes.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(clippy::enum_variant_names)] // C has one namespace for all constants.
pub enum Status {
    SplitfieldOk = 0,
    SplitfieldNullPointer = 1,
    SplitfieldInvalidArgument = 2,
    SplitfieldNotAField = 3,
    SplitfieldZeroPolynomial = 4,
    SplitfieldDivisionByZero = 5,
    SplitfieldLimit = 6,
    SplitfieldMemory = 7,
    SplitfieldCancelled = 8,
    SplitfieldUnavailable = 9,
    SplitfieldInternal = 10,
    SplitfieldNotInvertible = 11,
    SplitfieldUnfactored = 12,
    SplitfieldNoSolution = 13,
}

pub struct Failure {
    status: Status,
    message: String,
    /// Of a modulus, if an inversion has shown one.
    factor: Option<Natural>,
}

pub fn failure(status: Status, message: impl Into<String>) -> Failure {
    Failure { status, message: message.into(), factor: None }
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error {
            Error::NotPrime(_) | Error::NotPrimePower(_) | Error::ReducibleModulus(_) => {
                Status::SplitfieldNotAField
            }
            Error::ZeroPolynomial => Status::SplitfieldZeroPolynomial,
            Error::DivisionByZero => Status::SplitfieldDivisionByZero,
            Error::NotInvertible(_) | Error::ZeroDivisor(_) => Status::SplitfieldNotInvertible,
            Error::Unfactored(_) => Status::SplitfieldUnfactored,
            Error::Limit { .. } => Status::SplitfieldLimit,
            Error::Memory { .. } => Status::SplitfieldMemory,
            Error::Cancelled => Status::SplitfieldCancelled,
            Error::Backend(_) => Status::SplitfieldUnavailable,
            _ => Status::SplitfieldInvalidArgument,
        };
        Failure { status, message: error.to_string(), factor: error.factor() }
    }
}

pub fn null_pointer() -> Failure {
    failure(Status::SplitfieldNullPointer, "a required pointer is NULL")
}

pub fn invalid(message: impl Into<String>) -> Failure {
    failure(Status::SplitfieldInvalidArgument, message)
}

/// The answer, or why there is none.
pub fn found<T>(answer: Option<T>, reason: &str) -> Outcome<T> {
    answer.ok_or_else(|| failure(Status::SplitfieldNoSolution, reason))
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
    static LAST_FACTOR: RefCell<Option<Natural>> = RefCell::default();
}

pub fn guarded(work: impl FnOnce() -> Outcome) -> Status {
    let panicked = |_| Err(failure(Status::SplitfieldInternal, "internal error in splitfield"));
    let Err(Failure { status, message, factor }) =
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)
    else {
        return Status::SplitfieldOk;
    };
    // While the thread exits, there is nowhere left to keep the message.
    let _ = LAST_ERROR.try_with(|last| last.replace(CString::new(message).unwrap_or_default()));
    let _ = LAST_FACTOR.try_with(|last| last.replace(factor));
    status
}

pub fn last_factor() -> Option<Natural> {
    LAST_FACTOR.try_with(|last| last.borrow().clone()).ok().flatten()
}

/// The cause of this thread's latest failure. The text is valid until its next one.
#[no_mangle]
pub extern "C" fn splitfield_last_error() -> *const c_char {
    LAST_ERROR
        .try_with(|last| last.borrow().as_ptr())
        .unwrap_or(splitfield_status_message(Status::SplitfieldInternal as c_int))
}

/// A fixed description of a status code.
#[no_mangle]
pub extern "C" fn splitfield_status_message(status: c_int) -> *const c_char {
    let messages = [
        "success\0",
        "a required pointer is NULL\0",
        "an argument is invalid\0",
        "the parameters do not define a field\0",
        "the polynomial is zero\0",
        "division by zero\0",
        "a size is past its limit\0",
        "the job does not fit the memory budget\0",
        "cancelled\0",
        "the back end or threads asked for cannot be had\0",
        "internal error\0",
        "there is no inverse\0",
        "an integer could not be factored\0",
        "there is no solution\0",
    ];
    usize::try_from(status)
        .ok()
        .and_then(|index| messages.get(index))
        .unwrap_or(&"unknown status\0")
        .as_ptr()
        .cast()
}
