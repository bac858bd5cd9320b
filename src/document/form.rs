//! Tells what a text is when nobody has said: one word, a list, a document, or maps in another format.
//!
//! A faulty word must not pass for a sound map in another format, as `[2,3,3]` or `[1,2;3]` could. So a
//! format is recognised only by a shape that no attempt at a word has. It need not read the text, which
//! then gets that format's errors.

use std::path::Path;

use super::reader::Reader;
use super::sorting::{Contents, contents, reads};
use crate::basics::signs::Sign;
use crate::formats::systems::has_signature;
use crate::readers::kind::Kind;
use crate::readers::list::layout::Layout;
use crate::readers::list::likeness::{is_attempt, starts_with_words};
use crate::readers::list::line::lines;
use crate::readers::list::nesting::depth;
use crate::tex::ordinary::is_letter;
use crate::{Format, Parser};

/// The shape of a text shows in so many lines, or not at all.
const SEARCHED_LINES: usize = 1000;
/// So many words in a row make a sentence, if they are among the first of their line.
const SENTENCE: usize = 4;
const SEARCHED_WORDS: usize = 100;
const LATEX_STARTS: [&str; 7] = [
    r"\documentclass",
    r"\begin{document}",
    r"\chapter",
    r"\section",
    r"\subsection",
    r"\item",
    "% ",
];
const MARKDOWN_STARTS: [&str; 5] = ["<!--", "# ", "## ", "### ", "> "];
const FORMULA_OPENERS: [&str; 5] = ["$", r"\(", r"\[", r"\begin{", r"\pmatrix"];
const ARROWS: [&str; 5] = ["->", "=>", "→", "↦", r"\mapsto"];
const BETWEEN_CELLS: [char; 4] = [',', ';', '\t', '|'];

/// What a whole text is read as. [`Checker::form`](super::Checker::form) takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// One attractor-cycle word, with no name and no comment.
    Word,
    /// A list of such words, or a document.
    Text(Kind),
    /// A list of maps in another format.
    Maps(Format),
}

impl Form {
    /// The form that a pasted `text` shows by its contents, whether it is sound or faulty, in linear time.
    /// A text that may be an attempt at one word is taken for that.
    ///
    /// ```
    /// use attractor_cycle::Format;
    /// use attractor_cycle::document::{Form, Kind};
    ///
    /// assert_eq!(Form::of("[2,3,3]"), Form::Word);
    /// assert_eq!(Form::of("(1,2)\n(3,,4)"), Form::Text(Kind::Words));
    /// assert_eq!(Form::of(r"So $(1\,2)^2 = e$."), Form::Text(Kind::Latex));
    /// assert_eq!(Form::of("Transformation([2,3,5])"), Form::Maps(Format::Gap));
    /// ```
    pub fn of(text: &str) -> Self {
        let sample = Sample::of(text);
        if sample.is_marked_document() {
            return Self::Text(sample.kind_of_document());
        }
        if sample.is_matrices() {
            return Self::Maps(Format::Latex);
        }
        if sample.is_notes() {
            return Self::Text(sample.kind_of_document());
        }
        match sample.program().or_else(|| sample.rows()) {
            Some(format) => Self::Maps(format),
            None if sample.is_list() => Self::Text(Kind::Words),
            None => Self::Word,
        }
    }

    /// The form that the name of a file gives its `text`, if it gives any. As for `acn check`, a file that
    /// is named like a document is still a list if it has nothing but words in it.
    pub fn of_file(path: &Path, text: &str) -> Option<Self> {
        let Some(kind) = Kind::of_path(path) else {
            let extension = path.extension()?.to_str()?.to_ascii_lowercase();
            let is_sheet = matches!(&*extension, "csv" | "tsv");
            let is_table = is_sheet && !Sample::of(text).has_only_numbers();
            return is_table.then_some(Self::Maps(Format::Table));
        };
        let contents = contents(Reader::from_text(text, Format::Acn));
        let is_list = matches!(contents, Ok(Contents::List | Contents::ListOrData));
        Some(Self::Text(if is_list { Kind::Words } else { kind }))
    }
}

struct Sample<'a> {
    text: &'a str,
    /// The first lines that have some code, trimmed.
    codes: Vec<&'a str>,
}

impl<'a> Sample<'a> {
    fn of(text: &'a str) -> Self {
        let filled = codes(text).map(str::trim).filter(|code| !code.is_empty());
        Self { text, codes: filled.take(SEARCHED_LINES).collect() }
    }

