//! Shows diagnostics to people, through codespan-reporting.

use std::io::{self, Write};

use codespan_reporting::diagnostic::{self as codespan, LabelStyle};
use codespan_reporting::term::{self, Config, WriteStyle};

use super::excerpt::{Excerpts, Room, clamp, corrected, line_at};
use super::{Code, Diagnostic, Edit, Fix, Severity, Span, printable, quote};

/// The columns between the number of a line and its text: ` │ `.
const GUTTER: usize = 3;
/// So many edits of a fix are searched for one that sets it apart, which keeps the time linear.
const COMPARED_EDITS: usize = 64;

/// A line and a column, both from 1. Columns count characters.
pub(crate) struct Location {
    /// LF, CR LF and a lone CR each end a line.
    pub(crate) line: usize,
    pub(crate) column: usize,
}

/// A named text against which diagnostics are rendered.
///
/// Each method takes time linear in the text for each label, and returns a few short lines however
/// long the text's are. No control character of the text or its name comes through.
///
/// ```
/// use attractor_cycle::{Transformation, diagnostic::Source};
///
/// let error = "(1,2,1)".parse::<Transformation>().unwrap_err();
/// let line = Source::new("notes.acn", "(1,2,1)").render_short(&error.diagnostics()[0]);
/// assert_eq!(line, "notes.acn:1:6: error[repeated-point]: point 1 occurs twice\n");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(crate) name: &'a str,
    pub(super) text: &'a str,
    offset: usize,
    line: usize,
    /// The characters of its first line that come before the text.
    indent: usize,
    color: bool,
    width: Option<usize>,
}

impl<'a> Source<'a> {
    /// A whole text, rendered without colour.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Self { name, text, offset: 0, line: 1, indent: 0, color: false, width: None }
    }

    /// Says that the text is only part of a file: it starts at this byte offset, which starts this line.
    pub(crate) fn starting_at(self, offset: usize, line: usize) -> Self {
        Self { offset, line, ..self }
    }

    pub(crate) fn indented(self, indent: usize) -> Self {
        Self { indent, ..self }
    }

    /// Turns ANSI colours on or off.
    #[must_use]
    pub fn color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Fits the excerpts, their labels and the corrected texts to a terminal of so many columns.
    #[must_use]
    pub fn width(self, width: Option<usize>) -> Self {
        Self { width, ..self }
    }

    /// Where a byte offset lies. An offset outside the text counts as its nearer end.
    pub(crate) fn location(&self, offset: usize) -> Location {
        self.locate(offset.saturating_sub(self.offset))
    }

    pub(super) fn locate(&self, offset: usize) -> Location {
        let offset = clamp(self.text, Span::at(offset)).start;
        let start = line_at(self.text, offset).start;
        let before = &self.text.as_bytes()[..start];
        let lone_returns =
            memchr::memchr_iter(b'\r', before).filter(|i| before.get(i + 1) != Some(&b'\n'));
        let indent = if start == 0 { self.indent } else { 0 };
        Location {
            line: self.line + memchr::memchr_iter(b'\n', before).count() + lone_returns.count(),
            column: indent + self.text[start..offset].chars().count() + 1,
        }
    }

    /// One line, `file:line:column: error[code]: message`, as editors read it.
    pub fn render_short(&self, diagnostic: &Diagnostic) -> String {
        let Location { line, column } = self.location(diagnostic.span().start);
        let Diagnostic { severity, code, message, .. } = diagnostic;
        let name = printable(self.name);
        let message = printable(message);
        let safe = if diagnostic.safe_fix().is_some() { " (safe to fix)" } else { "" };
        format!("{name}:{line}:{column}: {}[{code}]: {message}{safe}\n", severity.name())
    }

    /// The full report: the text with its labels, the notes, and each fix as the corrected text.
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        let columns = self.columns_beside(diagnostic);
        let longest = diagnostic.labels.iter().map(|label| label.message.chars().count()).max();
        let mut report = diagnostic.codespan_without_fixes(0);
        let excerpts = Excerpts::new(self, &mut report.labels, room(columns, longest.unwrap_or(0)));
        // It is about the whole text, and no line of that shows anything.
        if diagnostic.code == Code::NoMap {
            report.labels.clear();
            report.message = format!("{}: {}", printable(self.name), report.message);
        }
        for (rank, fix) in diagnostic.fixes.iter().enumerate() {
            let lead = if rank == 0 { "help:" } else { "  or:" };
            report.notes.push(self.help(lead, fix, columns));
        }

        let config = Config { before_label_lines: 0, after_label_lines: 0, ..Config::default() };
        let mut out = Painter { bytes: Vec::new(), color: self.color };
        match term::emit_to_write_style(&mut out, &config, &excerpts, &report) {
            Ok(()) => String::from_utf8_lossy(&out.bytes).into_owned(),
            Err(_) => self.render_short(diagnostic),
        }
    }

    /// Where a span of the file lies in the text.
    pub(super) fn local(&self, span: Span) -> Span {
        let [start, end] = [span.start, span.end].map(|at| at.saturating_sub(self.offset));
        clamp(self.text, Span::new(start, end))
    }

    /// The columns of the terminal that the numbers of a diagnostic's lines leave.
    fn columns_beside(&self, diagnostic: &Diagnostic) -> Option<usize> {
        let width = self.width?;
        let last = diagnostic.labels.iter().map(|label| label.span.start).max().unwrap_or(0);
        let digits = self.location(last).line.max(1).ilog10() as usize + 1;
        Some(width.saturating_sub(digits + GUTTER))
    }

    /// What a fix does, and the corrected text: on the same line if it fits.
    fn help(&self, lead: &str, fix: &Fix, columns: Option<usize>) -> String {
        let advice = format!("{lead} {}", advice(fix));
        let text = corrected(self, fix, room(columns, 0));
        if text.is_empty() {
            return advice;
        }
        let one_line = format!("{advice}: {text}");
        let fits = columns.is_none_or(|columns| one_line.len() <= columns);
        if fits { one_line } else { format!("{advice}:\n{text}") }
    }
}

