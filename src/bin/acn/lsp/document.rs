//! An open document, as the library reads it.

use std::path::Path;

use attractor_cycle::diagnostic::Unit;
use attractor_cycle::document::{Checker, Project, Purpose, Reader};

use super::files::{Edited, path_of};
use super::protocol::{TextDocumentItem, Uri};
use super::settings::Settings;
use super::text::Text;
use crate::plumbing::folders::is_glossary;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
    /// The extension that its language stands for, or else its own. A text that is no file may have none.
    extension: Option<String>,
}

impl Document {
    pub fn new(item: TextDocumentItem, unit: Unit) -> Self {
        Self {
            extension: extension_of(&item).map(str::to_owned),
            uri: item.uri,
            version: item.version,
            text: Text::new(item.text, unit),
        }
    }

    /// There is none for another program's file.
    pub fn checker(&self, settings: &Settings) -> Option<Checker> {
        if is_glossary(self.text.as_str().as_bytes()) {
            return None;
        }
        let checker = settings.checker.clone().unasked(true);
        Some(match &self.extension {
            Some(extension) => checker.extension(extension),
            None => checker,
        })
    }

    /// The same, with the names and the order of products that the other files of its document give it.
    pub fn checker_of_equations(&self, settings: &Settings) -> Option<Checker> {
        let checker = self.checker(settings)?;
        if self.extension.as_deref() != Some("tex") {
            return Some(checker);
        }
        let Some(path) = path_of(&self.uri) else { return Some(checker) };
        let project = Project::new(checker, Edited::new(&path, self.text.as_str()));
        project.add(&path, &settings.folder);
        Some(project.checker(&path))
    }

    pub fn reader(&self, settings: &Settings) -> Option<Reader<&[u8]>> {
        Some(self.checker(settings)?.open_text(self.text.as_str(), Purpose::Read).reader)
    }
}

fn extension_of(item: &TextDocumentItem) -> Option<&str> {
    let path = Path::new(item.uri.split(['?', '#']).next().unwrap_or_default());
    let own = path.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
    Some(match item.language_id.to_ascii_lowercase().as_str() {
        "latex" | "tex" | "plaintex" | "ltx" | "rnw" | "rnoweb" | "sweave" | "rsweave" => "tex",
        "acn" => "acn",
        "mdx" | "markdown.mdx" => "mdx",
        "markdown" | "rmd" | "rmarkdown" | "qmd" | "quarto" if own != "mdx" => "md",
        _ if own.is_empty() && !item.uri.starts_with("file:") => return None,
        _ => own,
    })
}
