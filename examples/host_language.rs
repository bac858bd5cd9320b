//! A small language for automata, with words in it. It has its own lexer and its own errors, and
//! the faults of its words join them in one report.

use std::ops::Range;

use attractor_cycle::codespan_reporting::diagnostic::{Diagnostic, Label};
use attractor_cycle::codespan_reporting::files::{self, SimpleFile};
use attractor_cycle::codespan_reporting::term::{self, Config};
use attractor_cycle::diagnostic::Advice;
use attractor_cycle::{Error, Parser, Transformation};
use logos::{Lexer, Logos};

const AUTOMATON: &str = "\
states 4;
on tick do (1,2,3);  on merge do [1|2,3] [4,5];
on reset do [1|2,3,4;
on swap (1,2);
on swap do (1,2)
           (3,4);
";

/// The lexer carries the parser of words, which learns the degree from `states`.
#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip r"\s+", extras = Parser)]
enum Token<'a> {
    #[token("states")]
    States,
    #[token("on")]
    On,
    #[token("do")]
    Do,
    #[token(";")]
    Semicolon,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u32),
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex(r"[(\[]", word)]
    Word(Result<Transformation, Error>),
}

/// At an opening bracket: lets the notation's own grammar read on, and moves past what it took.
fn word<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Result<Transformation, Error> {
    let start = lexer.span().start;
    let text = &lexer.source()[start..];
    let prefix = lexer.extras.parse_prefix(text);
    lexer.bump(prefix.end - lexer.slice().len());
    prefix.map.map_err(|error| error.shifted(start))
}

/// The tokens up to the next semicolon, and where they lie.
fn statement<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<(Vec<Token<'a>>, Range<usize>)> {
    let mut token = lexer.next()?;
    let start = lexer.span().start;
    let mut tokens = Vec::new();
    while token != Ok(Token::Semicolon) {
        // Text that is no token can be part of no statement, and neither can a semicolon.
        tokens.push(token.unwrap_or(Token::Semicolon));
        token = lexer.next().unwrap_or(Ok(Token::Semicolon));
    }
    Some((tokens, start..lexer.span().end))
}

/// What this language has for each piece of advice. It has no other formats, for example.
fn phrase(advice: &Advice) -> Option<String> {
    match advice {
        Advice::Degree => Some("`states`".to_owned()),
        _ => None,
    }
}

fn main() -> Result<(), files::Error> {
    let mut report = Vec::new();
    let mut lexer = Token::lexer(AUTOMATON);
    while let Some((tokens, place)) = statement(&mut lexer) {
        match &tokens[..] {
            [Token::States, Token::Number(count)] => {
                lexer.extras = Parser::new().degree(Some(*count));
            }
            [Token::On, Token::Name(event), Token::Do, Token::Word(Ok(map))] => {
                println!("{event}: {map}, of rank {}", map.rank());
            }
            [Token::On, Token::Name(_), Token::Do, Token::Word(Err(error))] => {
                let faults = error.diagnostics().iter();
                report.extend(faults.map(|fault| fault.advised(phrase).to_codespan(())));
            }
            _ => {
                let error = Diagnostic::error().with_message("expected `on EVENT do WORD;`");
                report.push(error.with_label(Label::primary((), place)));
            }
        }
    }
    let file = SimpleFile::new("clock.automaton", AUTOMATON);
    for diagnostic in &report {
        print!("{}", term::emit_into_string(&Config::default(), &file, diagnostic)?);
    }
    Ok(())
}
