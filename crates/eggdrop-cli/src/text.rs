//! Reads users' text files, whatever saved them, and quotes their text in messages.

use std::{fs::File, io::Read, path::Path};

use anyhow::{Context, Result, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file of at most `max_mib` MiB; `-` is standard input.
pub fn read(path: &Path, max_mib: u64) -> Result<String> {
    let read = || {
        let source: Box<dyn Read> =
            if path == "-" { Box::new(std::io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        source.take((max_mib << 20) + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= max_mib << 20, "it is larger than {max_mib} MiB");
        decode(&bytes)
    };
    read().with_context(|| format!("cannot read {path:?}"))
}

/// A byte-order mark decides. Without one, text is UTF-16 if it has zero bytes, else UTF-8 if it
/// is valid as that, else Windows-1252.
fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| {
        let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        match (zeros(0), zeros(1)) {
            (0, 0) if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
            (0, 0) => (WINDOWS_1252, 0),
            (even, odd) => (if even > odd { UTF_16BE } else { UTF_16LE }, 0),
        }
    });
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    // UTF-16 with no mark and no line end is more likely a stray zero byte in something else.
    let likely = |text: &str| {
        let unmarked = mark == 0 && !encoding.is_ascii_compatible();
        !text.contains('\0') && (!unmarked || text.is_ascii() || text.contains(['\n', '\r']))
    };
    let text = text.filter(|text| likely(text));
    let text = text.context("it is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")?;
    // DOS tools end a file with Ctrl-Z.
    Ok(text.trim_end_matches('\x1a').to_owned())
}

/// The text in quotes, with control characters escaped and a long middle left out.
pub fn quote(text: &str) -> String {
    match (text.char_indices().nth(40), text.char_indices().nth_back(19)) {
        (Some((head, _)), Some((tail, _))) if head < tail => {
            format!("{:?}", format!("{}…{}", &text[..head], &text[tail..]))
        }
        _ => format!("{text:?}"),
    }
}
