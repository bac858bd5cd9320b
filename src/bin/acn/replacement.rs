//! Replaces a file all at once or not at all.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use attractor_cycle::document::Encoding;

use crate::console::{Outcome, Stop};
use crate::destination::Destination;

/// Has `write` make the file's new text beside it, and then renames that over the file, unless
/// nothing differs. A symbolic link is followed. Returns whether the file changed.
pub fn rewrite(
    path: &Path,
    encoding: Encoding,
    write: impl FnOnce(&mut Destination<'_>) -> Outcome,
) -> Outcome<bool> {
    let failed = |error: io::Error| Stop::io("write", &path.display().to_string(), &error);
    let target = path.canonicalize().map_err(failed)?;
    let metadata = fs::metadata(&target).map_err(failed)?;
    if !metadata.is_file() {
        return Err(failed(io::Error::other("it is not a regular file")));
    }
    let mut draft = tempfile::Builder::new()
        .prefix(".acn-")
        .tempfile_in(target.parent().unwrap_or(&target))
        .map_err(failed)?;
    draft.write_all(encoding.byte_order_mark()).map_err(failed)?;
    write(&mut Destination::File(draft.as_file(), encoding))?;
    if same_bytes(draft.path(), &target).map_err(failed)? {
        return Ok(false);
    }

    // A rename would get round a file that its user may not write.
    File::options().write(true).open(&target).map_err(failed)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only some users may give a file away, and the rest keep it.
        let _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(draft.as_file(), None, Some(metadata.gid())));
    }
    draft.as_file().set_permissions(metadata.permissions()).map_err(failed)?;
    draft.as_file().sync_all().map_err(failed)?;
    draft.persist(&target).map_err(|error| failed(error.error))?;
    Ok(true)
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
