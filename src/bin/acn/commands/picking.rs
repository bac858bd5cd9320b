//! `--name`, which picks maps from a file for `show` and `draw`.

use std::sync::atomic::{AtomicBool, Ordering};

use attractor_cycle::Transformation;
use attractor_cycle::diagnostic::{Code, Diagnostic, Severity};
use attractor_cycle::document::Entry;
use clap::Args;

use crate::plumbing::console::{Console, Outcome, Stop};

#[derive(Args)]
pub struct Picking {
    /// Take only the map with this name, such as `a` for `a = (1,2)`; the maps of GAP's `S := [f, g]` are `S_1` and `S_2`
    #[arg(long, value_name = "NAME")]
    name: Option<String>,

    #[arg(skip)]
    found: AtomicBool,
}

impl Picking {
    /// The maps of `entry` that are wanted.
    pub fn maps<'a>(&self, entry: &'a Entry) -> Vec<(Option<String>, &'a Transformation)> {
        let is_whole = self.name.is_none() || self.name == entry.name;
        let maps: Vec<_> =
            entry.named_maps().filter(|(name, _)| is_whole || *name == self.name).collect();
        self.found.fetch_or(is_whole || !maps.is_empty(), Ordering::Relaxed);
        maps
    }

    pub fn faults(&self, entry: &Entry) -> Vec<Diagnostic> {
        let Err(error) = &entry.maps else { return Vec::new() };
        let is_needed = self.name.as_ref().is_none_or(|name| defines(entry, name));
        unless_needed(error.diagnostics(), is_needed)
    }

    /// Fails if a name was asked for and never seen.
    pub fn finish(&self, console: &Console) -> Outcome {
        match &self.name {
            Some(name) if !self.found.load(Ordering::Relaxed) && console.is_clean() => {
                Err(Stop::faulty(format!("the input has no map called `{name}`")))
            }
            _ => Ok(()),
        }
    }
}

/// Whether `name` is the entry's own, or could be that of one of its maps.
pub fn defines(entry: &Entry, name: &str) -> bool {
    let Some(own) = &entry.name else { return false };
    let Some(suffix) = name.strip_prefix(own) else { return false };
    let is_index = suffix.strip_prefix('_').is_some_and(|index| index.parse::<u32>().is_ok());
    let may_be_list = match &entry.maps {
        Ok(maps) => maps.len() > 1,
        Err(_) => true,
    };
    suffix.is_empty() || is_index && may_be_list
}

/// The faults of a value, as mere warnings if nothing needs it. A line that may be the rest of another
/// value stays an error, since that other may be needed.
pub fn unless_needed(faults: &[Diagnostic], is_needed: bool) -> Vec<Diagnostic> {
    let mut faults = faults.to_vec();
    if !is_needed {
        for fault in faults.iter_mut().filter(|fault| fault.code != Code::WrappedPermutation) {
            fault.severity = Severity::Warning;
        }
    }
    faults
}
