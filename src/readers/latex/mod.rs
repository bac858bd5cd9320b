//! Reads LaTeX, in one walk over its tokens.
//!
//! No macro is expanded. The walk hides what TeX would not run: `code`, the false branches of
//! `conditionals`, and all that follows the document's end. It is sure of a mark unless `strangers`
//! surround it, which are unknown commands and environments. It also follows the way into and out of
//! `formulas`. All that it meets, with the `links` to other files, it tells the gatherer.

mod code;
mod conditionals;
mod definitions;
mod formulas;
mod links;
mod strangers;

use super::breaks::{self, Exercises};
use super::formulas::start_of_last_name;
use super::gatherer::{Gatherer, Setup};
use super::item::{Item, Verdict};
use super::words::macros::{Macros, take_argument};
use crate::basics::signs::Sign;
use crate::diagnostic::Span;
use crate::tex::{Command, Cursor, Definition, Environment, Lexeme, Token};
use code::{Code, Treatment};
use conditionals::Conditionals;
use formulas::{Formulas, Opener};
use strangers::Strangers;

const PICTURE: &str = "tikzpicture";

pub(super) fn items(text: &str, setup: &Setup) -> Vec<Item> {
    let mut walk = Walk::new(text, setup);
    walk.passage(Span::new(0, text.len()), false);
    walk.gatherer.finish()
}

/// How sure it is that TeX does not run the text that a cursor has just been moved over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Skipped {
    Surely,
    /// From this offset on, TeX may run it after all.
    SurelyUpTo(usize),
}

