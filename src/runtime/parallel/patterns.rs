//! Ways to share work that is more than a list of independent tasks.

use super::{join, map_items, try_map, Work};
use crate::runtime::error::Result;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most links of a pipeline that are in flight at once. Each takes a level of the stack.
const LONGEST_FLIGHT: usize = 64;

/// `task` of as many of the `items` as can be worked on at once. `work` is for one of them.
pub fn map_next<I: Send, T: Send>(
    work: Work,
    items: impl Iterator<Item = I>,
    task: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    map_items(work, items.take(work.threads()).collect(), task)
}

/// Cuts the `items`, of which there are some, into chunks of at most `longest`, and enough of those
/// for every thread.
pub fn chunks<I: Sync, T: Send>(
    work: Work,
    items: &[I],
    longest: usize,
    task: impl Fn(&[I]) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let chunks: Vec<_> = items.chunks(items.len().div_ceil(work.threads()).min(longest)).collect();
    try_map(work, chunks.len(), |i| task(chunks[i]))
}

/// Cuts `0..len` into a run for each thread, of at least `shortest` items. The first is longer by
/// `lead`, which is what the others spend on reaching their starts.
pub fn runs<T: Send>(
    work: Work,
    len: usize,
    (shortest, lead): (usize, usize),
    task: impl Fn(Range<usize>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let count = work.threads().min(len.div_ceil(shortest));
    let start = |run: usize| if run == 0 { 0 } else { lead + (len - lead) * run / count };
    try_map(work, count, |run| task(start(run)..start(run + 1)))
}

/// Folds `items` into `start`, in any order. An idle thread may fold some of them into `neutral`,
/// and that partial result is returned too.
pub fn fold<I: Sync, T: Send>(
    work: Work,
    items: &[I],
    [start, neutral]: [T; 2],
    step: impl Fn(T, &I) -> Result<T> + Sync,
) -> Result<[T; 2]> {
    let taken = AtomicUsize::new(0);
    let share = |start: T| {
        std::iter::from_fn(|| items.get(taken.fetch_add(1, Ordering::Relaxed)))
            .try_fold(start, &step)
    };
    let (own, other) = join(work, || share(start), || share(neutral));
    Ok([own?, other?])
}

/// Makes a link or its visit, from its number and the link before it or the link itself.
type Step<'a, T, U> = &'a (dyn Fn(usize, &T) -> Result<U> + Sync);

/// A chain of `count` links after `start`, each with what `visit` makes of it. Idle threads take
/// over the visits. The chain may end early after a visit that `suffices`. `work` is for one link.
pub fn pipeline<T: Send + Sync, U: Send>(
    work: Work,
    (start, count): (&T, usize),
    link: Step<T, T>,
    visit: Step<T, U>,
    suffices: impl Fn(&U) -> bool,
) -> Result<Vec<(T, U)>> {
    let flight = if work.is_shared() { LONGEST_FLIGHT } else { 1 };
    let mut chain: Vec<(T, U)> = Vec::with_capacity(count);
    while chain.len() < count && !chain.last().is_some_and(|last| suffices(&last.1)) {
        let before = chain.last().map_or(start, |last| &last.0);
        let links = fly(work, chain.len()..count.min(chain.len() + flight), before, link, visit)?;
        chain.extend(links.into_iter().rev());
    }
    Ok(chain)
}

/// These links of a pipeline, the last first.
fn fly<T: Send + Sync, U: Send>(
    work: Work,
    numbers: Range<usize>,
    before: &T,
    link: Step<T, T>,
    visit: Step<T, U>,
) -> Result<Vec<(T, U)>> {
    if numbers.is_empty() {
        return Ok(Vec::new());
    }
    let (own, later) = (link(numbers.start, before)?, numbers.start + 1..numbers.end);
    let (later, seen) =
        join(work, || fly(work, later, &own, link, visit), || visit(numbers.start, &own));
    let mut links = later?;
    links.push((own, seen?));
    Ok(links)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Context;

    const ALWAYS: fn() -> Work = || Work::new(1.0, 0.0);

    #[test]
    fn each_pattern_gives_the_serial_result_on_any_number_of_threads() {
        for threads in [1, 2, 5] {
            let context = Context::new().threads(threads).unwrap();
            context.install(|| {
                let cut = runs(ALWAYS(), 100, (8, 9), Ok).unwrap();
                assert!(cut.into_iter().flatten().eq(0..100));

                let items: Vec<usize> = (1..=1000).collect();
                let [own, other] = fold(ALWAYS(), &items, [7, 0], |sum, i| Ok(sum + i)).unwrap();
                assert_eq!(own + other, 500_507);

                let cut = chunks(ALWAYS(), &items, 300, |chunk| Ok(chunk.to_vec())).unwrap();
                assert!(cut.concat() == items && cut.len() == ALWAYS().threads().max(4));
                let next = map_next(ALWAYS(), 3.., |i| 2 * i);
                assert!(next.into_iter().eq((3..3 + ALWAYS().threads()).map(|i| 2 * i)));

                let is_wanted = |n: &usize, _: &Context| Ok(n % 97 == 96);
                assert_eq!(context.find_first(ALWAYS(), 0.0, &mut (0..), is_wanted), Ok(Some(96)));
                assert_eq!(context.find_first(ALWAYS(), 0.0, &mut (0..9), is_wanted), Ok(None));

                let (link, visit) = (|i, sum: &usize| Ok(sum + i), |_, sum: &usize| Ok(2 * sum));
                let chain = pipeline(ALWAYS(), (&0, 150), &link, &visit, |_| false).unwrap();
                assert!(chain.into_iter().eq((0..150).map(|i| (i * (i + 1) / 2, i * (i + 1)))));
            });
        }
    }

    #[test]
    fn a_serial_pipeline_ends_at_the_visit_that_suffices() {
        let (link, visit) = (|_, n: &usize| Ok(n + 1), |_, n: &usize| Ok(*n == 3));
        let chain = pipeline(Work::BRIEF, (&0, 10), &link, &visit, |&done| done);
        assert_eq!(chain, Ok(vec![(1, false), (2, false), (3, true)]));
    }
}
