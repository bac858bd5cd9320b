//! What the client asks for and says it supports, and what the server offers in return.

use std::path::PathBuf;
use std::str::FromStr;

use attractor_cycle::diagnostic::Unit;
use attractor_cycle::document::Checker;
use attractor_cycle::{Parser, Style, UnknownName};
use serde_json::{Value, from_value, json};

use super::files::path_of;
use super::transport::ErrorCode::InvalidParams;
use super::transport::Refusal;

/// What a position's column may count, the cheapest first. Every client knows UTF-16.
const ENCODINGS: [(&str, Unit); 3] = [("utf-8", Unit::Byte), UTF_16, ("utf-32", Unit::Char)];
const UTF_16: (&str, Unit) = ("utf-16", Unit::Utf16);

pub struct Settings {
    pub checker: Checker,
    pub style: Style,
    /// That of the workspace.
    pub folder: PathBuf,
    /// The options of `initialize`.
    initial: Value,
    encoding: &'static str,
    pub unit: Unit,
    pub client: Client,
}

/// The optional parts of the protocol that the client supports.
pub struct Client {
    pub related_information: bool,
    pub versions: bool,
    pub code_actions: bool,
    pub preferred_actions: bool,
    pub markdown: bool,
    pub symbol_trees: bool,
}

/// Our options may stand alone, or under the key `acn`.
fn own_options(options: &Value) -> &Value {
    options.get("acn").unwrap_or(options)
}

/// The `value` of an `option` that is a name, such as the `example`, unless it is left out.
fn named<T>(option: &str, value: Value, example: &str) -> Result<Option<T>, Refusal>
where
    T: FromStr<Err = UnknownName>,
{
    let no_name = format!("the option `{option}` is a name, such as \"{example}\"");
    let name: Option<String> = from_value(value).map_err(|_| InvalidParams.because(no_name))?;
    let chosen = name.map(|name| name.parse()).transpose();
    chosen.map_err(|why| InvalidParams.because(format!("the option `{option}`: {why}")))
}

impl Settings {
    /// From the parameters of `initialize`.
    pub fn new(parameters: &Value) -> Result<Self, Refusal> {
        let capabilities = &parameters["capabilities"];
        if !capabilities.is_object() {
            return Err(InvalidParams.because("`capabilities` is missing"));
        }
        let document = &capabilities["textDocument"];
        let offered = capabilities["general"]["positionEncodings"].as_array();
        let is_offered =
            |&(name, _): &(&str, Unit)| offered.is_some_and(|it| it.contains(&json!(name)));
        let (encoding, unit) = ENCODINGS.into_iter().find(is_offered).unwrap_or(UTF_16);
        let client = Client {
            related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            versions: document["publishDiagnostics"]["versionSupport"] == true,
            code_actions: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: document["codeAction"]["isPreferredSupport"] == true,
            markdown: document["hover"]["contentFormat"][0] == "markdown",
            symbol_trees: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        };
        let workspace =
            parameters["workspaceFolders"][0]["uri"].as_str().or(parameters["rootUri"].as_str());
        let mut settings = Self {
            checker: Checker::new(),
            style: Style::Paper,
            folder: workspace.and_then(path_of).unwrap_or_default(),
            initial: own_options(&parameters["initializationOptions"]).clone(),
            encoding,
            unit,
            client,
        };
        settings.configure(&json!({}))?;
        Ok(settings)
    }

    /// Takes `new` options, which may stand under the key `acn`. One that is left out is as it was at
    /// the start. If any is malformed, or if there are none at all, nothing changes.
    pub fn configure(&mut self, new: &Value) -> Result<(), Refusal> {
        let new = own_options(new);
        if new.is_null() {
            return Ok(());
        }
        let option = |name: &str| match &new[name] {
            Value::Null => self.initial[name].clone(),
            value => value.clone(),
        };
        let strict: Option<bool> = from_value(option("strict"))
            .map_err(|_| InvalidParams.because("the option `strict` is true or false"))?;
        let macros: Option<Vec<String>> = from_value(option("macros"))
            .map_err(|_| InvalidParams.because("the option `macros` is a list of names"))?;
        let products = named("products", option("products"), "left-to-right")?;
        self.style = named("style", option("style"), "paper")?.unwrap_or_default();
        let parser = Parser::new().strict(strict.unwrap_or(false));
        self.checker = Checker::new()
            .with_parser(parser)
            .style(self.style)
            .macros(macros.unwrap_or_default())
            .products(products);
        Ok(())
    }

    /// The result of `initialize`.
    pub fn announcement(&self) -> Value {
        let kinds = json!({"codeActionKinds": ["quickfix", "source.fixAll"]});
        json!({
            "serverInfo": {"name": "acn", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.encoding,
                "textDocumentSync": {"openClose": true, "change": 2},
                "codeActionProvider": if self.client.code_actions { kinds } else { json!(false) },
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
            },
        })
    }
}
