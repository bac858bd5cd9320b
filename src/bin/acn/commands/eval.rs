//! `acn eval`

use std::io::{BufWriter, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use attractor_cycle::diagnostic::{Code, Diagnostic, Source, Span};
use attractor_cycle::document::{Kind, Project, Purpose};
use attractor_cycle::{Emitter, Format, ProductOrder, Scope, Transformation};
use clap::Args;

use super::picking::{defines, unless_needed};
use crate::plumbing::console::{Console, Outcome, Stop};
use crate::plumbing::destination::Destination;
use crate::plumbing::disk::Disk;
use crate::plumbing::input::{Input, Reading};
use crate::plumbing::options::{Notation, Products, Styling, format_parser};

/// Work out products, powers and conjugates, and check equations
///
/// `f * g` applies f first, unless the document of --file or --products says otherwise, and `f ∘ g` applies g first. `f ^ m` is a power, and `f ^ p` is `p^-1 * f * p`. `f ^ omega` is the idempotent power. Parentheses group. An equation prints `true`, or else `false` and exits with 1.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  acn eval '(1,2,3)^-1 * ([1,2],3,4) * (1,2,3)'\n  acn eval '(a*b)^2' --file maps.acn\n  acn eval 'ab != ba' 'ba^3b' --file paper.tex"
)]
pub struct Eval {
    /// Words and names, joined by `*`, `∘` and `^`; or such expressions, joined by `=` or `!=`
    #[arg(value_name = "EXPR", required = true)]
    expressions: Vec<String>,

    /// The notation to write
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    to: Format,

    #[command(flatten)]
    names: Names,

    #[command(flatten)]
    styling: Styling,
}

/// Where the names in expressions come from.
#[derive(Args)]
pub struct Names {
    /// Take names from the lines `a = (1,2)` of FILE, or from its formulas; may be repeated
    #[arg(short, long, value_name = "FILE")]
    file: Vec<PathBuf>,

    #[command(flatten)]
    notation: Notation,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    products: Products,
}

impl Names {
    /// The notation of `--from`, if there is no file for it to describe.
    pub fn notation_of_arguments(&self) -> Option<Format> {
        let is_other = self.file.is_empty() && self.notation.from != Format::Acn;
        if is_other { Some(self.notation.from) } else { None }
    }

    /// The one map of a `text` in `format`, or `None` once its faults are reported.
    pub fn read(
        &self,
        console: &Console,
        format: Format,
        text: &str,
    ) -> Outcome<Option<Transformation>> {
        let mut maps = Vec::new();
        let diagnostics = self.reading.checker(format).read(text, |_, found| {
            maps.extend_from_slice(found);
            ControlFlow::Continue(())
        });
        console.report(Source::new("<argument>", text), &diagnostics);
        let is_faulty = diagnostics.iter().any(Diagnostic::is_error);
        match maps.len() {
            _ if is_faulty => Ok(None),
            1 => Ok(maps.pop()),
            count => Err(Stop::faulty(format!(
                "an argument must be one map, but this has {count}: {text}"
            ))),
        }
    }

    pub fn warn_if_unused(&self, console: &Console) {
        if self.file.is_empty() {
            for id in ["paragraphs", "kind", "macros"] {
                console.warn_if_given(
                    id,
                    "it only applies to the file of --file, and no such file is given",
                );
            }
            return;
        }
        self.reading.warn_if_unused(console, self.notation.from, &self.files());
    }

    fn files(&self) -> Vec<Input> {
        self.file.iter().flat_map(|path| Input::from_pattern(path)).collect()
    }

    /// The names that `expressions` may use, or `None` once the faults of the files are reported.
    fn scope(&self, console: &Console, expressions: &[&str]) -> Outcome<Option<Scope>> {
        let used: Vec<&str> = expressions.iter().flat_map(|text| Scope::names_in(text)).collect();
        let mut scope = Scope::new();
        let mut orders = Vec::from_iter(self.products.products.map(|it| (it, "--products".into())));
        for input in &self.files() {
            let own = self.scope_of(console, input, &used)?;
            orders.extend(own.order.map(|order| (order, input.name())));
            let changed = scope.merge(&own);
            if let Some(name) = used.iter().find(|name| changed.iter().any(|it| it == *name)) {
                let file = input.name();
                return Err(Stop::faulty(format!(
                    "`{name}` has one value in {file}, and another in a file before it"
                )));
            }
        }
        if !console.is_clean() {
            return Ok(None);
        }
        let Some((order, origin)) = orders.first() else { return Ok(Some(scope)) };
        if let Some((other, other_origin)) = orders.iter().find(|(other, _)| other != order) {
            if let Some(text) = expressions.iter().find(|text| self.needs_order(&mut scope, text)) {
                return Err(Stop::faulty(format!(
                    "`{text}` depends on the order of products, which is {order} by {origin} but {other} \
                     by {other_origin}; write `a ∘ b` for the product that applies b first"
                )));
            }
        }
        scope.order = Some(*order);
        Ok(Some(scope))
    }

