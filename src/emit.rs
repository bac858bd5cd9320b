//! The canonical form, after the paper's section 3.4.

use std::fmt;
use std::io::{self, Write};

use crate::basics::output::{self, Output};
use crate::transformation::forest::{Siblings, Subtree, Trees};
use crate::{Style, Transformation};

/// The punctuation of a tree. Linear notation has the same shape, in other symbols and with no belts.
#[derive(Clone, Copy)]
pub(crate) struct Punctuation {
    pub(crate) between_branches: u8,
    pub(crate) before_root: u8,
    pub(crate) belts: bool,
}

const ATTRACTOR_CYCLE: Punctuation =
    Punctuation { between_branches: b'|', before_root: b',', belts: true };

/// A point whose preimages are being written.
#[derive(Clone, Copy, Debug)]
struct Pending {
    slot: u32,
    /// Where its subtree ends.
    end: u32,
    bracketed: bool,
}

/// Writes canonical words. It keeps its memory from one word to the next.
///
/// ```
/// use attractor_cycle::{Emitter, Style};
///
/// let mut word = Vec::new();
/// Emitter::new(Style::SgpDec).write(&"(4,[3,5])".parse()?, &mut word)?;
/// assert_eq!(word, b"([3,5],4)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Emitter {
    pub(crate) style: Style,
    trees: Trees,
    stack: Vec<Pending>,
    pub(crate) buffer: Vec<u8>,
}

impl Emitter {
    /// An emitter for one style.
    pub fn new(style: Style) -> Self {
        Self { style, ..Self::default() }
    }

    /// Writes the canonical word of `map`, with no line ending, in linear time and constant stack.
    /// The sink needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// Those of the sink.
    pub fn write(&mut self, map: &Transformation, mut sink: impl Write) -> io::Result<()> {
        self.write_with(ATTRACTOR_CYCLE, self.style, map, &mut sink)
    }

    #[inline]
    pub(crate) fn write_with(
        &mut self,
        marks: Punctuation,
        style: Style,
        map: &Transformation,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let Self { trees, stack, buffer, .. } = self;
        trees.fill(
            &map.table,
            if style == Style::Paper { Siblings::ByLeastPoint } else { Siblings::ByRoot },
        );
        let mut out = Output::new(buffer, sink);
        let mut is_identity = true;
        // A fixed point with nothing flowing into it is not written.
        for cycle in trees.cycles().filter(|cycle| cycle.trees.len() > 1) {
            is_identity = false;
            let start = if style == Style::Paper { cycle.least } else { 0 };
            for (i, preorder) in cycle.trees_from(start).enumerate() {
                out.byte_if(cycle.length > 1, if i == 0 { b'(' } else { b',' });
                tree(preorder, map, marks, stack, &mut out)?;
            }
            out.byte_if(cycle.length > 1, b')');
        }
        if is_identity {
            out.text("()");
        }
        out.drain()
    }
}

/// The paper's three-case recursion on the number of preimages, with its own stack.
#[inline]
fn tree(
    preorder: &[Subtree],
    map: &Transformation,
    marks: Punctuation,
    stack: &mut Vec<Pending>,
    out: &mut Output<'_>,
) -> io::Result<()> {
    stack.clear();
    let mut on_belt = false;
    for (place, &Subtree { slot, size }) in (0..).zip(preorder) {
        if size > 1 {
            // Case 2: one preimage makes a belt, or lengthens the one that we are on.
            // Case 3: more make parallel branches, which always have brackets of their own.
            let is_belt = marks.belts & (preorder[place as usize + 1].size == size - 1);
            let bracketed = !(is_belt & on_belt);
            out.byte_if(bracketed, b'[');
            stack.push(Pending { slot, end: place + size, bracketed });
            on_belt = is_belt;
            continue;
        }
        // Case 1: a leaf ends the recursion, and so may complete the trees around it.
        out.number(map.point(slot))?;
        while let Some(parent) = stack.pop_if(|parent| parent.end == place + 1) {
            out.byte(marks.before_root);
            out.number(map.point(parent.slot))?;
            out.byte_if(parent.bracketed, b']');
        }
        out.byte_if(!stack.is_empty(), marks.between_branches);
        on_belt = false;
    }
    Ok(())
}

impl Transformation {
    /// The canonical word in the given style, in linear time.
    pub fn to_word(&self, style: Style) -> String {
        output::collect(|sink| Emitter::new(style).write(self, sink))
    }
}

/// The canonical word in [`Style::Paper`].
impl fmt::Display for Transformation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_word(Style::Paper))
    }
}

impl fmt::Debug for Transformation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Transformation({self}, degree {})", self.degree())
    }
}
