//! Lets the claims of a document settle what none of them shows alone: which spellings are maps in
//! each file, and in which order its author multiplies.

use std::collections::HashMap;

use super::claim::{Claim, Judgement, unchecked};
use super::names::Place;
use super::refutation::can_show;
use super::spelling::Spelling;
use super::values::FileNames;
use crate::ProductOrder::{self, LeftToRight, RightToLeft};
use crate::diagnostic::{Diagnostic, plural};

/// How many equations of one file and one spelling are true as maps, and how many are false.
#[derive(Clone, Copy, Debug, Default)]
struct Votes {
    ayes: usize,
    noes: usize,
}

/// The equations that hold in one order only.
#[derive(Clone, Copy, Debug)]
struct Party {
    order: ProductOrder,
    size: usize,
    first: Place,
}

pub(crate) struct Poll {
    spellings: HashMap<(usize, Spelling), Votes>,
    majority: Option<Party>,
    /// Whether its `∘` applies the left side first, as that of a few authors does.
    composes_forwards: bool,
    /// The order of the first equation that a faulty word keeps from being judged, and that needs one.
    order_of_factors: Option<ProductOrder>,
}

impl Claim {
    fn judgements(&self) -> impl Iterator<Item = &Judgement> + Clone {
        std::iter::once(&self.judgement).chain(&self.from_right_to_left)
    }

    fn ambiguous_spellings(&self) -> impl Iterator<Item = (Spelling, &'static str)> {
        Spelling::AMBIGUOUS.into_iter().filter(|&(spelling, _)| self.spellings.has(spelling))
    }

    fn only_order(&self) -> Option<ProductOrder> {
        match (&self.judgement, self.from_right_to_left.as_ref()?) {
            (Judgement::True, Judgement::False(_)) => Some(LeftToRight),
            (Judgement::False(_), Judgement::True) => Some(RightToLeft),
            _ => None,
        }
    }
}

