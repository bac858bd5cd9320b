//! Holds the LaTeX files of a project, each read once, and finds which of them make one document.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::batch::Batch;
use super::decoding::decoded;
use super::work::{Address, File, Work, inputs};
use crate::readers::Finder;
use crate::readers::item::Item;
use crate::readers::text::Text;

/// How a [`Project`](super::Project) comes by its files. It opens none by itself.
pub trait Loader: Send + Sync {
    /// The one path that all spellings of `path` share, if that is a regular file.
    fn locate(&self, path: &Path) -> Option<PathBuf>;

    /// The bytes of a file that has been located, if they can be read.
    fn load(&self, path: &Path) -> Option<Vec<u8>>;
}

/// A file that was asked for, or its main file, with the folder that is being checked.
#[derive(Clone, Debug)]
struct Asked {
    address: Address,
    folder: PathBuf,
}

/// How the files belong together.
#[derive(Debug, Default)]
struct Plan {
    works: Vec<Work>,
    /// The first work that has each file, and its index there.
    places: HashMap<PathBuf, (usize, usize)>,
}

pub(super) struct Shelf {
    loader: Box<dyn Loader>,
    finder: Finder,
    batches: Mutex<HashMap<PathBuf, Arc<Batch>>>,
    asked: Mutex<Vec<Asked>>,
    plan: OnceLock<Plan>,
}

impl fmt::Debug for Shelf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shelf").field("asked", &self.asked).finish_non_exhaustive()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn is_tex(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tex"))
}

fn folder_of(address: &Address) -> &Path {
    address.path.parent().unwrap_or(Path::new(""))
}

impl Shelf {
    pub(super) fn new(loader: Box<dyn Loader>, finder: Finder) -> Self {
        Self {
            loader,
            finder,
            batches: Mutex::default(),
            asked: Mutex::default(),
            plan: OnceLock::new(),
        }
    }

    /// Adds a file that is asked for, with the new text that a `change` gives it, if any.
    pub(super) fn add(
        &self,
        path: &Path,
        folder: &Path,
        change: impl FnOnce(&Batch) -> Option<Vec<u8>>,
    ) {
        let Some(identity) = self.loader.locate(path) else { return };
        let address = Address { path: path.to_owned(), identity };
        if let Some(text) = change(&self.batch(&address)) {
            self.shelve(&address, text);
        }
        lock(&self.asked).push(Asked { address, folder: folder.to_owned() });
    }

    /// The text and the items of a file. One that cannot be read is empty.
    pub(super) fn batch(&self, address: &Address) -> Arc<Batch> {
        if let Some(batch) = lock(&self.batches).get(&address.identity) {
            return batch.clone();
        }
        let bytes = self.loader.load(&address.identity).unwrap_or_default();
        let mut text = Vec::with_capacity(bytes.len());
        // Decoding what is in memory cannot fail.
        let _ = decoded(&bytes[..]).read_to_end(&mut text);
        self.shelve(address, text)
    }

    fn shelve(&self, address: &Address, text: Vec<u8>) -> Arc<Batch> {
        let batch = Arc::new(Batch::of_document(Text::from(text), &self.finder));
        lock(&self.batches).insert(address.identity.clone(), batch.clone());
        batch
    }

    /// The work to which the file at `path` belongs, and its index there.
    pub(super) fn place_of(&self, path: &Path) -> Option<(&Work, usize)> {
        let plan = self.plan();
        let &(work, index) = plan.places.get(&self.loader.locate(path)?)?;
        Some((&plan.works[work], index))
    }

    /// The files that those which were asked for read, directly or not, and that were not asked for.
    pub(super) fn included(&self) -> Vec<PathBuf> {
        let plan = self.plan();
        let mut reached: HashSet<PathBuf> =
            lock(&self.asked).iter().map(|asked| asked.address.identity.clone()).collect();
        let mut included = Vec::new();
        for work in &plan.works {
            // A file comes before those that it reads.
            for file in &work.files {
                if !reached.contains(&file.address.identity) {
                    continue;
                }
                let inputs = file.inputs.iter().flatten().map(|&input| &work.files[input].address);
                let new = inputs.filter(|input| reached.insert(input.identity.clone()));
                included.extend(new.map(|input| input.path.clone()));
            }
        }
        included
    }

