//! Follows a map from each point in turn, without waiting for memory at every step.
//!
//! Each walk starts at the least point not yet seen, and ends on meeting one that was. For the table
//! `[2, 2, 3, 2]`, the first walk passes 0, 2 and 3, and meets its own 2. The second passes 1 alone.
//!
//! That order is all that matters to a reader of `forest.rs`. The rest is for tables that outgrow
//! the cache, where a read takes long but many can be under way at once. Short walks are *read
//! ahead* side by side, only to fill the cache. If long ones prove common, *trails* are laid: short
//! stretches of the map, followed side by side and stored in a row, from which they are read off.

/// A fuzzer's tables are small. With sizes to match, they take every path that large ones do.
const IS_FUZZED: bool = cfg!(fuzzing);
/// A table of fewer points stays in the cache.
const LARGE: usize = if IS_FUZZED { 32 } else { 1 << 16 };
/// How many steps of each walk are read ahead.
const AHEAD: usize = if IS_FUZZED { 2 } else { 16 };
/// Every so many points one starts a trail, and so many trails are followed at once.
const SPACING: usize = if IS_FUZZED { 4 } else { 64 };
const LANES: usize = if IS_FUZZED { 3 } else { 32 };
/// Trails cost a pass over the table, so they are laid only once long walks have waited for one
/// point in so many.
const WAITS_WORTH_TRAILS: usize = 8;
/// The points that one word of [`Marks`] holds.
const BLOCK: u32 = u64::BITS;

/// A point, and where it leads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) from: u32,
    pub(super) to: u32,
}

/// How a walk ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// It met an earlier walk.
    Joined,
    /// It may have met itself. Only a search of it can tell.
    MaybeClosed,
}

/// A point's bit within its block.
#[inline]
fn bit(x: u32) -> u64 {
    1 << (x % BLOCK)
}

/// A set of points.
#[derive(Clone, Debug, Default)]
struct Marks(Vec<u64>);

impl Marks {
    /// Empties the set of the points below `count`. The spare bits count as marked.
    fn reset(&mut self, count: usize) {
        self.0.clear();
        self.0.resize(count / BLOCK as usize, 0);
        self.0.push(u64::MAX << (count % BLOCK as usize));
    }

    #[inline]
    fn has(&self, x: u32) -> bool {
        self.0[(x / BLOCK) as usize] & bit(x) != 0
    }

    /// Marks a point, and says whether it is new.
    #[inline]
    fn insert(&mut self, x: u32) -> bool {
        let is_new = !self.has(x);
        self.0[(x / BLOCK) as usize] |= bit(x);
        is_new
    }

    fn blocks(&self) -> u32 {
        self.0.len() as u32
    }

    /// The least point of a block that is not marked.
    #[inline]
    fn first_free(&self, block: u32) -> Option<u32> {
        match self.0[block as usize] {
            u64::MAX => None,
            bits => Some(BLOCK * block + bits.trailing_ones()),
        }
    }
}

/// Where the points of a trail, after its first, lie in the scratch space.
#[derive(Clone, Copy, Debug, Default)]
struct Trail {
    start: u32,
    end: u32,
}

/// A trail that is being laid.
struct Lane {
    first: u32,
    at: u32,
    /// The points after the first.
    passed: Vec<u32>,
}

#[inline]
fn starts_trail(x: u32) -> bool {
    x as usize % SPACING == 0
}

#[derive(Clone, Debug, Default)]
pub(super) struct Walker {
    seen: Marks,
    /// One for each point that may start a trail, or none if they are not laid.
    trails: Vec<Trail>,
}

impl Walker {
    /// Walks from each new point in ascending order, until a point is met that was seen before.
    /// Each point goes on `order` with its image, and `done` is shown each walk when it ends.
    #[inline]
    pub(super) fn walk(
        &mut self,
        table: &[u32],
        order: &mut Vec<Link>,
        scratch: &mut Vec<u32>,
        mut done: impl FnMut(&mut [Link], Ending),
    ) {
        debug_assert!(table.iter().all(|&image| (image as usize) < table.len()));
        self.seen.reset(table.len());
        self.trails.clear();
        let is_large = table.len() >= LARGE;
        let mut waits = 0;
        for block in 0..self.seen.blocks() {
            if is_large {
                self.read_ahead(table, block);
            }
            while let Some(mut x) = self.seen.first_free(block) {
                let start = order.len();
                // The bits of the points passed. If the last point's is not among them, it is another walk's.
                let mut passed = 0;
                while self.seen.insert(x) {
                    passed |= bit(x);
                    order.push(Link { from: x, to: table[x as usize] });
                    x = table[x as usize];
                    if is_large && order.len() - start > AHEAD {
                        waits += 1;
                        if waits == table.len() / WAITS_WORTH_TRAILS {
                            self.lay_trails(table, scratch);
                        }
                        x = self.follow_trails(x, scratch, order);
                        passed = u64::MAX;
                    }
                }
                let ending =
                    if passed & bit(x) == 0 { Ending::Joined } else { Ending::MaybeClosed };
                done(&mut order[start..], ending);
            }
        }
    }

