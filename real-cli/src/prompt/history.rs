//! Keeps the lines typed at the prompt in a file. The prompt works just as well without it, so
//! nothing here waits or reports an error.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;

use crate::input::encoding::Encoding;

pub const HISTORY_LINES: usize = 1000;
/// The first line of a file in which backslashes and line breaks are escaped.
const HEADER: &str = "#V2";

pub struct History {
    path: Option<PathBuf>,
    /// The lines that could not be written yet.
    unsaved: Vec<String>,
}

impl History {
    pub fn from_environment() -> History {
        let path = match std::env::var_os("REAL_HISTORY") {
            Some(path) => (!path.is_empty()).then(|| path.into()),
            None => std::env::home_dir().map(|home| home.join(".real_history")),
        };
        // Reading a pipe or a device may never end.
        let is_usable = |path: &PathBuf| fs::metadata(path).ok().is_none_or(|it| it.is_file());
        History { path: path.filter(is_usable), unsaved: Vec::new() }
    }

    pub fn load(&self) -> Vec<String> {
        entries(&self.path.as_ref().and_then(|path| fs::read(path).ok()).unwrap_or_default())
    }

    pub fn add(&mut self, line: &str) {
        self.unsaved.push(line.into());
        if self.save().is_ok() {
            self.unsaved.clear();
        }
    }

    /// Reads the file again first, since another prompt may have added to it.
    fn save(&self) -> io::Result<()> {
        let Some(path) = &self.path else { return Ok(()) };
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = options.read(true).write(true).create(true).truncate(false).open(path)?;
        // A file system that has no locks is written to all the same.
        if let Err(busy @ TryLockError::WouldBlock) = file.try_lock() {
            return Err(busy.into());
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        let lines = [entries(&bytes), self.unsaved.clone()].concat();
        let mut text = format!("{HEADER}\n");
        for line in &lines[lines.len().saturating_sub(HISTORY_LINES)..] {
            text.extend([&line.replace('\\', r"\\").replace('\n', r"\n"), "\n"]);
        }
        file.rewind()?;
        file.write_all(text.as_bytes())?;
        file.set_len(text.len() as u64)
    }
}

fn entries(bytes: &[u8]) -> Vec<String> {
    let mut lines = bytes
        .split(|byte| b"\r\n".contains(byte))
        .filter(|line| !line.is_empty())
        .map(|line| Encoding::Unmarked.decode(line))
        .peekable();
    match lines.next_if_eq(HEADER) {
        Some(_) => lines.map(|line| unescaped(&line)).collect(),
        None => lines.collect(),
    }
}

fn unescaped(line: &str) -> String {
    line.split(r"\\").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\")
}
