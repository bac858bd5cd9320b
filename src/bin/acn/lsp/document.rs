//! An open document, as the library reads it.

use std::path::Path;

use attractor_cycle::Format;
use attractor_cycle::document::{Batch, Contents, Finder, Kind, Misfit, Reader};

use super::protocol::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use super::settings::Settings;
use super::text::{Encoding, Text};
use crate::plumbing::folders::is_glossary;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
    /// Whether the client has the diagnostics of this text.
    pub is_checked: bool,
    /// What its language or its name says that it is.
    kind: Kind,
}

impl Document {
    pub fn new(item: TextDocumentItem, encoding: Encoding) -> Self {
        let kind = kind_of(&item);
        Self {
            uri: item.uri,
            version: item.version,
            text: Text::new(item.text, encoding),
            is_checked: false,
            kind,
        }
    }

    pub fn change(&mut self, changed: DidChangeTextDocumentParams) {
        self.version = changed.text_document.version;
        self.is_checked = false;
        for change in changed.content_changes {
            self.text.replace(change.range, &change.text);
        }
    }

    /// There is none for another program's file.
    pub fn reader(&self, settings: &Settings) -> Option<Reader<&[u8]>> {
        if is_glossary(self.text.as_str().as_bytes()) {
            return None;
        }
        let open = || Reader::from_text(self.text.as_str(), Format::Acn);
        let is_list = self.kind == Kind::Words || open().contents().ok()? == Contents::List;
        let mut finder = Finder::new(if is_list { Kind::Words } else { self.kind });
        for name in &settings.macros {
            finder = finder.with_macro(name);
        }
        Some(open().within(finder))
    }

    /// Why it is no list of words, if so.
    pub fn misfit(&self, settings: &Settings) -> Option<Misfit> {
        self.reader(settings)?.misfit().ok()?
    }

    pub fn batches(&self, settings: &Settings) -> impl Iterator<Item = Batch> + use<'_> {
        self.reader(settings).into_iter().flat_map(|reader| reader.unique_names(true).flatten())
    }
}

/// What a document's language says that it is, or else its name.
fn kind_of(item: &TextDocumentItem) -> Kind {
    match item.language_id.to_ascii_lowercase().as_str() {
        "latex" | "tex" | "plaintex" | "ltx" | "rnw" | "rnoweb" | "sweave" | "rsweave" => {
            Kind::Latex
        }
        "markdown" | "rmd" | "rmarkdown" | "qmd" | "quarto" | "mdx" | "markdown.mdx" => {
            Kind::Markdown
        }
        _ => {
            let path = item.uri.split(['?', '#']).next().unwrap_or_default();
            Kind::of_path(Path::new(path)).unwrap_or_default()
        }
    }
}
