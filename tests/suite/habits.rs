//! How well a learner's habits are explained, one or several at once, and what the fixes of any word
//! promise. `docs/testing.md` has the method and the figures.

use attractor_cycle::diagnostic::{Diagnostic, Fix};
use attractor_cycle::{Parser, Transformation};
use fastrand::Rng;

use crate::mistakes::faulty_texts;
use crate::slips::{applied, choices};
use crate::support::*;

const TRIALS: usize = 1500;
/// So many of the texts that fail are printed, if the test does.
const SHOWN: usize = 25;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Habit {
    TreesApart,
    PathForEachLeaf,
    BeltAfterBranches,
    TargetForEachBranch,
    RootToItself,
    ClosedCycles,
    FixedPoints,
    Arrows,
    CommasBetween,
    Sets,
    CycleEndsBelt,
}
use Habit::*;

const HABITS: [Habit; 11] = [
    TreesApart,
    PathForEachLeaf,
    BeltAfterBranches,
    TargetForEachBranch,
    RootToItself,
    ClosedCycles,
    FixedPoints,
    Arrows,
    CommasBetween,
    Sets,
    CycleEndsBelt,
];

/// Writes a map from its images alone, as one who has some habits.
struct Learner<'a> {
    images: &'a [u32],
    habits: &'a [Habit],
    arrow: &'a str,
}

impl Learner<'_> {
    fn has(&self, habit: Habit) -> bool {
        self.habits.contains(&habit)
    }

    fn joined(&self, members: &[String]) -> String {
        members.join(if self.has(Arrows) { self.arrow } else { "," })
    }

    fn points(&self) -> impl Iterator<Item = u32> + use<> {
        1..=self.images.len() as u32
    }

    /// The point, and all that it comes to, with repeats.
    fn orbit(&self, point: u32) -> impl Iterator<Item = u32> {
        let next = |&x: &u32| Some(self.images[x as usize - 1]);
        std::iter::successors(Some(point), next).take(self.images.len() + 1)
    }

    fn is_cyclic(&self, point: u32) -> bool {
        self.orbit(point).skip(1).any(|x| x == point)
    }

    fn sources(&self, point: u32) -> Vec<u32> {
        let is_source = |&x: &u32| self.images[x as usize - 1] == point && !self.is_cyclic(x);
        self.points().filter(is_source).collect()
    }

    /// What the brackets of the tree at `root` hold, with `last` written for the root.
    fn members(&self, root: u32, last: String) -> Vec<String> {
        let sources = self.sources(root);
        let branches: Vec<String> = sources.iter().map(|&source| self.tree(source)).collect();
        match sources[..] {
            [] => vec![last],
            [only] if self.sources(only).len() > 1 && !self.has(BeltAfterBranches) => {
                vec![self.tree(only), last]
            }
            [only] => [self.members(only, only.to_string()), vec![last]].concat(),
            _ if self.has(Sets) => vec![format!("{{{}}}", branches.join(",")), last],
            _ if self.has(TargetForEachBranch) => {
                let (final_branch, others) = branches.split_last().unwrap();
                let aimed = |it: &String| self.joined(&[it.clone(), root.to_string()]) + "|";
                vec![others.iter().map(aimed).collect::<String>() + final_branch, last]
            }
            _ => vec![branches.join("|"), last],
        }
    }

    fn bracketed(&self, members: &[String]) -> String {
        if let [point] = members { point.clone() } else { format!("[{}]", self.joined(members)) }
    }

    fn tree(&self, root: u32) -> String {
        self.bracketed(&self.members(root, root.to_string()))
    }

    /// The tree at `root` as components of its own.
    fn apart(&self, root: u32) -> Vec<String> {
        let is_leaf = |&x: &u32| !self.is_cyclic(x) && self.sources(x).is_empty();
        let path = |leaf| {
            let length = self.orbit(leaf).position(|x| self.is_cyclic(x)).unwrap() + 1;
            self.orbit(leaf).take(length).map(|x| x.to_string()).collect::<Vec<_>>()
        };
        let mut trees = if self.has(PathForEachLeaf) {
            self.points().filter(is_leaf).map(path).collect()
        } else {
            vec![self.members(root, root.to_string())]
        };
        trees.retain(|members| members.len() > 1 && members.last() == Some(&root.to_string()));
        if self.has(RootToItself) && self.images[root as usize - 1] == root {
            trees.iter_mut().for_each(|members| members.push(root.to_string()));
        }
        trees.iter().map(|members| self.bracketed(members)).collect()
    }

    fn component(&self, mut cycle: Vec<u32>) -> Vec<String> {
        if let [root] = cycle[..] {
            let is_written = self.sources(root).is_empty() && self.has(FixedPoints);
            return if is_written { vec![format!("({root})")] } else { self.apart(root) };
        }
        let entry = cycle.iter().position(|&x| !self.sources(x).is_empty());
        let entry = entry.filter(|_| self.has(CycleEndsBelt));
        cycle.rotate_left(entry.unwrap_or(0));
        let is_apart = self.has(TreesApart) || self.has(PathForEachLeaf);
        let is_bare = |at: usize| is_apart || at == 0 && entry.is_some();
        let member =
            |(at, &x): (usize, &u32)| if is_bare(at) { x.to_string() } else { self.tree(x) };
        let mut members: Vec<String> = cycle.iter().enumerate().map(member).collect();
        members.extend(self.has(ClosedCycles).then(|| cycle[0].to_string()));
        let mut written = vec![format!("({})", self.joined(&members))];
        if entry.is_some() {
            written[0] = self.bracketed(&self.members(cycle.remove(0), written[0].clone()));
        }
        written.extend(cycle.iter().filter(|_| is_apart).flat_map(|&root| self.apart(root)));
        written
    }

    fn word(&self) -> String {
        let starts_cycle = |&x: &u32| self.is_cyclic(x) && self.orbit(x).min() == Some(x);
        let cycle = |first| {
            let rest = self.orbit(first).skip(1).take_while(move |&x| x != first);
            [first].into_iter().chain(rest).collect()
        };
        let components = self.points().filter(starts_cycle).flat_map(|x| self.component(cycle(x)));
        components.collect::<Vec<_>>().join(if self.has(CommasBetween) { "," } else { "" })
    }
}

