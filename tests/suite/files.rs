//! Files as people save them, read and rewritten by the real binary.

use std::fs;

use crate::support::*;

fn short(input: &str) -> Vec<String> {
    let run = acn_with(&["check", "--message-format", "short"], input);
    run.stderr
        .lines()
        .map(|line| line["<stdin>:".len()..line.find("]:").unwrap() + 1].to_owned())
        .collect()
}

/// A file with these bytes, after `acn` has run on it.
fn rewritten(arguments: &[&str], bytes: &[u8]) -> Vec<u8> {
    let file = tempfile::NamedTempFile::with_suffix(".acn").unwrap().into_temp_path();
    fs::write(&file, bytes).unwrap();
    acn(&[arguments, &[file.to_str().unwrap()]].concat());
    fs::read(&file).unwrap()
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for text in ["\n", "\r\n", "\r"].map(|ending| text.replace('\n', ending)) {
        let marked = format!("\u{feff}{text}");
        all.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        all.extend([marked.into_bytes(), text.into_bytes()]);
    }
    all
}

const MESSY: &str = "# généré 𝔸\na = (2,1) # swap\n\nb := \"[1,2,[3|4,6]]\";\n  [10,1\\\n1]\nc = \"(3, # one\n     [1,2] # two\n\n    )\"; # three\n(1,1)\n";
const TIDY: &str = "# généré 𝔸\na = (1,2) # swap\n\nb := \"[[1,2]|3|4,6]\";\n  [10,11]\nc = \"([1,2],3)\"; # one\n# two\n# three\n(1,1)\n";

#[test]
fn every_encoding_and_ending_reads_alike_and_is_kept() {
    for (messy, tidy) in encodings(MESSY).into_iter().zip(encodings(TIDY)) {
        let run = acn_with(&["fmt"], &messy);
        assert_eq!((&*run.stdout, run.status), (TIDY, 1));
        assert!(run.stderr.contains("<stdin>:11:4"), "{}", run.stderr);
        assert_eq!(rewritten(&["fmt", "--write"], &messy), tidy);
    }
    for (faulty, mended) in
        encodings("(1 2) # é\n(3,3)").into_iter().zip(encodings("(1,2) # é\n(3,3)"))
    {
        assert_eq!(rewritten(&["check", "--fix"], &faulty), mended);
    }
}

#[test]
fn bytes_that_are_not_text_survive_in_comments() {
    assert_eq!(
        rewritten(&["fmt", "--write"], b"(2, # caf\xe9\n1) # \xff\n"),
        b"(1,2) # caf\xe9\n# \xff\n"
    );
    assert_eq!(rewritten(&["check", "--fix"], b"(1 2) # \x93\n"), b"(1,2) # \x93\n");
}

#[test]
fn a_document_in_an_older_encoding_is_checked_and_keeps_its_bytes() {
    let directory = tempfile::tempdir().unwrap();
    // "déjà" in Latin-1, and "Пусть" in CP1251.
    for prose in [&b"d\xe9j\xe0"[..], b"\xcf\xf3\xf1\xf2\xfc"] {
        for name in ["a.tex", "a.md"] {
            let text = |word: &str| {
                [prose, b" $\\acn{", word.as_bytes(), b"}$ $\\acn{(3,3)}$ ", prose].concat()
            };
            fs::write(directory.path().join(name), text("(2,1)")).unwrap();
            let said = shell(directory.path(), &format!("acn fmt --write {name}")).fails(1);
            assert!(said.contains("point 3 occurs twice"), "{said}");
            assert_eq!(fs::read(directory.path().join(name)).unwrap(), text("(1,2)"));
        }
    }
}

#[test]
fn damaged_utf16_is_checked_but_never_rewritten() {
    let units = "\u{feff}(2 1)#".encode_utf16().chain([0xd800, 10]);
    let with_lone_surrogate: Vec<u8> = units.flat_map(u16::to_le_bytes).collect();
    let cut_short = &with_lone_surrogate[..with_lone_surrogate.len() - 3];
    let with_two_marks = [&with_lone_surrogate[..2], &with_lone_surrogate[..14]].concat();
    for bytes in [&with_lone_surrogate, cut_short, &with_two_marks] {
        assert!(acn_with(&["check"], bytes).fails(1).contains("missing-separator"));
        assert_eq!(rewritten(&["check", "--fix"], bytes), bytes);
    }
}

