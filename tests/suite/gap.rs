//! Exchange with the real GAP. Run these with `cargo test -- --ignored`.

use std::process::Command;

use attractor_cycle::{Sampler, Transformation};

use crate::support::*;

fn gap(script: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), format!("{script}\nQUIT;\n")).unwrap();
    run(Command::new("gap").args(["-q", "-A"]).arg(file.path()).env("PATH", path_with_acn()), "")
        .ok()
}

/// Has GAP print each of `values` in its own way, then their images one to a line.
fn printed(values: &str, separator: &str) -> (String, Vec<Transformation>) {
    let output = gap(&format!(
        r#"values := {values};;
        for v in values do Print(v, "{separator}"); od;
        Print("@");
        SetPrintFormattingStatus("*stdout*", false);
        for v in Flat(values) do Print(String(List([1..1500], x -> x^v)), "\n"); od;"#
    ));
    let (text, images) = output.split_once('@').unwrap();
    (text.to_owned(), image_lines(images))
}

const TRANSFORMATIONS: &str = "List([1,2,5,19,20,21,60,99,100,130,1200], RandomTransformation)";
const PERMUTATIONS: &str = "Flat(List([2,9,30,40,60,99,150,1200], n -> List([1,1,2,6,12,60], k -> Random(SymmetricGroup(n))^k)))";

#[test]
#[ignore = "needs GAP"]
fn we_read_what_gap_prints() {
    let lists = format!("[{TRANSFORMATIONS}, {PERMUTATIONS}, [IdentityTransformation, ()], []]");
    for (values, separator, flags) in [
        (TRANSFORMATIONS, r"\n", &["--from", "gap"][..]),
        (&lists, r"\n", &["--from", "gap"]),
        (PERMUTATIONS, r"\n", &["--from", "gap"]),
        (PERMUTATIONS, r"\n\n", &["--from", "gap", "--paragraphs"]),
        (PERMUTATIONS, r"\n\n", &["--paragraphs"]),
    ] {
        let (text, expected) = printed(values, separator);
        let run = acn_with(&[&["convert", "--to", "images"], flags].concat(), &text);
        assert!(
            run.status == 0 && image_lines(&run.stdout) == expected,
            "{flags:?}: {}",
            run.stderr
        );
    }
}

#[test]
#[ignore = "needs GAP"]
fn what_gap_abbreviates_is_refused() {
    let text = gap(
        r#"View(RandomTransformation(130)); Print("\n"); View(Random(SymmetricGroup(5000))); Print("\n");"#,
    );
    let run = acn_with(&["convert", "--from", "gap"], text);
    assert_eq!(
        (run.stderr.matches("error[abbreviated-value]").count(), run.status),
        (2, 1),
        "{}",
        run.stderr
    );
}

#[test]
#[ignore = "needs GAP"]
fn gap_agrees_with_what_we_write_and_work_out() {
    let mut sampler = Sampler::new(6);
    let mut claims = Vec::new();
    for n in (1..40).chain([100, 300]) {
        let (f, g, p) = (sampler.varied(n), sampler.uniform(n + 1), sampler.of_rank(n, n).unwrap());
        let list = |map: &Transformation| format!("{:?}", map.images().collect::<Vec<_>>());
        let [gf, gg, gp] = [
            format!("Transformation({})", list(&f)),
            format!("Transformation({})", list(&g)),
            format!("PermList({})", list(&p)),
        ];
        let in_gap = |word: &str| acn(&["convert", "--to", "gap", word.trim()]).ok();
        let value = |expression: String| in_gap(&acn(&["eval", &expression]).ok());
        let shown =
            acn(&["show", "--json", "--degree", &n.to_string(), &f.to_string()]).json().remove(0);
        claims.extend([
            format!("{gf} = {}", in_gap(&f.to_string())),
            format!("{gp} = {p}"),
            format!("{gf} * {gg} = {}", value(format!("{f} * {g}"))),
            format!("{gf} ^ 1000 = {}", value(format!("{f} ^ 1000"))),
            format!("{gf} ^ (10^30) = {}", value(format!("{f} ^ {}", 10u128.pow(30)))),
            format!("{gg} ^ {gp} = {}", value(format!("{g} ^ {p}"))),
            format!("AsTransformation({gp} ^ -7) = {}", value(format!("{p} ^ -7"))),
            format!("RankOfTransformation({gf}, {n}) = {}", shown["rank"]),
            format!("KernelOfTransformation({gf}, {n}) = {}", shown["kernel"]),
            format!(
                "IndexPeriodOfTransformation({gf}) = [{}, {}]",
                shown["index"], shown["period"]
            ),
        ]);
    }
    let verdicts =
        gap(&claims.iter().map(|claim| format!("Print({claim}, \"\\n\");\n")).collect::<String>());
    assert_eq!(verdicts.lines().count(), claims.len());
    for (verdict, claim) in verdicts.lines().zip(claims) {
        assert_eq!(verdict, "true", "{claim}");
    }
}

#[test]
#[ignore = "needs GAP"]
fn the_documented_recipe_works() {
    let page = read("docs/formats.md");
    let recipe = page.split("```gap\n").nth(1).unwrap().split("```").next().unwrap();
    let uses = r#"f := RandomTransformation(500);;
        Print(Word(Transformation([2,1,2,3,3])), " ", FromWord(Word(f)) = f, " ", Word((1,2)), "\n");"#;
    assert_eq!(gap(&format!("{recipe}{uses}")), "(1,[[4|5,3],2]) true (1,2)\n");
}
