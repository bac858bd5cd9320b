//! Transition tables, as spreadsheets save them.

use attractor_cycle::{Format, Parser};

use crate::support::*;

const DOOR: &str = "state,push,wait\nshut,ajar,shut\najar,open,shut\nopen,open,ajar\n";

fn converted(text: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    acn_with(&[&["convert", "--from=table"], flags].concat(), text)
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let quoted = DOOR.replace(',', "\",\"").replace('\n', "\"\r\n\"");
    let texts = [
        DOOR.to_owned(),
        DOOR.replace(',', ";").replace('\n', ";;\r\n;;;\r\n"),
        DOOR.replace(',', "\t").replace("state", "").replace('\n', "\r"),
        format!("\u{feff}\"{}", quoted.trim_end_matches('"')),
        format!("A door,,\n,,\n{DOOR}"),
        format!("sep=;\nA door, with two inputs\n{}", DOOR.replace(',', " ; ")),
        format!("Door,2024\n\n{DOOR}\n\n"),
        format!(",,,\n,{}", DOOR.replace('\n', "\n,")),
        ",state,push,wait\n0,shut,ajar,shut\n1,ajar,open,shut\n2,open,open,ajar".to_owned(),
        "q,0,1\n0,1,0\n1,2,0\n2,2,1".to_owned(),
        DOOR.replace("shut", "0").replace("ajar", "011").replace("open", "11"),
    ];
    let utf16 = format!("\u{feff}{}", texts[2]).encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(
            converted(&bytes, &["--to=images"]).ok(),
            "[2,3,3]\n[1,1,2]\n",
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
    assert_eq!(converted("Title\n,f\na,b\nb,b", &[]).ok(), "[1,2]\n");
}

#[test]
fn a_fault_is_shown_at_its_cell_with_the_nearest_name() {
    for (old, new, code, blamed, is_mended) in [
        ("ajar,open,shut", "ajar,Opne,shut", "image-out-of-range", "Opne", true),
        ("\nopen,open", "\najar,open", "conflicting-images", "ajar", true),
        ("ajar,open,shut", "ajar,,shut", "partial-map", "", false),
        ("ajar,open,shut", "ajar,open", "unequal-rows", "ajar,open", false),
        ("wait", "push", "duplicate-name", "push", false),
        ("state,push,wait\n", "", "malformed-input", "shut,ajar,shut", false),
        ("\nopen,open", "\n*Open,open", "image-out-of-range", "open", false),
    ] {
        let text = DOOR.replace(old, new);
        let error = Parser::new().parse_as(Format::Table, &text).unwrap_err();
        let fault = error.diagnostics().iter().find(|fault| fault.code.name() == code).expect(code);
        assert_eq!(&text[fault.span().range()], blamed);
        assert_eq!(
            fault.fixes.first().and_then(|fix| fix.apply(&text)).as_deref() == Some(DOOR),
            is_mended
        );
        assert!(fault.safe_fix().is_none());
    }
    assert!(converted(b"q,f\n\xe4,\xf6\n\xf6,\xf6", &[]).fails(1).contains("invalid-encoding"));
}

#[test]
fn a_table_that_may_be_meant_otherwise_is_refused() {
    for text in ["0,1\n1,2\n2,2", "x,y,z\ny,z,y\nz,z,y", "\"a\"\n\"1\",2\n\"2\",3\n\"3\",3"] {
        assert!(converted(text, &[]).fails(1).contains("must be a header"), "{text}");
    }
    assert!(converted("s,a\nx,y\ny,y\n\ns,b\ny,y\nx,y", &[]).fails(1).contains("another order"));
}

#[test]
fn the_names_of_states_are_kept_in_a_legend_a_table_and_show() {
    let words = "# 1 = shut\n# 2 = ajar\n# 3 = open\npush = [1,2,3]\nwait = [3,2,1]\n";
    assert_eq!(converted(DOOR, &["--keep-names"]).ok(), words);
    assert_eq!(converted(DOOR, &["--to=table"]).ok(), DOOR);
    assert_eq!(
        acn_with(&["convert", "--to=table"], "a = (1,2)\n[3,1]").ok(),
        "state,a,f2\n1,2,1\n2,1,2\n3,3,1\n"
    );
    let shown = acn_with(&["show", "--from=table", "--name=wait"], DOOR).ok();
    assert!(shown.contains("open ↦ ajar") && shown.contains("{shut,ajar} {open}"), "{shown}");
    let json = acn_with(&["show", "--from=table", "--json"], DOOR).json();
    assert_eq!(json[1]["states"], serde_json::json!(["shut", "ajar", "open"]));
    assert_eq!(acn_with(&["eval", "--from=table", "--file=-", "push*wait"], DOOR).ok(), "[3,2]\n");
}

#[test]
fn a_name_stays_text() {
    let table = "q,=A1\n\"a\nb = ()\",-1\n-1,\x1b[2J\n\x1b[2J,-1\n";
    assert!(
        converted(table, &["--to=table"]).ok().starts_with("state,'=A1\n\"a\nb = ()\",'-1\n'-1,")
    );
    let words = converted(table, &["--keep-names"]).ok();
    assert_eq!(acn_with(&["convert"], &words).ok(), "([1,2],3)\n");
    assert!(!(words + &acn_with(&["show", "--from=table"], table).ok()).contains('\x1b'));
}

#[test]
fn pairs_that_need_a_table_are_led_to_it() {
    for text in ["q0->q1, q1->q1", "{'a': 'b'}", "0->1,1->0", "1->2\n2->1", "q0->q1\nq1->q0"] {
        let said = acn_with(&["convert", "--from=pairs"], text).fails(1);
        assert!(said.contains("--from table") && !said.contains("does not belong"), "{said}");
    }
    for text in ["q0->q1", "q0->q1\nq1->q0", DOOR] {
        assert!(acn_with(&["check"], text).fails(1).contains("--from table"), "{text}");
    }
}

#[test]
fn the_recorded_tables_give_their_maps_or_are_refused() {
    for row in json_lines(&read("tests/data/cases/tables.jsonl")) {
        let [format, text] = ["format", "text"].map(|key| row[key].as_str().unwrap());
        for ending in ["\n", "\r\n", "\r"] {
            let arguments = ["convert", "--from", format, "--to=images"];
            let run = acn_with(&arguments, text.replace('\n', ending));
            if let Some(maps) = row["maps"].as_array() {
                assert_eq!((&run.json(), &*run.stderr), (maps, ""), "{}", row["kind"]);
            } else {
                let heading = format!("error[{}", row["code"].as_str().unwrap_or_default());
                assert!(
                    run.status == 1 && run.stderr.starts_with(&heading),
                    "{row} {}",
                    run.stderr
                );
            }
        }
    }
}

#[test]
fn each_fix_of_two_readings_gives_one_of_them() {
    let text = ",states,a\n0,2,0\n1,0,1\n2,1,1\n";
    let error = Parser::new().parse_as(Format::Table, text).unwrap_err();
    let fixed = error.diagnostics()[0].fixes.iter().map(|fix| fix.apply(text).unwrap());
    let maps: Vec<String> = fixed.map(|text| converted(text, &["--to=images"]).ok()).collect();
    assert_eq!(maps, ["[2,3,3]\n", "[3,1,2]\n[1,2,2]\n"]);
}

#[test]
fn a_state_with_no_row_is_one_error_with_one_fix() {
    let text = "δ,a,b\n→s1,s22,s22\n*s2,s22,s1\n";
    let error = Parser::new().parse_as(Format::Table, text).unwrap_err();
    let [fault] = error.diagnostics() else { panic!("{error}") };
    let mended = fault.fixes[0].apply(text).unwrap();
    assert_eq!(converted(mended, &["--to=table"]).ok(), "state,a,b\ns1,s2,s2\ns2,s2,s1\n");
}

#[test]
fn every_table_that_we_write_comes_back() {
    use attractor_cycle::{Emitter, Labels};

    let pieces =
        [";", ",", "\"", "|", "-", "+", "*", "→", "# ", "'", "=", "0", "1", "a", "state", "∅", "—"];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let mut names = |count: usize| {
            let mut name = |_| {
                (0..rng.usize(1..3)).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>()
            };
            let names = (0..count).map(&mut name).map(|name| name.trim().to_owned());
            Vec::from_iter(std::collections::BTreeSet::from_iter(names))
        };
        let states = names(3);
        let titles = names(2);
        let n = states.len() as u32;
        let mut random = |_| map(&Vec::from_iter((0..n).map(|_| rng.u32(1..=n))));
        let maps: Vec<_> = titles.iter().map(&mut random).collect();
        let columns: Vec<_> = titles.iter().map(String::as_str).zip(&maps).collect();
        let mut text = Vec::new();
        Emitter::default().write_table(&columns, &Labels::names(states), &mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        let back = Parser::new().parse_as(Format::Table, &text);
        let is_whole =
            |back: &Vec<attractor_cycle::Transformation>| *back == maps && back[0].degree() == n;
        assert!(back.as_ref().is_ok_and(is_whole), "{text}\n{back:?}");
    }
}
