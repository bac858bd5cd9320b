//! One basin that has been laid out, and is yet to be turned and put in its place.

use super::arrows::LOOP_REACH;
use super::geometry::{Bounds, Vector};
use super::{Caption, Disc, text};

/// The room around a node for its rim.
const RIM: f64 = 0.1;
/// The type of a count is at least so many radii high, and at least this share of the picture's side.
const LEAST_CAPTION: f64 = 1.3;
const CAPTION_SHARE: f64 = 0.035;
/// More counts than this would then crowd out the basins.
const MOST_WITH_LARGE_CAPTIONS: usize = 100;

#[derive(Clone, Debug)]
pub(super) struct Basin {
    /// The image of each is an index into these.
    pub(super) discs: Vec<Disc>,
    /// Its count, and the height of that count's type.
    pub(super) caption: Option<(String, f64)>,
}

impl Disc {
    /// The room that it would take `at` some place, with its loop.
    pub(super) fn bounds(&self, at: Vector) -> Bounds {
        let node = Bounds::around(at, 1.0 + RIM);
        if self.cycle != Some(1) {
            return node;
        }
        node.with(Bounds::around(at + Vector::polar(LOOP_REACH - 1.0, self.loop_angle), 1.0 + RIM))
    }
}

impl Basin {
    /// Writes its count below each basin, in type that suits all of them together.
    pub(super) fn add_counts(basins: &mut [Self], counts: impl Iterator<Item = u32>) {
        let area: f64 =
            basins.iter().map(|basin| basin.bounds().size()).map(|it| it.x * it.y).sum();
        let height = (CAPTION_SHARE * area.sqrt()).max(LEAST_CAPTION);
        let height = if basins.len() > MOST_WITH_LARGE_CAPTIONS { LEAST_CAPTION } else { height };
        for (basin, count) in basins.iter_mut().zip(counts) {
            basin.caption = Some((count.to_string(), height));
        }
    }

    fn bounds_of_discs(&self) -> Bounds {
        let each = self.discs.iter().map(|disc| disc.bounds(disc.centre));
        each.reduce(Bounds::with).unwrap_or_default()
    }

    pub(super) fn bounds(&self) -> Bounds {
        let discs = self.bounds_of_discs();
        self.placed_caption().map_or(discs, |caption| discs.with(caption.bounds()))
    }

    pub(super) fn placed_caption(&self) -> Option<Caption> {
        let (count, height) = self.caption.clone()?;
        let Bounds { low, high } = self.bounds_of_discs();
        Some(Caption {
            centre: Vector { x: (low.x + high.x) / 2.0, y: high.y + height * 0.7 },
            count,
            height,
        })
    }

    pub(super) fn turned(&self, angle: f64) -> Self {
        let (sine, cosine) = angle.sin_cos();
        let mut turned = self.clone();
        for disc in &mut turned.discs {
            let Vector { x, y } = disc.centre;
            disc.centre = Vector { x: x * cosine - y * sine, y: x * sine + y * cosine };
            disc.loop_angle += angle;
        }
        turned
    }

    pub(super) fn shift(&mut self, by: Vector) {
        self.discs.iter_mut().for_each(|disc| disc.centre = disc.centre + by);
    }
}

impl Caption {
    pub(super) fn bounds(&self) -> Bounds {
        let half = Vector { x: (1.0 + text::width(&self.count)) / 2.0, y: 0.6 } * self.height;
        Bounds { low: self.centre - half, high: self.centre + half }
    }
}
