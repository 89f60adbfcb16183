//! Collecting and sorting through trait objects. The standard library compiles its own anew for
//! each closure, which is much of a large bundle's compile time.

use std::cmp::Ordering;
use std::iter::FromIterator;

trait Source<T> {
    fn pull(&mut self) -> Option<T>;
}

impl<I: Iterator> Source<I::Item> for I {
    fn pull(&mut self) -> Option<I::Item> {
        self.next()
    }
}

struct Erased<'a, T>(&'a mut dyn Source<T>, usize);

impl<T> Iterator for Erased<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.1 = self.1.saturating_sub(1);
        self.0.pull()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, None)
    }
}

pub trait Collect: Iterator + Sized {
    fn erased_collect<B: FromIterator<Self::Item>>(mut self) -> B {
        let least = self.size_hint().0;
        B::from_iter(Erased(&mut self, least))
    }
}

impl<I: Iterator> Collect for I {}

/// The indices of a range, in stable order.
fn merge_sorted(
    start: usize,
    end: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
) -> Vec<usize> {
    if end - start < 2 {
        return (start..end).collect();
    }
    let middle = (start + end) / 2;
    let (left, right) = (merge_sorted(start, middle, compare), merge_sorted(middle, end, compare));
    let (mut merged, mut i) = (Vec::with_capacity(end - start), 0);
    for &later in &right {
        while i < left.len() && compare(left[i], later) != Ordering::Greater {
            merged.push(left[i]);
            i += 1;
        }
        merged.push(later);
    }
    merged.extend_from_slice(&left[i..]);
    merged
}

/// Puts the item at `sources[i]` in place i, cycle by cycle.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for first in 0..items.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

pub trait Sort<T> {
    fn erased_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);
    fn erased_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn erased_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = merge_sorted(0, self.len(), &|i, j| compare(&self[i], &self[j]));
        permute(self, sources);
    }

    fn erased_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).erased_collect();
        permute(self, merge_sorted(0, keys.len(), &|i, j| keys[i].cmp(&keys[j])));
    }
}
