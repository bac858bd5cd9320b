//! The library's advice names the command's options. A visitor has the page's controls instead.

/// The code that names a format, before the format's name.
const BEFORE_FORMAT: [&str; 2] = ["`acn convert --from ", "`--from "];

/// Other options, and what the page has for each.
const CONTROLS: [(&str, &str); 5] = [
    ("`acn convert --from`", "the Format menu"),
    ("`--from`", "the Format menu"),
    ("`--degree N`", "a Degree of N"),
    ("`--degree`", "the Degree"),
    ("`--against`", "the Compare tab"),
];

pub fn for_the_page(advice: &str) -> String {
    let mut advice = advice.to_owned();
    for option in BEFORE_FORMAT {
        advice = advice.replace(option, "the format `");
    }
    for (option, control) in CONTROLS {
        advice = advice.replace(option, control);
    }
    advice
}
