//! A client of `acn lsp`. The editor benchmark uses it too.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    output: BufReader<ChildStdout>,
}

pub fn frame(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn notification(method: &str, params: Value) -> String {
    frame(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string())
}

/// The notification that `text` takes the place of a range, given as two lines and columns.
pub fn change(uri: &str, version: u32, place: [u32; 4], text: &str) -> String {
    let changes = json!([{"range": range(place), "text": text}]);
    notification(
        "textDocument/didChange",
        json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}),
    )
}

pub fn range([a, b, c, d]: [u32; 4]) -> Value {
    json!({"start": {"line": a, "character": b}, "end": {"line": c, "character": d}})
}

impl Client {
    pub fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_acn"));
        let mut server = command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        Self { output: BufReader::new(server.stdout.take().unwrap()), server }
    }

    pub fn initialized(capabilities: Value, options: Value) -> Self {
        let mut client = Self::start();
        let reply = client.request(
            "initialize",
            json!({"capabilities": capabilities, "initializationOptions": options}),
        );
        assert_eq!(reply["result"]["serverInfo"]["name"], "acn", "{reply}");
        client.send(&notification("initialized", json!({})));
        client
    }

    pub fn send(&mut self, frames: &str) {
        self.server.stdin.as_mut().unwrap().write_all(frames.as_bytes()).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended");
        }
        let length = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        serde_json::from_reader(self.output.by_ref().take(length)).unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(&frame(
            &json!({"jsonrpc": "2.0", "id": 7, "method": method, "params": params}).to_string(),
        ));
        self.receive()
    }

    /// Opens a document, and returns its diagnostics.
    pub fn open(&mut self, uri: &str, text: &str) -> Vec<Value> {
        let item = json!({"uri": uri, "languageId": "", "version": 0, "text": text});
        self.send(&notification("textDocument/didOpen", json!({"textDocument": item})));
        self.diagnostics()
    }

    pub fn diagnostics(&mut self) -> Vec<Value> {
        serde_json::from_value(self.receive()["params"]["diagnostics"].take()).unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.server.wait().unwrap();
    }
}
