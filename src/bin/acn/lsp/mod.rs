//! `acn lsp`: the protocol's life cycle, and which handler gets each message.

mod actions;
mod diagnostics;
mod document;
mod files;
mod hover;
mod protocol;
mod settings;
mod symbols;
mod text;
mod transport;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use attractor_cycle::diagnostic::Unit;
use clap::Args;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

use crate::plumbing::bugs::contain;
use crate::plumbing::console::{Console, Outcome, Stop};
use document::Document;
use protocol::{
    CodeActionParams, DidChangeTextDocumentParams, DidOpenTextDocumentParams, DocumentParams,
    ERROR, HoverParams, Uri, WARNING,
};
use settings::Settings;
use transport::{Call, ErrorCode, Received, Refusal, notify, reply};

/// A burst of changes is over once none has come for this long. One that goes on is checked anyway.
const QUIET: Duration = Duration::from_millis(8);
const LONGEST_BURST: Duration = Duration::from_millis(500);
const PUBLISH: &str = "textDocument/publishDiagnostics";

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

struct Server<'a> {
    console: &'a Console,
    /// These are known once the client has sent `initialize`.
    settings: Option<Settings>,
    documents: BTreeMap<Uri, Document>,
    /// The documents whose diagnostics the client does not have.
    unchecked: BTreeSet<Uri>,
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
            unchecked: BTreeSet::new(),
            changed_at: None,
            is_shut_down: false,
        };
        let messages = transport::receive()?;
        loop {
            if server.changed_at.is_some_and(|start| start.elapsed() > LONGEST_BURST) {
                server.publish()?;
            }
            let patience = if server.changed_at.is_some() { QUIET } else { Duration::MAX };
            match messages.recv_timeout(patience) {
                Ok(Received::Request { id, call }) => {
                    server.publish()?;
                    let answer = guarded(console, &subject(&call.params), || server.answer(call));
                    reply(&id, answer.and_then(|answer| answer))?;
                }
                Ok(Received::Notification(call)) if call.method == "exit" => return server.exit(),
                Ok(Received::Notification(call)) => {
                    let noted = guarded(console, &subject(&call.params), || server.note(call));
                    noted.unwrap_or_else(|refusal| show_error(&refusal))?;
                }
                Ok(Received::Response) => {}
                Ok(Received::Malformed { id, refusal }) => reply(&id, Err(refusal))?,
                Err(RecvTimeoutError::Timeout) => server.publish()?,
                Err(RecvTimeoutError::Disconnected) => return server.publish(),
            }
        }
    }
}

fn parameters<P: DeserializeOwned>(value: Value) -> Result<P, Refusal> {
    from_value(value).map_err(|error| ErrorCode::InvalidParams.because(error))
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
        ErrorCode::InternalError.because(why)
    })
}

/// The document that a message with these parameters is about.
fn subject(parameters: &Value) -> String {
    parameters["textDocument"]["uri"].as_str().unwrap_or("a message").to_owned()
}

fn show_error(refusal: &Refusal) -> Outcome {
    notify("window/showMessage", &json!({"type": ERROR, "message": refusal.why}))
}

impl Server<'_> {
    fn exit(&self) -> Outcome {
        if self.is_shut_down {
            Ok(())
        } else {
            Err(Stop::faulty("the editor sent `exit` without `shutdown`"))
        }
    }

    fn answer(&mut self, Call { method, params }: Call) -> Result<Value, Refusal> {
        if self.is_shut_down {
            return Err(ErrorCode::InvalidRequest.because("the server is shut down"));
        }
        let Some(settings) = &self.settings else {
            if method != "initialize" {
                return Err(ErrorCode::ServerNotInitialized.because("`initialize` comes first"));
            }
            return Ok(self.settings.insert(Settings::new(&params)?).announcement());
        };
        let find = |uri: &Uri| self.documents.get(uri);
        let answer = match &*method {
            "initialize" => {
                return Err(ErrorCode::InvalidRequest.because("the server is initialized already"));
            }
            "shutdown" => {
                self.is_shut_down = true;
                None
            }
            "textDocument/codeAction" => {
                let asked: CodeActionParams = parameters(params)?;
                let document = find(&asked.text_document.uri);
                document.map(|it| actions::code_actions(it, settings, &asked).into())
            }
            "textDocument/formatting" => {
                let asked: DocumentParams = parameters(params)?;
                find(&asked.text_document.uri).map(|it| json!(actions::formatting(it, settings)))
            }
            "textDocument/hover" => {
                let at: HoverParams = parameters(params)?;
                find(&at.text_document.uri).and_then(|it| hover::hover(it, settings, at.position))
            }
            "textDocument/documentSymbol" => {
                let asked: DocumentParams = parameters(params)?;
                find(&asked.text_document.uri).map(|it| symbols::symbols(it, settings).into())
            }
            _ => return Err(ErrorCode::MethodNotFound.because(format!("no such method: {method}"))),
        };
        Ok(answer.unwrap_or(Value::Null))
    }

    /// A notification cannot be answered, so a malformed one is only logged.
    fn note(&mut self, Call { method, params }: Call) -> Outcome {
        let settings = match &mut self.settings {
            Some(settings) if !self.is_shut_down => settings,
            _ => return Ok(()),
        };
        let unit = settings.unit;
        let handled = match &*method {
            "textDocument/didOpen" => parameters(params).map(|opened| self.open(opened, unit)),
            "textDocument/didChange" => parameters(params).map(|changed| self.change(changed)),
            "textDocument/didClose" => parameters(params).map(|closed| self.close(closed)),
            "workspace/didChangeConfiguration" => {
                settings.configure(&params["settings"]).map(|()| self.check_all())
            }
            _ => return Ok(()),
        };
        handled.unwrap_or_else(|Refusal { why, .. }| {
            let message = format!("malformed {method}: {why}");
            notify("window/logMessage", &json!({"type": WARNING, "message": message}))
        })
    }

    fn check_all(&mut self) -> Outcome {
        self.unchecked.extend(self.documents.keys().cloned());
        self.publish()
    }

    fn open(&mut self, opened: DidOpenTextDocumentParams, unit: Unit) -> Outcome {
        let document = Document::new(opened.text_document, unit);
        self.unchecked.insert(document.uri.clone());
        self.documents.insert(document.uri.clone(), document);
        self.publish()
    }

    fn change(&mut self, changed: DidChangeTextDocumentParams) -> Outcome {
        if let Some(document) = self.documents.get_mut(&changed.text_document.uri) {
            document.version = changed.text_document.version;
            document.text.change(&changed.content_changes);
            self.unchecked.insert(changed.text_document.uri);
            self.changed_at.get_or_insert_with(Instant::now);
        }
        Ok(())
    }

    fn close(&mut self, closed: DocumentParams) -> Outcome {
        let uri = closed.text_document.uri;
        self.documents.remove(&uri);
        notify(PUBLISH, &json!({"uri": uri, "diagnostics": []}))
    }

    /// Checks each document that has changed.
    fn publish(&mut self) -> Outcome {
        self.changed_at = None;
        let Some(settings) = &self.settings else { return Ok(()) };
        while let Some(uri) = self.unchecked.pop_first() {
            let Some(document) = self.documents.get(&uri) else { continue };
            let found =
                guarded(self.console, &uri, || diagnostics::of_document(document, settings));
            found.as_ref().err().map(show_error).transpose()?;
            let mut published = json!({"uri": uri, "diagnostics": found.unwrap_or_default()});
            if settings.client.versions {
                published["version"] = document.version.into();
            }
            notify(PUBLISH, &published)?;
        }
        Ok(())
    }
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
