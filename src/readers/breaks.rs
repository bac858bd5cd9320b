//! Where a document starts afresh: at a heading, an example, an exercise or an item of a list.

use crate::diagnostic::Span;
use crate::equations::names::Break;
use crate::tex::{Argument, Cursor};

#[rustfmt::skip]
const HEADINGS: [&str; 10] = [
    "part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph", "addchap",
    "addsec", "frametitle",
];
const LISTS: [&str; 3] = ["enumerate", "itemize", "description"];
/// How the words for an example or an exercise start, in the languages that notes are often written in.
#[rustfmt::skip]
const STEMS: [&str; 24] = [
    "example", "exempl", "ejempl", "esempi", "beispiel", "voorbeeld", "przyk", "пример", "例",
    "exerc", "ejercici", "eserciz", "aufgabe", "übung", "uebung", "opgave", "zada", "упражнен", "задач",
    "problem", "question", "homework", "练习", "习题",
];
/// What authors call the environments for those.
#[rustfmt::skip]
const SHORT_NAMES: [&str; 17] = [
    "ex", "eg", "exa", "exam", "exm", "exmp", "expl", "exc", "exer", "exo", "exr", "xca", "bsp", "prob",
    "prb", "ques", "task",
];
/// What they put before such a word, as in `miniexercice`.
const PREFIXES: [&str; 4] = ["my", "mini", "counter", "worked"];
/// The markup that may stand before a title, and is no command.
const MARKUP: [&str; 7] = ["block", "prf", "ad", "b", "strong", "div", "class"];
/// The commands that may stand there.
#[rustfmt::skip]
const SETTINGS: [&str; 16] = [
    "begin", "item", "par", "noindent", "smallskip", "medskip", "bigskip", "textbf", "textit",
    "textsc", "emph", "underline", "bf", "it", "em", "large",
];
/// A title is looked for in so many bytes at the start of a line.
const LEAD: usize = 60;

/// The break that the LaTeX command of this `name` is.
pub(super) fn of_command(name: &str) -> Option<Break> {
    if HEADINGS.contains(&name) {
        Some(Break::Topic)
    } else {
        (name == "item").then_some(Break::Item)
    }
}

/// Whether an environment of this `name` starts an example or an exercise.
fn names_exercise(name: &str) -> bool {
    let name = name.trim_end_matches('*');
    is_title(name, true)
        || PREFIXES.iter().filter_map(|it| name.strip_prefix(it)).any(starts_with_stem)
}

/// The starts of the lines that have a title: that of a slide, a heading of HTML, or one such as `**Example 2.**`,
/// `\Exercise{3}` or `> [!example]`.
pub(super) fn titles(text: &str) -> impl Iterator<Item = Span> {
    let endings = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
    let starts = std::iter::once(0).chain(endings.map(|ending| ending + 1));
    starts.filter(|&start| starts_with_title(&text[start..])).map(Span::at)
}

fn starts_with_title(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\t']);
    // A line of a sentence may start with "example" too.
    let goes_on = line.starts_with(char::is_lowercase);
    let is_heading =
        matches!(line.as_bytes(), [b'<', b'h', b'1'..=b'6', ..]) || starts_titled_slide(line);
    is_heading || !goes_on && (starts_with_bold_number(line) || starts_with_title_word(line))
}

fn starts_titled_slide(line: &str) -> bool {
    let Some(mut after) = line.strip_prefix(r"\begin{frame}").map(Cursor::new) else {
        return false;
    };
    after.skip_arguments(&[Argument::Overlay, Argument::Optional]);
    after.eat("{")
}

/// That is how the exercises of a sheet are often numbered: `**(4)**`, `\textbf{4.}`.
fn starts_with_bold_number(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '>']);
    let line = line.strip_prefix(r"\noindent").map_or(line, |rest| rest.trim_start_matches(' '));
    let bold = ["**", r"\textbf{", r"{\bf "].iter().find_map(|opener| line.strip_prefix(opener));
    let Some(number) = bold.map(|bold| bold.trim_start_matches('(')) else { return false };
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit() || ".)".contains(c));
    number.starts_with(|c: char| c.is_ascii_digit()) && after.starts_with(['*', '}'])
}

fn starts_with_title_word(line: &str) -> bool {
    let mut rest = line;
    loop {
        let Some(start) = rest.find(|c: char| c.is_alphabetic() || "\n\r$%".contains(c)) else {
            return false;
        };
        let (before, from) = rest.split_at(start);
        let (word, after) =
            from.split_at(from.find(|c: char| !c.is_alphabetic()).unwrap_or(from.len()));
        if word.is_empty() || line.len() - from.len() > LEAD {
            return false;
        }
        let has_markup = from.len() < line.len();
        if is_title(word, has_markup) {
            return true;
        }
        let is_setting = before.ends_with('\\') && SETTINGS.contains(&word);
        let is_markup = is_setting || has_markup && MARKUP.contains(&word);
        if !is_markup {
            return false;
        }
        rest = after;
    }
}

fn is_title(word: &str, has_markup: bool) -> bool {
    let is_short_name = has_markup && SHORT_NAMES.iter().any(|it| it.eq_ignore_ascii_case(word));
    is_short_name || starts_with_stem(word)
}

fn starts_with_stem(word: &str) -> bool {
    if !word.is_ascii() {
        let lower = word.to_lowercase();
        return STEMS.iter().any(|stem| lower.starts_with(stem));
    }
    let start = |stem: &str| word.as_bytes().get(..stem.len());
    STEMS.iter().any(|stem| start(stem).is_some_and(|it| it.eq_ignore_ascii_case(stem.as_bytes())))
}

/// Keeps track of an environment for exercises, whose own items are each an exercise.
#[derive(Debug, Default)]
pub(super) struct Exercises {
    /// How many environments are open, and how many were just inside the last one for exercises.
    depth: usize,
    own_depth: Option<usize>,
}

impl Exercises {
    /// The break that the beginning of the environment of this `name` is.
    pub(super) fn begin(&mut self, name: &str) -> Option<Break> {
        self.depth += 1;
        if !names_exercise(name) {
            return None;
        }
        self.own_depth = Some(self.depth);
        Some(Break::Topic)
    }

    /// The break that the end of the environment of this `name` is.
    pub(super) fn end(&mut self, name: &str) -> Option<Break> {
        if self.own_depth == Some(self.depth) {
            self.own_depth = None;
        }
        self.depth = self.depth.saturating_sub(1);
        LISTS.contains(&name).then_some(Break::EndOfList)
    }

    /// What a `found` break is here.
    pub(super) fn weigh(&self, found: Break) -> Break {
        if self.own_depth == Some(self.depth) { Break::Topic } else { found }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_stands_out_at_the_start_of_its_line() {
        for line in [
            "Example 2. Let",
            "**Exercise**: find",
            r"  \noindent\textbf{Beispiel 1}",
            r"\underline{Пример}.",
            r"\Exercise{39} Suppose",
            r"\begin{frame}[t]{Cycles}",
            "<h2>Cycles</h2>",
            "**(4)**. If",
            r"\noindent\textbf{4.} If",
            "> [!example]",
            "```{prf:example}",
            "::: {#exm-cycles}",
        ] {
            assert!(starts_with_title(line), "{line}");
        }
        for line in [
            "example, the map",
            "For example",
            r"\ref{example:one} shows",
            r"\end{example}",
            "% Example",
            "**3-cycles** are even",
            "**(a)** If",
            "$ex = x$",
            "\nExample",
        ] {
            assert!(!starts_with_title(line), "{line}");
        }
    }
}
