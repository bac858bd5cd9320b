//! The curve of each arrow, from the rim of one node to the rim of another.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Disc, Vector};

/// How far below its centre a fixed point's loop reaches.
pub(super) const LOOP_REACH: f64 = 2.6;
const HEAD_LENGTH: f64 = 0.56;
const HEAD_HALF_WIDTH: f64 = 0.22;

pub(super) struct Arrow {
    /// A cubic Bézier curve that ends inside the head.
    pub(super) curve: [Vector; 4],
    /// The head's tip and its two barbs.
    pub(super) head: [Vector; 3],
}

impl Arrow {
    pub(super) fn new(from: &Disc, all: &[Disc]) -> Self {
        let to = &all[from.image];
        let chord = to.centre - from.centre;
        // The directions, from each centre, in which the arrow leaves and arrives.
        let (leaves, arrives, pull) = match from.cycle {
            Some(1) => (FRAC_PI_2 - 0.6, FRAC_PI_2 + 0.6, 1.75),
            _ => {
                // An arc of a ring of k points leaves its chord at the angle π / k.
                let bend = from.cycle.map_or(0.0, |length| (PI / length as f64).min(0.75) * 0.75);
                (chord.angle() - bend, chord.angle() + PI + bend, (chord.length() - 2.0) / 3.0)
            }
        };
        // A head grows slimmer where it would touch another, but stays wider than its line.
        let others = all.iter().filter(|other| {
            other.image == from.image && other.cycle.is_none() && other.centre != from.centre
        });
        let turns = others.map(|other| (other.centre - to.centre).angle() - arrives);
        let room = turns.map(|turn| 1.2 * (turn / 2.0).sin().abs()).fold(HEAD_HALF_WIDTH, f64::min);
        let half_width = if from.cycle.is_some() { HEAD_HALF_WIDTH } else { room.max(0.12) };
        let start = from.centre + Vector::polar(1.0, leaves);
        let along = |distance: f64| to.centre + Vector::polar(1.0 + distance, arrives);
        let barb = |side: f64| {
            along(HEAD_LENGTH + 0.04) + Vector::polar(side * half_width, arrives + FRAC_PI_2)
        };
        Self {
            curve: [
                start,
                start + Vector::polar(pull, leaves),
                along(pull.max(HEAD_LENGTH + 0.1)),
                along(HEAD_LENGTH),
            ],
            head: [along(0.04), barb(1.0), barb(-1.0)],
        }
    }
}