    fn starts_line(&self, starts: &[&str]) -> bool {
        let mut lines = self.text.split(['\n', '\r']).map(str::trim_start);
        lines.any(|line| starts.iter().any(|start| line.starts_with(start)))
    }

    /// Whether it has what only a document has.
    fn is_marked_document(&self) -> bool {
        let starts = [r"\documentclass", r"\begin{document}", r"\section", "```", "~~~", "<!--"];
        self.starts_line(&starts) || self.text.contains(r"\acn{")
    }

    /// Whether most of its lines are sentences, or it has a formula and is more than words with their markup.
    fn is_notes(&self) -> bool {
        let sentences = self.codes.iter().filter(|code| is_sentence(code)).count();
        if 2 * sentences > self.codes.len() {
            return !self.is_read_by(Format::Table);
        }
        if !self.has_formula() || self.pairs().is_some() {
            return false;
        }
        sentences > 0 || self.sign_count() > 0 || !self.codes.iter().all(|code| is_attempt(code))
    }

    fn kind_of_document(&self) -> Kind {
        // Markdown may show LaTeX in a fenced block.
        let has_fence = self.starts_line(&["```", "~~~"]);
        if self.starts_line(&LATEX_STARTS) && !has_fence {
            return Kind::Latex;
        }
        // To TeX, the sign of "50%" would start a comment, and so hide the rest of its line.
        let has_percent =
            self.text.as_bytes().windows(2).any(|it| it[0].is_ascii_digit() && it[1] == b'%');
        let has_markup =
            self.starts_line(&MARKDOWN_STARTS) || self.text.contains("**") || has_percent;
        let extension = if has_fence || has_markup { "md" } else { "tex" };
        Kind::of_extension(extension).unwrap_or(Kind::Latex)
    }

    fn has_formula(&self) -> bool {
        codes(self.text).any(|code| FORMULA_OPENERS.iter().any(|opener| code.contains(opener)))
    }

    fn has_prose(&self) -> bool {
        let is_prose = |code: &&str| starts_with_words(code) || is_sentence(code);
        self.codes.iter().filter(|code| !code.starts_with('%')).any(is_prose)
    }

    /// How many signs of equations it has outside comments.
    fn sign_count(&self) -> usize {
        codes(self.text).flat_map(Sign::all_in).count()
    }

    /// Whether it has matrices and claims nothing of them, so that each `=` gives one a name.
    fn is_matrices(&self) -> bool {
        let has_matrix = self.codes.iter().any(|code| has_signature(Format::Latex, code));
        if !has_matrix || self.has_prose() {
            return false;
        }
        let mut names = 0;
        for batch in Reader::from_text(self.text, Format::Latex).flatten() {
            let entries = batch.records().flat_map(|record| record.entries(&mut Parser::new()));
            names += entries.filter(|it| it.name.as_deref().is_some_and(is_one_letter)).count();
        }
        names == self.sign_count()
    }

    /// The system whose names or prompts it has. If two have those, the one that reads it wins.
    fn program(&self) -> Option<Format> {
        let shows = |format: &Format| self.codes.iter().any(|code| has_signature(*format, code));
        let systems =
            Vec::from_iter([Format::Gap, Format::Libsemigroups].into_iter().filter(shows));
        match systems[..] {
            [first, second] if !self.is_read_by(first) && self.is_read_by(second) => Some(second),
            _ => systems.first().copied(),
        }
    }

    fn is_read_by(&self, format: Format) -> bool {
        reads(format, self.text.as_bytes())
    }

    /// The format of a text that has rows or pairs, and none of a word's brackets.
    fn rows(&self) -> Option<Format> {
        if self.codes.iter().any(|code| code.contains(['(', '['])) {
            return None;
        }
        let [first, second, ..] = self.codes[..] else { return self.pairs() };
        if self.has_only_numbers() {
            return self.rows_of_numbers();
        }
        self.pairs().or_else(|| self.is_table(first, second).then_some(Format::Table))
    }

    fn has_only_numbers(&self) -> bool {
        self.codes.iter().flat_map(|code| cells(code)).all(|cell| cell.parse::<u32>().is_ok())
    }

