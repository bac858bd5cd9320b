//! Pictures, checked by their geometry.

use attractor_cycle::{Classes, DrawOptions, Drawing, Sampler, Transformation};

use crate::support::*;

/// The numbers in each attribute `name`.
pub fn attributes(svg: &str, name: &str) -> Vec<Vec<f64>> {
    let numbers = |rest: &str| {
        rest.split('"')
            .next()
            .unwrap()
            .split([' ', ',', 'M', 'C'])
            .filter_map(|number| number.parse().ok())
            .collect()
    };
    svg.split(&format!(" {name}=\"")).skip(1).map(numbers).collect()
}

fn check(map: &Transformation) {
    check_picture(map, &DrawOptions::new().draw(map).unwrap());
}

/// Nodes lie apart within the picture, and each arrow joins the right two and crosses no other.
pub fn check_picture(map: &Transformation, drawing: &Drawing) {
    let svg = drawing.svg().to_string();
    let (radius, size) = (attributes(&svg, "r")[0][0], attributes(&svg, "viewBox").remove(0));
    let centres: Vec<(f64, f64)> = attributes(&svg, "cx")
        .iter()
        .zip(attributes(&svg, "cy"))
        .map(|(x, y)| (x[0], y[0]))
        .collect();
    let distance = |a: (f64, f64), b: (f64, f64)| (a.0 - b.0).hypot(a.1 - b.1);
    assert_eq!(centres.len() as u32, map.degree().max(1));
    for (i, (curve, head)) in
        attributes(&svg, "d").iter().zip(attributes(&svg, "points")).enumerate()
    {
        let (centre, image) = (centres[i], map.apply(i as u32 + 1) as usize - 1);
        assert!(
            centre.0 > radius
                && centre.1 > radius
                && centre.0 < size[2] - radius
                && centre.1 < size[3] - radius,
            "{map}"
        );
        assert!(
            centres[..i].iter().all(|&other| distance(centre, other) > 2.2 * radius),
            "{map}: nodes overlap"
        );
        assert!(
            (distance((curve[0], curve[1]), centre) - radius).abs() < 1.0,
            "{map}: an arrow leaves from nowhere"
        );
        assert!(
            (distance((head[0], head[1]), centres[image]) - radius).abs() < 1.0,
            "{map}: an arrow misses its image"
        );
        for t in (1..20).map(|step| f64::from(step) / 20.0) {
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            let at = |axis: usize| (0..4).map(|k| weights[k] * curve[2 * k + axis]).sum::<f64>();
            let point = (at(0), at(1));
            assert!(
                centres.iter().all(|&node| distance(point, node) > radius - 0.5),
                "{map}: an arrow crosses a node"
            );
        }
    }
}

#[test]
fn nodes_stay_apart_and_arrows_join_the_right_ones() {
    let mut sampler = Sampler::new(4);
    let figures = FIGURES.map(|(text, _)| word(text));
    let random = (1..60).map(|i| sampler.varied(4 * i));
    figures
        .into_iter()
        .chain([word("()")])
        .chain(Classes::new(7))
        .chain(random)
        .for_each(|map| check(&map));
}

fn listed(points: std::ops::RangeInclusive<u32>, between: &str) -> String {
    points.map(|point| point.to_string()).collect::<Vec<_>>().join(between)
}

fn svg_of(text: &str) -> String {
    DrawOptions::new().draw(&word(text)).unwrap().svg().to_string()
}

#[test]
fn fans_and_folded_paths_clear_their_neighbours() {
    for n in [8, 13, 20, 41, 90] {
        for (a, b) in [("|", "|"), ("|", ","), (",", ",")] {
            let first = format!("[{},{n}]", listed(1..=n - 1, a));
            let second = format!("[{},{}]", listed(n + 1..=n + 14, b), n + 15);
            let [x, y, z] = [n + 16, n + 17, n + 18];
            for text in [
                first.clone(),
                format!("({first},{second})"),
                format!("({first},{x},{y},{second},{z})"),
                format!("[{first}|{x}|{second}|{y},{z}]"),
                format!("([{first}|[{x},{y}],{z}],{second})"),
                format!("({first},{})", listed(n + 1..=n + 60, ",")),
            ] {
                check(&word(&text));
            }
        }
    }
}