    /// Whether the value of an expression, or the truth of an equation, differs between the two orders.
    fn needs_order(&self, scope: &mut Scope, text: &str) -> bool {
        let parser = &mut self.reading.parser();
        let mut answer = |order| {
            scope.order = Some(order);
            (scope.check_equation(text, parser).ok(), scope.evaluate(text, parser).ok())
        };
        answer(ProductOrder::LeftToRight) != answer(ProductOrder::RightToLeft)
    }

    /// The values of `expressions`, or `None` once all faults are reported.
    pub fn evaluate(
        &self,
        console: &Console,
        expressions: &[&str],
    ) -> Outcome<Option<Vec<Transformation>>> {
        let Some(scope) = self.scope(console, expressions)? else { return Ok(None) };
        let values: Vec<_> =
            expressions.iter().map(|text| self.value(console, &scope, text)).collect();
        Ok(values.into_iter().collect())
    }

    fn value(&self, console: &Console, scope: &Scope, expression: &str) -> Option<Transformation> {
        let value = scope.evaluate(expression, &mut self.reading.parser());
        value.inspect_err(|error| console.report(source(expression), error.diagnostics())).ok()
    }

    /// The names of one file, and the order in which it multiplies. A fault is an error only if its
    /// name is `used`.
    fn scope_of(&self, console: &Console, input: &Input, used: &[&str]) -> Outcome<Scope> {
        let mut parser = self.reading.parser();
        let checker = self.reading.checker(self.notation.from).products(self.products.products);
        let project = Project::new(checker, Disk);
        if let Some((path, folder)) = input.latex_file(&self.reading) {
            project.add(path, folder);
        }
        let mut opened = input.open(&input.checker_in(&project), Purpose::Define)?;
        opened.for_each_record(console, |batch, record| {
            for entry in record.entries(&mut parser) {
                let Err(error) = &entry.maps else { continue };
                let is_needed = used.iter().any(|name| defines(&entry, name));
                console.report_in(
                    batch,
                    &input.name(),
                    &unless_needed(error.diagnostics(), is_needed),
                );
            }
            Ok(())
        })?;
        let mut scope = opened.text.reader.into_scope();
        if opened.text.kind == Kind::Words {
            scope.order.get_or_insert(ProductOrder::LeftToRight);
        }
        Ok(scope)
    }
}

fn source(expression: &str) -> Source<'_> {
    Source::new("<expression>", expression)
}

impl Eval {
    pub fn run(&self, console: &Console) -> Outcome {
        if let Some(format) = self.names.notation_of_arguments() {
            return Err(Stop::usage(format!(
                "--from {format} says how to read --file, but an expression has only attractor-cycle \
                 words and names; name the maps in a file, or first use `acn convert --from {format}`"
            )));
        }
        self.names.warn_if_unused(console);
        if self.to != Format::Acn {
            console.warn_if_given("style", &format!("the {} format has one order only", self.to));
        }
        let expressions: Vec<&str> = self.expressions.iter().map(String::as_str).collect();
        let Some(scope) = self.names.scope(console, &expressions)? else { return Ok(()) };
        let mut stdout = Destination::maps(self.to);
        expressions.iter().try_for_each(|text| self.answer(console, &scope, text, &mut stdout))
    }

    /// Writes the value of an expression, or whether an equation is true.
    fn answer(
        &self,
        console: &Console,
        scope: &Scope,
        text: &str,
        out: &mut Destination<'_>,
    ) -> Outcome {
        let gap = if self.to.is_multiline() { "\n" } else { "" };
        match scope.check_equation(text, &mut self.names.reading.parser()) {
            Ok(true) => return Ok(writeln!(out, "{gap}true")?),
            Ok(false) => {}
            Err(error) => {
                console.report(source(text), error.diagnostics());
                let is_false = error.diagnostics()[0].code == Code::FalseEquation;
                return if is_false { Ok(writeln!(out, "{gap}false")?) } else { Ok(()) };
            }
        }
        let Some(value) = self.names.value(console, scope, text) else { return Ok(()) };
        if let Err(refusal) = self.to.check_size(&value) {
            console.report(source(text), [&refusal.at(Span::new(0, text.len()))]);
            return Ok(());
        }
        if self.to == Format::Acn {
            let line = value.to_word(self.styling.style) + "\n";
            return Ok(out.send(line.as_bytes())?);
        }
        let mut out = BufWriter::new(out);
        write!(out, "{gap}")?;
        Emitter::default().write_as(self.to, &value, &mut out)?;
        writeln!(out)?;
        Ok(out.flush()?)
    }
}
