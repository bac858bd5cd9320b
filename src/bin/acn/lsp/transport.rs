//! Messages in and out. lsp-server's own reader ends at the first malformed message and trusts the
//! length that a header claims, so frames are read here.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::plumbing::console::Outcome;

/// The messages on standard input, or for a malformed one the reply that refuses it.
pub fn receive() -> io::Result<Receiver<Result<Message, Value>>> {
    let (sender, receiver) = mpsc::sync_channel(256);
    std::thread::Builder::new().spawn(move || {
        let mut stdin = io::stdin().lock();
        std::iter::from_fn(|| frame(&mut stdin))
            .try_for_each(|body| sender.send(decode(&body)).ok())
    })?;
    Ok(receiver)
}

/// The body of the next message; `None` at the end of the input.
fn frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(1 << 16).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        // After a frame of the wrong length, the next header may have other text before it.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse::<u64>().ok(),
            (None, Some(length)) if line.trim().is_empty() => {
                let mut body = Vec::new();
                return (input.take(length).read_to_end(&mut body).ok()? as u64 == length)
                    .then_some(body);
            }
            _ => {}
        }
    }
}

fn decode(body: &[u8]) -> Result<Message, Value> {
    let refusal = |id: &Value, code: ErrorCode, error: serde_json::Error| json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": error.to_string()}});
    let value: Value = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, error))?;
    let id = value.get("id").cloned();
    let message = match (&id, value.get("result").or(value.get("error"))) {
        (Some(_), Some(_)) => serde_json::from_value(value).map(Message::Response),
        (Some(_), None) => serde_json::from_value(value).map(Message::Request),
        (None, _) => serde_json::from_value(value).map(Message::Notification),
    };
    message.map_err(|error| refusal(&id.unwrap_or_default(), ErrorCode::InvalidRequest, error))
}

/// A JSON text with U+FFFD for each escaped half of a character, which an editor may hold.
fn without_lone_surrogates(body: &[u8]) -> String {
    let half =
        |text: &str| Some(u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()? >> 10);
    let text = String::from_utf8_lossy(body);
    let (mut result, mut rest) = (String::new(), &*text);
    while let Some((before, escape)) = rest.find('\\').map(|at| rest.split_at(at)) {
        let (length, new) = match (half(escape), escape.get(6..).and_then(half)) {
            (Some(0x36), Some(0x37)) => (12, None),
            (Some(0x36 | 0x37), _) => (6, Some("\u{fffd}")),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        result.extend([before, new.unwrap_or(&escape[..length])]);
        rest = &escape[length..];
    }
    result + rest
}

pub fn send(message: impl Into<Message>) -> Outcome {
    Ok(message.into().write(&mut io::stdout().lock())?)
}

/// Sends a reply that lsp-server has no type for, since its `id` may be null.
pub fn refuse(reply: &Value) -> Outcome {
    let (body, mut stdout) = (reply.to_string(), io::stdout().lock());
    write!(stdout, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    Ok(stdout.flush()?)
}
