//! The two steps of replacing a file that differ from one system to another.

#[cfg(not(unix))]
pub use other::{copy_attributes, sync};
#[cfg(unix)]
pub use unix::{copy_attributes, sync};

#[cfg(unix)]
mod unix {
    use std::ffi::OsStr;
    use std::fs::{File, Metadata};
    use std::io::{self, ErrorKind};
    use std::os::unix::fs::{MetadataExt, fchown};

    use rustix::io::Errno;
    use xattr::FileExt;

    /// Gives the `new` file the owner, the permissions and the extended attributes of the `old`.
    /// Linux keeps a file's ACL among those attributes, and macOS does not.
    pub fn copy_attributes(old: &File, metadata: &Metadata, new: &File) -> io::Result<()> {
        // Only some users may give a file away, and the rest keep it.
        let _ = fchown(new, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(new, None, Some(metadata.gid())));
        // The folder may have handed down an ACL that the old file lacks.
        let _ = new.remove_xattr("system.posix_acl_access");
        for name in old.list_xattr().into_iter().flatten() {
            let value = old.get_xattr(&name);
            match value.and_then(|value| new.set_xattr(&name, &value.unwrap_or_default())) {
                Err(error) if !is_left_to_the_system(&name, &error) => {
                    let name = name.to_string_lossy();
                    let text = format!("its attribute {name} cannot be kept: {error}");
                    return Err(io::Error::other(text));
                }
                _ => {}
            }
        }
        new.set_permissions(metadata.permissions())
    }

    /// Whether an attribute could not be copied because only the system may set it.
    fn is_left_to_the_system(name: &OsStr, error: &io::Error) -> bool {
        let name = name.as_encoded_bytes();
        // Apple's names also hold users' own data, such as tags, which a full disk must not lose.
        let is_refused = error.kind() == ErrorKind::PermissionDenied || is_not_offered(error);
        name.starts_with(b"security.") || (name.starts_with(b"com.apple.") && is_refused)
    }

    /// Writes a file through to its disk, as surely as its file system can.
    pub fn sync(file: &File) -> io::Result<()> {
        match file.sync_all() {
            // macOS has asked for a full sync, which network shares lack.
            Err(error) if is_not_offered(&error) => match rustix::fs::fsync(file) {
                Err(errno) if !is_not_offered(&errno.into()) => Err(errno.into()),
                _ => Ok(()),
            },
            outcome => outcome,
        }
    }

    /// Whether a file system says that it has no such operation, and not that the operation failed.
    fn is_not_offered(error: &io::Error) -> bool {
        let answers = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::INVAL, Errno::NOTTY, Errno::NOSYS];
        Errno::from_io_error(error).is_some_and(|errno| answers.contains(&errno))
    }

    #[cfg(test)]
    mod tests {
        use std::os::fd::OwnedFd;
        use std::os::unix::net::UnixStream;

        use super::*;

        #[test]
        fn only_the_systems_own_attributes_may_be_lost() {
            let may_be_lost =
                |name: &str, errno: Errno| is_left_to_the_system(name.as_ref(), &errno.into());
            assert!(may_be_lost("com.apple.provenance", Errno::PERM));
            assert!(may_be_lost("com.apple.macl", Errno::ACCESS));
            assert!(may_be_lost("com.apple.quarantine", Errno::NOTSUP));
            assert!(may_be_lost("security.selinux", Errno::ACCESS));
            assert!(!may_be_lost("com.apple.ResourceFork", Errno::NOSPC));
            assert!(!may_be_lost("user.note", Errno::PERM));
        }

        #[test]
        fn a_file_that_cannot_be_synced_is_no_failure() {
            let file = File::from(OwnedFd::from(UnixStream::pair().unwrap().0));
            assert!(file.sync_all().is_err());
            sync(&file).unwrap();
        }

        #[test]
        fn a_sync_that_loses_data_is_one() {
            for errno in [Errno::IO, Errno::NOSPC, Errno::DQUOT] {
                assert!(!is_not_offered(&errno.into()));
            }
        }
    }
}

#[cfg(not(unix))]
mod other {
    use std::fs::{File, Metadata};
    use std::io;

    pub fn copy_attributes(_: &File, metadata: &Metadata, new: &File) -> io::Result<()> {
        new.set_permissions(metadata.permissions())
    }

    pub fn sync(file: &File) -> io::Result<()> {
        file.sync_all()
    }
}