/// One pass over the LaTeX of a document. In Markdown, that comes in several pieces.
pub(super) struct Walk<'a> {
    text: &'a str,
    macros: &'a Macros,
    is_in_markdown: bool,
    code: Code,
    conditionals: Conditionals<'a>,
    strangers: Strangers<'a>,
    formulas: Formulas,
    exercises: Exercises,
    /// How many groups are open.
    depth: usize,
    /// Whether the walk is in the body of a definition, where nothing takes effect yet.
    is_in_body: bool,
    /// Where the last comment ends.
    comment_end: usize,
    pub(super) gatherer: Gatherer<'a>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(text: &'a str, setup: &'a Setup) -> Self {
        Self {
            text,
            macros: &setup.macros,
            is_in_markdown: setup.layout.is_in_markdown,
            code: Code::default(),
            conditionals: Conditionals::default(),
            strangers: Strangers::default(),
            formulas: Formulas::default(),
            exercises: Exercises::default(),
            depth: 0,
            is_in_body: false,
            comment_end: 0,
            gatherer: Gatherer::new(text, setup),
        }
    }

    /// Goes through the LaTeX at `span`, which starts as text unless it `is_formula`.
    pub(super) fn passage(&mut self, span: Span, is_formula: bool) {
        if is_formula {
            self.formulas.open(Opener::Other, span.start);
        }
        self.through(span);
        self.formulas.finish(span.end);
        self.hand_over_formulas();
    }

    /// Goes through one piece. What it defines stays, but nothing that it opens reaches past it.
    fn through(&mut self, piece: Span) {
        let open = self.conditionals.take_open();
        let strangers = std::mem::take(&mut self.strangers);
        let depth = self.depth;
        let mut cursor = Cursor::within(self.text, piece);
        while let Some(token) = self.next_that_matters(&mut cursor) {
            self.formulas.reach(token.span.start);
            self.token(token, &mut cursor);
            self.hand_over_formulas();
        }
        // After `\endinput`, the cursor ends early.
        self.gatherer.hide(Span::new(cursor.offset(), piece.end));
        self.depth = depth;
        self.strangers = strangers;
        self.conditionals.restore_open(open);
    }

    /// Passes over the words of a sentence without lexing them, unless any character may start code.
    #[inline]
    fn next_that_matters(&self, cursor: &mut Cursor<'a>) -> Option<Token<'a>> {
        if self.code.fences.is_empty() {
            let matters =
                |byte| matches!(byte, b'\\' | b'%' | b'{' | b'}' | b'$' | b'<' | b'\n' | b'\r');
            cursor.advance(cursor.rest().bytes().position(matters).unwrap_or(cursor.rest().len()));
        }
        cursor.next()
    }

    #[inline]
    fn token(&mut self, token: Token<'a>, cursor: &mut Cursor<'a>) {
        let start = token.span.start;
        match token.lexeme {
            Lexeme::Command => self.command(&token.text[1..], start, cursor),
            Lexeme::Comment => self.comment(token.span),
            Lexeme::OpenGroup => self.depth += 1,
            Lexeme::CloseGroup => self.depth = self.depth.saturating_sub(1),
            Lexeme::Dollar => self.formulas.dollar(start, cursor),
            // A formula that is never closed ends with its paragraph.
            Lexeme::LineEnd if !self.is_in_markdown && cursor.is_at_blank_line() => {
                self.formulas.close(start);
            }
            Lexeme::Character => {
                let skipped = self.code.skip_after_character(token.text, cursor);
                self.note(skipped, start, cursor);
            }
            _ => {}
        }
    }

    /// The equations in the body of a definition say nothing yet.
    #[inline]
    fn hand_over_formulas(&mut self) {
        while let Some(passage) = self.formulas.ended.pop() {
            if !self.is_in_body {
                self.gatherer.passages.push(passage);
            }
        }
    }

    /// If a piece ends within the comment's line, as `$5% of x$` does, it may be no LaTeX at all.
    fn comment(&mut self, span: Span) {
        self.comment_end = span.end;
        let after = &self.text[span.end..];
        if after.is_empty() || after.starts_with(['\n', '\r']) {
            self.gatherer.quote(span);
            self.gatherer.comment(span);
            self.add(links::of_comment(&self.text[span.range()], span));
        }
    }

    /// Adds an item that takes effect where it stands.
    fn add(&mut self, item: Option<Item>) {
        if !self.is_in_body {
            self.gatherer.items.extend(item);
        }
    }

    /// Takes the command that lies between `start` and the cursor, with all that belongs to it.
    fn command(&mut self, name: &'a str, start: usize, cursor: &mut Cursor<'a>) {
        if self.macros.contains(name) {
            return self.marked(start, cursor);
        }
        let command = Command::named(name);
        self.formulas.change_mode(command, Span::new(start, cursor.offset()), cursor.clone());
        let skipped = match command {
            Some(Command::Definition(definition)) => return self.define(definition, start, cursor),
            Some(Command::Mention) => cursor.required().map(|_| Skipped::Surely),
            Some(Command::Begin) => return self.begin(cursor),
            Some(Command::End) => self.end(cursor),
            Some(Command::EndInput) if self.is_sure_to_run(start) => return self.end_input(cursor),
            _ => self.other_command(name, cursor),
        };
        self.note(skipped, start, cursor);
    }

    fn other_command(&mut self, name: &'a str, cursor: &mut Cursor<'a>) -> Option<Skipped> {
        let span = Span::new(cursor.offset() - name.len() - 1, cursor.offset());
        let is_sign = Sign::starting(&self.text[span.start..]).is_some();
        self.add(
            breaks::of_command(name).map(|found| Item::Break(span, self.exercises.weigh(found))),
        );
        self.add(links::of_command(name, span, cursor));
        self.code.note_setup(name, cursor);
        let skipped =
            self.code.skip_inline(name, cursor).or_else(|| self.conditionals.skip(name, cursor));
        if skipped.is_some() || self.code.is_known_command(name) || is_sign {
            return skipped;
        }
        self.strangers.command(cursor).map(|code| Skipped::SurelyUpTo(code.start))
    }

    /// Notes what was `skipped` between `start` and the cursor.
    fn note(&mut self, skipped: Option<Skipped>, start: usize, cursor: &Cursor<'a>) {
        let sure_end = match skipped {
            None => return,
            Some(Skipped::Surely) => cursor.offset(),
            Some(Skipped::SurelyUpTo(end)) => end,
        };
        self.gatherer.hide(Span::new(start, sure_end));
        self.gatherer.suspect_code(Span::new(sure_end, cursor.offset()));
    }

    fn marked(&mut self, start: usize, cursor: &mut Cursor<'a>) {
        let Some(mut call) = take_argument(cursor) else { return };
        call.has_active_bar = self.code.fences.contains("|");
        let mut leaves_math = false;
        if self.text[call.argument.range()].contains(['%', '\\']) {
            for token in Cursor::within(self.text, call.argument) {
                leaves_math |= token.name().and_then(Command::named) == Some(Command::Text);
                if token.lexeme == Lexeme::Comment {
                    self.gatherer.comment(token.span);
                }
            }
        }
        // Outside mathematics, there would then be no way to write a bar.
        if self.strangers.surround(start) || call.has_active_bar && leaves_math {
            call.verdict = Verdict::Checked;
        }
        let span = Span::new(start, cursor.offset());
        self.gatherer.mark(span, call);
        if self.formulas.opener().is_none() {
            self.formulas.add_in_text(self.with_signs(span, cursor.clone()));
        }
    }

    /// The `span` of a mark with any `=` on either side of it and any name before that, given the text `after` it.
    fn with_signs(&self, span: Span, mut after: Cursor<'a>) -> Span {
        let before = self.text[self.comment_end.min(span.start)..span.start].trim_end();
        let start = match before.strip_suffix('=') {
            Some(rest) => self.comment_end + start_of_last_name(rest),
            None => span.start,
        };
        after.skip_spaces();
        Span::new(start, if after.eat("=") { after.offset() } else { span.end })
    }

    /// Another macro's body may hold words, so it is gone through.
    fn define(&mut self, definition: Definition, start: usize, cursor: &mut Cursor<'a>) {
        if self.is_in_body {
            cursor.skip_arguments(definitions::name_arguments(definition));
            return self.gatherer.hide(Span::new(start, cursor.offset()));
        }
        let defined = definitions::read(definition, cursor, &mut self.code, &mut self.conditionals);
        let Some(defined) = defined.filter(|defined| !self.macros.contains(defined.name)) else {
            return self.gatherer.hide(Span::new(start, cursor.offset()));
        };
        if self.strangers.surround(start) {
            self.gatherer.doubtful.add(defined.body);
        }
        self.gatherer.leave_unread(Span::new(start, cursor.offset()));
        self.hand_over_formulas();
        let formulas = std::mem::take(&mut self.formulas);
        self.is_in_body = true;
        self.through(defined.body);
        self.is_in_body = false;
        self.formulas = formulas;
    }

    /// After `\begin`: passes over the environment, if it may be verbatim.
    fn begin(&mut self, cursor: &mut Cursor<'a>) {
        let mut inside = cursor.clone();
        let Some(name) = inside.required() else { return };
        let found = self.exercises.begin(name);
        self.add(found.map(|found| Item::Break(Span::at(cursor.offset()), found)));
        self.code.is_in_picture |= name == PICTURE;
        let treatment = match self.code.environment(name) {
            None => return self.strangers.begin(name),
            Some(Treatment::Runs) => return,
            Some(treatment) => treatment,
        };
        self.exercises.end(name);
        *cursor = inside;
        let options_start = cursor.offset();
        let may_run =
            treatment == Treatment::MayHide || self.code.take_listing_options(name, cursor);
        let start = cursor.offset();
        self.gatherer.suspect_code(Span::new(options_start, start));
        let skipped = code::skip_environment(name, cursor);
        self.note(Some(if may_run { Skipped::SurelyUpTo(start) } else { skipped }), start, cursor);
    }

    /// After `\end`: passes over all the rest, if this ends the document.
    fn end(&mut self, cursor: &mut Cursor<'a>) -> Option<Skipped> {
        let name = cursor.clone().required()?;
        self.strangers.end(name);
        let found = self.exercises.end(name);
        self.add(found.map(|found| Item::Break(Span::at(cursor.offset()), found)));
        self.code.is_in_picture &= name != PICTURE;
        let is_document = Environment::named(name) == Some(Environment::Document);
        if !is_document || !self.is_sure_to_run(cursor.offset()) {
            return None;
        }
        cursor.skip_to_end();
        Some(Skipped::Surely)
    }

    fn is_sure_to_run(&self, offset: usize) -> bool {
        let is_in_doubt = self.conditionals.is_in_doubt() || self.strangers.surround(offset);
        !self.is_in_body && self.depth == 0 && !is_in_doubt
    }

    /// TeX reads on to the end of the line, and no further.
    fn end_input(&mut self, cursor: &mut Cursor<'a>) {
        let rest = cursor.rest();
        let end = cursor.offset() + rest.find(['\n', '\r']).unwrap_or(rest.len());
        *cursor = Cursor::within(self.text, Span::new(cursor.offset(), end));
    }
}

