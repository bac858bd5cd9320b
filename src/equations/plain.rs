//! Reads a chain from plain text: a line of a list, or an argument of `eval`.

use super::chain::{Chain, Member, Operand, OperandKind, Relation, Stance};
use super::names::Names;
use crate::basics::signs::Sign;
use crate::diagnostic::Span;
use crate::expression::lexer::{Lexeme, Spanned, lexemes};
use crate::expression::{is_equation, steps, without_semicolons};
use crate::repair::bracket_surplus;

fn lexemes_of(text: &str, names: &Names) -> Vec<Spanned> {
    lexemes(without_semicolons(text), &|name| names.contains(name))
}

/// All of `text`, as one expression.
pub(crate) fn member(text: &str, names: &Names) -> Member {
    member_of(text, &lexemes_of(text, names), Span::new(0, text.len()))
}

/// The chain of `text`, if that has a sign outside its words.
pub(crate) fn equation(text: &str, names: &Names) -> Option<Chain> {
    let chain = chain_of(text, &lexemes_of(text, names));
    (chain.members.len() > 1).then_some(chain)
}

/// If it has no `lexemes`, it is blamed on this `place`.
fn member_of(text: &str, lexemes: &[Spanned], place: Span) -> Member {
    let mut member = Member { span: place, ..Member::default() };
    for &(start, lexeme, end) in lexemes {
        let span = Span::new(start, end);
        member.push(lexeme, span);
        member
            .operands
            .extend(operand(lexeme, &text[span.range()]).map(|kind| Operand { span, kind }));
    }
    member
}

fn chain_of(text: &str, lexemes: &[Spanned]) -> Chain {
    let is_sign = |&(_, lexeme, _): &Spanned| matches!(lexeme, Lexeme::Equal | Lexeme::Unequal);
    let signs: Vec<Spanned> = lexemes.iter().copied().filter(is_sign).collect();
    let member = |(index, side): (usize, &[Spanned])| {
        let sign = signs.get(index).or(signs.last());
        member_of(
            text,
            side,
            sign.map_or(Span::trimmed(text), |&(start, _, end)| Span::new(start, end)),
        )
    };
    let relation = |&(_, sign, _): &Spanned| {
        if sign == Lexeme::Equal { Relation::Equal } else { Relation::Unequal }
    };
    Chain {
        members: lexemes.split(is_sign).enumerate().map(member).collect(),
        relations: signs.iter().map(relation).collect(),
        stance: Stance::Listed,
        ..Chain::default()
    }
}

fn operand(lexeme: Lexeme, written: &str) -> Option<OperandKind> {
    match lexeme {
        Lexeme::Word => Some(OperandKind::Word(written.to_owned())),
        Lexeme::Name => Some(OperandKind::Name(written.to_owned())),
        _ => None,
    }
}

/// The chain of a line of a list, unless the line is likelier to be a word, sound or faulty. If it
/// `is_named`, it starts with a name and the sign that defines it.
pub(crate) fn statement(code: &str, is_named: bool, names: &Names) -> Option<Chain> {
    let mut ends_of_signs = Sign::all_in(code).map(|(start, sign)| start + sign.spelling.len());
    let sign = if is_named { ends_of_signs.next()? } else { 0 };
    let mut all = lexemes_of(&code[sign..], names);
    all.iter_mut().for_each(|(start, _, end)| (*start, *end) = (*start + sign, *end + sign));
    let is_claim = is_equation(&all);
    let chain = chain_of(code, &all);
    let is_called = |&(start, ..): &Spanned| {
        Sign::starting(&code[start..]).is_some_and(|sign| sign.relation == Relation::IsCalled)
    };
    let is_meant = match &chain.members[..] {
        // A list has its names on the left, so `(1,2) =: a` must not pass for a claim.
        _ if all.iter().any(is_called) => false,
        // Several statements on a line are GAP's.
        _ if code.trim_end_matches([';', ' ', '\t', '\n']).contains(';') => false,
        [value] if is_named => is_product(code, value, names),
        [bare] => {
            bare.names().any(|name| names.contains(name)) && steps(code, bare.span, &all).is_ok()
        }
        members => is_claim && members.iter().any(|it| is_product(code, it, names) || is_word(it)),
    };
    is_meant.then_some(chain)
}

/// The chain of a line `name = …` that claims something, because `name` has a value already.
pub(crate) fn restatement(code: &str, name: &str, names: &Names) -> Option<Chain> {
    let is_result = names.awaits_result(name);
    // Nearly every name of a long list is ruled out here.
    let may_be_part = |c: &char| c.is_alphabetic() || !c.is_ascii();
    let has_two_parts = name.chars().filter(may_be_part).nth(1).is_some();
    if !is_result && !has_two_parts {
        return None;
    }
    let is_defined = |other: &str| (is_result || other != name) && names.contains(other);
    let is_product = || match &lexemes(name, &is_defined)[..] {
        [(_, Lexeme::Name, end), (_, Lexeme::Superscript, _)] => is_defined(&name[..*end]),
        all => all.iter().any(|it| it.1 == Lexeme::Star),
    };
    if !is_result && !is_product() {
        return None;
    }
    let (_, sign) = Sign::all_in(code).next()?;
    let mut chain = chain_of(code, &lexemes(without_semicolons(code), &is_defined));
    let states_map = chain.members.iter().any(Member::has_literal);
    chain.members.truncate(2);
    chain.relations.truncate(1);
    (sign.relation == Relation::Equal && (states_map || !is_result)).then_some(chain)
}

fn is_word(member: &Member) -> bool {
    member.lone().is_some_and(Operand::is_literal)
}

/// Whether a member was meant as a product or a name, and is no word with a wrong key in it.
fn is_product(code: &str, member: &Member, names: &Names) -> bool {
    let is_operator = |&(start, lexeme, end): &Spanned| {
        start < end
            && matches!(lexeme, Lexeme::Star | Lexeme::Ring | Lexeme::Caret | Lexeme::Superscript)
    };
    let has_operator = member.lexemes.iter().skip(1).any(is_operator);
    let has_known_names =
        member.names().next().is_some() && member.names().all(|it| names.contains(it));
    if steps(code, member.span, &member.lexemes).is_ok() {
        return has_operator || has_known_names;
    }
    let is_balanced = |word: &str| bracket_surplus(word) == 0;
    let has_whole_words = member.operands.iter().filter_map(Operand::word).all(is_balanced)
        && is_balanced(&code[member.span.range()]);
    let starts_with_name = member.operands.first().is_some_and(|it| it.name().is_some());
    has_operator && has_whole_words || has_known_names && starts_with_name
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::equations::names::Definition;

    fn is_statement(code: &str) -> bool {
        let mut names = Names::default();
        names.define("a".to_owned(), Definition::by_word("(1,2)"));
        statement(code, code.starts_with("c ="), &names).is_some()
    }

    #[test]
    fn products_and_claims_are_statements_even_if_faulty() {
        for code in
            ["c = a*b", "c = a", "c = aa", "c = (a*a", "c = (1,2)*", "a*a != a", "(1,2) = (2,1);"]
        {
            assert!(is_statement(code), "{code}");
        }
    }

    #[test]
    fn a_mistyped_word_is_none() {
        for code in [
            "c = *1,2)",
            "c = (1*2)",
            "c = (1=2)",
            "c = foo",
            "c = f([1,2])",
            "x*y",
            "f(x) = y",
            "(1,2) =: a",
        ] {
            assert!(!is_statement(code), "{code}");
        }
    }
}
