//! Writing a file so that it stays the same file, and a failure leaves it as it was.
//!
//! The usual way is to fill a new file beside it and rename that over it. Where that would cut a hard link or change
//! the owner, or the folder allows no new file, the bytes are written over the old ones instead.

use std::fs::{self, File};
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

pub fn write(path: &Path, content: &[u8]) -> io::Result<()> {
    write_from(path, &mut Cursor::new(content))
}

pub fn write_from(path: &Path, content: &mut (impl Read + Seek)) -> io::Result<()> {
    content.rewind()?;
    if is_stream(path) {
        return io::copy(content, &mut File::options().append(true).open(path)?).map(drop);
    }
    let target = links_from(path).last().unwrap_or_else(|| path.to_owned());
    // A rename asks only for the right to change the folder, so the right to change the file is tested by opening it.
    let old = match File::options().write(true).open(&target) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return replace(&target, None, content);
        }
        opened => opened?,
    };
    let (metadata, is_linked) = (old.metadata()?, has_other_names(&old)?);
    if metadata.permissions().readonly() {
        return Err(io::Error::new(
            ErrorKind::PermissionDenied,
            "the file is read-only",
        ));
    }
    // Windows does not rename over a file that is open.
    drop(old);
    if !is_linked {
        match replace(&target, Some(&metadata), content) {
            Err(error) if is_refusal(&error) => {}
            result => return result,
        }
    }
    overwrite(&mut File::options().write(true).open(&target)?, content)
}

/// Whether `path` is a device, a pipe, or a name such as `/dev/stderr` for a file that is open already.
/// What is written there follows what it has.
pub fn is_stream(path: &Path) -> bool {
    let names_descriptor = |path: PathBuf| {
        let folder = path
            .parent()
            .and_then(|folder| fs::canonicalize(folder).ok());
        folder.is_some_and(|folder| {
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
        })
    };
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
        || links_from(path).any(names_descriptor)
}

/// `path`, and each path that its symbolic links lead to. The last need not exist.
fn links_from(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}

/// Whether the system forbids replacing the file, as against failing while it was written.
fn is_refusal(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::ResourceBusy
    )
}

fn replace(path: &Path, old: Option<&fs::Metadata>, content: &mut impl Read) -> io::Result<()> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut new = tempfile::Builder::new()
        .prefix(".sigmahat")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        give_same_owner(new.as_file(), old)?;
        new.as_file().set_permissions(old.permissions())?;
    }
    io::copy(content, new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

/// The part beyond the old end is written first, so that a full disk shows before any old byte is lost.
fn overwrite(file: &mut File, content: &mut (impl Read + Seek)) -> io::Result<()> {
    let (old_length, new_length) = (
        file.seek(SeekFrom::End(0))?,
        content.seek(SeekFrom::End(0))?,
    );
    content.seek(SeekFrom::Start(old_length.min(new_length)))?;
    if let Err(error) = io::copy(content, file).and_then(|_| file.sync_data()) {
        return file.set_len(old_length).and(Err(error));
    }
    file.rewind()?;
    content.rewind()?;
    io::copy(&mut content.take(old_length), file)?;
    file.set_len(new_length)?;
    file.sync_all()
}

#[cfg(unix)]
fn has_other_names(file: &File) -> io::Result<bool> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&file.metadata()?) > 1)
}

#[cfg(windows)]
fn has_other_names(file: &File) -> io::Result<bool> {
    Ok(winapi_util::file::information(file)?.number_of_links() > 1)
}

#[cfg(unix)]
fn give_same_owner(new: &File, old: &fs::Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let own = new.metadata()?;
    if (own.uid(), own.gid()) == (old.uid(), old.gid()) {
        Ok(())
    } else {
        fchown(new, Some(old.uid()), Some(old.gid()))
    }
}

/// On Windows a new file takes its rights from its folder.
#[cfg(windows)]
fn give_same_owner(_: &File, _: &fs::Metadata) -> io::Result<()> {
    Ok(())
}
