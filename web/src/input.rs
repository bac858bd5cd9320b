//! A text with the switches by which it is read.

use std::cell::OnceCell;

use attractor_cycle::document::{Checker, Form};
use attractor_cycle::{Parser, ProductOrder, Style};
use serde::Deserialize;

use crate::forms::{self, Choice};

/// Reading stops after this many faults.
pub const MOST_FAULTS: usize = 100;

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Input {
    pub text: String,
    /// The name of a form. Anything else leaves that to the library.
    form: String,
    strict: bool,
    style: String,
    degree: Option<u32>,
    /// The name of an order. Anything else leaves that to the document.
    #[serde(default)]
    products: String,
    #[serde(default)]
    show_unchecked: bool,
    /// In units of UTF-16. With none, the last map is shown.
    pub cursor: Option<usize>,
    /// The index of the map that was picked. It counts only among those that share the cursor's place.
    pub pick: Option<usize>,
    #[serde(skip)]
    likeliest: OnceCell<Form>,
}

impl Input {
    /// The form that the user has chosen.
    pub fn chosen_form(&self) -> Option<Form> {
        forms::named(&self.form)
    }

    /// The form that the library sees in the text.
    pub fn likeliest_form(&self) -> Form {
        *self.likeliest.get_or_init(|| Form::of(&self.text))
    }

    pub fn form(&self) -> Form {
        self.chosen_form().unwrap_or_else(|| self.likeliest_form())
    }

    /// The way to have the text read in another `form`, which overrules the library only if it must.
    pub fn choice_of(&self, form: Form) -> Choice {
        if form == self.likeliest_form() { Choice::as_auto(form) } else { Choice::of(form) }
    }

    pub fn style(&self) -> Style {
        self.style.parse().unwrap_or_default()
    }

    pub fn products(&self) -> Option<ProductOrder> {
        self.products.parse().ok()
    }

    pub fn parser(&self) -> Parser {
        Parser::new().strict(self.strict).degree(self.degree)
    }

    pub fn checker(&self) -> Checker {
        Checker::new()
            .form(self.form())
            .with_parser(self.parser())
            .style(self.style())
            .products(self.products())
            .show_unchecked(self.show_unchecked)
            .most_diagnostics(MOST_FAULTS)
    }

    /// Another text with the same switches, but no degree.
    pub fn with_text(&self, text: String) -> Self {
        Self { text, degree: None, cursor: None, likeliest: OnceCell::new(), ..self.clone() }
    }

    pub fn in_form(&self, form: Form) -> Self {
        Self { form: forms::name(form), ..self.clone() }
    }
}
