//! The two subtrees that rows suit badly: many leaves become a fan, and a long path is folded.

use super::geometry::{GAP, STEP, Vector};

/// The fewest leaves in a fan, and the fewest points in a folded path.
const FAN: usize = 7;
const FOLD: usize = 12;
/// The widest angle of a fan. Alone, it leaves room only for its root's loop; in a tree, it stays
/// within a half turn, clear of the row below.
const LONE_FAN_ANGLE: f64 = 4.6;
const FAN_ANGLE: f64 = 2.5;
/// The least radius of a fan, at which the heads of its arrows can be told apart.
const FAN_RADIUS: f64 = 1.5 * STEP;

/// Places for the `count` points above a subtree's root, or none if it is no such subtree: `x` aside
/// and `y` outward. A subtree `alone` may surround its root.
pub(super) fn places(count: usize, is_fan: bool, is_path: bool, alone: bool) -> Vec<Vector> {
    if count >= FAN && is_fan {
        fan(count, if alone { LONE_FAN_ANGLE } else { FAN_ANGLE })
    } else if count >= FOLD && is_path {
        fold(count, alone)
    } else {
        Vec::new()
    }
}

fn fan(count: usize, widest: f64) -> Vec<Vector> {
    let radius = ((count - 1) as f64 * GAP / widest).max(FAN_RADIUS);
    let turn = |i: usize| (i as f64 - (count - 1) as f64 / 2.0) * GAP / radius;
    (0..count).map(|i| Vector { x: turn(i).sin(), y: turn(i).cos() } * radius).collect()
}

/// The path starts at the top left, and turns back at the end of each row.
fn fold(count: usize, alone: bool) -> Vec<Vector> {
    // About twice as wide as it is high.
    let columns = ((2 * count) as f64).sqrt().ceil() as usize;
    let cell = |step: usize| {
        let row = step / columns;
        let along = step % columns;
        let column = if row % 2 == 0 { along } else { columns - 1 - along };
        Vector { x: column as f64, y: -(row as f64) } * STEP
    };
    let root = if alone { cell(count) } else { cell(count - 1) - Vector { x: 0.0, y: STEP } };
    (0..count).rev().map(|step| cell(step) - root).collect()
}