impl Poll {
    /// Counts some `claims`, in the order of the document.
    pub(crate) fn of<'a>(claims: impl Iterator<Item = (&'a Claim, Place)> + Clone) -> Self {
        let rings =
            |order| claims.clone().filter(|(it, _)| it.order_of_ring == Some(order)).count();
        // One such equation alone is likelier to be a mistake.
        let composes_forwards = rings(LeftToRight) > rings(RightToLeft).max(1);
        let order_of_factors = claims.clone().find_map(|(it, _)| it.order_of_factors);
        let mut poll =
            Self { spellings: HashMap::new(), majority: None, composes_forwards, order_of_factors };
        for (claim, place) in claims.clone() {
            let is_true = claim.judgements().any(|it| matches!(it, Judgement::True));
            let is_false = claim.judgements().all(|it| matches!(it, Judgement::False(_)));
            for (spelling, _) in claim.ambiguous_spellings() {
                let votes = poll.spellings.entry((place.file, spelling)).or_default();
                votes.ayes += usize::from(is_true && !claim.is_trivial);
                votes.noes += usize::from(is_false);
            }
        }
        let mut parties: Vec<Party> = Vec::new();
        for (claim, place) in claims.filter(|(it, place)| poll.unproved(it, place.file).is_none()) {
            let Some(order) = claim.only_order() else { continue };
            match parties.iter_mut().find(|party| party.order == order) {
                Some(party) => party.size += 1,
                None => parties.push(Party { order, size: 1, first: place }),
            }
        }
        // In a tie, the order that was used first wins.
        poll.majority = parties.into_iter().rev().max_by_key(|party| party.size);
        poll
    }

    /// The order that the equations show, if any does.
    pub(crate) fn order(&self) -> Option<ProductOrder> {
        self.majority.map(|party| party.order)
    }

    /// The same, or else the one that an equation would show once its words are mended.
    pub(crate) fn likeliest_order(&self) -> Option<ProductOrder> {
        self.order().or(self.order_of_factors)
    }

    /// A spelling of a `claim` that its `file` has not shown to be maps: what else it may be, and its votes.
    fn unproved(&self, claim: &Claim, file: usize) -> Option<(&'static str, Votes)> {
        let votes = |spelling| self.spellings.get(&(file, spelling)).copied().unwrap_or_default();
        let mut all = claim.ambiguous_spellings().map(|(spelling, other)| (other, votes(spelling)));
        all.find(|(_, votes)| votes.ayes <= votes.noes)
    }

    /// Whether a `claim` of a `file` is judged as an equation between maps.
    pub(crate) fn is_about_maps(&self, claim: &Claim, file: usize) -> bool {
        let is_judged = matches!(claim.judgement, Judgement::True | Judgement::False(_));
        is_judged && self.unproved(claim, file).is_none()
    }

    /// The last word on a `claim` of the current one of the `files`, unless it is about something else.
    /// In a file that `has_maps`, one that can be worked out is never dropped in silence.
    pub(crate) fn judge(
        &self,
        claim: Claim,
        files: &FileNames,
        has_maps: bool,
    ) -> Option<Judgement> {
        let is_unchecked = matches!(claim.judgement, Judgement::Unchecked(_));
        match self.unproved(&claim, files.current) {
            Some(_) if is_unchecked => claim.spellings.surely_show_map().then_some(claim.judgement),
            Some((other_meaning, Votes { ayes, noes })) => {
                let reason = format!(
                    "{other_meaning}; read as maps, such equations in this file are true {} and false {}",
                    plural(ayes, "time"),
                    plural(noes, "time")
                );
                let may_be_about_maps = has_maps || ayes > 0 || claim.spellings.surely_show_map();
                may_be_about_maps.then(|| unchecked(&reason, claim.span))
            }
            None if self.composes_forwards && claim.order_of_ring == Some(LeftToRight) => {
                Some(Judgement::True)
            }
            None => {
                let Claim { other_meaning, span, .. } = claim;
                Some(match (self.in_order(claim, files), other_meaning) {
                    (Judgement::False(_), Some(reason)) => unchecked(reason, span),
                    (judgement, _) => judgement,
                })
            }
        }
    }

    fn in_order(&self, claim: Claim, files: &FileNames) -> Judgement {
        use Judgement::{False, True};
        let Some(backwards) = claim.from_right_to_left else { return claim.judgement };
        let forwards = claim.judgement;
        let (own, other) = match self.order() {
            Some(RightToLeft) => (backwards, forwards),
            _ => (forwards, backwards),
        };
        match (own, other, self.majority) {
            (False(own), False(other), majority) => {
                // With no order known, the step to blame is the first that neither gets past.
                let error = match majority {
                    None if other.span().start > own.span().start => other,
                    None if other.span() == own.span() => {
                        other.fixes.into_iter().fold(own, Diagnostic::fix)
                    }
                    _ => own,
                };
                False(error.note("it is false in both orders of products"))
            }
            (False(own), _, Some(majority)) => False(against(majority, own, files)),
            (True | False(_), other, None) => other,
            (own, ..) => own,
        }
    }
}

/// The error for an equation of the minority, given its `refutation` in the order of the `majority`.
fn against(majority: Party, mut refutation: Diagnostic, files: &FileNames) -> Diagnostic {
    let usual = majority.order;
    let own = usual.opposite();
    let [own_words, usual_words] = [own, usual].map(ProductOrder::in_words);
    let witness = files.describe(majority.first);
    let others = match majority.size {
        1 => format!("the one on {witness} holds"),
        size => format!("{size} others, such as the one on {witness}, hold"),
    };
    let (subject, why) = refutation.message.split_once(" is false: ").unwrap_or_default();
    refutation.notes.insert(0, why.to_owned());
    refutation.message = format!(
        "{subject} holds only if products go from {own_words}, but {others} only from {usual_words}"
    );
    if can_show(&refutation, majority.first, files) {
        let label = format!("this holds only from {usual_words}");
        refutation = refutation.label(majority.first.span, label);
    }
    refutation.note(format!(
        "to state the order, put the comment `acn: products {usual}` at the top; to change it from here on, \
         also put `acn: products {own}` above this equation"
    ))
}
