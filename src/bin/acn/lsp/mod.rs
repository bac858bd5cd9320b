//! `acn lsp`: the protocol's life cycle, and which handler gets each message.

mod actions;
mod diagnostics;
mod document;
mod hover;
mod protocol;
mod settings;
mod symbols;
mod text;
mod transport;

use std::collections::BTreeMap;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use clap::Args;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop};
use document::Document;
use protocol::{
    CodeActionParams, DidChangeTextDocumentParams, DidOpenTextDocumentParams, DocumentParams,
    ERROR, HoverParams, PublishDiagnosticsParams, Uri, WARNING,
};
use settings::Settings;
use text::Encoding;
use transport::{Received, send};

/// A burst of changes is over once none has come for this long. One that goes on is checked anyway.
const QUIET: Duration = Duration::from_millis(8);
const LONGEST_BURST: Duration = Duration::from_millis(500);

/// Run a language server on standard input and output
#[derive(Args)]
#[command(after_help = "Example:\n  acn lsp    (an editor starts this)")]
pub struct Lsp {
    /// What some editors pass; there is no other transport
    #[arg(long, hide = true)]
    stdio: bool,

    /// Likewise; the server ends with its input
    #[arg(long = "clientProcessId", hide = true, value_name = "PID")]
    client_process_id: Option<String>,
}

/// Why a message is not acted on.
struct Refusal {
    code: ErrorCode,
    why: String,
}

impl Refusal {
    fn new(code: ErrorCode, why: impl ToString) -> Self {
        Self { code, why: why.to_string() }
    }
}

struct Server<'a> {
    console: &'a Console,
    /// These are known once the client has sent `initialize`.
    settings: Option<Settings>,
    documents: BTreeMap<Uri, Document>,
    /// When the first change came that is not yet checked.
    changed_at: Option<Instant>,
    is_shut_down: bool,
}

impl Lsp {
    pub fn run(&self, console: &Console) -> Outcome {
        let mut server = Server {
            console,
            settings: None,
            documents: BTreeMap::new(),
            changed_at: None,
            is_shut_down: false,
        };
        let messages = transport::receive()?;
        loop {
            if server.changed_at.is_some_and(|start| start.elapsed() > LONGEST_BURST) {
                server.publish()?;
            }
            let patience = if server.changed_at.is_some() { QUIET } else { Duration::MAX };
            let message = match messages.recv_timeout(patience) {
                Ok(Received::Message(message)) => message,
                Ok(Received::Malformed(reply)) => {
                    transport::refuse(&reply)?;
                    continue;
                }
                Err(RecvTimeoutError::Timeout) => {
                    server.publish()?;
                    continue;
                }
                Err(RecvTimeoutError::Disconnected) => return server.publish(),
            };
            match message {
                Message::Request(request) => server.respond(request)?,
                Message::Notification(exit) if exit.method == "exit" => return server.exit(),
                Message::Notification(notification) => {
                    let name = subject(&notification.params);
                    let noted = guarded(console, &name, || server.note(notification));
                    noted.unwrap_or_else(|refusal| show_error(&refusal))?;
                }
                Message::Response(_) => {}
            }
        }
    }
}

fn parameters<P: DeserializeOwned>(value: Value) -> Result<P, Refusal> {
    from_value(value).map_err(|error| Refusal::new(ErrorCode::InvalidParams, error))
}

/// Does `work` on the document called `name`. A panic is told on the console, which sets the exit
/// status, and becomes a refusal.
fn guarded<T>(console: &Console, name: &str, work: impl FnOnce() -> T) -> Result<T, Refusal> {
    contain(name, || Ok(work())).map_err(|stop| {
        let why = match &stop {
            Stop::Message { text, .. } => text.clone(),
            Stop::ClosedPipe => String::new(),
        };
        let _ = console.recover(Err(stop));
        Refusal::new(ErrorCode::InternalError, why)
    })
}

/// The document that a message with these parameters is about.
fn subject(parameters: &Value) -> String {
    parameters["textDocument"]["uri"].as_str().unwrap_or("a message").to_owned()
}

fn show_error(refusal: &Refusal) -> Outcome {
    let error = json!({"type": ERROR, "message": refusal.why});
    send(Notification::new("window/showMessage".to_owned(), error))
}

