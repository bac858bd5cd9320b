//! Holds all the maps of the inputs, for a result that needs them together.

use attractor_cycle::{Labels, Transformation};

use super::console::{Outcome, Stop};

/// Maps on one set of states.
#[derive(Default)]
pub struct Gathered {
    maps: Vec<(String, Transformation)>,
    /// Those of the tables among the inputs.
    pub states: Labels,
}

impl Gathered {
    /// A map with no name is called `f` and its place among all.
    pub fn add(&mut self, name: Option<String>, map: Transformation, states: &Labels) -> Outcome {
        if *states != Labels::FromOne {
            if ![&Labels::FromOne, states].contains(&&self.states) {
                return Err(Stop::faulty(
                    "the tables do not have the same states in the same order",
                ));
            }
            self.states = states.clone();
        }
        self.maps.push((name.unwrap_or_else(|| format!("f{}", self.maps.len() + 1)), map));
        Ok(())
    }

    pub fn named(&self) -> Vec<(&str, &Transformation)> {
        self.maps.iter().map(|(name, map)| (name.as_str(), map)).collect()
    }
}
