//! Notes with planted mistakes, whose truth comes from a naive model: a map is its list of images.

use arbitrary::{Result, Unstructured};
use attractor_cycle::document::{Checker, Kind};
use attractor_cycle::{ProductOrder, Transformation};

const DEGREE: usize = 5;
/// A multiple of every period on so many points, and larger than every index.
const OMEGA: usize = 60;
const DEEPEST: u32 = 2;
const EQUATIONS: usize = 6;
/// How each name is written in LaTeX and in GAP. The last is always a permutation.
const NAMES: [[&str; 2]; 4] = [["a", "a"], ["b_{1}", "b_1"], ["c'", "c"], [r"\pi ", "p"]];

/// What opens a cycle with no mark, what parts its points, and what closes it.
type Spelling = [&'static str; 3];
const SPELLINGS: [Spelling; 9] = [
    ["(", " ", ")"],
    ["(", r"\,", ")"],
    [r"\left(", r"\; ", r"\right)"],
    ["(", "~", ")"],
    ["(", ",", ")"],
    ["(", r",\, ", ")"],
    ["(", "", ")"],
    [r"\begin{pmatrix}", " & ", r"\end{pmatrix}"],
    [r"\cyc{", " ", "}"],
];

/// The images of the points from 0.
type Images = [usize; DEGREE];
const IDENTITY: Images = [0, 1, 2, 3, 4];

fn then(f: Images, g: Images) -> Images {
    f.map(|image| g[image])
}

fn power(f: Images, exponent: usize) -> Images {
    (0..exponent).fold(IDENTITY, |product, _| then(product, f))
}

/// The cycles of a permutation, with their points from 1.
fn cycles(f: Images) -> Vec<Vec<usize>> {
    let cycle = |first: usize| {
        let next = |&x: &usize| Some(f[x]).filter(|&image| image != first);
        std::iter::successors(Some(first), next).collect::<Vec<_>>()
    };
    let is_listed = |cycle: &Vec<usize>| cycle.len() > 1 && cycle.iter().min() == cycle.first();
    let from_1 = |cycle: Vec<usize>| cycle.iter().map(|x| x + 1).collect();
    (0..DEGREE).map(cycle).filter(is_listed).map(from_1).collect()
}

fn spelled([open, separator, close]: Spelling, cycle: &[usize]) -> String {
    let points: Vec<String> = cycle.iter().map(usize::to_string).collect();
    format!("{open}{}{close}", points.join(separator))
}

fn matrix(f: Images) -> String {
    let row = f.map(|image| (image + 1).to_string()).join("&");
    format!(r"\begin{{pmatrix}}1&2&3&4&5\\{row}\end{{pmatrix}}")
}

/// An expression, as LaTeX and GAP have it, with its value.
#[derive(Clone)]
struct Term {
    latex: String,
    gap: String,
    value: Images,
}

/// A note, with what it claims.
pub struct Note {
    /// The LaTeX.
    pub text: String,
    /// GAP's statements that define the names.
    pub gap_definitions: String,
    /// For each equation: its line, the same in GAP, and whether it is true.
    pub claims: Vec<(usize, String, bool)>,
}

struct Author<'a, 'u> {
    choices: &'a mut Unstructured<'u>,
    order: ProductOrder,
    /// An author who marks nothing writes permutations alone.
    spelling: Option<Spelling>,
    names: Vec<Term>,
}

impl Author<'_, '_> {
    fn images(&mut self, is_permutation: bool) -> Result<Images> {
        let mut images = IDENTITY;
        for x in 0..DEGREE {
            let y = self.choices.choose_index(DEGREE)?;
            if is_permutation || self.spelling.is_some() {
                images.swap(x, y)
            } else {
                images[x] = y
            }
        }
        Ok(images)
    }

    fn literal(&mut self, value: Images) -> Result<Term> {
        let from_1 = value.map(|image| image as u32 + 1);
        let latex = match self.spelling {
            _ if self.choices.ratio(1, 4)? => matrix(value),
            None => format!(r"\acn{{{}}}", Transformation::from_images(from_1).unwrap()),
            Some(spelling) if value == IDENTITY => spelled(spelling, &[1]),
            Some(spelling) => cycles(value).iter().map(|cycle| spelled(spelling, cycle)).collect(),
        };
        Ok(Term { latex, gap: format!("Transformation({from_1:?})"), value })
    }

    /// A literal to which an exponent would belong whole. After several components, it would not.
    fn base(&mut self) -> Result<Term> {
        let value = self.images(false)?;
        let literal = self.literal(value)?;
        let is_one_component = match self.spelling {
            Some(_) => cycles(value).len() == 1,
            None => ![")(", ")[", "](", "]["].iter().any(|joint| literal.latex.contains(joint)),
        };
        Ok(if is_one_component { literal } else { Term { latex: matrix(value), ..literal } })
    }

    fn atom(&mut self, depth: u32) -> Result<Term> {
        match self.choices.choose_index(if depth == 0 { 2 } else { 3 })? {
            0 => self.choices.choose(&self.names).cloned(),
            1 => self.base(),
            _ => {
                let product = self.product(depth - 1)?;
                Ok(Term { latex: format!(r"\left({}\right)", product.latex), ..product })
            }
        }
    }

    fn factor(&mut self, depth: u32) -> Result<Term> {
        let base = self.atom(depth)?;
        let p = self.names[NAMES.len() - 1].clone();
        let inverse = power(p.value, OMEGA - 1);
        let raised = |latex: &str, exponent: usize| Term {
            latex: format!("{}^{latex} ", base.latex),
            gap: format!("{}^{exponent}", base.gap),
            value: power(base.value, exponent),
        };
        Ok(match self.choices.choose_index(9)? {
            0 => raised("2", 2),
            1 => raised("{13}", 13),
            2 => raised(r"\omega", OMEGA),
            3 => raised(r"{\omega-1}", 2 * OMEGA - 1),
            4 => Term {
                latex: r"\pi^{-1}".to_owned(),
                gap: "AsTransformation(AsPermutation(p)^-1)".to_owned(),
                value: inverse,
            },
            5 if self.order == ProductOrder::LeftToRight => Term {
                latex: format!(r"{}^\pi ", base.latex),
                gap: format!("({}^AsPermutation(p))", base.gap),
                value: then(then(inverse, base.value), p.value),
            },
            _ => base,
        })
    }

    fn product(&mut self, depth: u32) -> Result<Term> {
        let sign = *self.choices.choose(&[" ", r"\,", r"\cdot ", "*", r"\circ "])?;
        let is_left_first = self.order == ProductOrder::LeftToRight && sign != r"\circ ";
        let mut product = self.factor(depth)?;
        for _ in 0..self.choices.int_in_range(1..=2)? {
            let next = self.factor(depth)?;
            let (first, second) = if is_left_first { (&product, &next) } else { (&next, &product) };
            product = Term {
                latex: format!("{}{sign}{}", product.latex, next.latex),
                gap: format!("({}*{})", first.gap, second.gap),
                value: then(first.value, second.value),
            };
        }
        Ok(product)
    }

    /// A line with one equation, the same in GAP, and whether it is true.
    fn claim(&mut self) -> Result<(String, String, bool)> {
        let mut left = self.product(DEEPEST)?;
        let mut written = left.value;
        if self.choices.ratio(1, 3)? {
            let [x, y] = [self.choices.choose_index(DEGREE)?, self.choices.choose_index(DEGREE)?];
            if self.spelling.is_some() { written.swap(x, y) } else { written[x] = y }
        }
        let right = self.literal(written)?;
        if self.spelling.is_some() {
            // At the end of a side, `a(1,2)` could be a function of two numbers.
            left.latex = format!(r"\left({}\right)", left.latex);
        }
        let may_differ = self.spelling.is_none() && right.latex.starts_with(r"\acn");
        let is_equation = !may_differ || self.choices.ratio(4, 5)?;
        let [sign, in_gap] = if is_equation { ["=", "="] } else { [r"\neq", "<>"] };
        let [open, gap, close] = *self.choices.choose(&[
            ["So $", "", "$, as $x = y$."],
            [r"\[", "", r",\quad x = y.\]"],
            [r"\begin{align*}", "&", r"\\ x &= y\end{align*}"],
        ])?;
        let line = format!("{open}{} {gap}{sign} {}{close}\n", left.latex, right.latex);
        Ok((
            line,
            format!("{} {in_gap} {}", left.gap, right.gap),
            (left.value == written) == is_equation,
        ))
    }
}

/// A line whose equation shows the `order` and the `spelling`. Enough of them outvote all mistakes.
fn witness(order: ProductOrder, spelling: Option<Spelling>) -> String {
    let cycle = |points: &[usize]| spelled(spelling.unwrap_or([r"\acn{(", ",", ")}"]), points);
    let product = if order == ProductOrder::LeftToRight { [1, 3, 2] } else { [1, 2, 3] };
    format!("${}{} = {}$\n", cycle(&[1, 2]), cycle(&[2, 3]), cycle(&product))
}

/// Writes the note that some `choices` lead to.
///
/// # Errors
///
/// None: when the choices run out, the first is taken each time.
pub fn note(choices: &mut Unstructured<'_>) -> Result<Note> {
    let order = *choices.choose(ProductOrder::ALL)?;
    let spelling = if choices.arbitrary()? { Some(*choices.choose(&SPELLINGS)?) } else { None };
    let statement =
        if choices.arbitrary()? { format!("% acn: products {order}\n") } else { String::new() };
    let mut author = Author { choices, order, spelling, names: Vec::new() };
    let mut note = Note {
        text: statement + &witness(order, spelling).repeat(EQUATIONS + 1),
        gap_definitions: String::new(),
        claims: Vec::new(),
    };
    for [latex, gap] in NAMES {
        let value = author.images(gap == "p")?;
        let mut literal = author.literal(value)?;
        // A lone `(1)` does not show that a map is meant.
        if value == IDENTITY {
            literal.latex = matrix(value);
        }
        note.text += &format!("Let ${latex} = {}$.\n", literal.latex);
        note.gap_definitions += &format!("{gap} := {};;\n", literal.gap);
        author.names.push(Term { latex: latex.to_owned(), gap: gap.to_owned(), value });
    }
    for _ in 0..EQUATIONS {
        let (line, gap, is_true) = author.claim()?;
        note.text += &line;
        note.claims.push((note.text.lines().count(), gap, is_true));
    }
    Ok(note)
}

fn checker() -> Checker {
    Checker::new().kind(Some(Kind::Latex)).macros(["cyc"])
}

/// The lines of `text` that have a message. An equation that was not checked has one too.
pub fn faulted_lines(text: &str) -> Vec<usize> {
    let faults = checker().show_unchecked(true).check(text);
    faults.iter().map(|fault| 1 + text[..fault.span().start].matches('\n').count()).collect()
}

/// Exactly the false equations get an error, and the fix of each makes it true.
///
/// # Errors
///
/// As for [`note`].
///
/// # Panics
///
/// If not.
pub fn run(choices: &mut Unstructured<'_>) -> Result<()> {
    let Note { text, claims, .. } = note(choices)?;
    let false_lines: Vec<usize> =
        claims.iter().filter(|claim| !claim.2).map(|claim| claim.0).collect();
    assert_eq!(faulted_lines(&text), false_lines, "{text}");
    let faults = checker().check(&text);
    for (fault, line) in faults.iter().zip(&false_lines) {
        assert!(fault.is_error() && fault.safe_fix().is_none(), "{text}");
        assert_eq!(fault.fixes.is_empty(), fault.message.starts_with("this inequation"), "{text}");
        for fixed in fault.fixes.iter().map(|fix| fix.apply(&text).unwrap()) {
            assert!(!faulted_lines(&fixed).contains(line), "{fixed}");
        }
    }
    Ok(())
}