fn room(columns: Option<usize>, longest_label: usize) -> Room {
    columns.map_or(Room::AMPLE, |columns| Room::new(columns, longest_label))
}

impl Diagnostic {
    /// This diagnostic as codespan-reporting's own, for a host to emit with the rest of its report.
    /// Each fix becomes a note. Where two are worded alike, they are numbered, and a label shows
    /// where each makes its own edit.
    ///
    /// The host's renderer prints whole lines as they are. [`Source::render`] is the better choice
    /// for very long lines or untrusted text.
    pub fn to_codespan<FileId: Clone>(&self, file: FileId) -> codespan::Diagnostic<FileId> {
        let mut report = self.codespan_without_fixes(file.clone());
        for (number, fix) in (1..).zip(&self.fixes) {
            let is_twin = |other: &&Fix| *other != fix && other.message == fix.message;
            let twins: Vec<&Fix> = self.fixes.iter().filter(is_twin).collect();
            if twins.is_empty() {
                report.notes.push(format!("help: {}", advice(fix)));
                continue;
            }
            report.notes.push(format!("help: {}, as in choice {number}", advice(fix)));
            let is_own = |edit: &&Edit| twins.iter().any(|twin| !twin.edits.contains(edit));
            let shown = fix.edits.iter().take(COMPARED_EDITS).find(is_own).or(fix.edits.first());
            report.labels.extend(shown.map(|edit| {
                codespan::Label::secondary(file.clone(), edit.span)
                    .with_message(format!("choice {number}: {}", action(edit)))
            }));
        }
        report
    }

    fn codespan_without_fixes<FileId: Clone>(&self, file: FileId) -> codespan::Diagnostic<FileId> {
        let severity = match self.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
        };
        let labels = self.labels.iter().map(|label| {
            let style = if label.primary { LabelStyle::Primary } else { LabelStyle::Secondary };
            codespan::Label::new(style, file.clone(), label.span.range())
                .with_message(printable(&label.message))
        });
        codespan::Diagnostic::new(severity)
            .with_code(self.code)
            .with_message(printable(&self.message))
            .with_labels_iter(labels)
            .with_notes_iter(self.notes.iter().map(|note| format!("note: {}", printable(note))))
    }
}

fn action(edit: &Edit) -> String {
    match (edit.span.is_empty(), edit.text.is_empty()) {
        (true, _) => format!("{} before this", quote(&edit.text)),
        (false, true) => "without this".to_owned(),
        (false, false) => format!("{} for this", quote(&edit.text)),
    }
}

fn advice(fix: &Fix) -> String {
    format!("{}{}", printable(&fix.message), if fix.safe { " (safe)" } else { "" })
}

/// Collects codespan-reporting's output, with or without ANSI colours.
struct Painter {
    bytes: Vec<u8>,
    color: bool,
}

impl Painter {
    const FRAME: &str = "0;34";
    const WARNING: &str = "0;1;33";
    const ERROR: &str = "0;1;31";
    const BOLD: &str = "0;1";
    const PLAIN: &str = "0";

    fn paint(&mut self, style: &str) -> io::Result<()> {
        if self.color { write!(self.bytes, "\x1b[{style}m") } else { Ok(()) }
    }
}

impl Write for Painter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl WriteStyle for Painter {
    fn set_header(&mut self, severity: codespan::Severity) -> io::Result<()> {
        let is_warning = severity == codespan::Severity::Warning;
        self.paint(if is_warning { Self::WARNING } else { Self::ERROR })
    }

    fn set_header_message(&mut self) -> io::Result<()> {
        self.paint(Self::BOLD)
    }

    fn set_line_number(&mut self) -> io::Result<()> {
        self.paint(Self::FRAME)
    }

    fn set_note_bullet(&mut self) -> io::Result<()> {
        self.paint(Self::FRAME)
    }

    fn set_source_border(&mut self) -> io::Result<()> {
        self.paint(Self::FRAME)
    }

    fn set_label(&mut self, severity: codespan::Severity, style: LabelStyle) -> io::Result<()> {
        match style {
            LabelStyle::Primary => self.set_header(severity),
            LabelStyle::Secondary => self.paint(Self::FRAME),
        }
    }

    fn reset(&mut self) -> io::Result<()> {
        self.paint(Self::PLAIN)
    }
}
