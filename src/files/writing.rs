//! Writing a file so that it stays the same file, and a failure leaves it as it was.
//!
//! There are three ways to write:
//!
//! - [`replace`] fills a new file beside the old one and renames it over that. This is the usual
//!   way, since a rename happens whole or not at all.
//! - [`overwrite`] puts the bytes over the old ones. It is used where a new file would break a hard
//!   link or change the owner, or where the folder allows no new file.
//! - [`append`] is for devices and pipes, which cannot be replaced.

use std::fs::{self, File, Metadata};
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Makes `content` the content of the file that `path` leads to, which need not exist yet.
pub fn write(path: &Path, content: &[u8]) -> io::Result<()> {
    write_from(path, &mut Cursor::new(content))
}

/// Like [`write()`], for content that may be too large for the memory.
pub fn write_from(path: &Path, content: &mut (impl Read + Seek)) -> io::Result<()> {
    content.rewind()?;
    if is_stream(path) {
        return append(path, content);
    }
    let target = follow_links(path).last().unwrap_or_else(|| path.to_owned());
    let Some(old) = OldFile::check(&target)? else {
        return replace(&target, None, content);
    };
    if old.has_other_names {
        return overwrite(&target, content);
    }
    match replace(&target, Some(&old.metadata), content) {
        Err(error) if is_refusal(&error) => overwrite(&target, content),
        result => result,
    }
}

/// Whether `path` is a device, a pipe, or a name such as `/dev/stderr` for a file that is open
/// already. What is written there follows what it has.
pub fn is_stream(path: &Path) -> bool {
    let is_special = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
    is_special || follow_links(path).any(|name| names_descriptor(&name))
}

/// Whether `path` lies in a folder of open files, such as `/dev/fd` or `/proc/self/fd`.
fn names_descriptor(path: &Path) -> bool {
    let Some(Ok(folder)) = path.parent().map(fs::canonicalize) else {
        return false;
    };
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
}

/// `path`, and each path that its symbolic links lead to. The last need not exist.
fn follow_links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| {
        let target = fs::read_link(link).ok()?;
        Some(link.parent()?.join(target))
    };
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS)
}

/// What has to be known about a file before it is written. It does not hold the file open, because
/// Windows does not rename over a file that is open.
struct OldFile {
    metadata: Metadata,
    has_other_names: bool,
}

impl OldFile {
    /// None if there is no such file, and an error if it may not be written.
    fn check(path: &Path) -> io::Result<Option<OldFile>> {
        // A rename asks only for the right to change the folder, so the right to change the file is
        // tested by opening it.
        let file = match File::options().write(true).open(path) {
            Ok(file) => file,
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(error),
        };
        let old = OldFile {
            metadata: file.metadata()?,
            has_other_names: has_other_names(&file)?,
        };
        if old.metadata.permissions().readonly() {
            let reason = "the file is read-only";
            return Err(io::Error::new(ErrorKind::PermissionDenied, reason));
        }
        Ok(Some(old))
    }
}

/// Whether the system forbids replacing the file, as against failing while it was written.
fn is_refusal(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::ResourceBusy
    )
}

fn append(path: &Path, content: &mut impl Read) -> io::Result<()> {
    let mut stream = File::options().append(true).open(path)?;
    io::copy(content, &mut stream)?;
    Ok(())
}

/// Puts a new file at `path`, with the owner and the permissions of the `old` one if there is one.
fn replace(path: &Path, old: Option<&Metadata>, content: &mut impl Read) -> io::Result<()> {
    let folder = match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
    let mut new = tempfile::Builder::new()
        .prefix(".sigmahat")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        give_same_owner(new.as_file(), old)?;
        new.as_file().set_permissions(old.permissions())?;
    }
    io::copy(content, new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}

/// Writes into the file that is there. The part beyond its old end is written first, so that a full
/// disk shows before any old byte is lost.
fn overwrite(path: &Path, content: &mut (impl Read + Seek)) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    let new_length = content.seek(SeekFrom::End(0))?;

    content.seek(SeekFrom::Start(old_length.min(new_length)))?;
    let extended = io::copy(content, &mut file).and_then(|_| file.sync_data());
    if let Err(error) = extended {
        file.set_len(old_length)?;
        return Err(error);
    }

    file.rewind()?;
    content.rewind()?;
    io::copy(&mut content.take(old_length), &mut file)?;
    file.set_len(new_length)?;
    file.sync_all()
}

/// Whether there are hard links to the file.
#[cfg(unix)]
fn has_other_names(file: &File) -> io::Result<bool> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&file.metadata()?) > 1)
}

#[cfg(windows)]
fn has_other_names(file: &File) -> io::Result<bool> {
    Ok(winapi_util::file::information(file)?.number_of_links() > 1)
}

/// Gives the new file the user and the group of the old one.
#[cfg(unix)]
fn give_same_owner(new: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let own = new.metadata()?;
    if own.uid() == old.uid() && own.gid() == old.gid() {
        return Ok(());
    }
    fchown(new, Some(old.uid()), Some(old.gid()))
}

/// On Windows a new file takes its rights from its folder.
#[cfg(windows)]
fn give_same_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}
