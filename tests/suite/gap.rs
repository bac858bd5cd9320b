//! Exchange with the real GAP. Run these with `cargo test -- --ignored`.

use std::process::Command;

use attractor_cycle::{Sampler, Transformation};

use crate::support::*;

fn gap_at(width: u32, script: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), format!("{script}\nQUIT;\n")).unwrap();
    let mut gap = Command::new("gap");
    gap.args(["-q", "-A", "-x", &width.to_string()]).arg(file.path());
    run(gap.env("PATH", path_with_acn()), "")
}

fn gap(script: &str) -> String {
    gap_at(80, script).ok()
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
fn permutations_come_back_at_any_width_and_under_any_name() {
    for width in [40, 41, 53, 60, 80, 97, 120, 200, 1000] {
        let layouts = ["p", r#""g", i, " := ", p"#, r#""generator_", i, " := ", p, ";""#];
        let print = |layout| {
            format!(r#"for i in [1..300] do p := ps[i]; Print({layout}, "\n"); od; Print("@\n");"#)
        };
        let output = gap_at(
            width,
            &format!(
                r#"ps := List([1..300], i -> Random(SymmetricGroup([9,14,30,60,120][i mod 5 + 1])));;
                ps := List(ps, p -> p ^ (Order(p) / Random(DivisorsInt(Order(p)))));;
                {} SetPrintFormattingStatus("*stdout*", false);
                for p in ps do Print(String(List([1..120], x -> x^p)), "\n"); od;"#,
                layouts.map(print).concat()
            ),
        )
        .ok();
        let (texts, images) = output.rsplit_once("@\n").unwrap();
        for text in texts.split("@\n") {
            let run = acn_with(&["convert", "--from", "gap"], text);
            let maps: Vec<_> = run.stdout.lines().map(word).collect();
            let wrong = maps.iter().zip(image_lines(images)).find(|(ours, meant)| *ours != meant);
            assert_eq!((run.status, wrong, maps.len()), (0, None, 300), "width {width}");
        }
    }
}

#[test]
#[ignore = "needs GAP"]
fn every_literal_form_means_what_gap_makes_of_it() {
    let forms = [
        "Transformation([2,1,1,])",
        "TransformationNC([3,2..1])",
        "TransformationList([2,2])",
        "Transformation([1..2],[3,3])",
        "TransformationListList([4,1],[1,2])",
        "TransformationListListNC([1],[3])",
        "PermList([2,3,1])",
        "PermList([])",
        "AsTransformation((1,2,3))",
        "AsTransformation((1,2)(3,4), 2)",
        "AsTransformation(Transformation([2,2]), 7)",
        "[ (1,2), [ Transformation([2,2]) ], ]",
        "Semigroup(Transformation([2,2]), Transformation([1,1]))",
        "Semigroup(Semigroup(Transformation([2,2])), [ Transformation([1,1]) ])",
        "SemigroupByGenerators([ Transformation([2,2]) ])",
        "Monoid([ Transformation([2,2]) ], IdentityTransformation)",
        "Monoid([ Transformation([2,2]) ], Transformation([1,1]))",
        "MonoidByGenerators([ Transformation([2,2]) ])",
        "Group((1,2), (2,3))",
        "Group([ (1,2) ], ())",
        "Group(())",
        "GroupWithGenerators([ (1,2), (1,2) ])",
        "Magma(Transformation([2,2]))",
    ];
    for form in forms {
        let images = gap(&format!(
            r#"v := {form};;
            if IsGroup(v) then v := GeneratorsOfGroup(v); elif IsMonoid(v) then v := GeneratorsOfMonoid(v);
            elif IsMagma(v) then v := GeneratorsOfMagma(v); fi;
            for f in Flat([v]) do Print(String(List([1..9], x -> x^f)), "\n"); od;"#
        ));
        let ours = acn(&["convert", "--from", "gap", "--to", "images", "-e", form]).ok();
        assert_eq!(image_lines(&ours), image_lines(&images), "{form}");
    }
    let assignments =
        acn_with(&["convert", "--keep-names", "--to", "gap"], "σ' = (1,2)\nend = [1,2]\nE = ()")
            .ok();
    assert_eq!(gap(&format!("{assignments}Print(2^_u3c3_prime, 1^end_, 3^E_, \"\\n\");")), "123\n");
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
    let refused = gap_at(80, &format!("{recipe}Print(Word([2,1,2]), \"went on\");"));
    assert!(refused.stderr.contains("Error, acn refused") && !refused.stdout.contains("went on"));
}

#[test]
#[ignore = "needs GAP"]
fn we_find_exactly_the_equations_that_gap_finds_false() {
    let notes: Vec<_> = (0..300).map(crate::equations::seeded_note).collect();
    let mut script = String::new();
    for note in &notes {
        script += &note.gap_definitions;
        for (line, claim, _) in &note.claims {
            script += &format!("if not ({claim}) then Print(\"{line} \"); fi;\n");
        }
        script += "Print(\"\\n\");\n";
    }
    let verdicts = gap(&script);
    assert_eq!(verdicts.lines().count(), notes.len());
    assert!(verdicts.split_whitespace().count() > notes.len());
    for (note, lines) in notes.iter().zip(verdicts.lines()) {
        let false_lines: Vec<usize> =
            lines.split_whitespace().map(|it| it.parse().unwrap()).collect();
        assert_eq!(crate::fuzz::equations::faulted_lines(&note.text), false_lines, "{}", note.text);
    }
}