    /// Such rows are lists of images, unless the first has the points for the second.
    fn rows_of_numbers(&self) -> Option<Format> {
        let counts_up = (1..).zip(cells(self.codes[0])).all(|(x, cell)| cell.parse() == Ok(x));
        let is_cayley = self.is_read_by(Format::Cayley);
        if counts_up && (is_cayley || self.codes.len() == 2) {
            return Some(Format::Cayley);
        }
        // With its points in another order, a table is also two lists.
        if is_cayley {
            return None;
        }
        let has_zero = self.codes.iter().flat_map(|code| cells(code)).any(|cell| cell == "0");
        Some(if has_zero { Format::Images0 } else { Format::Images })
    }

    /// In a chain such as `1->2->3` the errors of a word help more, and so they do with one pair.
    fn pairs(&self) -> Option<Format> {
        let is_pair = |item: &str| {
            let arrows: usize = ARROWS.iter().map(|arrow| item.matches(arrow).count()).sum();
            arrows == 1 || arrows == 0 && item.contains(':')
        };
        let items = self.codes.iter().flat_map(|code| code.split(','));
        let items = Vec::from_iter(items.filter(|item| !item.trim().is_empty()));
        let starts_with_number =
            |item: &&str| item.trim_start_matches([' ', '{', '$']).starts_with(char::is_numeric);
        let is_pairs = items.iter().all(|item| is_pair(item) && starts_with_number(item));
        (is_pairs && items.len() > 1).then_some(Format::Pairs)
    }

    /// Whether the table's reader takes it, or else its `first` two rows have the same number of cells.
    fn is_table(&self, first: &str, second: &str) -> bool {
        if self.sign_count() > 0 {
            return false;
        }
        let is_aligned = BETWEEN_CELLS.iter().any(|&separator| {
            let count = first.matches(separator).count();
            count > 0 && second.matches(separator).count() == count
        });
        is_aligned && !is_sentence(second) || self.is_read_by(Format::Table)
    }

    /// Whether it has a comment, a name or an equation, or more than one word.
    fn is_list(&self) -> bool {
        let is_statement = |code: &&str| {
            Sign::all_in(code)
                .next()
                .is_some_and(|(start, _)| start > 0 && depth(&code[..start]) <= 0)
        };
        // In `[1|2,#]`, that is a wrong key.
        let is_closed = self.codes.last().is_none_or(|code| depth(code) <= 0);
        let has_comment = self.text.contains('#') && is_closed;
        has_comment || self.codes.iter().any(is_statement) || self.has_several_words()
    }

    fn has_several_words(&self) -> bool {
        if self.codes.len() < 2 {
            return false;
        }
        let mut count = 0;
        Reader::from_text(self.text, Format::Acn).flatten().any(|batch| {
            count += batch.records().count();
            count > 1
        })
    }
}

/// Whether it starts and ends as a sentence does, or has some words in a row that are more than variables.
fn is_sentence(code: &str) -> bool {
    let words = Vec::from_iter(code.split(' ').take(SEARCHED_WORDS));
    let is_word = |it: &&str| !it.is_empty() && it.chars().all(char::is_alphabetic);
    let is_long = |it: &&str| it.chars().count() > 2;
    let starts_well =
        code.starts_with(char::is_uppercase) && is_word(&words[0]) && words[0].len() > 1;
    let is_run = |run: &[&str]| run.iter().all(is_word) && run.iter().any(is_long);
    starts_well && code.ends_with('.') || words.windows(SENTENCE).any(is_run)
}

/// The lines of `text`, without what a list would take for comments.
fn codes(text: &str) -> impl Iterator<Item = &str> {
    lines(text.as_bytes(), Layout::default()).map(|line| &text[line.code.range()])
}

/// Whether a plain `name`, such as `sigma_1`, has one letter. `ab` is likelier to be a product.
fn is_one_letter(name: &str) -> bool {
    let stem = name.split(['_', '\'']).next().unwrap_or_default();
    stem.chars().count() == 1 || is_letter(stem)
}

fn cells(row: &str) -> impl Iterator<Item = &str> {
    row.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty())
}

#[cfg(all(test, feature = "markdown"))]
mod tests {
    use super::*;

    const MATRIX: &str = r"\begin{pmatrix}1&2&3\\2&3&1\end{pmatrix}";

    fn all_are(form: Form, texts: &[&str]) {
        for text in texts {
            for ending in ["\n", "\r\n"] {
                let text = text.replace('M', MATRIX).replace('\n', ending);
                assert_eq!(Form::of(&text), form, "{text}");
                assert_eq!(Form::of(&format!("{ending}{text}{ending}")), form, "{text}");
            }
        }
    }

