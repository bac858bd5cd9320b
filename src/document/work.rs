//! A document of several files, and the order in which TeX comes to their items.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::batch::{Batch, Reckoning};
use crate::readers::item::{Item, Link};

/// Where a file lies.
#[derive(Clone, Debug)]
pub(super) struct Address {
    /// As its user or another file has written it.
    pub(super) path: PathBuf,
    /// The one path that all spellings of it share.
    pub(super) identity: PathBuf,
}

#[derive(Debug)]
pub(super) struct File {
    pub(super) address: Address,
    /// For each of its inputs, the index of the file that is read there. A file is read only once.
    pub(super) inputs: Vec<Option<usize>>,
}

#[derive(Debug, Default)]
pub(super) struct Work {
    /// The first is the main file.
    pub(super) files: Vec<File>,
    pub(super) identities: HashSet<PathBuf>,
    /// The main file, and then each that names it as its root but is not seen to be read.
    pub(super) outermost: Vec<usize>,
    /// What the names and equations of each file come to.
    pub(super) reckonings: OnceLock<Vec<Reckoning>>,
}

/// One step through a document, in the file of this index.
#[derive(Clone, Copy)]
pub(super) enum Visit<'a> {
    Item(usize, &'a Item),
    End(usize),
    /// What follows is not known to come straight after what has gone before.
    Leap,
}

/// The files that TeX reads from a `batch`.
pub(super) fn inputs(batch: &Batch) -> impl Iterator<Item = &Link> {
    batch.items.iter().filter_map(Item::link).filter(|link| !link.is_root)
}

impl Work {
    /// What messages call each file: its path from the folder of the main file.
    pub(super) fn names(&self) -> Vec<String> {
        let folder = self.files[0].address.identity.parent();
        let name = |Address { path, identity }: &Address| {
            let within = folder.and_then(|folder| identity.strip_prefix(folder).ok());
            within.unwrap_or(path).display().to_string()
        };
        self.files.iter().map(|file| name(&file.address)).collect()
    }

    /// The way through the `batches` of its files.
    pub(super) fn visits<'a>(&self, batches: &[&'a Batch]) -> Vec<Visit<'a>> {
        let opened =
            |file: usize| (file, batches[file].items.iter(), self.files[file].inputs.iter());
        let mut visits = Vec::new();
        for &outermost in &self.outermost {
            visits.extend((outermost > 0).then_some(Visit::Leap));
            let mut open = vec![opened(outermost)];
            while let Some((file, items, inputs)) = open.last_mut() {
                match items.next() {
                    None => {
                        visits.push(Visit::End(*file));
                        open.pop();
                    }
                    Some(Item::Link(link)) if !link.is_root => {
                        let input = inputs.next().copied().flatten();
                        open.extend(input.map(opened));
                    }
                    Some(item) => visits.push(Visit::Item(*file, item)),
                }
            }
        }
        visits
    }
}