impl Server<'_> {
    fn exit(&self) -> Outcome {
        if self.is_shut_down {
            Ok(())
        } else {
            Err(Stop::faulty("the editor sent `exit` without `shutdown`"))
        }
    }

    fn respond(&mut self, request: Request) -> Outcome {
        self.publish()?;
        let id = request.id.clone();
        let answer = guarded(self.console, &subject(&request.params), || self.answer(request));
        send(match answer.and_then(|answer| answer) {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal { code, why }) => Response::new_err(id, code as i32, why),
        })
    }

    fn answer(&mut self, Request { method, params, .. }: Request) -> Result<Value, Refusal> {
        let refuse = |code, why: &str| Err(Refusal::new(code, why));
        let settings = match (&*method, &self.settings) {
            _ if self.is_shut_down => {
                return refuse(ErrorCode::InvalidRequest, "the server is shut down");
            }
            ("initialize", None) => {
                let settings = Settings::new(&params)
                    .map_err(|why| Refusal::new(ErrorCode::InvalidParams, why))?;
                return Ok(self.settings.insert(settings).announcement());
            }
            ("initialize", Some(_)) => {
                return refuse(ErrorCode::InvalidRequest, "the server is initialized already");
            }
            (_, None) => {
                return refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first");
            }
            (_, Some(settings)) => settings,
        };
        let find = |uri: &Uri| self.documents.get(uri);
        Ok(match &*method {
            "shutdown" => {
                self.is_shut_down = true;
                Value::Null
            }
            "textDocument/codeAction" => {
                let asked: CodeActionParams = parameters(params)?;
                json!(
                    find(&asked.text_document.uri)
                        .map(|it| actions::code_actions(it, settings, &asked))
                )
            }
            "textDocument/formatting" => {
                let asked: DocumentParams = parameters(params)?;
                json!(find(&asked.text_document.uri).map(|it| actions::formatting(it, settings)))
            }
            "textDocument/hover" => {
                let at: HoverParams = parameters(params)?;
                json!(find(&at.text_document.uri).and_then(|it| hover::hover(
                    it,
                    settings,
                    at.position
                )))
            }
            "textDocument/documentSymbol" => {
                let asked: DocumentParams = parameters(params)?;
                json!(find(&asked.text_document.uri).map(|it| symbols::symbols(it, settings)))
            }
            _ => return refuse(ErrorCode::MethodNotFound, &format!("no such method: {method}")),
        })
    }

    /// A notification cannot be answered, so a malformed one is only logged.
    fn note(&mut self, Notification { method, params }: Notification) -> Outcome {
        let encoding = match &self.settings {
            Some(settings) if !self.is_shut_down => settings.encoding,
            _ => return Ok(()),
        };
        let handled = match &*method {
            "textDocument/didOpen" => parameters(params).map(|opened| self.open(opened, encoding)),
            "textDocument/didChange" => parameters(params).map(|changed| self.change(changed)),
            "textDocument/didClose" => parameters(params).map(|closed| self.close(closed)),
            "workspace/didChangeConfiguration" => {
                self.configure(&params["settings"]).map(|()| self.publish())
            }
            _ => return Ok(()),
        };
        handled.unwrap_or_else(|Refusal { why, .. }| {
            let warning = json!({"type": WARNING, "message": format!("malformed {method}: {why}")});
            send(Notification::new("window/logMessage".to_owned(), warning))
        })
    }

    fn configure(&mut self, new: &Value) -> Result<(), Refusal> {
        let Some(settings) = &mut self.settings else { return Ok(()) };
        settings.configure(new).map_err(|why| Refusal::new(ErrorCode::InvalidParams, why))?;
        for document in self.documents.values_mut() {
            document.is_checked = false;
        }
        Ok(())
    }

    fn open(&mut self, opened: DidOpenTextDocumentParams, encoding: Encoding) -> Outcome {
        let document = Document::new(opened.text_document, encoding);
        self.documents.insert(document.uri.clone(), document);
        self.publish()
    }

    fn change(&mut self, changed: DidChangeTextDocumentParams) -> Outcome {
        if let Some(document) = self.documents.get_mut(&changed.text_document.uri) {
            document.change(changed);
            self.changed_at.get_or_insert_with(Instant::now);
        }
        Ok(())
    }

    fn close(&mut self, closed: DocumentParams) -> Outcome {
        let uri = closed.text_document.uri;
        self.documents.remove(&uri);
        publish(PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() })
    }

    /// Checks each document that has changed.
    fn publish(&mut self) -> Outcome {
        self.changed_at = None;
        let Some(settings) = &self.settings else { return Ok(()) };
        for document in self.documents.values_mut() {
            if !document.is_checked {
                document.is_checked = true;
                let check = || diagnostics::of_document(document, settings);
                let diagnostics = guarded(self.console, &document.uri, check);
                diagnostics.as_ref().err().map(show_error).transpose()?;
                publish(PublishDiagnosticsParams {
                    uri: document.uri.clone(),
                    version: settings.client.versions.then_some(document.version),
                    diagnostics: diagnostics.unwrap_or_default(),
                })?;
            }
        }
        Ok(())
    }
}

fn publish(diagnostics: PublishDiagnosticsParams) -> Outcome {
    send(Notification::new("textDocument/publishDiagnostics".to_owned(), diagnostics))
}

#[cfg(test)]
mod tests {
    use std::process::ExitCode;

    use super::*;
    use crate::plumbing::typed::Typed;

    #[test]
    fn a_panic_is_a_refusal_that_names_the_document() {
        let console = Console::new(clap::ColorChoice::Never, None, Typed::default());
        let name = subject(&json!({"textDocument": {"uri": "file:///a.md"}}));
        let refusal = guarded::<()>(&console, &name, || panic!("planted")).err().unwrap();
        assert!(refusal.why.contains("file:///a.md") && refusal.why.contains("planted"));
        assert_eq!(guarded(&console, &name, || 7).ok(), Some(7));
        assert_eq!(console.finish(Ok(())), ExitCode::from(2));
    }
}