    /// Takes the first steps from the new points of a block side by side, so that they are at hand.
    ///
    /// Whether a walk goes on cannot be foreseen, so nothing branches on it: each is written to the
    /// next place, and the count moves past only those that are kept.
    fn read_ahead(&self, table: &[u32], block: u32) {
        // From the start of each walk to the point that it has reached.
        let mut walks = [Link::default(); BLOCK as usize];
        let mut count = 0;
        for offset in 0..BLOCK {
            let x = BLOCK * block + offset;
            walks[count % walks.len()] = Link { from: x, to: x };
            count += usize::from(!self.seen.has(x));
        }
        for _ in 0..AHEAD {
            let under_way = std::mem::take(&mut count);
            for i in 0..under_way {
                let Link { from, to } = walks[i];
                let next = table[to as usize];
                let goes_on = !self.seen.has(next) & (next != from) & (next != to);
                walks[count] = Link { from, to: next };
                count += usize::from(goes_on);
            }
            if count == 0 {
                break;
            }
        }
        std::hint::black_box(count);
    }

    /// Walks from evenly spaced points side by side, each as far as the next such point or one that
    /// is covered already, and keeps the `points` that each passed.
    #[cold]
    fn lay_trails(&mut self, table: &[u32], points: &mut Vec<u32>) {
        debug_assert!(self.trails.is_empty(), "trails are laid once");
        let mut covered = self.seen.clone();
        let mut starts = (0..table.len() as u32).step_by(SPACING).filter(|&x| !self.seen.has(x));
        let new_lane = |first| Lane { first, at: first, passed: Vec::new() };
        let mut lanes: Vec<Lane> = starts.by_ref().take(LANES).map(new_lane).collect();
        points.clear();
        self.trails.resize(table.len().div_ceil(SPACING), Trail::default());
        while !lanes.is_empty() {
            // These reads stand alone, so that all are under way at once.
            for lane in &mut lanes {
                lane.at = table[lane.at as usize];
            }
            lanes.retain_mut(|lane| {
                lane.passed.push(lane.at);
                if !starts_trail(lane.at) && covered.insert(lane.at) {
                    return true;
                }
                let start = points.len() as u32;
                points.append(&mut lane.passed);
                self.trails[lane.first as usize / SPACING] =
                    Trail { start, end: points.len() as u32 };
                let Some(next) = starts.next() else { return false };
                lane.first = next;
                lane.at = next;
                true
            });
        }
    }

    /// The trail that starts at `x`, if one was laid.
    #[inline]
    fn trail_from(&self, x: u32) -> Option<Trail> {
        let trail = *self.trails.get(x as usize / SPACING)?;
        if starts_trail(x) && trail.start < trail.end { Some(trail) } else { None }
    }

    /// Goes on from `x` for as long as there are trails, and returns the point reached.
    #[inline]
    fn follow_trails(&mut self, mut x: u32, points: &[u32], order: &mut Vec<Link>) -> u32 {
        while let Some(Trail { start, end }) = self.trail_from(x) {
            for &next in &points[start as usize..end as usize] {
                if !self.seen.insert(x) {
                    return x;
                }
                order.push(Link { from: x, to: next });
                x = next;
            }
        }
        x
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The points of each walk. It checks their images, and that no cycle passes for a join.
    fn walks(walker: &mut Walker, table: &[u32]) -> Vec<Vec<u32>> {
        let mut walks = Vec::new();
        walker.walk(table, &mut Vec::new(), &mut Vec::new(), |walk, ending| {
            assert!(walk.iter().all(|link| link.to == table[link.from as usize]));
            let points: Vec<u32> = walk.iter().map(|link| link.from).collect();
            if points.contains(&walk[walk.len() - 1].to) {
                assert_eq!(ending, Ending::MaybeClosed);
            }
            walks.push(points);
        });
        walks
    }

    /// The same by the definition, one step at a time.
    fn plain_walks(table: &[u32]) -> Vec<Vec<u32>> {
        let mut seen = vec![false; table.len()];
        let mut walks = Vec::new();
        for mut x in 0..table.len() {
            let mut walk = Vec::new();
            while !seen[x] {
                seen[x] = true;
                walk.push(x as u32);
                x = table[x] as usize;
            }
            if !walk.is_empty() {
                walks.push(walk);
            }
        }
        walks
    }

    #[test]
    fn each_walk_starts_at_the_least_new_point() {
        assert_eq!(walks(&mut Walker::default(), &[2, 2, 3, 2]), [vec![0, 2, 3], vec![1]]);
    }

    #[test]
    fn a_walk_into_an_earlier_one_is_known_as_such() {
        let mut endings = Vec::new();
        Walker::default()
            .walk(&[0, 0], &mut Vec::new(), &mut Vec::new(), |_, ending| endings.push(ending));
        assert_eq!(endings, [Ending::MaybeClosed, Ending::Joined]);
    }

    #[test]
    fn no_walk_starts_in_the_spare_bits_of_a_block() {
        for count in [0, 1, BLOCK - 1, BLOCK, BLOCK + 1] {
            let identity: Vec<u32> = (0..count).collect();
            assert_eq!(walks(&mut Walker::default(), &identity).concat(), identity);
        }
    }

    #[test]
    fn trails_change_no_walk() {
        let count = LARGE as u32 + 5;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut permutation: Vec<u32> = (0..count).collect();
        rng.shuffle(&mut permutation);
        let merging_paths = (0..count).map(|x| (x + rng.u32(1..4)) % count).collect();
        // One walker takes both, so that trails left from the first would show.
        let mut walker = Walker::default();
        for table in [permutation, merging_paths] {
            assert!(walks(&mut walker, &table) == plain_walks(&table));
            assert!(!walker.trails.is_empty(), "these walks are long");
        }
    }

    #[test]
    fn short_walks_lay_no_trails() {
        let swaps: Vec<u32> = (0..LARGE as u32).map(|x| x ^ 1).collect();
        let mut walker = Walker::default();
        assert_eq!(walks(&mut walker, &swaps).len(), LARGE / 2);
        assert!(walker.trails.is_empty());
    }
}
