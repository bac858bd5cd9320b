//! The curve of each arrow, from the rim of one node to the rim of another.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Disc;
use super::geometry::Vector;

/// How far below its centre a fixed point's loop reaches.
pub(super) const LOOP_REACH: f64 = 2.6;
const HEAD_LENGTH: f64 = 0.56;
const HEAD_HALF_WIDTH: f64 = 0.22;
/// A head stays wider than its line.
const SLIMMEST_HALF_WIDTH: f64 = 0.12;
/// How far from a node's centre the heads that enter it are kept apart.
const CROWDED_RADIUS: f64 = 1.2;
/// A tip stops this short of the rim, which has a thickness of its own.
const TIP_GAP: f64 = 0.04;
/// A curve runs straight into its head for at least this far.
const LEAST_APPROACH: f64 = 0.1;
/// A loop leaves and arrives at this angle from straight down, and is pulled this far out.
const LOOP_SPREAD: f64 = 0.6;
const LOOP_PULL: f64 = 1.75;
/// An arrow of a ring bends by this share of the ring's own arc, whose angle counts up to this much.
/// Without that limit a cycle of two would bulge into a whole circle.
const BEND_SHARE: f64 = 0.75;
const WIDEST_ARC: f64 = 0.75;

pub(super) struct Arrow {
    /// A cubic Bézier curve that ends inside the head.
    pub(super) curve: [Vector; 4],
    /// The head's tip and its two barbs.
    pub(super) head: [Vector; 3],
}

impl Arrow {
    pub(super) fn new(from: &Disc, all: &[Disc]) -> Self {
        let to = &all[from.image];
        let Course { leaves, arrives, pull } = Course::new(from, to);
        let half_width = head_half_width(from, all, arrives);
        let start = from.centre + Vector::polar(1.0, leaves);
        let before_rim = |distance: f64| to.centre + Vector::polar(1.0 + distance, arrives);
        let barb = |side: f64| {
            before_rim(HEAD_LENGTH + TIP_GAP)
                + Vector::polar(side * half_width, arrives + FRAC_PI_2)
        };
        Self {
            curve: [
                start,
                start + Vector::polar(pull, leaves),
                before_rim(pull.max(HEAD_LENGTH + LEAST_APPROACH)),
                before_rim(HEAD_LENGTH),
            ],
            head: [before_rim(TIP_GAP), barb(1.0), barb(-1.0)],
        }
    }
}

struct Course {
    /// The directions, from each centre, in which the arrow leaves and arrives.
    leaves: f64,
    arrives: f64,
    /// How far its control points lie from the rims.
    pull: f64,
}

impl Course {
    const LOOP: Self =
        Self { leaves: FRAC_PI_2 - LOOP_SPREAD, arrives: FRAC_PI_2 + LOOP_SPREAD, pull: LOOP_PULL };

    fn new(from: &Disc, to: &Disc) -> Self {
        let bend = match from.cycle {
            Some(1) => return Self::LOOP,
            // An arc of a ring of k points leaves its chord at the angle π / k.
            Some(length) => (PI / length as f64).min(WIDEST_ARC) * BEND_SHARE,
            None => 0.0,
        };
        let chord = to.centre - from.centre;
        let between_rims = chord.length() - 2.0;
        Self {
            leaves: chord.angle() - bend,
            arrives: chord.angle() + PI + bend,
            pull: between_rims / 3.0,
        }
    }
}

/// Off the cycle, a head grows slimmer where it would touch another.
fn head_half_width(from: &Disc, all: &[Disc], arrives: f64) -> f64 {
    if from.cycle.is_some() {
        return HEAD_HALF_WIDTH;
    }
    let target = all[from.image].centre;
    let siblings = all.iter().filter(|other| {
        other.image == from.image && other.cycle.is_none() && other.centre != from.centre
    });
    let turns = siblings.map(|sibling| (sibling.centre - target).angle() - arrives);
    let rooms = turns.map(|turn| CROWDED_RADIUS * (turn / 2.0).sin().abs());
    rooms.fold(HEAD_HALF_WIDTH, f64::min).max(SLIMMEST_HALF_WIDTH)
}