#[test]
fn a_fix_across_lines_keeps_the_word_whole() {
    assert_eq!(rewritten(&["check", "--fix"], b"(1,2)(3 # lone\n)(4,5)\n"), b"(1,2)(4,5) # lone\n");
    assert_eq!(rewritten(&["check", "--fix"], b"(1 # a\n 2)\n"), b"(1, # a\n 2)\n");
    assert_eq!(
        rewritten(&["check", "--fix", "--paragraphs"], "(1,2)\n\u{200b}\n(3,4)\n".as_bytes()),
        b"(1,2) (3,4)\n"
    );
    for text in ["（1,\n[2,3]\n", "(1，\n[2,3]\n", "[1,\n([2,3])\n", "(1,2) \\\\\n(3,4)\n"] {
        assert_eq!(rewritten(&["check", "--fix"], text.as_bytes()), text.as_bytes());
    }
    assert_eq!(rewritten(&["check", "--fix"], b"(1,2\n(3 4)\n"), b"(1,2\n(3,4)\n");
}

#[test]
fn faults_left_after_fixing_are_reported_where_they_now_lie() {
    let run = acn_with(&["check", "--fix", "--message-format", "short"], "(9)(1,2,1 )\n$(3,4,,5)$");
    assert_eq!(run.stdout, "(9)(1,2,1 )\n(3,4,,5)\n");
    assert!(run.fails(1).contains("<stdin>:2:6: error[extra-separator]"));
}

#[test]
fn an_unclosed_bracket_hides_no_later_line() {
    let found = short("(1,2\n(3,3)\n[1,\nb = (0,1)\n[4,\n(5)\n[1,2\n[6|7]\nThe end\n");
    let expected = [
        "1:1: error[unclosed-bracket]",
        "2:4: error[repeated-point]",
        "3:1: error[unclosed-bracket]",
        "4:6: error[point-zero]",
        "5:1: error[unclosed-bracket]",
        "6:1: error[short-cycle]",
        "7:1: error[unclosed-bracket]",
        "8:5: error[branches-without-target]",
        "9:1: error[prose]",
    ];
    assert_eq!(found, expected);
    assert_eq!(short("[[1,2]\n [3,4],5]\n"), ["2:2: error[missing-separator]"]);
    assert_eq!(
        acn_with(&["convert"], "([1,2],\n\n# why\n [3,4]\n)(5,\n6)\n").ok(),
        "([1,2],[3,4])(5,6)\n"
    );
}

#[test]
fn a_comma_lost_at_a_line_end_is_one_error() {
    let (before, after) = ("(8,9)\n", "\n[6|7]\n");
    for (text, line) in [
        ("([1,2]\n [3|4,5],\n 6)", 3),
        ("([1,2]\n[3|4,5],\n6)", 3),
        ("(3\n[1,\n4],2)", 3),
        ("[[1,2] # a belt\n\n[3,4]|\n5,6]", 4),
        ("  f = ([1,2]\n       [3,4]\n       [5,6]\n       [7,8])", 3),
        ("(1\n [2,3]\n ,4)", 3),
    ] {
        let found = short(&[before, text, after].concat());
        assert_eq!(found.len(), 2, "{text}: {found:?}");
        assert!(found[0].starts_with(&format!("{line}:")), "{text}: {found:?}");
        assert!(found[0].ends_with("[missing-separator]"), "{text}: {found:?}");
        assert_eq!(
            found[1],
            format!("{}:5: error[branches-without-target]", text.lines().count() + 2)
        );
    }
    // Words that are whole by themselves stay so, however many are set in below an unclosed one.
    for count in [1, 3, 30_000] {
        let run = acn_with(&["convert"], "(1,2\n".to_owned() + &" [3,\n 4]\n".repeat(count));
        assert_eq!((run.stdout, run.status), ("[3,4]\n".repeat(count), 1));
    }
}

#[test]
fn no_rewrite_joins_a_valid_word_to_an_unclosed_one() {
    let formatted = |text| acn_with(&["fmt"], text).stdout;
    assert_eq!(formatted("[3,\n(5,6)[1,2]\n"), "[3,\n(5,6)[1,2]\n");
    assert_eq!(formatted("[3\n(5,6)[1,2]\n"), "[3\n[1,2](5,6)\n");

    let known = [
        "(1,2\n [3,\n4]\n [3,4],\n",
        "[3,\n (5,6)\n [3 4]\n 5）\n5)\n",
        "(1,2\n5）\n (5,6)\n (7)[3,4]\n",
    ];
    known.into_iter().for_each(assert_rewrites_keep_meanings);
}

