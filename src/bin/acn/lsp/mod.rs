//! `acn lsp`: the protocol's life cycle, and which handler gets each message.

mod actions;
mod diagnostics;
mod document;
mod hover;
mod settings;
mod symbols;
mod text;
mod transport;

use std::collections::BTreeMap;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use clap::Args;
use gen_lsp_types::{
    CodeActionParams, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, DocumentFormattingParams, DocumentSymbolParams, HoverParams,
    PublishDiagnosticsParams, Range, Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

use crate::plumbing::console::{Outcome, Stop};
use document::Document;
use settings::Settings;
use transport::send;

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
}

type Reply = Result<Value, (ErrorCode, String)>;

#[derive(Default)]
struct Server {
    /// These are known once the client has sent `initialize`.
    settings: Option<Settings>,
    documents: BTreeMap<String, Document>,
    /// When the first change came that is not yet checked.
    changed_at: Option<Instant>,
    is_shut_down: bool,
}

impl Lsp {
    pub fn run(&self) -> Outcome {
        let (mut server, messages) = (Server::default(), transport::receive()?);
        loop {
            if server.changed_at.is_some_and(|start| start.elapsed() > LONGEST_BURST) {
                server.publish()?;
            }
            let patience = if server.changed_at.is_some() { QUIET } else { Duration::MAX };
            match messages.recv_timeout(patience) {
                Ok(Ok(Message::Request(request))) => {
                    server.publish()?;
                    let id = request.id.clone();
                    send(server.answer(request).map_or_else(
                        |(code, message)| Response::new_err(id.clone(), code as i32, message),
                        |result| Response::new_ok(id.clone(), result),
                    ))?;
                }
                Ok(Ok(Message::Notification(exit))) if exit.method == "exit" => {
                    let early = || Stop::faulty("the editor sent `exit` without `shutdown`");
                    return if server.is_shut_down { Ok(()) } else { Err(early()) };
                }
                Ok(Ok(Message::Notification(notification))) => server.note(notification)?,
                Ok(Ok(Message::Response(_))) => {}
                Ok(Err(refusal)) => transport::refuse(&refusal)?,
                Err(RecvTimeoutError::Timeout) => server.publish()?,
                Err(RecvTimeoutError::Disconnected) => return server.publish(),
            }
        }
    }
}

fn parameters<P: DeserializeOwned>(mut value: Value) -> Result<P, (ErrorCode, String)> {
    // A change with a malformed range would otherwise pass for a change of the whole text.
    let changes =
        value.get_mut("contentChanges").and_then(Value::as_array_mut).into_iter().flatten();
    let ranges =
        changes.filter_map(|change| change.get_mut("range").filter(|range| !range.is_null()));
    let checked = ranges.map(clamped).try_for_each(|range| from_value::<Range>(range).map(drop));
    checked
        .and_then(|()| from_value(value))
        .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

/// Some editors say "the end" by a number too large for a position.
fn clamped(range: &mut Value) -> Value {
    for place in ["/start/line", "/start/character", "/end/line", "/end/character"] {
        if let Some(number) =
            range.pointer_mut(place).filter(|number| number.as_u64() > Some(u32::MAX.into()))
        {
            *number = u32::MAX.into();
        }
    }
    range.clone()
}

impl Server {
    fn answer(&mut self, Request { method, params, .. }: Request) -> Reply {
        let refuse = |code, why: &str| Err((code, why.to_owned()));
        let settings = match (&*method, &self.settings) {
            _ if self.is_shut_down => {
                return refuse(ErrorCode::InvalidRequest, "the server is shut down");
            }
            ("initialize", None) => {
                let settings =
                    Settings::new(&params).map_err(|why| (ErrorCode::InvalidParams, why))?;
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
        let find = |uri: &Uri| self.documents.get(&uri.0);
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
                let asked: DocumentFormattingParams = parameters(params)?;
                json!(find(&asked.text_document.uri).map(|it| actions::formatting(it, settings)))
            }
            "textDocument/hover" => {
                let at = parameters::<HoverParams>(params)?.text_document_position_params;
                json!(find(&at.text_document.uri).and_then(|it| hover::hover(
                    it,
                    settings,
                    at.position
                )))
            }
            "textDocument/documentSymbol" => {
                let asked: DocumentSymbolParams = parameters(params)?;
                json!(find(&asked.text_document.uri).map(|it| symbols::symbols(it, settings)))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("no such method: {method}"))),
        })
    }

    /// A notification cannot be answered, so a malformed one is only logged.
    fn note(&mut self, Notification { method, params }: Notification) -> Outcome {
        let encoding = match &self.settings {
            Some(settings) if !self.is_shut_down => settings.encoding,
            _ => return Ok(()),
        };
        let outcome = match &*method {
            "textDocument/didOpen" => {
                parameters(params).map(|opened: DidOpenTextDocumentParams| {
                    let document = Document::new(opened.text_document, encoding);
                    self.documents.insert(document.uri.0.clone(), document);
                    self.publish()
                })
            }
            "textDocument/didChange" => {
                parameters(params).map(|changed: DidChangeTextDocumentParams| {
                    if let Some(document) = self
                        .documents
                        .get_mut(&changed.text_document.text_document_identifier.uri.0)
                    {
                        document.change(changed);
                        self.changed_at.get_or_insert_with(Instant::now);
                    }
                    Ok(())
                })
            }
            "textDocument/didClose" => {
                parameters(params).map(|closed: DidCloseTextDocumentParams| {
                    let uri = closed.text_document.uri;
                    self.documents.remove(&uri.0);
                    publish(PublishDiagnosticsParams {
                        uri,
                        version: None,
                        diagnostics: Vec::new(),
                    })
                })
            }
            _ => return Ok(()),
        };
        outcome.unwrap_or_else(|(_, why)| {
            let warning = json!({"type": 2, "message": format!("malformed {method}: {why}")});
            send(Notification::new("window/logMessage".to_owned(), warning))
        })
    }

    /// Checks each document that has changed.
    fn publish(&mut self) -> Outcome {
        self.changed_at = None;
        let Some(settings) = &self.settings else { return Ok(()) };
        for document in self.documents.values_mut() {
            if !std::mem::replace(&mut document.is_checked, true) {
                publish(PublishDiagnosticsParams {
                    uri: document.uri.clone(),
                    version: settings.client.versions.then_some(document.version),
                    diagnostics: diagnostics::of_document(document, settings),
                })?;
            }
        }
        Ok(())
    }
}

fn publish(diagnostics: PublishDiagnosticsParams) -> Outcome {
    send(Notification::new("textDocument/publishDiagnostics".to_owned(), diagnostics))
}
