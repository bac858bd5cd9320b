//! Finds the words of a LaTeX document, by going through its tokens as TeX would.
//!
//! No macro is expanded. The walk passes over what TeX would not run: code, false branches, and all
//! that follows the document's end. The argument of a marking macro is a word, and the text in
//! between is searched for unmarked ones.

mod code;
mod conditionals;
mod definitions;

use super::ignoring::without_ignored;
use super::macros::{Macros, take_argument, word_in};
use super::typesetting::Dialect;
use super::{Found, Marking, runs};
use crate::diagnostic::Span;
use crate::tex::{Command, Cursor, Definition, Environment, Lexeme};
use code::Code;
use conditionals::Conditionals;

pub(super) fn find(text: &str, macros: &Macros) -> Vec<Found> {
    let mut walk = Walk {
        text,
        macros,
        code: Code::default(),
        conditionals: Conditionals::default(),
        depth: 0,
        is_in_body: false,
        searched: 0,
        found: Vec::new(),
        comments: Vec::new(),
    };
    walk.through(Span::new(0, text.len()));
    walk.search_up_to(text.len());
    without_ignored(text, walk.found, &walk.comments)
}

struct Walk<'a> {
    text: &'a str,
    macros: &'a Macros,
    code: Code,
    conditionals: Conditionals<'a>,
    /// How many groups are open.
    depth: usize,
    /// Whether the walk is in the body of a definition, where nothing takes effect yet.
    is_in_body: bool,
    /// The text before this offset has been searched for unmarked words, or passed over.
    searched: usize,
    found: Vec<Found>,
    comments: Vec<Span>,
}

impl<'a> Walk<'a> {
    fn through(&mut self, span: Span) {
        let mut cursor = Cursor::within(self.text, span);
        while let Some(token) = cursor.next() {
            let start = token.span.start;
            match token.lexeme {
                Lexeme::Command => self.command(&token.text[1..], start, &mut cursor),
                Lexeme::Comment => self.comments.push(token.span),
                Lexeme::OpenGroup => self.depth += 1,
                Lexeme::CloseGroup => self.depth = self.depth.saturating_sub(1),
                Lexeme::Character if self.code.skip_after_character(token.text, &mut cursor) => {
                    self.pass_over(start, &cursor);
                }
                _ => {}
            }
        }
    }

    /// Takes the command that lies between `start` and the cursor, with all that belongs to it.
    fn command(&mut self, name: &'a str, start: usize, cursor: &mut Cursor<'a>) {
        if self.macros.contains(name) {
            return self.marked(start, cursor);
        }
        let is_passed_over = match Command::named(name) {
            Some(Command::Definition(definition)) => return self.define(definition, start, cursor),
            Some(Command::Mention) => cursor.required().is_some(),
            Some(Command::Begin) => self.code.skip_environment(cursor),
            Some(Command::End) => self.skip_after_document(cursor),
            Some(Command::EndInput) if self.is_sure_to_run() => return self.end_input(cursor),
            _ => self.code.skip_inline(name, cursor) || self.conditionals.skip(name, cursor),
        };
        if is_passed_over {
            self.pass_over(start, cursor);
        }
    }

    fn marked(&mut self, start: usize, cursor: &mut Cursor<'a>) {
        let Some(argument) = take_argument(cursor) else { return };
        self.pass_over(start, cursor);
        let inside = Cursor::within(self.text, argument);
        let comments = inside.filter(|token| token.lexeme == Lexeme::Comment);
        self.comments.extend(comments.map(|comment| comment.span));
        if let Some(span) = word_in(self.text, argument, Dialect::LATEX) {
            self.found.push(Found { span, marking: Marking::Macro });
        }
    }

    /// Another macro's body may hold words, so it is gone through, but nothing in it reaches past it.
    fn define(&mut self, definition: Definition, start: usize, cursor: &mut Cursor<'a>) {
        if self.is_in_body {
            cursor.skip_arguments(definitions::name_arguments(definition));
            return self.pass_over(start, cursor);
        }
        let defined = definitions::read(definition, cursor, &mut self.code, &mut self.conditionals);
        let Some(defined) = defined.filter(|defined| !self.macros.contains(defined.name)) else {
            return self.pass_over(start, cursor);
        };
        let open = self.conditionals.take_open();
        let depth = self.depth;
        self.is_in_body = true;
        self.through(defined.body);
        self.is_in_body = false;
        self.depth = depth;
        self.conditionals.restore_open(open);
    }

