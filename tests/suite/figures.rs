//! Pictures with labels, in a frame, of distinct basins, and of automata.

use std::fs;

use attractor_cycle::{DrawOptions, Labels, Sampler, Transformation};

use crate::drawing::{attributes, check_picture};
use crate::support::*;

const AWKWARD: [&str; 4] = ["<b>&amp;\"", r"\N {$x_1^2$} 5% #1 ~", "a--b ?` σ q₀′ −1", "\x1b[2J"];

/// An elementary cellular automaton on a ring of so many `cells`.
fn rule(number: u32, cells: u32) -> Transformation {
    let next = |state: u32| {
        let bit = |place: u32| state >> (place % cells) & 1;
        let cell =
            |at: u32| (number >> (4 * bit(at + 1) + 2 * bit(at) + bit(at + cells - 1)) & 1) << at;
        (0..cells).map(cell).sum::<u32>() + 1
    };
    Transformation::from_images((0..1 << cells).map(next)).unwrap()
}

fn squaring(modulus: u32) -> Transformation {
    Transformation::from_images((0..modulus).map(|x| (x * x + 1) % modulus + 1)).unwrap()
}

fn systems() -> impl Iterator<Item = Transformation> {
    [squaring(31), squaring(101), rule(90, 6), rule(90, 8), rule(110, 6), rule(110, 8)].into_iter()
}

fn fitted(frame: &str) -> DrawOptions {
    DrawOptions::new().fit(Some(frame.parse().unwrap()))
}

fn texts(svg: &str) -> Vec<&str> {
    svg.split("</text>")
        .filter_map(|part| part.rsplit_once('>'))
        .map(|it| it.1)
        .filter(|it| *it != "\n")
        .collect()
}

fn millimetres(svg: &str) -> [f64; 2] {
    ["width", "height"].map(|side| {
        svg.split(&format!(" {side}=\""))
            .nth(1)
            .unwrap()
            .split("mm")
            .next()
            .unwrap()
            .parse()
            .unwrap()
    })
}

#[test]
fn a_fitted_picture_is_sound_and_fills_its_frame() {
    let mut sampler = Sampler::new(2);
    for map in systems().chain((1..25).map(|i| sampler.varied(3 * i))) {
        for (frame, size) in [("100x60mm", [100.0, 60.0]), ("4x9cm", [40.0, 90.0])] {
            let drawing = fitted(frame).draw(&map).unwrap();
            check_picture(&map, &drawing);
            let [width, height] = millimetres(&drawing.svg().to_string());
            let shares = [width / size[0], height / size[1]];
            assert!((0.99..=1.0).contains(&shares[0].max(shares[1])), "{map}: {shares:?}");
        }
    }
    for map in systems() {
        let [width, height] =
            millimetres(&fitted("100x60mm").draw(&map).unwrap().svg().to_string());
        assert!(width * height > 0.9 * 6000.0, "{map}");
    }
}

#[test]
fn a_wide_tree_lies_all_around_its_fixed_point() {
    for map in [rule(90, 8), rule(60, 8), rule(0, 6), rule(128, 8)] {
        let drawing = DrawOptions::new().draw(&map).unwrap();
        check_picture(&map, &drawing);
        let size = attributes(&drawing.svg().to_string(), "viewBox").remove(0);
        assert!(size[2] < 2.5 * size[3], "{size:?}");
    }
}

#[test]
fn labels_count_from_0_or_in_bits_or_come_from_a_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("names"), "\u{feff}shut\r\n a<b \r\nopen\r\nlost\r\n\r\n")
        .unwrap();
    let draw =
        |labels: &str| shell(folder.path(), &format!("acn draw '[1,2,3]' --labels {labels}"));
    assert_eq!(texts(&draw("from-0").ok()), ["0", "1", "2"]);
    assert_eq!(texts(&draw("bits").ok()), ["00", "01", "10"]);
    assert_eq!(texts(&draw("none").ok()), [""; 0]);
    assert_eq!(texts(&draw("names").ok()), ["shut", "a&lt;b", "open", "lost"]);
    assert!(draw("names --degree 5").fails(1).contains("4 names, but there are 5 points"));
    assert!(draw("roman").fails(2).contains("from-0"));
    assert!(draw("names -o names").fails(2).contains("overwritten"));
}

