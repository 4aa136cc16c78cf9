//! The journal as a file: locked, appended to, and synced.

use std::{
    fs::{self, File, OpenOptions, TryLockError},
    io::{self, ErrorKind, Read, Seek, Write},
    path::{Path, PathBuf},
    thread::sleep,
    time::Duration,
};

use anyhow::{Context, Result, bail, ensure};

use super::{
    journal, platform,
    state::{Definition, Event, Search, Weights},
};

/// A search with the sole right to write its journal. The lock dies with the process.
#[derive(Debug)]
pub struct Store {
    log: Log,
    search: Search,
}

impl Store {
    /// Opens the search in the journal.
    pub fn open(path: &Path) -> Result<Self> {
        let (log, search) = Log::load(path, lock(path, false)?.with_context(|| no_search(path))?)?;
        Ok(Self { log, search: search.with_context(|| no_search(path))? })
    }

    /// Opens the search in the journal, or starts this one if it has none. Also says which.
    pub fn open_or_start(path: &Path, new: &Definition, weights: Weights) -> Result<(Self, bool)> {
        let file =
            lock(path, true)?.with_context(|| format!("{path:?} is in no existing folder"))?;
        let (mut log, found) = Log::load(path, file)?;
        let started = found.is_none();
        if started {
            log.append(&journal::header(new, weights))?;
        }
        // Also when resuming: the process that made the file may have died before this step.
        platform::sync_folder(path)
            .with_context(|| format!("cannot sync the folder of {path:?}"))?;
        let search = found.unwrap_or_else(|| Search::new(new.clone(), weights));
        Ok((Self { log, search }, started))
    }

    pub fn search(&self) -> &Search {
        &self.search
    }

    /// Applies the event, and returns once it is on disk.
    pub fn record(&mut self, event: &Event) -> Result<()> {
        self.search.apply(event)?;
        self.log.append(&journal::line(self.search.values(), event))
    }
}

/// Reads the search without writing, and says whether another process is writing it.
pub fn peek(path: &Path) -> Result<(Search, bool)> {
    let mut file = open(path, OpenOptions::new().read(true))?.with_context(|| no_search(path))?;
    let busy = matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock));
    let bytes = read_all(path, &mut file)?;
    drop(file);
    Ok((parse(path, &bytes)?.0.with_context(|| no_search(path))?, busy))
}

/// Moves the journal to a new backup name, whatever it holds. `None` if there is no journal.
pub fn retire(path: &Path) -> Result<Option<PathBuf>> {
    let Some(_lock) = lock(path, false)? else { return Ok(None) };
    let backup = backup_name(path)?;
    fs::rename(path, &backup)
        .and_then(|()| platform::sync_folder(&backup))
        .with_context(|| format!("cannot move {path:?} to {backup:?}"))?;
    Ok(Some(backup))
}

fn backup_name(path: &Path) -> Result<PathBuf> {
    let name = |number: u64| {
        let mut name = path.as_os_str().to_owned();
        name.push(if number == 1 { ".bak".into() } else { format!(".bak{number}") });
        PathBuf::from(name)
    };
    (1..).map(name).find(|name| name.symlink_metadata().is_err()).context("no backup name is free")
}

/// A locked journal file.
#[derive(Debug)]
struct Log {
    path: PathBuf,
    file: File,
    /// The bytes that are whole lines, and whether the last of them lacks its line end.
    length: u64,
    unterminated: bool,
}

impl Log {
    /// Reads the file, and cuts off a torn last line.
    fn load(path: &Path, mut file: File) -> Result<(Self, Option<Search>)> {
        let bytes = read_all(path, &mut file)?;
        let (search, sound) = parse(path, &bytes)?;
        if sound < bytes.len() {
            let cut = file.set_len(sound as u64).and_then(|()| file.sync_data());
            cut.with_context(|| format!("cannot cut the torn last line off {path:?}"))?;
        }
        let unterminated = bytes[..sound].last().is_some_and(|&byte| byte != b'\n');
        Ok((Self { path: path.into(), file, length: sound as u64, unterminated }, search))
    }

    fn append(&mut self, line: &[u8]) -> Result<()> {
        let bytes = [&b"\n"[..usize::from(self.unterminated)], line].concat();
        if let Err(error) = self.file.write_all(&bytes).and_then(|()| self.file.sync_data()) {
            // If this fails too, the next writer finds a torn line and cuts it.
            let _ = self.file.set_len(self.length);
            return Err(error).with_context(|| format!("cannot write the journal {:?}", self.path));
        }
        (self.length, self.unterminated) = (self.length + bytes.len() as u64, false);
        if platform::is_at(&self.file, &self.path) {
            return Ok(());
        }
        let gone = format!("the journal {:?} was removed or replaced during the search", self.path);
        let copy = self.rescue().with_context(|| gone.clone())?;
        bail!(
            "{gone}. All of it is saved as {copy:?}; move that out of the test's reach, and \
             resume with --journal"
        )
    }

    /// Copies a journal that has lost its name, while it is still open.
    fn rescue(&mut self) -> Result<PathBuf> {
        let path = backup_name(&self.path)?;
        let mut copy = File::create_new(&path)?;
        self.file.rewind()?;
        io::copy(&mut self.file, &mut copy)?;
        copy.sync_data()?;
        platform::sync_folder(&path)?;
        Ok(path)
    }
}

/// Opens and locks the file; `None` if it does not exist.
fn lock(path: &Path, create: bool) -> Result<Option<File>> {
    // `status` holds a shared lock while it reads, so a writer tries for a moment.
    for _ in 0..25 {
        let options = OpenOptions::new().read(true).append(true).create(create).clone();
        let Some(file) = open(path, &options)? else { return Ok(None) };
        match file.try_lock() {
            // A `reset` may have moved the file between the open and the lock.
            Ok(()) if platform::is_at(&file, path) => return Ok(Some(file)),
            Ok(()) | Err(TryLockError::WouldBlock) => sleep(Duration::from_millis(10)),
            Err(TryLockError::Error(error)) => {
                return Err(error).with_context(|| format!("cannot lock the journal {path:?}"));
            }
        }
    }
    bail!("the journal {path:?} is locked: another eggdrop is running this search; stop it first")
}

fn open(path: &Path, options: &OpenOptions) -> Result<Option<File>> {
    let special = fs::metadata(path).is_ok_and(|found| !found.is_file());
    ensure!(!special, "cannot use {path:?} as the journal: it is not a regular file");
    match options.open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        opened => opened.map(Some).with_context(|| format!("cannot open the journal {path:?}")),
    }
}

fn read_all(path: &Path, file: &mut File) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes).with_context(|| format!("cannot read the journal {path:?}"))?;
    Ok(bytes)
}

fn parse(path: &Path, bytes: &[u8]) -> Result<(Option<Search>, usize)> {
    journal::read(bytes).with_context(|| {
        format!(
            "cannot use the journal {path:?}, and left it untouched (mend it, or set it aside with \
             `eggdrop search reset`)"
        )
    })
}

fn no_search(path: &Path) -> String {
    format!("there is no search in {path:?}; begin one with `eggdrop search start` or `run`")
}