    fn is_sure_to_run(&self) -> bool {
        !self.is_in_body && self.depth == 0 && !self.conditionals.is_in_doubt()
    }

    fn skip_after_document(&self, cursor: &mut Cursor<'a>) -> bool {
        let name = cursor.clone().required();
        let is_document = name.and_then(Environment::named) == Some(Environment::Document);
        let is_the_end = is_document && self.is_sure_to_run();
        if is_the_end {
            cursor.skip_to_end();
        }
        is_the_end
    }

    /// TeX reads on to the end of the line, and no further.
    fn end_input(&mut self, cursor: &mut Cursor<'a>) {
        let rest = cursor.rest();
        let end = cursor.offset() + rest.find(['\n', '\r']).unwrap_or(rest.len());
        *cursor = Cursor::within(self.text, Span::new(cursor.offset(), end));
        self.text = &self.text[..end];
    }

    /// Leaves the text from `start` to the cursor out of the search for unmarked words.
    fn pass_over(&mut self, start: usize, cursor: &Cursor<'a>) {
        self.search_up_to(start);
        self.searched = cursor.offset();
    }

    fn search_up_to(&mut self, end: usize) {
        let region = Span::new(self.searched, end.min(self.text.len()));
        runs::find(self.text, region, Dialect::LATEX, &mut self.found);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<&str> {
        find(text, &Macros::default()).iter().map(|found| &text[found.span.range()]).collect()
    }

    #[test]
    fn code_hides_only_itself() {
        for code in [
            r"\lstinline[language=GAP]{\acn{x}}",
            r"\mintinline[a]{tex}|\acn{x} %|",
            r"\MakeShortVerb{\+} +\acn{x} %+",
            r"\newcommand{\gap}{\lstinline[style=a]} \gap!\acn{x}!",
            r"\NewDocumentCommand\code{v}{#1} \code!\acn{x}!",
            r"\newmintinline{gap}{} \gapinline{\acn{x}}",
            r"\newminted{gap}{} \begin{gapcode*}{}\acn{x}\end{gapcode*}",
            r"\newenvironment{c}{\VerbatimEnvironment\begin{Verbatim}}{} \begin{c}\acn{x}\end{c}",
            "<<a, echo=TRUE>>=\n\\acn{x} %in%\n@\n",
        ] {
            assert_eq!(words(&format!("{code} \\acn{{y}}")), ["y"], "{code}");
        }
    }

    #[test]
    fn a_false_branch_is_passed_over() {
        for text in [
            "\\iffalse \\ifx ab \\else \\fi \\iff % \\fi\n \\acn{x} \\else \\acn{y} \\fi",
            r"\iftrue \ifdraft \else \fi \acn{y} \else \acn{x} \fi",
            r"\iffalse \ifthenelse{a}{b}{c} \acn{x} \fi \acn{y}",
            r"\unless\iffalse \acn{y} \fi",
            r"\expandafter\let\csname ifdraft\endcsname\iffalse \acn{y}",
            r"\let\ifdraft=\iffalse \def\hide{\iffalse} \acn{y}",
        ] {
            assert_eq!(words(text), ["y"], "{text}");
        }
    }

    #[test]
    fn only_an_end_that_is_sure_to_run_is_the_end() {
        let text =
            r"\def\stop{\end{document}} \ifshort \end{document} \fi \acn{y} \end{document} \acn{x}";
        assert_eq!(words(text), ["y"]);
        assert_eq!(words("\\endinput \\acn{y}\n\\acn{x} [1|2,3]"), ["y"]);
    }

    #[test]
    fn the_macros_own_definition_has_no_word_but_another_may() {
        let text = r"\NewDocumentCommand\acn{m}{[1|2,3]} \let\old\acn {x} \newcommand*\f{\acn{y}}";
        assert_eq!(words(text), ["y"]);
    }
}
