//! The upper side of a Newton polygon.

/// The least concave function over the `points`, rounded up, from the first to the last of them. There are
/// some, and they ascend.
pub fn concave_hull(points: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut corners: Vec<(i64, i64)> = Vec::new();
    for (x, y) in points.map(|(x, y)| (x as i64, y as i64)) {
        while let [.., (x0, y0), (x1, y1)] = corners[..] {
            if (y1 - y0) * (x - x0) > (y - y0) * (x1 - x0) {
                break;
            }
            corners.pop();
        }
        corners.push((x, y));
    }
    let mut hull = vec![corners[0].1 as usize];
    for pair in corners.windows(2) {
        let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
        let between = |x: i64| ((y0 * (x1 - x) + y1 * (x - x0)) as u64).div_ceil((x1 - x0) as u64);
        hull.extend((x0 + 1..=x1).map(|x| between(x) as usize));
    }
    hull
}
