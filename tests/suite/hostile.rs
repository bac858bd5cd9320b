//! Faulty inputs of any size, each built to find a step that is worse than linear.
//! The scaling benchmark uses them too.

pub const NAMES: [&str; 16] = [
    "openers",
    "closers",
    "mismatches",
    "commas",
    "repeats",
    "one-point cycles",
    "digits",
    "junk",
    "escapes",
    "continuations",
    "deep slip",
    "spaces",
    "letters",
    "shared points",
    "ellipses",
    "listed cycles",
];

pub fn input(name: &str, n: usize) -> String {
    let numbered = |piece: fn(usize) -> String| (1..=n).map(piece).collect::<String>();
    match name {
        "openers" => "[".repeat(n),
        "closers" => "]".repeat(n),
        "mismatches" => "[".repeat(n) + "1" + &")".repeat(n),
        "commas" => ",".repeat(n),
        "repeats" => format!("({}1)", "1,".repeat(n)),
        "one-point cycles" => numbered(|i| format!("({i})")),
        "digits" => format!("(1,{})", "9".repeat(n)),
        "junk" => "?!@&".repeat(n / 4),
        "escapes" => "\x1b".repeat(n),
        "continuations" => "\\\n".repeat(n),
        "deep slip" => {
            let slip = format!(",{}]", n / 2);
            ("[".repeat(n) + "1" + &numbered(|i| format!(",{}]", i + 1))).replacen(
                &slip,
                slip.trim_end_matches(']'),
                1,
            )
        }
        "spaces" => format!("({})", numbered(|i| format!("{i} "))),
        "letters" => format!("({}x)", numbered(|i| format!("x{i},"))),
        "shared points" => numbered(|i| format!("({i},{})", i + 1)),
        "ellipses" => format!("(1{})", "…".repeat(n)),
        "listed cycles" => numbered(|i| format!("({i}),")),
        _ => unreachable!("no input is called {name}"),
    }
}
