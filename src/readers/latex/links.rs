//! The other files that a LaTeX file names: those that it reads, and its main file.

use crate::diagnostic::Span;
use crate::readers::item::{Item, Link};
use crate::tex::Cursor;

fn link(span: Span, path: &str, is_root: bool) -> Item {
    let path = path.trim().trim_matches('"').to_owned();
    Item::Link(Box::new(Link { span, path, is_root }))
}

/// The link that the command of this `name` makes, which lies at `span` before the `cursor`.
pub(super) fn of_command(name: &str, span: Span, cursor: &Cursor<'_>) -> Option<Item> {
    let group = |ahead: &mut Cursor<'_>| ahead.group().map(|inside| cursor.slice(inside));
    let mut ahead = cursor.clone();
    match name {
        "input" => Some(link(span, group(&mut ahead).or_else(|| bare_name(ahead))?, false)),
        "include" | "subfile" | "subfileinclude" => Some(link(span, group(&mut ahead)?, false)),
        "import" | "subimport" => {
            let folder = group(&mut ahead)?.trim_end_matches('/');
            let file = group(&mut ahead)?;
            let slash = if folder.is_empty() { "" } else { "/" };
            Some(link(span, &[folder, slash, file].concat(), false))
        }
        "documentclass" => {
            let options = ahead.optional()?;
            (group(&mut ahead)? == "subfiles").then(|| link(span, cursor.slice(options), true))
        }
        _ => None,
    }
}

/// The name after plain TeX's `\input`, which has no braces.
fn bare_name(cursor: Cursor<'_>) -> Option<&str> {
    let rest = cursor.rest().strip_prefix(' ')?.trim_start_matches(' ');
    rest.split(|c: char| c.is_whitespace() || r"\%{}".contains(c)).next()
}

/// The link of a `comment` such as `% !TeX root = ../main.tex`, which lies at `span`.
pub(super) fn of_comment(comment: &str, span: Span) -> Option<Item> {
    let (key, path) =
        comment.trim_start_matches(['%', ' ', '\t']).strip_prefix('!')?.split_once('=')?;
    let words = key.split_whitespace().map(str::to_ascii_lowercase);
    words.eq(["tex", "root"]).then(|| link(span, path, true))
}

#[cfg(test)]
mod tests {
    use crate::readers::item::Item;
    use crate::readers::{Finder, Kind};

    #[test]
    fn only_a_link_that_tex_follows_is_one() {
        let text = r"%!TEX root = ../my book.tex
            \input{a} \input b.tex \include {c} \subfile{d} \subimport{e/}{f} % \input{x}
            \iffalse \input{x} \fi \def\x{\input{x}} \verb|\input{x}| \includegraphics{x}";
        let path = |item| if let Item::Link(link) = item { Some(link.path) } else { None };
        let paths: Vec<_> =
            Finder::new(Kind::Latex).items(text).into_iter().filter_map(path).collect();
        assert_eq!(paths, ["../my book.tex", "a", "b.tex", "c", "d", "e/f"]);
    }
}
