//! Reads the chains of one formula.
//!
//! `lexer` turns TeX's tokens into `piece`s, with `letters` for names, and `cycles` and `matrices`
//! for maps. `assembly` cuts the pieces into chains and members, and `rows` tells it what a gap means.
//! Whatever is not known becomes junk, which the grammar refuses, so that its member has no value and
//! raises no alarm.

mod assembly;
mod brackets;
pub(crate) mod cycles;
mod letters;
mod lexer;
mod matrices;
mod piece;
pub(crate) mod prose;
mod rows;

use super::chain::{Chain, Operand, Stance};
use crate::diagnostic::Span;
use assembly::Assembly;
use lexer::Lexer;

/// The inside of one formula.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    pub(crate) span: Span,
    pub(crate) stance: Stance,
    /// Whether it is one long equation, whose rows mean nothing.
    pub(crate) is_wrapped: bool,
}

impl Passage {
    pub(crate) fn of(span: Span, stance: Stance) -> Self {
        Self { span, stance, is_wrapped: false }
    }
}

/// A stretch of a formula that is taken as a whole.
#[derive(Clone, Debug)]
pub(crate) struct Landmark {
    pub(crate) span: Span,
    /// Its word, if it is a mark with one. Anything else is not read.
    pub(crate) operand: Option<Operand>,
}

/// The chains of a `passage` of `text`, in linear time. If it `has_margins`, its lines may start with
/// the `>` of a quotation. What stands with no sign is a chain of one member.
pub(crate) fn chains(
    text: &str,
    passage: Passage,
    landmarks: &[Landmark],
    has_margins: bool,
) -> Vec<Chain> {
    let mut chains = Vec::new();
    let mut assembly = Assembly::new(&mut chains, passage.stance);
    Lexer::new(text, passage, landmarks, has_margins, &mut assembly).run();
    assembly.finish();
    chains
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::equations::chain::{Member, OperandKind, Relation};
    use crate::expression::lexer::Lexeme;
    use crate::readers::Finder;
    use crate::readers::item::Item;
    use crate::readers::kind::Kind;

    fn member(member: &Member) -> String {
        let mut operands = member.operands.iter();
        let spell = |&(_, lexeme, _): &(usize, Lexeme, usize)| match lexeme {
            Lexeme::Name | Lexeme::Word => match &operands.next().unwrap().kind {
                OperandKind::Name(text) | OperandKind::Word(text) => text.clone(),
                OperandKind::UnmarkedWord(text) => format!("U{text}"),
                OperandKind::Cycle(cycle) => format!("C{}", cycle.map),
                OperandKind::RaggedMatrix | OperandKind::One => "?".to_owned(),
                OperandKind::Matrix(map) => format!("M{map}"),
                OperandKind::Identity => "1".to_owned(),
            },
            Lexeme::Star => "*".to_owned(),
            Lexeme::Ring => "o".to_owned(),
            Lexeme::Caret => "^".to_owned(),
            Lexeme::Integer | Lexeme::Superscript => "N".to_owned(),
            Lexeme::Omega => "w".to_owned(),
            Lexeme::Open | Lexeme::OpenBrace => "<".to_owned(),
            Lexeme::Close | Lexeme::CloseBrace => ">".to_owned(),
            _ => "?".to_owned(),
        };
        let spelled: String = member.lexemes.iter().map(spell).collect();
        if spelled.contains('?') || member.is_cut { "?".to_owned() } else { spelled }
    }

    /// The chains of `text`, with `;` between them.
    fn read(text: &str) -> String {
        let of_item = |item| match item {
            Item::Formula(formula) => vec![formula.chain],
            Item::Unread { passage, .. } => chains(text, passage, &[], false),
            _ => Vec::new(),
        };
        let items = Finder::new(Kind::Latex).items(text);
        let mut chains: Vec<_> =
            items.into_iter().flat_map(of_item).filter(Chain::has_sign).collect();
        chains.sort_by_key(|chain| chain.span().start);
        let spell = |chain: &Chain| {
            let signs =
                chain.relations.iter().map(|&it| if it == Relation::Unequal { "!" } else { "=" });
            chain
                .members
                .iter()
                .zip(signs.chain([""]))
                .map(|(it, sign)| member(it) + sign)
                .collect()
        };
        chains.iter().map(spell).collect::<Vec<String>>().join(";")
    }

    #[test]
    fn members_are_built_as_tex_sets_them() {
        for (formula, chains) in [
            (r"ba^3b \neq \acn{(1,2)}\,\cdot a", "b*a^N*b!(1,2)*a"),
            (r"\sigma^{-1}_{1}\circ\tau'_ 2 := \mathrm{id}_X", "sigma_1^Notau_2'=1"),
            (r"a^bc = \left(ab\right)^{\omega+1} \not= a^{bc}", "a^b*c=<a*b>^w!a^<b*c>"),
            (r"{\color{red} a} = \boxed{b^\prime} \overset{(1)}{=} σ²", "a=b'=σN"),
            (r"\left[\begin{array}{cc} 1&2\\2&2 \end{array}\right] a = a", "M[1,2]*a=a"),
        ] {
            assert_eq!(read(&format!("${formula}$")), chains, "{formula}");
        }
    }

    #[test]
    fn what_may_mean_something_else_is_junk() {
        for member in [
            "f(a)",
            "(a)f",
            r"f(\acn{(1,2)})",
            "[ab]",
            "(a,b)",
            "a^23",
            "a^-1",
            r"\bar a",
            r"\mathbf{a}",
            r"b\,{}^ga",
            r"\frac{a}{b}",
            r"\only<1>{a}",
            r"a\times b",
            "|a|",
            "a.b",
            r"\acn{(1,2)}_1",
            r"\begin{vmatrix}1&2\\2&1\end{vmatrix}",
            r"\begin{pmatrix}1&2\\3&4\end{pmatrix}",
        ] {
            assert_eq!(read(&format!("$x = {member}$")), "x=?", "{member}");
        }
    }

    #[test]
    fn a_chain_ends_at_punctuation_and_goes_on_into_a_row_that_starts_with_a_sign() {
        for (rows, chains) in [
            (r"a = b, c = d \quad e = f \in g", "a=b;c=d;e=f"),
            (r"a &= b \\ &= c \label{x}\\[2pt] d &=& e \\ &\quad\cdot f", "a=b=c;d=e*f"),
            (r"a &= b & c &= d \\ &= e & &= f", "a=b;c=d;=e;=f"),
            (r"a &= b && \text{by (1)} \\ &= c, && \text{if so} \\ &= d", "a=b=c;=d"),
            (r"a &= b \\ &\quad c \\ &= d", "a=?;?=d"),
            (r"\left\{\begin{aligned} a &= b \\ c &=: d \end{aligned}\right.", "a=b;d=c"),
            (r"\begin{cases} a = b \\ c = d \end{cases}, \text{rank } a = b", "a=b;c=d;?=b"),
            (r"a = b \text{ if $c = d$ or } e = f", "a=b;c=d;e=f"),
        ] {
            assert_eq!(read(&format!("\\begin{{align}}{rows}\\end{{align}}")), chains, "{rows}");
        }
        assert_eq!(read(r"\begin{multline} a = b \\ c \end{multline}"), "a=b*c");
    }

    #[test]
    fn only_mathematics_that_is_run_is_read() {
        let text =
            "x = y $a = b % = c\n$ \\def\\f{$d = e$} \\verb|$f = g$| $$h = i$$ \\(j = k\\) l = m";
        assert_eq!(read(text), "a=b;h=i;j=k");
    }
}
