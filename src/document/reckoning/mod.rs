//! Goes through the items of a text in order, and works out its names and its equations.
//!
//! An item depends on those above it, so this is done as the batches are read. Their words can then be
//! checked on any thread.

mod lines;

use super::batch::{Batch, Reckoning, Record};
use super::placing::place_fix;
use super::work::{Visit, Work};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::equations::chain::Stance;
use crate::equations::claim::{Claim, Judgement};
use crate::equations::ledger::Ledger;
use crate::equations::names::{Names, Place};
use crate::equations::poll::Poll;
use crate::limits::MAX_ERRORS;
use crate::readers::formulas::read_late;
use crate::readers::item::{Comment, Formula, Item, Request, marked_word_at};
use crate::readers::kind::Kind;
use crate::readers::words::plain::has_sign;
use crate::{Format, ProductOrder};

/// What is wanted of a text besides the maps of its words.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wanted {
    /// An error for each false equation, and a warning for each that is not checked.
    pub(super) false_equations: bool,
    pub(super) unchecked_equations: bool,
    /// A warning for each name that its list has defined before.
    pub(super) duplicates: bool,
    /// The names of the values in other formats, which no line can use.
    pub(super) all_names: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Reckoner {
    pub(super) ledger: Ledger,
    pub(super) wanted: Wanted,
    /// Where the list in hand starts in the file.
    list_start: usize,
    faulty_comments: usize,
    /// One for each file of the document in hand. A list has one.
    reckonings: Vec<Reckoning>,
    /// The claims of its formulas, which wait for the poll.
    claims: Vec<Waiting>,
}

#[derive(Clone, Debug)]
struct Waiting {
    claim: Claim,
    place: Place,
    stance: Stance,
}

impl Reckoner {
    /// Enters the next batch of a list.
    pub(super) fn enter_list(&mut self, batch: &Batch) -> Reckoning {
        self.reckonings = vec![Reckoning::default()];
        let has_names = match batch.layout.format {
            Format::Acn => may_have_statement(batch.text.as_str()),
            _ => self.wanted.all_names,
        };
        for item in &batch.items {
            if has_names || item.word().is_none_or(|word| word.fault.is_some()) {
                self.item(batch, item);
            }
        }
        self.take_reckonings().swap_remove(0)
    }

    /// Enters a document of one file.
    pub(super) fn enter_document(&mut self, batch: &Batch) -> Reckoning {
        let visits = batch.items.iter().map(|item| Visit::Item(0, item));
        self.go_through(&[batch], visits).swap_remove(0)
    }

    /// Enters the `batches` of all the files of a `work`. It keeps the names that hold at the end of its `own`.
    pub(super) fn enter_work(
        &mut self,
        work: &Work,
        batches: &[&Batch],
        own: usize,
    ) -> Vec<Reckoning> {
        self.ledger.scope.files.names = work.names();
        self.ledger.own_file = own;
        self.go_through(batches, work.visits(batches).into_iter())
    }