#[cfg(test)]
mod tests {
    use crate::readers::{Finder, Kind, marked_words};

    fn words(text: &str) -> Vec<String> {
        marked_words(&Finder::new(Kind::Latex), text)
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
            r"\href[pdfnewwindow]{a%b\acn{x}}{See}",
            r"\path{a%b\acn{x}} \path|\acn{x}%|",
            "\\begin{verbatim}\\acn{x}\n\\end {verbatim}",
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
            r"\iffalse \ifplain \acn{x} \fi \acn{y}",
            r"\iffalse \ifdraft \fi \acn{x} \fi \acn{y}",
            r"\def\ifso{so} \ifx ab \iffalse \ifso \acn{x} \fi \acn{y} \fi",
            r"\let\ifdraft=\iffalse \def\hide{\iffalse} \acn{y}",
        ] {
            assert_eq!(words(text), ["y"], "{text}");
        }
    }

    #[test]
    fn what_may_be_code_is_checked_and_no_more() {
        for text in [
            r"\begin{listed}\begin{listed}\end{listed}\acn{x}\end{listed}",
            r"\listed*[a]{b}{\emph{\acn{x}}}",
            r"\listed|\acn{x}|",
            "\\link{a%b} \\acn{x}\n",
            r"\begin{alltt} 5% \acn{x} \end{alltt}",
            "\\verb|\\acn{x}\n",
            r"\begin{verbatim}\end {verbatim}\acn{x}\end{verbatim}",
            r"\ifx ab \includecomment{s}\else\excludecomment{s}\fi \begin{s}\acn{x}\end{s}",
            r"\ifx ab \iffalse \ifunknown \fi \acn{x} \fi",
            r"\begin{lstlisting}[caption={\acn{x}}]\acn{z}\end{lstlisting}",
            r"\begin{lstlisting}[mathescape]$\acn{x}$\end{lstlisting}",
            r"\fvset{commandchars=\\\{\}} \begin{Verbatim}\acn{x}\end{Verbatim}",
            r"\newenvironment{a}{\small\listed}{\endlisted} \begin{a}\acn{x}\end{a}",
            r"\providecommand{\url}[1]{#1} \url{\acn{x}}",
        ] {
            assert_eq!(words(&format!("{text} \\acn{{y}}")), ["x?", "y"], "{text}");
        }
        assert_eq!(words(r"\begin{verbatim} \acn{x}"), ["x?"]);
    }

    #[test]
    fn what_is_known_to_set_its_text_leaves_no_doubt() {
        for text in [
            r"\newtheorem{satz}{Satz} \begin{satz}\acn{y}\end{satz}",
            r"\includecomment{comment} \begin{comment}\acn{y}\end{comment}",
            r"\newcommand{\gen}[1]{\langle#1\rangle} \gen{\acn{y}}",
            r"\begin{proof}\footnote{$\alpha+\acn{y}+\beta$}\end{proof}",
            r"\begin{tikzpicture}\path +(1,0) node {\acn{y}} +(2,0);\end{tikzpicture}",
            r"\expandafter\let\csname ifa\endcsname\iffalse \acn{y} \ifa b\fi",
            r"\documentclass{ltxdoc} |\acn{x}| \acn{y}",
            r"\path[draw] (0,0) node {\acn{y}}; \unknown{a} \path (1,1);",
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
