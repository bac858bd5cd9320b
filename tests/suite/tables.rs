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
        ("state,push,wait\n", "", "image-out-of-range", "shut", false),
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
