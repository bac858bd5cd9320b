//! Follows a map from each point in turn, without waiting for memory at every step.
//!
//! The order of the walks is all that matters to a reader of `forest.rs`. The rest is for tables
//! that outgrow the cache, where a read takes long but many can be under way at once.

/// A table of fewer points stays in the cache.
const LARGE: usize = 1 << 16;
/// How many steps of each walk are read ahead.
const AHEAD: usize = 16;
/// Every so many points one starts a trail, and so many trails are followed at once.
const SPACING: usize = 64;
const LANES: usize = 32;

/// A set of points.
#[derive(Clone, Debug, Default)]
struct Marks(Vec<u64>);

impl Marks {
    /// Empties the set of the points below `count`. The spare bits count as marked.
    fn reset(&mut self, count: usize) {
        self.0.clear();
        self.0.resize(count / 64, 0);
        self.0.push(u64::MAX << (count % 64));
    }

    #[inline]
    fn has(&self, x: u32) -> bool {
        self.0[x as usize / 64] >> (x % 64) & 1 == 1
    }

    /// Marks a point, and says whether it is new.
    #[inline]
    fn insert(&mut self, x: u32) -> bool {
        let is_new = !self.has(x);
        self.0[x as usize / 64] |= 1 << (x % 64);
        is_new
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Walker {
    seen: Marks,
    /// For each starting point of a trail, where its later points lie in the scratch space.
    trails: Vec<(u32, u32)>,
}

impl Walker {
    /// Walks from each new point in ascending order, until a point is met that was seen before.
    /// Each point goes on `order` with its image, and `done` is shown each walk when it ends, with
    /// whether it may have met itself.
    #[inline]
    pub(super) fn walk(
        &mut self,
        table: &[u32],
        order: &mut Vec<(u32, u32)>,
        scratch: &mut Vec<u32>,
        mut done: impl FnMut(&mut [(u32, u32)], bool),
    ) {
        self.seen.reset(table.len());
        self.trails.clear();
        let (is_large, mut waited) = (table.len() >= LARGE, 0);
        for block in 0..self.seen.0.len() {
            if is_large {
                self.read_ahead(table, block);
            }
            while self.seen.0[block] != u64::MAX {
                let (start, mut x) =
                    (order.len(), 64 * block as u32 + self.seen.0[block].trailing_ones());
                // A bit for each point passed, modulo 64.
                let mut passed = 0u64;
                while self.seen.insert(x) {
                    passed |= 1 << (x % 64);
                    order.push((x, table[x as usize]));
                    x = table[x as usize];
                    if is_large && order.len() - start > AHEAD {
                        (waited, passed) = (waited + 1, u64::MAX);
                        if waited == table.len() / 8 {
                            self.lay_trails(table, scratch);
                        }
                        x = self.follow_trails(x, scratch, order);
                    }
                }
                done(&mut order[start..], passed >> (x % 64) & 1 == 1);
            }
        }
    }

    /// Takes the first steps from the new points of a block side by side, so that they are at hand.
    fn read_ahead(&self, table: &[u32], block: usize) {
        let (mut walks, mut count) = ([(0, 0); 64], 0);
        for x in 64 * block as u32..=64 * block as u32 + 63 {
            walks[count % 64] = (x, x);
            count += usize::from(!self.seen.has(x));
        }
        for _ in 0..AHEAD {
            for i in 0..std::mem::take(&mut count) {
                let (start, x) = walks[i];
                let next = table[x as usize];
                walks[count] = (start, next);
                count += usize::from(!self.seen.has(next) & (next != start) & (next != x));
            }
            if count == 0 {
                break;
            }
        }
        std::hint::black_box(count);
    }

    /// Once long walks prove common: walks from evenly spaced points side by side, each as far as
    /// the next such point, and keeps what it passed. A long walk can then be read off in stretches.
    #[cold]
    fn lay_trails(&mut self, table: &[u32], points: &mut Vec<u32>) {
        let mut covered = self.seen.clone();
        let mut starts = (0..table.len() as u32).step_by(SPACING).filter(|&x| !self.seen.has(x));
        let mut lanes: Vec<(u32, Vec<u32>)> =
            starts.by_ref().take(LANES).map(|x| (x, vec![x])).collect();
        points.clear();
        self.trails.resize(table.len().div_ceil(SPACING), (0, 0));
        while !lanes.is_empty() {
            lanes.iter_mut().for_each(|(x, _)| *x = table[*x as usize]);
            lanes.retain_mut(|(x, trail)| {
                trail.push(*x);
                if *x as usize % SPACING != 0 && covered.insert(*x) {
                    return true;
                }
                let from = points.len() as u32;
                points.extend_from_slice(&trail[1..]);
                self.trails[trail[0] as usize / SPACING] = (from, points.len() as u32);
                trail.clear();
                trail.extend(starts.next());
                trail.first().inspect(|&&start| *x = start).is_some()
            });
        }
    }

    /// Goes on from `x` for as long as there are trails, and returns the point reached.
    #[inline]
    fn follow_trails(&mut self, mut x: u32, points: &[u32], order: &mut Vec<(u32, u32)>) -> u32 {
        while let Some(&(from, to)) = self
            .trails
            .get(x as usize / SPACING)
            .filter(|(from, to)| x as usize % SPACING == 0 && from < to)
        {
            for &next in &points[from as usize..to as usize] {
                if !self.seen.insert(x) {
                    return x;
                }
                order.push((x, next));
                x = next;
            }
        }
        x
    }
}
