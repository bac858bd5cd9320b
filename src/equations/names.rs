//! The names that have been defined so far, and how long each holds.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::conventions::Values;
use super::spelling::{Spelling, Spellings};
use crate::ProductOrder;
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::semantics::meaning::meaning;

/// A place in a document at which its author starts afresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Break {
    /// A heading, an example or an exercise. It ends the names that have no mark, and is an item too.
    Topic,
    /// An item of a list. It ends a calculation.
    Item,
    /// The end of a list. It also ends a name with no mark that several items have defined.
    EndOfList,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    definitions: HashMap<String, Definition>,
    /// How many breaks there have been, and how many up to the last topic and the last end of a list.
    breaks: u32,
    topic: u32,
    end_of_list: u32,
    /// Whether a name has been given a map with a mark, and whether one has with none since the last topic.
    has_marked: bool,
    has_unmarked: bool,
}

/// Where a name was defined.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    /// The index of the file, among those of its document.
    pub(crate) file: usize,
    pub(crate) line: usize,
    /// It is empty if the name was not defined there, but only put in doubt.
    pub(crate) span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Definition {
    /// The word that gives the value, once that is asked for. Most names of a list are never used.
    word: Box<str>,
    values: OnceLock<Option<Values>>,
    pub(crate) spellings: Spellings,
    /// Whether it has other names in it, as `c = ab` has.
    pub(crate) is_computed: bool,
    pub(crate) place: Option<Place>,
    /// Whether an earlier item has defined the name too.
    is_one_of_several: bool,
    /// How many breaks came before it.
    breaks: u32,
}

impl Definition {
    /// One whose value is not known.
    pub(crate) fn unknown() -> Self {
        Self { values: None.into(), ..Self::default() }
    }

    pub(crate) fn of(values: Values, spellings: Spellings) -> Self {
        Self { values: Some(values).into(), spellings, ..Self::default() }
    }

    pub(crate) fn marked(values: impl Into<Values>) -> Self {
        Self::of(values.into(), Spelling::Marked.into())
    }

    pub(crate) fn by_word(word: &str) -> Self {
        Self { word: word.into(), spellings: Spelling::Marked.into(), ..Self::default() }
    }

    pub(crate) fn computed(self, is_computed: bool) -> Self {
        Self { is_computed, ..self }
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(crate) fn values(&self) -> Option<&Values> {
        self.values.get_or_init(|| meaning(&self.word).map(|map| Arc::new(map).into())).as_ref()
    }
}

impl Names {
    /// Returns the definition that this one replaces.
    pub(crate) fn define(&mut self, name: String, definition: Definition) -> Option<Definition> {
        if definition.spellings.are_marks_alone() {
            self.has_marked = true;
        } else {
            self.has_unmarked |= definition.values().is_some();
        }
        let is_in_earlier_item =
            |old: &Definition| old.is_one_of_several || old.breaks < self.breaks;
        let is_one_of_several =
            self.breaks > self.topic && self.get(&name).is_some_and(is_in_earlier_item);
        self.definitions
            .insert(name, Definition { is_one_of_several, breaks: self.breaks, ..definition })
    }

    pub(crate) fn pass(&mut self, found: Break) {
        self.breaks = self.breaks.saturating_add(1);
        match found {
            Break::Topic => {
                self.topic = self.breaks;
                self.has_unmarked = false;
            }
            Break::EndOfList => self.end_of_list = self.breaks,
            Break::Item => {}
        }
    }

    pub(crate) fn may_have_value(&self) -> bool {
        self.has_marked || self.has_unmarked
    }

    fn holds(&self, definition: &Definition) -> bool {
        let has_left_list = definition.is_one_of_several && definition.breaks < self.end_of_list;
        definition.spellings.are_marks_alone() || definition.breaks >= self.topic && !has_left_list
    }

    /// The definition that holds now.
    pub(crate) fn get(&self, name: &str) -> Option<&Definition> {
        self.last(name).filter(|definition| self.holds(definition))
    }

    /// The last definition, even if it has ended.
    pub(crate) fn last(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name)
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Whether `name` is defined now, and not by marks alone.
    pub(crate) fn is_unmarked(&self, name: &str) -> bool {
        self.get(name).is_some_and(|definition| !definition.spellings.are_marks_alone())
    }

    pub(crate) fn values(&self, name: &str) -> Option<&Values> {
        self.get(name)?.values()
    }

    /// Whether `name` has been worked out from others, so that a map for it now states the result.
    pub(crate) fn awaits_result(&self, name: &str) -> bool {
        let awaits = |it: &Definition| it.is_computed && it.breaks == self.breaks;
        self.get(name).is_some_and(|it| awaits(it) && it.values().is_some())
    }

    /// Those that hold now.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&String, &Definition)> {
        self.definitions.iter().filter(|(_, definition)| self.holds(definition))
    }

    /// Also those that have ended.
    pub(crate) fn ever_defined(&self) -> impl ExactSizeIterator<Item = &String> {
        self.definitions.keys()
    }

    /// Keeps only the values for this `order` of products.
    pub(crate) fn settle(&mut self, order: ProductOrder) {
        let known = self.definitions.values_mut().filter_map(|it| it.values.get_mut()?.as_mut());
        known.for_each(|values| *values = values.given(order));
    }
}

/// The warning for a `name` at `span` that its list has defined on an earlier `line`.
pub(crate) fn duplicate_name(name: &str, span: Span, line: usize) -> Diagnostic {
    let message = format!("the name {} is defined twice", quote(name));
    let label = format!("also defined on line {line}");
    Diagnostic::new(Code::DuplicateName, message, span, label).into_warning()
}
