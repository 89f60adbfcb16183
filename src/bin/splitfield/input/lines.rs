//! Decodes a byte stream into lines.

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memchr2;
use splitfield::limits::TEXT_BYTES;
use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{channel, sync_channel, Receiver, RecvTimeoutError};
use std::time::Duration;

const CHUNK_BYTES: usize = 1 << 16;
/// How far reading may run ahead of the answers.
pub const CHUNKS_AHEAD: usize = 16;

type Bytes = Box<dyn Read + Send>;
type Text = BufReader<Bytes>;

/// The text in chunks, as it arrives.
pub enum Chunks {
    File(Text),
    /// A source that can pause, where no thread can be had: only a wait reads from it.
    Blocking(Text),
    /// A source that can pause is read on a thread of its own, so that waiting can be interrupted.
    Relayed(Receiver<io::Result<Vec<u8>>>),
}

impl Chunks {
    pub fn new(source: Bytes, may_pause: bool) -> io::Result<Chunks> {
        if !may_pause {
            return decoded(source).map(Chunks::File);
        }
        let ((sender, receiver), (hand_over, handed)) = (sync_channel(CHUNKS_AHEAD), channel());
        let relay = move || match decoded(handed.recv().ok()?) {
            Ok(mut text) => std::iter::from_fn(|| read_chunk(&mut text))
                .try_for_each(|chunk| sender.send(chunk).ok()),
            Err(error) => sender.send(Err(error)).ok(),
        };
        // A thread that fails to start drops the other end, and the source comes back.
        let _ = std::thread::Builder::new().spawn(relay);
        match hand_over.send(source) {
            Ok(()) => Ok(Chunks::Relayed(receiver)),
            Err(unsent) => decoded(unsent.0).map(Chunks::Blocking),
        }
    }

    /// `Disconnected` stands for the end of the text.
    pub fn next(&mut self, wait: Duration) -> Result<io::Result<Vec<u8>>, RecvTimeoutError> {
        match self {
            Chunks::Blocking(_) if wait.is_zero() => Err(RecvTimeoutError::Timeout),
            Chunks::File(text) | Chunks::Blocking(text) => {
                read_chunk(text).ok_or(RecvTimeoutError::Disconnected)
            }
            Chunks::Relayed(receiver) => receiver.recv_timeout(wait),
        }
    }
}

fn read_chunk(text: &mut Text) -> Option<io::Result<Vec<u8>>> {
    loop {
        match text.fill_buf().map(<[u8]>::to_vec) {
            Ok(chunk) if chunk.is_empty() => return None,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => return Some(read.inspect(|chunk| text.consume(chunk.len()))),
        }
    }
}

fn decoded(mut source: Bytes) -> io::Result<Text> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    let encoding = match start[..] {
        [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
        [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
        _ => None,
    };
    let whole = io::Cursor::new(start).chain(source);
    let text: Bytes = match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    };
    Ok(BufReader::with_capacity(CHUNK_BYTES, text))
}

/// Cuts chunks into lines. Bytes that do not decode become U+FFFD, which is refused with its
/// position unless it stands in a comment.
#[derive(Default)]
pub struct Lines {
    line: Vec<u8>,
    after_return: bool,
}

impl Lines {
    pub fn push(&mut self, mut chunk: &[u8], deliver: &mut impl FnMut(String)) {
        while !chunk.is_empty() {
            let piece;
            let end = memchr2(b'\n', b'\r', chunk);
            (piece, chunk) = chunk.split_at(end.map_or(chunk.len(), |end| end + 1));
            if std::mem::replace(&mut self.after_return, piece.ends_with(b"\r")) && piece == b"\n" {
                continue;
            }
            // One byte past the limit is enough for the reader to refuse the line.
            let kept = end.unwrap_or(piece.len()).min(TEXT_BYTES + 1 - self.line.len());
            self.line.extend_from_slice(&piece[..kept]);
            if end.is_some() {
                deliver(self.take());
            }
        }
    }

    /// The line so far.
    pub fn take(&mut self) -> String {
        self.line.shrink_to_fit();
        let mut line = String::from_utf8(std::mem::take(&mut self.line))
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        line.drain(..line.len() - line.trim_start_matches('\u{feff}').len());
        line
    }
}
