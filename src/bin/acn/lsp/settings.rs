//! What the client asks for and says it supports, and what the server offers in return.

use attractor_cycle::document::Checker;
use attractor_cycle::{Parser, ProductOrder, Style};
use serde_json::{Value, from_value, json};

use super::text::Encoding;

pub struct Settings {
    pub checker: Checker,
    pub style: Style,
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

/// Our options may stand alone, or under the key `acn`.
fn own_options(options: &Value) -> &Value {
    options.get("acn").unwrap_or(options)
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
            checker: Checker::new(),
            style: Style::Paper,
            initial: own_options(&parameters["initializationOptions"]).clone(),
            encoding: encoding.unwrap_or(Encoding::Utf16),
            client,
        };
        settings.configure(&json!({}))?;
        Ok(settings)
    }

    /// Takes `new` options, which may stand under the key `acn`. One that is left out is as it was at
    /// the start. If any is malformed, or if there are none at all, nothing changes.
    pub fn configure(&mut self, new: &Value) -> Result<(), String> {
        let new = own_options(new);
        if new.is_null() {
            return Ok(());
        }
        let option = |name: &str| match &new[name] {
            Value::Null => self.initial[name].clone(),
            value => value.clone(),
        };
        let strict: Option<bool> =
            from_value(option("strict")).map_err(|_| "the option `strict` is true or false")?;
        let macros: Option<Vec<String>> =
            from_value(option("macros")).map_err(|_| "the option `macros` is a list of names")?;
        let products: Option<ProductOrder> = match option("products") {
            Value::Null => None,
            Value::String(name) => {
                Some(name.parse().map_err(|why| format!("the option `products`: {why}"))?)
            }
            _ => {
                return Err("the option `products` is a name, such as \"left-to-right\"".to_owned());
            }
        };
        self.style = match option("style") {
            Value::Null => Style::default(),
            Value::String(name) => {
                name.parse().map_err(|why| format!("the option `style`: {why}"))?
            }
            _ => return Err("the option `style` is a name, such as \"paper\"".to_owned()),
        };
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
