//! The curve of each arrow, from the rim of one node to the rim of another.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Disc;
use super::geometry::Vector;

/// How far from its centre a fixed point's loop reaches.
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
/// A loop leaves and arrives at this angle from its own direction, and is pulled this far out.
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

/// The measures of the nodes and the heads, as shares of those of a node with a number in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pen {
    pub(super) radius: f64,
    /// Heads and lines do not grow with a node that a long name has made large.
    pub(super) weight: f64,
}

impl Arrow {
    /// The arrow of each of the `discs`.
    pub(super) fn all(discs: &[Disc], pen: Pen) -> impl Iterator<Item = Self> {
        let widths = head_half_widths(discs, pen);
        discs
            .iter()
            .zip(widths)
            .map(move |(from, width)| Self::new(from, &discs[from.image], width, pen))
    }

    fn new(from: &Disc, to: &Disc, half_width: f64, pen: Pen) -> Self {
        let Course { leaves, arrives, pull } = Course::new(from, to);
        let length = HEAD_LENGTH * pen.weight;
        let start = from.centre + Vector::polar(pen.radius, leaves);
        let before_rim = |distance: f64| to.centre + Vector::polar(pen.radius + distance, arrives);
        let barb = |side: f64| {
            before_rim(length + TIP_GAP) + Vector::polar(side * half_width, arrives + FRAC_PI_2)
        };
        Self {
            curve: [
                start,
                start + Vector::polar(pull, leaves),
                before_rim(pull.max(length + LEAST_APPROACH)),
                before_rim(length),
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
    fn new(from: &Disc, to: &Disc) -> Self {
        let bend = match from.cycle {
            Some(1) => {
                let [leaves, arrives] = [-LOOP_SPREAD, LOOP_SPREAD].map(|it| from.loop_angle + it);
                return Self { leaves, arrives, pull: LOOP_PULL };
            }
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

/// Off the cycle, a head grows slimmer where it would touch the next that enters the same node.
fn head_half_widths(discs: &[Disc], pen: Pen) -> Vec<f64> {
    let mut widths = vec![HEAD_HALF_WIDTH * pen.weight; discs.len()];
    let arrival = |(index, disc): (usize, &Disc)| {
        (disc.image, (disc.centre - discs[disc.image].centre).angle(), index)
    };
    let mut arrivals: Vec<_> =
        discs.iter().enumerate().filter(|(_, it)| it.cycle.is_none()).map(arrival).collect();
    arrivals.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for siblings in arrivals.chunk_by(|a, b| a.0 == b.0).filter(|siblings| siblings.len() > 1) {
        for (one, next) in siblings.iter().zip(siblings.iter().cycle().skip(1)) {
            let room = CROWDED_RADIUS * ((next.1 - one.1) / 2.0).sin().abs();
            for index in [one.2, next.2] {
                widths[index] = widths[index].min(room.max(SLIMMEST_HALF_WIDTH * pen.weight));
            }
        }
    }
    widths
}