fn assert_rewrites_keep_meanings(text: &str) {
    crate::fuzz::run("fixes", text.as_bytes());
    crate::fuzz::run("file", text.as_bytes());
}

#[test]
#[ignore = "slow"]
fn nor_does_one_in_random_files_of_unclosed_words() {
    let lines = "(1,2 ([1,2] [3,4] (5,6)[1,2] [3\t4] [3, 4] [3,4], [3,4]， 5) 5） （1,2） (7)[3,4] a=[1,2] #c";
    let (lines, mut rng) = (Vec::from_iter(lines.split(' ')), fastrand::Rng::with_seed(5));
    let mut line = |_| [["", " "][rng.usize(..2)], lines[rng.usize(..lines.len())], "\n"].concat();
    for _ in 0..1000 {
        assert_rewrites_keep_meanings(&(0..5).map(&mut line).collect::<String>());
    }
}

#[test]
fn titles_are_prose_and_a_comment_never_joins_lines() {
    for title in [
        "Table 1 (generators",
        "Transformations of degree 5",
        "2024 results, part 2",
        "-----",
        "// maps",
        "Übung",
    ] {
        assert_eq!(short(&format!("{title}\n(1,2)\n")), ["1:1: error[prose]"], "{title}");
    }
    assert_eq!(acn_with(&["convert"], "# C:\\\n(1,2)\n").ok(), "(1,2)\n");
}

#[test]
fn a_lone_quote_is_refused() {
    assert_eq!(
        short("a := \"(1,2)\n(3,4)\";\n"),
        ["1:6: error[unexpected-text]", "2:6: error[unexpected-text]"]
    );
}

#[test]
fn words_as_gap_wrote_them() {
    let images = acn_with(&["convert", "--to", "images"], read("tests/data/gap/words.txt")).ok();
    assert_eq!(image_lines(&images), image_lines(&read("tests/data/gap/expected.txt")));
}

#[test]
fn wrapped_permutations_are_refused_and_paragraphs_join_them() {
    let text = read("tests/data/gap/permutations.txt");
    assert_eq!(
        short(&text),
        ["3:1: error[wrapped-permutation]", "9:1: error[wrapped-permutation]"]
    );
    assert!(acn_with(&["check"], &text).fails(1).contains("--paragraphs"));
    let spaced = text.replace("\n( 1,28", "\n\n( 1,28").replace("\n(  1,", "\n\n(  1,");
    let images = acn_with(&["convert", "--paragraphs", "--to", "images"], spaced).ok();
    assert_eq!(
        image_lines(&images),
        image_lines(&read("tests/data/gap/permutations-expected.txt"))
    );
    assert_eq!(short("(1,2)\n(3,4)\n"), [""; 0]);
    let formatted = String::from_utf8(rewritten(&["fmt", "--write"], text.as_bytes())).unwrap();
    assert_eq!(short(&formatted).len(), 2);
}

#[test]
fn what_cannot_be_read_gets_one_line_and_stops_nothing() {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("picture"), b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0").unwrap();
    fs::write(directory.path().join("wide"), b"\xff\xfe\0\0(\0\0\0)\0\0\0").unwrap();
    fs::write(directory.path().join("bare.tex"), b"\\\0a\0c\0n\0{\0}\0").unwrap();
    for (name, cause) in [
        ("missing", "No such file"),
        ("picture", "binary"),
        ("wide", "UTF-32"),
        ("bare.tex", "UTF-16 with no byte-order mark"),
    ] {
        let run = shell(directory.path(), &format!("acn fmt {name} '(2,1)'"));
        assert_eq!(run.stdout, "(1,2)\n");
        let message = run.fails(2);
        assert!(
            message.lines().count() == 1 && message.contains(name) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_file_reads_alike_however_it_arrives() {
    use attractor_cycle::document::Reader;
    use attractor_cycle::{Format, Parser};

    struct Trickle<'a>(&'a [u8]);
    impl std::io::Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    for bytes in encodings(MESSY) {
        let mut found = Vec::new();
        for batch in Reader::new(Trickle(&bytes), Format::Acn).unwrap() {
            for record in batch.unwrap().records() {
                found.extend(
                    record
                        .parse(&mut Parser::new())
                        .unwrap_or_default()
                        .iter()
                        .map(|map| format!("{}:{map}", record.line())),
                );
            }
        }
        assert_eq!(found, ["2:(1,2)", "4:[[1,2]|3|4,6]", "5:[10,11]", "7:([1,2],3)"]);
    }
}