#[test]
fn distinct_basins_are_counted_and_show_counts_the_same() {
    // Rule 90 on 6 cells has 4 fixed points and 6 cycles of two, and 4 states go to each of those.
    let map = rule(90, 6);
    let svg = DrawOptions::new()
        .labels(Labels::None)
        .distinct(true)
        .draw(&map)
        .unwrap()
        .svg()
        .to_string();
    assert_eq!((texts(&svg), svg.matches("<circle").count()), (vec!["×4", "×6"], 12));
    let shown = acn(&["show", &map.to_string(), "--degree=64"]).ok();
    assert!(
        shown.contains("4 × like cycle (1), basin size 4, depth 1, 3 with no preimage"),
        "{shown}"
    );
    let far_apart = acn(&["draw", "--distinct", "[1,4000000000]"]).ok();
    assert_eq!(texts(&far_apart), ["1", "2", "4000000000", "×1", "×3999999998"]);
}

#[test]
fn basins_have_one_shape_exactly_if_they_are_conjugate() {
    for map in (1..40).map(|seed| Sampler::new(seed).varied(30)) {
        let mut counts = std::collections::HashMap::new();
        for component in map.components() {
            let is_in_basin = |&x: &u32| component.cycle.contains(&map.pow(30).apply(x));
            let points: Vec<u32> = (1..=30).filter(is_in_basin).collect();
            let leaves =
                points.iter().filter(|&&y| points.iter().all(|&x| map.apply(x) != y)).count();
            let is_settled = |steps: &u64| {
                points.iter().all(|&x| component.cycle.contains(&map.pow(*steps).apply(x)))
            };
            assert_eq!(
                (component.leaves as usize, Some(component.depth.into())),
                (leaves, (0..30).find(is_settled))
            );
            let alone =
                Transformation::from_pairs(points.iter().map(|&x| (x, map.apply(x)))).unwrap();
            *counts.entry(alone.class_representative()).or_insert(0) += 1;
        }
        let mut expected: Vec<u32> = counts.into_values().collect();
        let mut found: Vec<u32> = map.basin_shapes().iter().map(|shape| shape.count).collect();
        expected.sort_unstable();
        found.sort_unstable();
        assert_eq!(found, expected, "{map}");
    }
}

#[test]
fn dots_go_up_to_65536_points_with_lines_that_can_be_seen() {
    let dots = DrawOptions::new().labels(Labels::None);
    let svg = dots.draw(&rule(90, 16)).unwrap().svg().to_string();
    let pixel = attributes(&svg, "viewBox")[0][2] / attributes(&svg, "width")[0][0];
    assert!(attributes(&svg, "stroke-width").iter().all(|width| width[0] >= pixel));
    assert!(
        dots.draw(&word("[1,65537]")).is_err()
            && DrawOptions::new().draw(&word("[1,2001]")).is_err()
    );
}