/// A map, and a text for it in which each of so many habits shows.
fn learners_text(count: usize, rng: &mut Rng) -> (Transformation, String) {
    loop {
        let degree = rng.u32(5..=12);
        let images: Vec<u32> = (0..degree).map(|_| rng.u32(1..=degree)).collect();
        let habits = rng.choose_multiple(HABITS, count);
        let arrow = rng.choice(["->", "→", " -> ", r" \mapsto "]).unwrap();
        let write = |habits: &[Habit]| Learner { images: &images, habits, arrow }.word();
        let text = write(&habits);
        let shows = |&habit: &Habit| {
            write(&habits.iter().copied().filter(|&it| it != habit).collect::<Vec<_>>()) != text
        };
        if habits.iter().all(shows) && text.parse::<Transformation>().is_err() {
            return (map(&images), text);
        }
    }
}

/// Holds the percentages with at most one error for each habit, with the meant map first, and with
/// it offered to the `least` that the manual's figures round from.
fn measure(count: usize, least: [f64; 3]) {
    let mut rng = Rng::with_seed(33);
    let mut tally = [0; 3];
    let mut shown = 0;
    for _ in 0..TRIALS {
        let (meant, text) = learners_text(count, &mut rng);
        let errors = text.parse::<Transformation>().unwrap_err().diagnostics().to_vec();
        let results: Vec<_> = choices(&errors).iter().map(|fixes| applied(&text, fixes)).collect();
        let is_meant =
            |word: &Option<String>| word.as_ref().is_some_and(|it| it.parse() == Ok(meant.clone()));
        let holds = [
            errors.len() <= count,
            results.first().is_some_and(is_meant),
            results.iter().any(is_meant),
        ];
        if holds.contains(&false) && shown < SHOWN {
            shown += 1;
            println!("{text}: {holds:?}, {:?}", results.first());
        }
        tally.iter_mut().zip(holds).for_each(|(sum, holds)| *sum += usize::from(holds));
    }
    let found = tally.map(|sum| 100.0 * sum as f64 / TRIALS as f64);
    println!("{count} habits: {found:.1?}");
    assert!(found.iter().zip(least).all(|(found, least)| *found >= least), "{found:.1?}");
}

#[test]
fn one_habit() {
    measure(1, [99.5; 3]);
}

#[test]
fn two_habits() {
    measure(2, [99.5; 3]);
}

#[test]
#[ignore = "slow"]
fn three_habits() {
    measure(3, [99.5; 3]);
}

fn notes(text: &str) -> String {
    let errors = text.parse::<Transformation>().unwrap_err().diagnostics().to_vec();
    assert_eq!(errors.len(), 1, "{text}");
    format!("{} {}", errors[0].message, errors[0].notes.join(" "))
}

#[test]
fn the_message_names_the_rule_and_no_unlikely_reading() {
    for (text, rule) in [
        ("[1,2,3,3]", "root stays fixed by itself"),
        ("(1,2)[3,1]", "a tree takes its root's place in the cycle"),
        ("[4,(1,2)]", "a tree takes its root's place in the cycle"),
        ("(123)(45)", "points need commas"),
        ("(1,2,1)", "a cycle closes by itself"),
        ("[1,2,1]", "a cycle has round brackets"),
        ("[1,3][2,3]", "each point is written once"),
        ("[1|2,3,4]", "branches end at their target"),
        ("[1->2->3]", "a comma does the work of an arrow"),
        ("[ [1|2,3], (1,2), () ]", "a list of 3 words"),
        ("[[1|2,3],[1|3,2]]", "a list of 2 words"),
    ] {
        let said = notes(text);
        assert!(said.contains(rule), "{text}: {said}");
        assert!(!said.contains("product") && !said.contains("images"), "{text}: {said}");
    }
    assert!(notes("(1,2)(2,3)").contains("product") && notes("[2,1,2,3,3]").contains("images"));
    assert!(!notes("[1|2,3,3]").contains("branches end") && !notes("[1,2,2,3]").contains("root"));
    assert!(!notes("[3,1|2]").contains("SgpDec"));
}

