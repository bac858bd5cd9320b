//! What the client asks for and says it supports, and what the server offers in return.

use attractor_cycle::{Parser, Style};
use serde_json::{Value, from_value, json};

use super::text::Encoding;

pub struct Settings {
    pub parser: Parser,
    pub style: Style,
    pub macros: Vec<String>,
    /// The options of `initialize`.
    initial: Value,
    pub encoding: Encoding,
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

impl Settings {
    /// From the parameters of `initialize`.
    pub fn new(parameters: &Value) -> Result<Self, String> {
        let capabilities = parameters
            .get("capabilities")
            .filter(|it| it.is_object())
            .ok_or("`capabilities` is missing")?;
        let document = &capabilities["textDocument"];
        let offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
        let encoding =
            offered.filter_map(|name| Encoding::ALL.into_iter().find(|it| name == it.name())).min();
        let client = Client {
            related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            versions: document["publishDiagnostics"]["versionSupport"] == true,
            code_actions: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            preferred_actions: document["codeAction"]["isPreferredSupport"] == true,
            markdown: document["hover"]["contentFormat"][0] == "markdown",
            symbol_trees: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        };
        let mut settings = Self {
            parser: Parser::new(),
            style: Style::Paper,
            macros: Vec::new(),
            initial: parameters["initializationOptions"].clone(),
            encoding: encoding.unwrap_or(Encoding::Utf16),
            client,
        };
        settings.configure(&Value::Null)?;
        Ok(settings)
    }

    /// Takes `new` options, which may stand under the key `acn`. One that is left out is as it was at
    /// the start. If any is malformed, nothing changes.
    pub fn configure(&mut self, new: &Value) -> Result<(), String> {
        let new = new.get("acn").unwrap_or(new);
        let option = |name: &str| match &new[name] {
            Value::Null => self.initial[name].clone(),
            value => value.clone(),
        };
        let strict: Option<bool> =
            from_value(option("strict")).map_err(|_| "the option `strict` is true or false")?;
        let macros: Option<_> =
            from_value(option("macros")).map_err(|_| "the option `macros` is a list of names")?;
        self.style = match option("style") {
            Value::Null => Style::Paper,
            name if name == "paper" => Style::Paper,
            name if name == "sgpdec" => Style::SgpDec,
            _ => return Err("the option `style` is \"paper\" or \"sgpdec\"".to_owned()),
        };
        self.parser = Parser::new().strict(strict.unwrap_or(false));
        self.macros = macros.unwrap_or_default();
        Ok(())
    }

    /// The result of `initialize`.
    pub fn announcement(&self) -> Value {
        let kinds = json!({"codeActionKinds": ["quickfix", "source.fixAll"]});
        json!({
            "serverInfo": {"name": "acn", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.encoding.name(),
                "textDocumentSync": {"openClose": true, "change": 2},
                "codeActionProvider": if self.client.code_actions { kinds } else { json!(false) },
                "documentFormattingProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
            },
        })
    }
}
