//! JSON-RPC on standard input and output. A malformed message is refused, and the next is read.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::plumbing::console::Outcome;

/// So many messages may wait for the server before the editor has to.
const QUEUE: usize = 256;
/// A longer line of a header is read in pieces, so that memory stays bounded.
const LONGEST_HEADER: u64 = 1 << 16;
/// The length of `\uD83D`.
const ESCAPE: usize = 6;

/// What a request or a notification asks for.
#[derive(Deserialize)]
pub struct Call {
    pub method: String,
    #[serde(default)]
    pub params: Value,
}

pub enum Received {
    Request {
        id: Value,
        call: Call,
    },
    Notification(Call),
    /// The server makes no requests, so it has no use for one.
    Response,
    Malformed {
        id: Value,
        refusal: Refusal,
    },
}

#[derive(Clone, Copy)]
pub enum ErrorCode {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
}

/// Why a message is not acted on.
pub struct Refusal {
    code: ErrorCode,
    pub why: String,
}

impl ErrorCode {
    pub fn because(self, why: impl ToString) -> Refusal {
        Refusal { code: self, why: why.to_string() }
    }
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
        Err(error) => {
            let refusal = ErrorCode::ParseError.because(error);
            return Received::Malformed { id: Value::Null, refusal };
        }
    };
    let is_response = value.get("result").or(value.get("error")).is_some();
    match (value.get("id").cloned(), serde_json::from_value(value)) {
        (Some(_), _) if is_response => Received::Response,
        (Some(id), Ok(call)) => Received::Request { id, call },
        (None, Ok(call)) => Received::Notification(call),
        (id, Err(error)) => {
            let refusal = ErrorCode::InvalidRequest.because(error);
            Received::Malformed { id: id.unwrap_or_default(), refusal }
        }
    }
}

/// The unit of UTF-16 whose escape stands `at` this offset.
fn escaped_unit(text: &str, at: usize) -> Option<u16> {
    u16::from_str_radix(text.get(at..at + ESCAPE)?.strip_prefix(r"\u")?, 16).ok()
}

/// A JSON text with U+FFFD for each escaped half of a character, which an editor may hold.
fn without_lone_surrogates(body: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(body).into_owned();
    let mut at = 0;
    while let Some(distance) = text[at..].find('\\') {
        at += distance;
        match (escaped_unit(&text, at), escaped_unit(&text, at + ESCAPE)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at += 2 * ESCAPE,
            (Some(0xD800..=0xDFFF), _) => text.replace_range(at..at + ESCAPE, r"\ufffd"),
            // An escaped backslash starts no escape of its own.
            _ if text[at..].starts_with(r"\\") => at += 2,
            _ => at += 1,
        }
    }
    text
}

pub fn reply(id: &Value, answer: Result<Value, Refusal>) -> Outcome {
    let (key, value) = match answer {
        Ok(result) => ("result", result),
        Err(Refusal { code, why }) => ("error", json!({"code": code as i32, "message": why})),
    };
    send(&format!(r#"{{"jsonrpc":"2.0","id":{id},"{key}":{value}}}"#))
}

pub fn notify(method: &str, params: &Value) -> Outcome {
    send(&format!(r#"{{"jsonrpc":"2.0","method":"{method}","params":{params}}}"#))
}

fn send(body: &str) -> Outcome {
    let mut stdout = io::stdout().lock();
    write!(stdout, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    Ok(stdout.flush()?)
}
