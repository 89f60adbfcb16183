//! Fork and join in the current rayon pool.

pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    match rayon::current_thread_index() {
        Some(_) => rayon::join(a, b),
        // Outside a pool, rayon would start its global one.
        None => (a(), b()),
    }
}

/// `task` of each item, in order. Runs of up to `grain` items stay on one thread.
pub fn map<I: Send, T: Send>(
    mut items: Vec<I>,
    grain: usize,
    task: &(dyn Fn(I) -> T + Sync),
) -> Vec<T> {
    if items.len() <= grain.max(1) {
        return items.into_iter().map(task).collect();
    }
    let upper = items.split_off(items.len() / 2);
    let (mut all, upper) = join(|| map(items, grain, task), || map(upper, grain, task));
    all.extend(upper);
    all
}
