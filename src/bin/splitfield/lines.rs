//! Decodes a byte stream into lines, on a thread of its own so that waiting can be interrupted.

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memchr2;
use splitfield::limits::TEXT_BYTES;
use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{sync_channel, Receiver};

const CHUNK_BYTES: usize = 1 << 16;
/// How far reading may run ahead of the answers.
pub const CHUNKS_AHEAD: usize = 16;

/// Delivers the lines of each chunk as it arrives. Bytes that do not decode become U+FFFD, which
/// is refused with its position unless it stands in a comment.
pub fn spawn(source: Box<dyn Read + Send>) -> io::Result<Receiver<io::Result<Vec<String>>>> {
    let (sender, receiver) = sync_channel(CHUNKS_AHEAD);
    std::thread::Builder::new().spawn(move || {
        if let Err(error) = split(source, &|lines| sender.send(Ok(lines)).is_ok()) {
            let _ = sender.send(Err(error));
        }
    })?;
    Ok(receiver)
}

fn decoded(mut source: Box<dyn Read + Send>) -> io::Result<Box<dyn Read>> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    let encoding = match start[..] {
        [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
        [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    };
    let whole = io::Cursor::new(start).chain(source);
    Ok(match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    })
}

fn split(source: Box<dyn Read + Send>, deliver: &dyn Fn(Vec<String>) -> bool) -> io::Result<()> {
    let text = |bytes: Vec<u8>| {
        let mut line = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        line.drain(..line.len() - line.trim_start_matches('\u{feff}').len());
        line
    };
    let mut reader = BufReader::with_capacity(CHUNK_BYTES, decoded(source)?);
    let (mut line, mut after_return) = (Vec::new(), false);
    loop {
        let chunk = match reader.fill_buf() {
            Ok([]) => break,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            other => other?,
        };
        let mut lines = Vec::new();
        let mut rest = chunk;
        while !rest.is_empty() {
            let piece;
            (piece, rest) =
                rest.split_at(memchr2(b'\n', b'\r', rest).map_or(rest.len(), |end| end + 1));
            if std::mem::replace(&mut after_return, piece.ends_with(b"\r")) && piece == b"\n" {
                continue;
            }
            // One byte past the limit is enough for the reader to refuse the line.
            let ends = after_return || piece.ends_with(b"\n");
            let content = &piece[..piece.len() - usize::from(ends)];
            line.extend_from_slice(&content[..content.len().min(TEXT_BYTES + 1 - line.len())]);
            if ends {
                lines.push(text(std::mem::take(&mut line)));
            }
        }
        let used = chunk.len();
        reader.consume(used);
        // Even a chunk that ends no line is delivered, so that reading ahead is bounded in bytes.
        if !deliver(lines) {
            return Ok(());
        }
    }
    deliver(vec![text(line)]);
    Ok(())
}
