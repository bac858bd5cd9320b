//! The habits of a linter: what a terminal gains, and what helps a newcomer.

use attractor_cycle::Transformation;
use attractor_cycle::diagnostic::Source;

use crate::support::*;

#[test]
fn a_name_defined_twice_is_a_warning() {
    let message = acn_with(&["check"], "a = (1,2)\nb = ()\na = ()\n").fails(0);
    assert!(
        message.starts_with("warning[duplicate-name]") && message.contains("on line 1"),
        "{message}"
    );
    acn_with(&["check", "--as", "markdown"], "```acn\na = ()\n```\n```acn\na = ()\n```\n").ok();
}

#[test]
fn only_safe_fixes_are_marked() {
    let is_marked = |text| {
        ["human", "short"].map(|format| {
            acn(&["check", "--message-format", format, text]).stderr.contains("(safe")
        })
    };
    assert_eq!([is_marked("(1 2 3)"), is_marked("(2,1 3)")], [[true; 2], [false; 2]]);
    assert!(!acn(&["check", "--as", "latex", "[[1,2]|3 4]"]).fails(1).contains("(safe"));
}

#[test]
fn excerpts_fit_any_width_with_the_caret_under_its_symbol() {
    for (width, length) in
        [40, 80, 100].into_iter().flat_map(|width| (3..60).map(move |length| (width, length)))
    {
        for place in [1, length / 2, length - 1] {
            let point = |x: u32| if x == place { format!("{x},\t{x}") } else { x.to_string() };
            let text = format!("({})", (1..=length).map(point).collect::<Vec<_>>().join(","))
                .replacen(",\t", ",\t|", 1);
            let error = text.parse::<Transformation>().unwrap_err();
            let message =
                Source::new("f", &text).width(Some(width)).render(&error.diagnostics()[0]);
            let lines: Vec<Vec<char>> =
                message.lines().map(|line| line.chars().collect()).collect();
            let caret = lines[4].iter().position(|&c| c == '^').unwrap();
            assert_eq!(lines[3][caret], '|', "{message}");
            assert!(
                lines[if width < 80 { 3..4 } else { 1..lines.len() }]
                    .iter()
                    .all(|line| line.len() <= width),
                "{message}"
            );
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script, for a terminal"]
fn a_terminal_gets_a_summary_and_a_pipe_does_not() {
    let directory = tempfile::tempdir().unwrap();
    shell(directory.path(), "printf '(1 2)\\n(1,2)\\n' >a.acn; echo \"($(seq -s, 35),1)\" >b.acn")
        .ok();
    let shown =
        shell(directory.path(), "NO_COLOR=1 script -qec 'stty cols 70; acn check .' /dev/null")
            .stdout;
    assert!(
        shown.ends_with("checked 3 words in 2 files: 2 errors, of which `--fix` can mend 1\r\n"),
        "{shown}"
    );
    assert!(
        shown.lines().filter(|line| line.contains('│')).all(|line| line.chars().count() <= 70),
        "{shown}"
    );
    assert!(!shell(directory.path(), "acn check .").stderr.contains("checked"));
}

#[test]
fn colour_reaches_help_and_usage_errors() {
    assert!(acn(&["check", "--help", "--color", "always"]).ok().contains('\x1b'));
    assert!(acn(&["--color=always", "check", "--no-such"]).fails(2).contains('\x1b'));
    assert!(!acn(&["check", "--help"]).ok().contains('\x1b'));
}

#[test]
fn other_tools_names_for_a_command_lead_to_ours() {
    for (theirs, ours) in [("format", "'fmt'"), ("validate", "'check'"), ("lint", "'check'")] {
        assert!(acn(&[theirs, "a.acn"]).fails(2).contains(ours));
    }
}
