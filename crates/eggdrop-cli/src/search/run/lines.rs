//! Finds the first line of a stream that matches a pattern, in bounded memory.

use std::{borrow::Cow, sync::LazyLock};

use eggdrop_search::Verdict;
use regex::Regex;

use super::judge::Patterns;

/// A longer line is matched in windows of this size, which share `OVERLAP` bytes. So a match of up
/// to half of those is always found.
const WINDOW: usize = 512 << 10;
const OVERLAP: usize = 64 << 10;

/// A terminal's control sequences: colours and cursor moves, titles and links, and the short ones.
static ESCAPES: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\x1b(\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(\x07|\x1b\\)|[ -/]*[0-~])")
        .expect("it is valid")
});

#[derive(Debug)]
pub struct Lines {
    patterns: Patterns,
    line: Vec<u8>,
    /// Whether the start of the line has been dropped.
    continued: bool,
    /// Whether the last line ended in a carriage return.
    returned: bool,
    /// False once a line has matched, or the test is over.
    watching: bool,
    pub matched: Option<Verdict>,
}

impl Lines {
    pub fn new(patterns: Patterns) -> Self {
        let watching = patterns.fail_on.is_some() || patterns.pass_on.is_some();
        Self {
            patterns,
            line: Vec::new(),
            continued: false,
            returned: false,
            watching,
            matched: None,
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            match piece.split_last() {
                _ if !self.watching => return,
                Some((&end @ (b'\n' | b'\r'), rest)) => {
                    self.line.extend(rest);
                    if !(self.line.is_empty() && self.returned) {
                        self.examine(true);
                    }
                    self.line.clear();
                    (self.continued, self.returned) = (false, end == b'\r');
                }
                _ => self.line.extend(piece),
            }
            if self.line.len() >= WINDOW {
                self.examine(false);
                self.line.drain(..self.line.len() - OVERLAP);
                self.continued = true;
            }
        }
    }

    /// Takes what is left for a last line. Nothing after it counts.
    pub fn finish(&mut self) {
        if self.watching && !self.line.is_empty() {
            self.examine(true);
        }
        self.watching = false;
    }

    /// The edges of a window are no ends of the line, so a match near one is left to its neighbour.
    fn examine(&mut self, ended: bool) {
        let raw = String::from_utf8_lossy(&self.line);
        let text = visible(&raw);
        let first = if self.continued { text.ceil_char_boundary(1) } else { 0 };
        let tail =
            || visible(&String::from_utf8_lossy(&self.line[self.line.len() - OVERLAP / 2..])).len();
        let matches = |pattern: &Option<Regex>| match pattern {
            Some(pattern) if ended => pattern.is_match_at(&text, first),
            Some(pattern) => {
                pattern.find_at(&text, first).is_some_and(|it| it.start() + tail() < text.len())
            }
            None => false,
        };
        let failed = matches(&self.patterns.fail_on).then_some(Verdict::Fail);
        self.matched = failed.or_else(|| matches(&self.patterns.pass_on).then_some(Verdict::Pass));
        self.watching = self.matched.is_none();
    }
}

fn visible(text: &str) -> Cow<'_, str> {
    if text.contains('\x1b') { ESCAPES.replace_all(text, "") } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fails(pattern: &str, bytes: &[u8], chunk: usize) -> bool {
        let mut lines = Lines::new(Patterns { fail_on: Regex::new(pattern).ok(), pass_on: None });
        for chunk in bytes.chunks(chunk) {
            lines.feed(chunk);
            assert!(lines.line.len() < WINDOW);
        }
        lines.finish();
        lines.matched.is_some()
    }

    #[test]
    fn a_line_is_what_a_terminal_would_show_however_it_arrives() {
        let outputs: [&[u8]; 5] = [
            b"a\nout of memory\r\nb",
            b"10%\r20%\rout of memory",
            b"\x1b[1;31mout\x1b[0m of \x1b]8;;link\x1b\\memory\x1b(B\x1b[K\n",
            b"\xff\xfe\0\nout of memory\n",
            b"out \xff\xff memory\n",
        ];
        for (bytes, chunk) in outputs.iter().flat_map(|bytes| [(bytes, 1), (bytes, 7), (bytes, 99)])
        {
            assert!(fails("^out .. memory$", bytes, chunk), "{bytes:?}");
            assert!(!fails("^$", bytes, chunk), "{bytes:?}");
        }
        assert!(!fails("of memory", b"out of\nmemory", 99));
    }

    #[test]
    fn a_long_line_matches_across_windows_and_keeps_its_ends() {
        let edges = [WINDOW - OVERLAP, WINDOW - OVERLAP / 2, WINDOW];
        for at in edges.into_iter().flat_map(|edge| [edge - 6, edge - 3, edge, edge + 1]) {
            let line = format!("<{}needle{}>", "x".repeat(at - 1), "x".repeat(WINDOW));
            for (pattern, found) in
                [("needle", true), ("^x|x$|^needle|needle$", false), (">$", true)]
            {
                assert_eq!(fails(pattern, line.as_bytes(), OVERLAP), found, "{pattern} at {at}");
            }
        }
    }
}