#[test]
fn the_heads_of_a_constant_map_stay_apart() {
    let heads = attributes(&svg_of(&format!("[{},20]", listed(1..=19, "|"))), "points");
    let width = |head: &Vec<f64>| (head[2] - head[4]).hypot(head[3] - head[5]);
    assert!(heads.iter().all(|head| width(head) > 3.0) && width(&heads[19]) > 6.0);
    for pair in heads[..19].windows(2) {
        for (a, b) in [(2, 4), (4, 2)] {
            assert!((pair[0][a] - pair[1][b]).hypot(pair[0][a + 1] - pair[1][b + 1]) > 1.0);
        }
    }
}

#[test]
fn a_path_starts_from_left_to_right_and_is_folded() {
    for n in [40, 700] {
        let svg = svg_of(&format!("[{}]", listed(1..=n, ",")));
        let (size, x, y) =
            (&attributes(&svg, "viewBox")[0], attributes(&svg, "cx"), attributes(&svg, "cy"));
        assert!((1.0..3.0).contains(&(size[2] / size[3])), "{size:?}");
        assert!(x[0] < x[1] && y[0] == y[1]);
    }
}

#[test]
fn a_huge_picture_is_shown_smaller_in_the_same_proportions() {
    let svg = svg_of(&format!("({})", listed(1..=700, ",")));
    let (size, width, height) = (
        &attributes(&svg, "viewBox")[0],
        attributes(&svg, "width")[0][0],
        attributes(&svg, "height")[0][0],
    );
    assert!(size[2] > 10_000.0 && width.max(height) == 4096.0);
    assert!((width / height - size[2] / size[3]).abs() < 0.01);
}

#[test]
fn small_basins_fill_the_corners_of_a_large_one() {
    let ring = format!("({})", listed(1..=80, ","));
    let with_pairs = format!("{ring}(81,82)(83,84)(85,86)(87,88)");
    check(&word(&with_pairs));
    let [bare, filled] =
        [ring, with_pairs].map(|text| attributes(&svg_of(&text), "viewBox").remove(0));
    assert_eq!(bare[3], filled[3]);
}

#[test]
fn the_command_writes_each_kind() {
    let directory = tempfile::tempdir().unwrap();
    let script =
        "for kind in svg dot tex; do acn draw '([1,2],3)' -o a.$kind; head -c 7 a.$kind; done";
    assert_eq!(shell(directory.path(), script).ok(), "<svg xmdigraph\\begin{");
    let dot = acn(&["draw", "--to", "dot", "([1,2],3)"]).ok();
    assert!(
        ["1 -> 2", "2 -> 3", "3 -> 2"].iter().all(|edge| dot.contains(edge))
            && dot.matches("->").count() == 3
    );
    assert!(acn(&["draw", "(1,2)", "(3,4)"]).fails(2).contains("one word"));
    assert_eq!(
        shell(directory.path(), "acn draw '(1,1)' -o b.svg 2>/dev/null; test -e b.svg; echo $?")
            .ok(),
        "1\n"
    );
}

#[test]
fn only_a_picture_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let draw_over = |old: &[u8]| {
        let path = folder.path().join("old.tex");
        std::fs::write(&path, old).unwrap();
        let run = shell(folder.path(), "acn draw '(1,2)' -o old.tex");
        (run.status, std::fs::read(&path).unwrap() == old)
    };
    let ours = ["--to=svg", "--to=dot", "--to=tikz", "--automaton"]
        .map(|kind| acn(&["draw", "[1,3]", "--fit=9x9cm", kind]).ok());
    for picture in ours.iter().chain([&read("tests/released/files/picture.tex"), &String::new()]) {
        let from_powershell = format!("\u{feff}{}", picture.replace('\n', "\r\n"));
        let utf16: Vec<u8> = from_powershell.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!([picture.as_bytes(), &utf16].map(draw_over), [(0, false); 2], "{picture}");
    }
    let paper = format!("\\documentclass{{article}}\n{}", ours[2]);
    for other in [paper.as_bytes(), b"a = (1,2)\n", b"%PDF-1.5\n\0\0\0\x80\x81"] {
        assert_eq!(draw_over(other), (2, true));
    }
    let added = "echo text >log; acn draw '(1,2)' -o /dev/stdout >>log; head -1 log";
    assert_eq!(shell(folder.path(), added).ok(), "text\n");
}
