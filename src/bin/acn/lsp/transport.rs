//! Messages in and out. lsp-server's own reader ends at the first malformed message and trusts the
//! length that a header claims, so frames are read here.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::plumbing::console::Outcome;

/// So many messages may wait for the server before the editor has to.
const QUEUE: usize = 256;
/// A longer line of a header is read in pieces, so that memory stays bounded.
const LONGEST_HEADER: u64 = 1 << 16;
/// The length of `\uD83D`.
const ESCAPE: usize = 6;

pub enum Received {
    Message(Message),
    /// It is no message, and this reply refuses it.
    Malformed(Value),
}

/// What comes on standard input.
pub fn receive() -> io::Result<Receiver<Received>> {
    let (sender, receiver) = mpsc::sync_channel(QUEUE);
    std::thread::Builder::new().spawn(move || {
        let mut stdin = io::stdin().lock();
        while let Some(body) = frame(&mut stdin) {
            if sender.send(decode(&body)).is_err() {
                return;
            }
        }
    })?;
    Ok(receiver)
}

/// The body of the next message; `None` at the end of the input.
fn frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok()?;
        if line.is_empty() {
            return None;
        }
        // After a frame of the wrong length, the next header may have other text before it.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse::<u64>().ok(),
            (None, Some(length)) if line.trim().is_empty() => {
                let mut body = Vec::new();
                input.take(length).read_to_end(&mut body).ok()?;
                return if body.len() as u64 == length { Some(body) } else { None };
            }
            _ => {}
        }
    }
}

fn decode(body: &[u8]) -> Received {
    let json = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)));
    let value: Value = match json {
        Ok(value) => value,
        Err(error) => return malformed(&Value::Null, ErrorCode::ParseError, &error),
    };
    let id = value.get("id").cloned();
    let message = match (&id, value.get("result").or(value.get("error"))) {
        (Some(_), Some(_)) => serde_json::from_value(value).map(Message::Response),
        (Some(_), None) => serde_json::from_value(value).map(Message::Request),
        (None, _) => serde_json::from_value(value).map(Message::Notification),
    };
    match message {
        Ok(message) => Received::Message(message),
        Err(error) => malformed(&id.unwrap_or_default(), ErrorCode::InvalidRequest, &error),
    }
}

fn malformed(id: &Value, code: ErrorCode, error: &serde_json::Error) -> Received {
    let error = json!({"code": code as i32, "message": error.to_string()});
    Received::Malformed(json!({"jsonrpc": "2.0", "id": id, "error": error}))
}

/// The halves of a character in UTF-16.
enum Surrogate {
    High,
    Low,
}

/// The half of a character whose escape starts `text`.
fn surrogate(text: &str) -> Option<Surrogate> {
    let digits = text.get(..ESCAPE)?.strip_prefix("\\u")?;
    match u16::from_str_radix(digits, 16).ok()? {
        0xD800..=0xDBFF => Some(Surrogate::High),
        0xDC00..=0xDFFF => Some(Surrogate::Low),
        _ => None,
    }
}

/// A JSON text with U+FFFD for each escaped half of a character, which an editor may hold.
fn without_lone_surrogates(body: &[u8]) -> String {
    let text = String::from_utf8_lossy(body);
    let mut result = String::new();
    let mut rest = &*text;
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        result.push_str(before);
        let kept = match (surrogate(escape), escape.get(ESCAPE..).and_then(surrogate)) {
            (Some(Surrogate::High), Some(Surrogate::Low)) => 2 * ESCAPE,
            (Some(_), _) => {
                result.push(char::REPLACEMENT_CHARACTER);
                rest = &escape[ESCAPE..];
                continue;
            }
            // An escaped backslash starts no escape of its own.
            (None, _) if escape.starts_with(r"\\") => 2,
            (None, _) => 1,
        };
        result.push_str(&escape[..kept]);
        rest = &escape[kept..];
    }
    result + rest
}

pub fn send(message: impl Into<Message>) -> Outcome {
    Ok(message.into().write(&mut io::stdout().lock())?)
}

/// Sends a reply that lsp-server has no type for, since its `id` may be null.
pub fn refuse(reply: &Value) -> Outcome {
    let body = reply.to_string();
    let mut stdout = io::stdout().lock();
    write!(stdout, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    Ok(stdout.flush()?)
}