/// Faulty texts of all kinds, each with a parser that refuses it and its degree.
fn refused() -> impl Iterator<Item = (String, Parser, u32, Vec<Diagnostic>)> {
    let mut rng = Rng::with_seed(34);
    let learners: Vec<String> = (0..500).map(|_| learners_text(2, &mut rng).1).collect();
    let known = ["[2)|2)]", "(5,4,5,4,87,3,,2,9)", "[1,[2 3]]"].map(str::to_owned);
    faulty_texts(2400).chain(learners).chain(known).flat_map(|text| {
        let options = [(false, None), (true, None), (false, Some(9)), (true, Some(12))];
        options.into_iter().filter_map(move |(strict, degree)| {
            let mut parser = Parser::new().strict(strict).degree(degree);
            let errors = parser.parse(&text).err()?.diagnostics().to_vec();
            Some((text.clone(), parser, degree.unwrap_or(u32::MAX), errors))
        })
    })
}

fn first_fixes(errors: &[Diagnostic]) -> Option<Vec<&Fix>> {
    errors.iter().map(|error| error.fixes.first()).collect()
}

#[test]
fn the_first_fixes_give_a_valid_word_and_no_fix_passes_the_degree() {
    let mut mended = 0;
    for (text, mut parser, degree, errors) in refused() {
        if let Some(fixes) = first_fixes(&errors) {
            let result = applied(&text, &fixes);
            assert!(
                result.as_ref().is_some_and(|it| parser.parse(it).is_ok()),
                "{text}: {result:?}"
            );
            mended += 1;
        }
        let numbers = |text: &str| -> Vec<u64> {
            text.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok()).collect()
        };
        for fixed in
            errors.iter().flat_map(|error| &error.fixes).map(|fix| fix.apply(&text).unwrap())
        {
            let is_new = |point: &u64| !numbers(&text).contains(point);
            assert!(
                numbers(&fixed).into_iter().filter(is_new).all(|it| it <= degree.into()),
                "{text}: {fixed}"
            );
        }
    }
    assert!(mended > 7000, "{mended}");
}

#[test]
#[ignore = "slow"]
fn against_a_map_the_first_fixes_give_that_map() {
    let expected = word("([1|2,3],4)[5,6]");
    for (text, mut parser, ..) in refused().step_by(3) {
        let errors = parser.check_against(&text, &expected).unwrap_err().diagnostics().to_vec();
        let fixes: Vec<&Fix> = errors.iter().filter_map(|error| error.fixes.first()).collect();
        let result = applied(&text, &fixes);
        assert_eq!(
            result.as_ref().and_then(|it| parser.parse(it).ok()).as_ref(),
            Some(&expected),
            "{text}: {result:?}"
        );
    }
}

#[test]
fn a_safe_fix_never_takes_a_bar_for_a_comma() {
    let mut rng = Rng::with_seed(35);
    let mut fixed = 0;
    for _ in 0..2000 {
        let meant = map(&(0..7).map(|_| rng.u32(1..=7)).collect::<Vec<_>>());
        let is_lost = |c: char| c == ',' || c == '|';
        let all = rng.bool();
        let text: String = meant
            .to_string()
            .chars()
            .map(|c| if is_lost(c) && (all || rng.bool()) { ' ' } else { c })
            .collect();
        for strict in [false, true] {
            let Err(error) = Parser::new().strict(strict).degree(Some(7)).parse(&text) else {
                continue;
            };
            for fix in error.diagnostics().iter().filter_map(Diagnostic::safe_fix) {
                let Ok(found) = fix.apply(&text).unwrap().parse::<Transformation>() else {
                    continue;
                };
                assert_eq!(found, meant, "{text}");
                fixed += 1;
            }
        }
    }
    assert!(fixed > 100);
}

#[test]
fn the_first_fix_mends_bare_arrows_and_a_word_with_no_point_to_spare() {
    for (text, meant) in
        [("1->2->3", "[1,2,3]"), ("{1,2}->3", "[1|2,3]"), ("1→2, 2→3, 3→1", "(1,2,3)")]
    {
        let error = Parser::new().parse(text).unwrap_err();
        assert_eq!(error.diagnostics()[0].fixes[0].apply(text).as_deref(), Some(meant));
    }
    let error = Parser::new().degree(Some(3)).parse("(1,3,,2)").unwrap_err();
    assert_eq!(error.diagnostics()[0].fixes[0].apply("(1,3,,2)").unwrap(), "(1,3,2)");
}
