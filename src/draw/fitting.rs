//! Makes a picture for a frame: turns and packs the basins so that their nodes can be largest, and
//! then spreads them over what room is left.

use std::f64::consts::TAU;

use super::basin::Basin;
use super::frame::Frame;
use super::geometry::{Bounds, Vector};
use super::page::{self, Shape};
use super::{Drawing, Scale};

/// The angles at which a basin is tried, and the widths at which the page is.
const TURNS: usize = 24;
const WIDTHS: usize = 16;
/// The narrowest and the widest page, as shares of the width that the basins would just fill.
const LEAST_WIDTH: f64 = 0.9;
const MOST_WIDTH: f64 = 2.0;
/// Above so many points or basins, only a few widths and turns are tried.
const MANY_POINTS: usize = 4096;
const MANY_BASINS: usize = 100;
/// A basin is turned only if that gains this factor, since it is easier to read as it was laid out.
const WORTH_TURNING: f64 = 1.06;
/// The places of the nodes are stretched by at most this factor, along the side that has room.
const MOST_STRETCH: f64 = 1.6;
/// The room at each edge for the thinnest line and the smallest dot, in points.
const EDGE: f64 = 0.75;

fn angles(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |turn| -TAU * turn as f64 / count as f64)
}

/// Turns `basin` to the angle at which its size has the highest `merit`.
fn turn_to_best(basin: &mut Basin, merit: impl Fn(Vector) -> f64) {
    let merit_at = |angle: f64| merit(basin.turned(angle).bounds().size());
    let mut best = (0.0, merit_at(0.0) * WORTH_TURNING);
    for angle in angles(TURNS) {
        let merit = merit_at(angle);
        if merit > best.1 * 1.001 {
            best = (angle, merit);
        }
    }
    *basin = basin.turned(best.0);
}

/// Where the basins lie, and the scale at which they then fit.
struct Packing {
    corners: Vec<Vector>,
    scale: f64,
}

fn best_packing(shapes: &[Shape], frame: Vector, widths: usize) -> Packing {
    let filled = (shapes.iter().map(Shape::area).sum::<f64>() * frame.x / frame.y).sqrt();
    let tallest = shapes.iter().map(|shape| shape.size.y).fold(0.0, f64::max);
    let shares = (0..widths)
        .map(|step| LEAST_WIDTH * (MOST_WIDTH / LEAST_WIDTH).powf(step as f64 / widths as f64));
    let pack = |width: f64| {
        let corners = page::packed(shapes, width);
        Packing { scale: page::extent(shapes, &corners).scale_into(frame), corners }
    };
    let as_high_as_tallest = pack(tallest * frame.x / frame.y);
    shares
        .map(|share| pack(filled * share))
        .fold(as_high_as_tallest, |best, next| if next.scale > best.scale { next } else { best })
}

pub(super) fn arrange(basins: &mut [Basin], Frame { size: frame }: Frame) {
    if let [only] = basins {
        return turn_to_best(only, |size| size.scale_into(frame));
    }
    for basin in basins.iter_mut().filter(|basin| basin.discs.len() > 1) {
        turn_to_best(basin, |size| size.scale_into(frame).sqrt() / (size.x * size.y).powf(0.25));
    }
    let points: usize = basins.iter().map(|basin| basin.discs.len()).sum();
    let is_large = points > MANY_POINTS || basins.len() > MANY_BASINS;
    let mut shapes = Shape::all(basins);
    let mut best = best_packing(&shapes, frame, if is_large { WIDTHS / 4 } else { WIDTHS });
    // The largest basins decide most, so they are tried at each angle among all the others.
    let mut by_area: Vec<usize> = (0..basins.len()).collect();
    by_area.sort_by(|&a, &b| shapes[b].area().total_cmp(&shapes[a].area()));
    for &index in by_area.iter().take(if is_large { 0 } else { 3 }) {
        let as_laid_out = basins[index].clone();
        for angle in angles(TURNS / 2).skip(1) {
            let turned = as_laid_out.turned(angle);
            let shape = Shape::new(&turned, shapes[index].strip_height);
            let before = std::mem::replace(&mut shapes[index], shape);
            let packing = best_packing(&shapes, frame, WIDTHS / 2);
            if packing.scale > best.scale * WORTH_TURNING.sqrt() {
                (best, basins[index]) = (packing, turned);
            } else {
                shapes[index] = before;
            }
        }
    }
    page::move_to(basins, &shapes, &best.corners);
}

/// The room that all of a drawing takes. TeX counts the control points of curves too.
fn bounds(drawing: &Drawing) -> Bounds {
    let nodes = drawing.discs.iter().map(|disc| disc.bounds(disc.centre));
    let controls =
        drawing.arrows().flat_map(|(_, arrow)| arrow.curve).map(|at| Bounds::around(at, 0.1));
    let captions = drawing.captions.iter().map(|caption| caption.bounds());
    nodes.chain(controls).chain(captions).reduce(Bounds::with).unwrap_or_default()
}

fn move_all(drawing: &mut Drawing, to: impl Fn(Vector) -> Vector) {
    drawing.discs.iter_mut().for_each(|disc| disc.centre = to(disc.centre));
    drawing.captions.iter_mut().for_each(|caption| caption.centre = to(caption.centre));
}

/// Stretches and scales `drawing` into its frame. Stretching brings no two things closer.
pub(super) fn fill(mut drawing: Drawing, frame: Frame) -> Drawing {
    let edge = Vector { x: EDGE, y: EDGE };
    let room = frame.size - edge * 2.0;
    let size = bounds(&drawing).size();
    let scale = size.scale_into(room);
    let [wider, higher] =
        [room.x / size.x, room.y / size.y].map(|it| (it / scale).min(MOST_STRETCH));
    move_all(&mut drawing, |at| Vector { x: at.x * wider, y: at.y * higher });
    let all = bounds(&drawing);
    let scale = all.size().scale_into(room);
    move_all(&mut drawing, |at| at - all.low + edge * scale.recip());
    Drawing { size: all.size() + edge * (2.0 / scale), scale: Scale::Fitted(scale), ..drawing }
}