    fn go_through<'a>(
        &mut self,
        batches: &[&Batch],
        visits: impl Iterator<Item = Visit<'a>> + Clone,
    ) -> Vec<Reckoning> {
        self.reckonings = vec![Reckoning::default(); batches.len()];
        // The first order that a document states holds from its start.
        let scope = &mut self.ledger.scope;
        scope.order = visits.clone().find_map(stated_order).or(scope.order);
        let mut own_scope = None;
        for visit in visits {
            match visit {
                Visit::Item(file, item) => {
                    self.ledger.scope.files.current = file;
                    self.item(batches[file], item);
                }
                Visit::End(file) if file == self.ledger.own_file && self.wanted.all_names => {
                    own_scope = Some(self.ledger.scope.clone());
                }
                Visit::End(_) => {}
                Visit::Leap => self.ledger.scope.names = Names::default(),
            }
        }
        let order = self.hold_poll(batches);
        if let Some(scope) = own_scope {
            self.ledger.scope = scope;
        }
        if let Some(order) = order {
            self.ledger.settle_order(order);
        }
        let has_word = batches.iter().any(|batch| batch.records().next().is_some());
        let has_map = has_word || self.reckonings.iter().any(|it| it.checked + it.unchecked > 0);
        self.reckonings.iter_mut().for_each(|reckoning| reckoning.has_map = has_map);
        self.take_reckonings()
    }

    /// Counts the claims that have waited, and returns the order of products that they show.
    fn hold_poll(&mut self, batches: &[&Batch]) -> Option<ProductOrder> {
        let claims = std::mem::take(&mut self.claims);
        let poll = Poll::of(claims.iter().map(|waiting| (&waiting.claim, waiting.place)));
        let mut has_maps = Vec::from_iter(batches.iter().map(|it| it.records().next().is_some()));
        for Waiting { claim, place, .. } in &claims {
            has_maps[place.file] |= poll.is_about_maps(claim, place.file);
        }
        for Waiting { claim, place, stance } in claims {
            self.ledger.scope.files.current = place.file;
            let judgement = poll.judge(claim, &self.ledger.scope.files, has_maps[place.file]);
            let Some(mut judgement) = judgement else { continue };
            if let Judgement::False(fault) = &mut judgement {
                keep_typesetting(batches[place.file], fault);
            }
            self.count(judgement, stance);
        }
        for reckoning in self.reckonings.iter_mut().filter(|it| it.orders.is_empty()) {
            reckoning.orders.extend(poll.likeliest_order().map(|order| (0, order)));
        }
        poll.order()
    }

    fn take_reckonings(&mut self) -> Vec<Reckoning> {
        for reckoning in &mut self.reckonings {
            reckoning.remarks.sort_by_key(|remark| remark.span().start);
        }
        std::mem::take(&mut self.reckonings)
    }

    /// That of the file in hand.
    fn reckoning(&mut self) -> &mut Reckoning {
        &mut self.reckonings[self.ledger.scope.files.current]
    }

    fn item(&mut self, batch: &Batch, item: &Item) {
        match item {
            Item::List(list) if batch.kind != Kind::Words => self.list_start = list.span.start,
            Item::Word(word) => self.word(&Record::new(batch, word)),
            Item::Formula(formula) => self.formula(batch, formula),
            Item::Comment(comment) if batch.layout.format == Format::Acn => {
                self.comment(batch, comment)
            }
            &Item::Unread { passage, is_ignored } if self.ledger.scope.names.may_have_value() => {
                for formula in read_late(batch.text.as_str(), passage, batch.layout.is_in_markdown)
                {
                    self.formula(batch, &Formula { is_ignored, ..formula });
                }
            }
            Item::Break(_, found) => self.ledger.scope.names.pass(*found),
            Item::List(_) | Item::Unread { .. } | Item::Comment(_) | Item::Link(_) => {}
        }
    }

    fn comment(&mut self, batch: &Batch, comment: &Comment) {
        let fault = match comment.request {
            Request::Products(order) if batch.kind != Kind::Words => {
                self.ledger.scope.order = Some(order);
                None
            }
            Request::Products(ProductOrder::RightToLeft) => Some(other_order(comment.span)),
            request => request.fault(batch.text.as_str(), comment.span),
        };
        if fault.is_some() && self.faulty_comments < MAX_ERRORS {
            self.faulty_comments += 1;
            self.reckoning().remarks.extend(fault.map(|it| it.shifted(batch.start.offset)));
        }
    }

    fn formula(&mut self, batch: &Batch, formula: &Formula) {
        let Formula { span, ref chain, is_ignored } = *formula;
        let line = batch.line_at(span.start);
        if is_ignored {
            return self.ledger.ignore(chain, line);
        }
        if let Some(claim) = self.ledger.formula(chain, batch.text.as_str(), line) {
            let place = Place { file: self.ledger.scope.files.current, line, span: claim.span };
            self.claims.push(Waiting { claim, place, stance: chain.stance });
        }
        let defined = self.ledger.name_defined_by(chain);
        self.reckoning().names.extend(defined);
    }

    fn count(&mut self, judgement: Judgement, stance: Stance) {
        let wanted = self.wanted;
        let Reckoning { remarks, checked, unchecked, .. } = self.reckoning();
        match &judgement {
            Judgement::True | Judgement::False(_) => *checked += 1,
            Judgement::Faulty(_) | Judgement::Unchecked(_) => *unchecked += 1,
        }
        let shows_unchecked = wanted.unchecked_equations || stance == Stance::Marked;
        match judgement {
            _ if !wanted.false_equations => {}
            Judgement::False(fault) => remarks.push(fault),
            Judgement::Faulty(error) => remarks.extend(error.into_diagnostics()),
            Judgement::Unchecked(why) if shows_unchecked => remarks.push(why),
            Judgement::Unchecked(_) | Judgement::True => {}
        }
    }
}

fn stated_order(visit: Visit<'_>) -> Option<ProductOrder> {
    let Visit::Item(_, Item::Comment(comment)) = visit else { return None };
    if let Request::Products(order) = comment.request { Some(order) } else { None }
}

fn other_order(span: Span) -> Diagnostic {
    let message = "a list of words always multiplies from left to right";
    Diagnostic::new(Code::UnknownComment, message, span, "only a document can say this")
        .note("delete this comment, and write `a ∘ b` for the product that applies b first")
}

/// A list with no sign and no operator in it is passed over quickly.
fn may_have_statement(text: &str) -> bool {
    has_sign(text)
        || memchr::memchr3(b'*', b'^', b'\\', text.as_bytes()).is_some()
        || !text.is_ascii()
}

/// If the `fault` of an equation offers a new word for a marked one, has that keep its typesetting.
fn keep_typesetting(batch: &Batch, fault: &mut Diagnostic) {
    let index = marked_word_at(&batch.items, fault.span());
    let Some(word) = index.and_then(|index| batch.items[index].word()) else { return };
    let record = Record::new(batch, word);
    for fix in &mut fault.fixes {
        fix.edits.iter_mut().for_each(|edit| edit.span = record.parts.word);
        place_fix(&record, fix);
        fix.edits.iter_mut().for_each(|edit| edit.span = edit.span.shifted(record.span().start));
    }
}
