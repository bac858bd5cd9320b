//! Replaces a file all at once or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use attractor_cycle::document::Encoding;
use tempfile::NamedTempFile;

use crate::console::{Outcome, Stop};
use crate::destination::Destination;

/// A file's new text, lying beside it. If this is dropped, the file stays as it was.
pub struct Draft {
    file: NamedTempFile,
    name: String,
    target: PathBuf,
    metadata: Metadata,
}

/// Has `write` make the new text of the file at `path`, following any symbolic link.
/// Returns `None` if nothing differs.
pub fn draft(
    path: &Path,
    encoding: Encoding,
    write: impl FnOnce(&mut Destination<'_>) -> Outcome,
) -> Outcome<Option<Draft>> {
    let name = path.display().to_string();
    let failed = |error: io::Error| Stop::io("write", &name, &error);
    let target = path.canonicalize().map_err(failed)?;
    let metadata = fs::metadata(&target).map_err(failed)?;
    if !metadata.is_file() {
        return Err(failed(io::Error::other("it is not a regular file")));
    }
    let directory = target.parent().unwrap_or(&target);
    let mut file =
        tempfile::Builder::new().prefix(".acn-").tempfile_in(directory).map_err(failed)?;
    file.write_all(encoding.byte_order_mark()).map_err(failed)?;
    write(&mut Destination::File(file.as_file(), encoding))?;
    let differs = !same_bytes(file.path(), &target).map_err(failed)?;
    Ok(differs.then_some(Draft { file, name, target, metadata }))
}

impl Draft {
    /// Renames the new text over the old.
    pub fn commit(self) -> Outcome {
        let Self { file, name, target, metadata } = self;
        let failed = |error: io::Error| Stop::io("write", &name, &error);
        // A rename would get round a file that its user may not write.
        File::options().write(true).open(&target).map_err(failed)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only some users may give a file away, and the rest keep it.
            let _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()))
                .or_else(|_| fchown(&file, None, Some(metadata.gid())));
        }
        file.as_file().set_permissions(metadata.permissions()).map_err(failed)?;
        file.as_file().sync_all().map_err(failed)?;
        file.persist(&target).map(drop).map_err(|error| failed(error.error))
    }
}

fn same_bytes(a: &Path, b: &Path) -> io::Result<bool> {
    let (mut a, mut b) = (BufReader::new(File::open(a)?), BufReader::new(File::open(b)?));
    loop {
        let (left, right) = (a.fill_buf()?, b.fill_buf()?);
        let length = left.len().min(right.len());
        if length == 0 || left[..length] != right[..length] {
            return Ok(left.is_empty() && right.is_empty());
        }
        a.consume(length);
        b.consume(length);
    }
}