    #[test]
    fn an_attempt_at_a_word_is_never_a_map_in_another_format() {
        let slips =
            ["", "[2,3,3]", "[1,2;3]", "(1,2),(2,1)", "2 3 1", "(1=2,3)", "[1|2,#]", "1->2"];
        all_are(Form::Word, &slips);
        all_are(
            Form::Word,
            &["([1,2],\n 3)", "$(1,2,3)$", "1->2->3", "(1->2, 2->1)", "(1,2)*(2,3)"],
        );
    }

    #[test]
    fn a_value_of_another_system_is_left_to_the_error_that_names_that() {
        all_are(Form::Word, &["Permutation([2,1])", "array([1,1])", "PartialPerm([1],[2])"]);
    }

    #[test]
    fn rows_that_two_formats_read_are_left_to_the_error_that_names_both() {
        all_are(Form::Text(Kind::Words), &["2 1 3\n1 1 2"]);
    }

    #[test]
    fn lines_names_comments_and_equations_make_a_list() {
        let lists = ["(1,2)\n(2,3)\n[1|2,3]", "(1,2)\n(3,4)", "a = (1,2)", "(1,2) != (1,3)"];
        all_are(Form::Text(Kind::Words), &lists);
        all_are(Form::Text(Kind::Words), &["# costs $5\n(1,2)", "(1,2) # a swap", "a := (1,2);"]);
    }

    #[test]
    fn prose_or_a_claim_beside_a_formula_makes_a_document() {
        let latex = Form::Text(Kind::Latex);
        all_are(latex, &[r"Take $(1\,2)$.", r"\[ (1\,2)^2 = e \]", r"\acn{(1,2)}", "Let $f = M$."]);
        all_are(latex, &["$M = M$", "M^2 = M", "a = M\nb = M\nab = M", r"$M \neq M$"]);
        all_are(latex, &["\\section{Notes}\n# 1 is $x$", "% notes\n$a = (1 2)$"]);
        all_are(
            latex,
            &["We use a vector (see below),\nand then we are done, at last.", "{\\bf A} $x$"],
        );
        let notes = ["# Notes\nLet $a = (1 2)$.", "**Claim.** $a = b$", "```acn\n(1,2)\n```"];
        all_are(Form::Text(Kind::Markdown), &notes);
        all_are(Form::Text(Kind::Markdown), &["In 50% of all cases, $a = b$."]);
        all_are(latex, &["Let a = (1 2 3)."]);
    }

    #[test]
    fn a_format_is_known_by_its_shape_although_it_is_faulty() {
        let faulty_matrix = r"\begin{pmatrix}1&2&3\\2&3\end{pmatrix}";
        let formats: [(Format, &[&str]); 8] = [
            (Format::Latex, &["M", r"$\sigma_1 = M$", "f = M\ng := M", faulty_matrix]),
            (Format::Gap, &["Transformation([2,3,5])", "# S\nS := Group((1,2));", "gap> (1,2);"]),
            (Format::Libsemigroups, &["Transf([0,7])", ">>> x = Transformation([0,0])"]),
            (Format::Pairs, &["1->2, 2->3", "{1: 2, 2: 1}", "1->2\n2->1", "1 ↦ 1,\n2 ↦ 1, 3 ↦ 1"]),
            (Format::Cayley, &["1 2 3\n2 3 3", "1 2 3\n2 3"]),
            (Format::Images, &["2 1\n1 5", "2,1\n1,1\n2,2"]),
            (Format::Images0, &["1 0\n0 0\n0 1"]),
            (
                Format::Table,
                &["state,a\np,q\nq,r", "| δ | a |\n|---|---|\n| → p | p |", "δ a\np p"],
            ),
        ];
        all_are(
            Form::Maps(Format::Table),
            &["state go on off\nshut open shut shut\nopen open shut open"],
        );
        for (format, texts) in formats {
            all_are(Form::Maps(format), texts);
        }
    }

    #[test]
    fn a_name_counts_unless_the_file_is_plainly_a_list() {
        let of_file = |name: &str, text| Form::of_file(Path::new(name), text);
        assert_eq!(of_file("a.MD", "Let $a$ be"), Some(Form::Text(Kind::Markdown)));
        assert_eq!(of_file("a.tex", "[1|2,3]\n"), Some(Form::Text(Kind::Words)));
        assert_eq!(of_file("a.csv", "q,a\n(1),(1)\n"), Some(Form::Maps(Format::Table)));
        assert_eq!(of_file("a.csv", "2,1\n1,1\n"), None);
        assert_eq!(of_file("maps.txt", "(1,2)\n"), None);
    }
}