    /// The `.tex` file that is `written` so, in the first of some `folders` that has it.
    fn resolve(&self, written: &str, folders: &[&Path]) -> Option<Address> {
        let name =
            if is_tex(Path::new(written)) { written.to_owned() } else { format!("{written}.tex") };
        folders.iter().find_map(|folder| {
            let path = folder.join(&name);
            let path: PathBuf = path.components().filter(|it| *it != Component::CurDir).collect();
            let identity = self.loader.locate(&path).filter(|identity| is_tex(identity))?;
            Some(Address { path, identity })
        })
    }

    /// Where each input of a `file` lies, if it belongs to this `main` file.
    fn inputs(&self, file: &Address, main: &Asked) -> Vec<Option<Address>> {
        let folders = [folder_of(&main.address), &main.folder, folder_of(file)];
        inputs(&self.batch(file)).map(|link| self.resolve(&link.path, &folders)).collect()
    }

    /// The file that an `asked` one names as its root, or else itself.
    fn main_of(&self, asked: &Asked) -> Asked {
        let batch = self.batch(&asked.address);
        let root = batch.items.iter().filter_map(Item::link).find(|link| link.is_root);
        let folders = [folder_of(&asked.address), &asked.folder];
        let address = root.and_then(|root| self.resolve(&root.path, &folders));
        Asked { address: address.unwrap_or_else(|| asked.address.clone()), ..asked.clone() }
    }

    fn plan(&self) -> &Plan {
        self.plan.get_or_init(|| {
            let mut asked = lock(&self.asked).clone();
            asked.sort_by(|a, b| a.address.identity.cmp(&b.address.identity));
            let mains: Vec<Asked> = asked.iter().map(|asked| self.main_of(asked)).collect();
            let mut plan = Plan::default();
            for main in self.outermost_first(&mains) {
                if !plan.places.contains_key(&main.address.identity) {
                    plan.works.push(Work::default());
                    self.extend(plan.works.len() - 1, &mut plan, &main.address, main);
                }
            }
            for (asked, main) in asked.iter().zip(&mains) {
                if !plan.places.contains_key(&asked.address.identity) {
                    self.extend(
                        plan.places[&main.address.identity].0,
                        &mut plan,
                        &asked.address,
                        main,
                    );
                }
            }
            plan
        })
    }

    /// Some files that may be `mains`, with those last that another reads, and then those in deeper folders.
    fn outermost_first<'a>(&self, mains: &'a [Asked]) -> Vec<&'a Asked> {
        let mut mains: Vec<&Asked> = mains.iter().collect();
        mains.sort_by_key(|main| &main.address.identity);
        mains.dedup_by_key(|main| &main.address.identity);
        let inputs = mains.iter().flat_map(|main| self.inputs(&main.address, main)).flatten();
        let read: HashSet<PathBuf> = inputs.map(|input| input.identity).collect();
        mains.sort_by_cached_key(|main| {
            let identity = &main.address.identity;
            (read.contains(identity), identity.components().count())
        });
        mains
    }

    /// Adds a `first` file to the work with this `index`, with all that it reads.
    fn extend(&self, index: usize, plan: &mut Plan, first: &Address, main: &Asked) {
        let work = &mut plan.works[index];
        work.outermost.push(work.files.len());
        // Each file that waits has the file and the input that lead to it. The last is the next in the text.
        let mut waiting = vec![(first.clone(), None)];
        while let Some((address, origin)) = waiting.pop() {
            if !work.identities.insert(address.identity.clone()) {
                continue;
            }
            let own = work.files.len();
            plan.places.entry(address.identity.clone()).or_insert((index, own));
            if let Some(Origin { file, input }) = origin {
                work.files[file].inputs[input] = Some(own);
            }
            let inputs = self.inputs(&address, main);
            work.files.push(File { address, inputs: vec![None; inputs.len()] });
            for (input, address) in inputs.into_iter().enumerate().rev() {
                waiting.extend(address.map(|address| (address, Some(Origin { file: own, input }))));
            }
        }
    }
}

/// The index of a file in its work, and that of one of its inputs.
struct Origin {
    file: usize,
    input: usize,
}