#[test]
fn the_lines_of_a_large_picture_leave_its_heads_to_be_seen() {
    let cycle = |degree: u32| Transformation::from_images((2..=degree).chain([1])).unwrap();
    for map in [cycle(300), cycle(1500), cycle(2000), rule(30, 10)] {
        for labels in [Labels::FromOne, Labels::None] {
            let svg = DrawOptions::new().labels(labels).draw(&map).unwrap().svg().to_string();
            let lines = attributes(&svg, "stroke-width");
            for (head, line) in attributes(&svg, "points").iter().zip(lines) {
                let between_barbs = (head[2] - head[4]).hypot(head[3] - head[5]);
                assert!(between_barbs > 2.4 * line[0], "{between_barbs} and {line:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn pdflatex_sets_every_greek_letter() {
    let modern = ('Ά'..='ώ').filter(|c| c.is_alphabetic());
    let names = Vec::from_iter(modern.chain("ϐϑϒϕϖϜϝϰϱϲϴϵµΩ∆".chars()).map(String::from));
    let map = Transformation::from_images(1..=names.len() as u32).unwrap();
    let drawing = DrawOptions::new().labels(Labels::names(names)).draw(&map).unwrap();
    let figure = drawing.tikz().to_string();
    assert!(figure.contains(r"\acute{\ddot{\iota}}") && figure.contains(r"\mathrm{P}"));
    let folder = tempfile::tempdir().unwrap();
    let start = r"\documentclass{article}\usepackage{tikz}\tracinglostchars=3\begin{document}";
    fs::write(folder.path().join("paper.tex"), [start, &figure, r"\end{document}"].concat())
        .unwrap();
    shell(folder.path(), "pdflatex -halt-on-error -interaction=nonstopmode paper.tex 2>&1").ok();
}

#[test]
#[ignore = "needs TeX Live"]
fn tex_finds_that_each_figure_fits_its_box() {
    let folder = tempfile::tempdir().unwrap();
    let named = fitted("100x60mm").labels(Labels::names(AWKWARD)).draw(&word("([1,2],3)"));
    let kinds = [(Labels::FromZero, false), (Labels::Bits, true), (Labels::None, false)];
    let others = systems().chain([rule(110, 10)]).zip(kinds.iter().cycle());
    let drawings = others.map(|(map, (labels, distinct))| {
        fitted("100x60mm").labels(labels.clone()).distinct(*distinct).draw(&map)
    });
    let mut paper = String::from(
        r"\documentclass{article}\usepackage{tikz}\begin{document}\tikzset{every acn picture/.style={acn black}}",
    );
    for drawing in drawings.chain([named]) {
        let figure =
            drawing.unwrap().tikz().to_string().replace(r"\end{tikz", r"\path (p1);\end{tikz");
        paper += &format!(
            "\\sbox0{{{figure}}}\\typeout{{SIZE \\the\\wd0 \\space\\the\\ht0}}\\usebox0\n\n"
        );
    }
    fs::write(folder.path().join("paper.tex"), paper + r"\end{document}").unwrap();
    let log =
        shell(folder.path(), "pdflatex -halt-on-error -interaction=nonstopmode paper.tex 2>&1")
            .ok();
    let sizes: Vec<&str> = log.lines().filter_map(|line| line.strip_prefix("SIZE ")).collect();
    assert_eq!(sizes.len(), 8);
    for size in sizes {
        let sides: Vec<f64> =
            size.split("pt").filter_map(|side| side.trim().parse().ok()).collect();
        let shares = [sides[0] / 100.0, sides[1] / 60.0].map(|share| share * 25.4 / 72.27);
        assert!((0.9..=1.0).contains(&shares[0].max(shares[1])), "{size}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_the_automaton_with_its_names() {
    let folder = tempfile::tempdir().unwrap();
    let cerny = "q,a,b\n0,1,1\n1,2,1\n2,3,2\n3,0,3\n";
    fs::write(folder.path().join("cerny.csv"), cerny).unwrap();
    fs::write(folder.path().join("names"), AWKWARD.join("\n")).unwrap();
    let plain =
        shell(folder.path(), "acn draw --automaton --from table cerny.csv --to dot | dot -Tjson")
            .ok();
    let graph: serde_json::Value = serde_json::from_str(&plain).unwrap();
    let state = |index: &serde_json::Value| {
        graph["objects"][index.as_u64().unwrap() as usize]["label"].as_str().unwrap()
    };
    let spell = |edge: &serde_json::Value| {
        format!(
            "{} {} {}",
            state(&edge["tail"]),
            edge["label"].as_str().unwrap(),
            state(&edge["head"])
        )
    };
    let mut edges: Vec<String> = graph["edges"].as_array().unwrap().iter().map(spell).collect();
    edges.sort();
    assert_eq!(edges, ["0 a, b 1", "1 a 2", "1 b 1", "2 a 3", "2 b 2", "3 a 0", "3 b 3"]);
    for flag in ["--automaton", "--distinct"] {
        let svg = shell(
            folder.path(),
            &format!("acn draw {flag} '(1,2,3,4)' --labels names --to dot | dot -Tsvg"),
        )
        .ok();
        assert!(svg.contains("&lt;b&gt;&amp;amp;&quot;") && svg.contains(r"\N {$x_1^2$}"), "{svg}");
    }
}
