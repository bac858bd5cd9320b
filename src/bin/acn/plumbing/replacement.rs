//! Replaces a file all at once or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, BufReader, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::plumbing::console::{Outcome, Stop};
use crate::plumbing::encoding::Encoding;
use crate::plumbing::file_system::{copy_attributes, sync};
use crate::plumbing::interrupt::litter;

/// So many symbolic links are followed, which is more than any system allows in one path.
const MOST_LINKS: usize = 64;

/// A file's new text. While it agrees with the old nothing is written; from then on it lies beside
/// the file. If this is dropped, the file stays as it was.
pub struct NewText {
    name: String,
    target: PathBuf,
    /// The file as it was when the draft began, unless it is new.
    old: Option<(BufReader<File>, Metadata)>,
    agreed: u64,
    new: Option<NamedTempFile>,
}

impl NewText {
    /// Begins to replace the file at `path`, following any symbolic link. Call this before the file
    /// is read, so that any later change to it shows.
    pub fn of(path: &Path) -> Outcome<Self> {
        let name = path.display().to_string();
        let failed = |error: io::Error| Stop::io("write", &name, &error);
        let old = match fs::metadata(path) {
            Ok(metadata) if metadata.is_file() => {
                let file = File::open(path).map_err(|error| Stop::io("read", &name, &error))?;
                Some((BufReader::new(file), metadata))
            }
            Ok(_) => return Err(failed(io::Error::other("it is not a regular file"))),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(failed(error)),
        };
        let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        let target = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last();
        Ok(Self { target: target.unwrap_or_default(), name, old, agreed: 0, new: None })
    }

    /// Writes the byte-order mark that the old file has, and says how the rest must be written.
    pub fn start_in_old_encoding(&mut self) -> Outcome<Encoding> {
        let started =
            Encoding::for_rewriting(&self.target).and_then(|it| it.write_mark(self).map(|()| it));
        started.map_err(|error| Stop::io("rewrite", &self.name, &error))
    }

    fn new_file(&mut self) -> io::Result<&mut NamedTempFile> {
        if let Some(new) = self.new.take() {
            return Ok(self.new.insert(new));
        }
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        if self.old.is_none() {
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        }
        let mut litter = litter();
        let folder = self.target.parent().unwrap_or(&self.target);
        // The name of the temporary file would only confuse.
        let mut new = builder.prefix(".acn-").tempfile_in(folder).map_err(|error| error.kind())?;
        litter.temporary_file = Some(new.path().to_owned());
        drop(litter);
        if let Some((old, _)) = &mut self.old {
            old.rewind()?;
            io::copy(&mut old.take(self.agreed), &mut new)?;
        }
        Ok(self.new.insert(new))
    }

    pub fn differs(&self) -> bool {
        self.new.is_some() || self.old.as_ref().is_none_or(|(_, old)| old.len() != self.agreed)
    }

    /// Renames the new text over the old, and says whether they differed. Whoever read the file must
    /// have closed it.
    pub fn commit(mut self) -> Outcome<bool> {
        if !self.differs() {
            return Ok(false);
        }
        self.rename().map_err(|error| Stop::io("write", &self.name, &error))?;
        Ok(true)
    }

    fn rename(&mut self) -> io::Result<()> {
        let then = self.old.as_ref().map(|(_, metadata)| stamp(metadata));
        let Some(new) = self.close()? else { return Ok(()) };
        if fs::metadata(&self.target).ok().as_ref().map(stamp) != then {
            return Err(io::Error::other(
                "it changed while it was being read, and is left as it now is",
            ));
        }
        new.persist(&self.target).map_err(|error| error.error)
    }

    /// Finishes the new file, and closes both. Windows cannot rename over a file that is open.
    fn close(&mut self) -> io::Result<Option<TempPath>> {
        self.new_file()?;
        let Some(new) = self.new.take() else { return Ok(None) };
        if let Some((old, metadata)) = self.old.take() {
            // A rename would get round a file that its user may not write.
            File::options().write(true).open(&self.target)?;
            copy_attributes(old.get_ref(), &metadata, new.as_file())?;
        }
        sync(new.as_file())?;
        Ok(Some(new.into_temp_path()))
    }
}

impl Write for NewText {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let (None, Some((old, _))) = (&self.new, &mut self.old) {
            let mut same = Vec::with_capacity(bytes.len());
            old.take(bytes.len() as u64).read_to_end(&mut same)?;
            if same == bytes {
                self.agreed += bytes.len() as u64;
                return Ok(bytes.len());
            }
        }
        self.new_file()?.as_file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What differs once a file has been written to or replaced.
fn stamp(metadata: &Metadata) -> impl PartialEq + use<> {
    #[cfg(unix)]
    let identity = {
        use std::os::unix::fs::MetadataExt;
        (metadata.dev(), metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
    };
    #[cfg(not(unix))]
    let identity = metadata.created().ok();
    (metadata.len(), metadata.modified().ok(), identity)
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    fn open_files_in(folder: &Path) -> usize {
        let descriptors = fs::read_dir("/proc/self/fd").unwrap().flatten();
        let files = descriptors.flat_map(|descriptor| fs::read_link(descriptor.path()));
        files.filter(|file| file.starts_with(folder)).count()
    }

    #[test]
    fn no_file_is_open_at_the_rename() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("words");
        fs::write(&path, "old").unwrap();
        let mut draft = NewText::of(&path).unwrap();
        draft.write_all(b"new").unwrap();
        assert_eq!(open_files_in(folder.path()), 2);
        let new = draft.close().unwrap().unwrap();
        assert_eq!(open_files_in(folder.path()), 0);
        assert_eq!(fs::read(new).unwrap(), b"new");
    }
}
