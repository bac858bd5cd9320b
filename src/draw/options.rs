//! What to draw of a map, and how.

use std::fmt;

use super::basin::Basin;
use super::frame::Frame;
use super::{Drawing, automaton, fitting, layout, page, written};
use crate::limits::{MAX_DOTTED_DEGREE, MAX_DRAWN_DEGREE, TooLarge};
use crate::{Labels, Transformation};

/// Draws maps, perhaps with labels of your own, or for a box of a given size.
///
/// ```
/// use attractor_cycle::{DrawOptions, Labels};
///
/// let options = DrawOptions::new().labels(Labels::names(["shut", "open"])).fit(Some("40x30mm".parse()?));
/// let svg = options.draw(&"[1,2]".parse()?)?.svg().to_string();
/// assert!(svg.contains(">shut</text>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DrawOptions {
    labels: Labels,
    frame: Option<Frame>,
    is_distinct: bool,
}

impl DrawOptions {
    /// Numbers the points from 1, and draws every basin at its natural size.
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls the points by these labels. If there are more names than a map has points, it fixes the rest.
    #[must_use]
    pub fn labels(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    /// Lays the picture out for this box, and scales it into it.
    #[must_use]
    pub fn fit(self, frame: Option<Frame>) -> Self {
        Self { frame, ..self }
    }

    /// Draws one basin of each shape, with the number of such basins below it.
    #[must_use]
    pub fn distinct(self, is_distinct: bool) -> Self {
        Self { is_distinct, ..self }
    }

    fn degree(&self, own: u32) -> u32 {
        let named = if let Labels::Names(names) = &self.labels { names.len() as u32 } else { 0 };
        own.max(named).max(1)
    }

    fn check_size(&self, points: u32) -> Result<(), TooLarge> {
        let limit = if self.labels == Labels::None { MAX_DOTTED_DEGREE } else { MAX_DRAWN_DEGREE };
        TooLarge::check(points, limit, "draw")
    }

    /// Lays out the points 1, …, n of a map, or the one point 1 if n is 0, in near-linear time.
    ///
    /// # Errors
    ///
    /// If more than [`MAX_DRAWN_DEGREE`] points would be drawn, or more than [`MAX_DOTTED_DEGREE`] with
    /// [`Labels::None`].
    pub fn draw(&self, map: &Transformation) -> Result<Drawing, TooLarge> {
        let degree = self.degree(map.degree());
        let mut basins = if self.is_distinct {
            self.distinct_basins(map, degree)?
        } else {
            self.check_size(degree)?;
            self.basins(map, (1..=degree).collect())
        };
        match self.frame {
            Some(frame) => fitting::arrange(&mut basins, frame),
            None => page::arrange(&mut basins),
        }
        let drawing = Drawing::of_basins(&basins, &self.labels, degree);
        Ok(match self.frame {
            Some(frame) => fitting::fill(drawing, frame),
            None => drawing,
        })
    }

    /// The basins that some `points` make up.
    fn basins(&self, map: &Transformation, mut points: Vec<u32>) -> Vec<Basin> {
        points.sort_unstable();
        let slot = |point: u32| points.partition_point(|&other| other < point) as u32;
        let table: Vec<u32> = points.iter().map(|&x| slot(map.apply(x))).collect();
        let keeps_upright = self.frame.is_none() && points.len() <= layout::FEW;
        layout::basins(&table, &points, keeps_upright)
    }

    fn distinct_basins(&self, map: &Transformation, degree: u32) -> Result<Vec<Basin>, TooLarge> {
        let mut map = map.clone();
        map.extend_to(degree);
        let mut shapes = map.basin_shapes();
        self.check_size(shapes.iter().map(|shape| shape.example.basin_size).sum())?;
        // That is the order of the basins.
        shapes.sort_by_cached_key(|shape| shape.points.iter().copied().min());
        let mut basins =
            self.basins(&map, shapes.iter().flat_map(|it| it.points.clone()).collect());
        Basin::add_counts(&mut basins, shapes.iter().map(|shape| shape.count));
        Ok(basins)
    }

    /// Some named maps as one automaton on the points of the largest, for Graphviz to lay out. Each
    /// arrow has the names of the maps that take it, and a point that a map leaves alone has a loop.
    ///
    /// # Errors
    ///
    /// As for [`DrawOptions::draw`].
    pub fn automaton<'a>(
        &'a self,
        maps: &'a [(&'a str, &'a Transformation)],
    ) -> Result<impl fmt::Display + 'a, TooLarge> {
        let degree = self.degree(maps.iter().map(|(_, map)| map.degree()).max().unwrap_or(0));
        self.check_size(degree)?;
        Ok(written(move |f| automaton::write(maps, degree, &self.labels, self.frame, f)))
    }
}
