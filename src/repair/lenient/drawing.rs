//! The arrows that a text draws. The lenient grammar hands over each pair of brackets as it closes.
//!
//! A member stands for its *roots*: a point for itself, a tree for its last member, a cycle for its
//! first, and members that stand side by side for all of theirs. A comma or an arrow sends the roots
//! on its left to the one root on its right.
//!
//! In `[4|5,3,2]`, the bar comes before every comma, so it binds more tightly: 4 and 5 go to 3, and 3
//! goes to 2. In `[1,3|2,3]` a comma would lead to two roots, so the bar binds less tightly: 1 goes
//! to 3, and so does 2. In `1->2, 4->3` there are arrows on both sides of the comma, so it sends nothing.
//! Arrows that point left are turned round first.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::rules::Missed;

/// What stands before a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    Nothing,
    Comma,
    Arrow,
    LeftArrow,
    Bar,
}

impl Joint {
    fn is_arrow(self) -> bool {
        matches!(self, Self::Arrow | Self::LeftArrow)
    }

    fn sends(self) -> bool {
        self == Self::Comma || self.is_arrow()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Point,
    Tree,
    Cycle,
    Set,
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    roots: Vec<u32>,
    shape: Shape,
}

impl Member {
    pub(crate) fn point(point: u32) -> Self {
        Self { roots: vec![point], shape: Shape::Point }
    }
}

/// What one pair of brackets holds: each member, after its joint.
#[derive(Debug)]
pub(crate) struct Members(Vec<(Joint, Member)>);

impl Members {
    pub(crate) fn of(first: Member) -> Self {
        Self(vec![(Joint::Nothing, first)])
    }

    pub(crate) fn then(mut self, joint: Joint, member: Member) -> Self {
        self.0.push((joint, member));
        self
    }

    fn has(&self, joint: Joint) -> bool {
        self.joints().any(|own| own == joint)
    }

    /// The same from right to left: `1|2->3` for `3<-2|1`.
    fn reversed(self) -> Self {
        let (mut joints, members): (Vec<_>, Vec<_>) = self.0.into_iter().unzip();
        joints[1..].reverse();
        let turned = joints.into_iter().map(|it| if it.is_arrow() { Joint::Arrow } else { it });
        Self(turned.zip(members.into_iter().rev()).collect())
    }

    /// Each arrow by itself: `1->3|2->3` for `1->3<-2`.
    fn arrow_by_arrow(&self) -> Self {
        let mut arrows = Vec::new();
        for two in self.0.windows(2) {
            let (from, to) = match two[1].0 {
                Joint::Arrow => (&two[0].1, &two[1].1),
                Joint::LeftArrow => (&two[1].1, &two[0].1),
                _ => continue,
            };
            let joint = if arrows.is_empty() { Joint::Nothing } else { Joint::Bar };
            arrows.extend([(joint, from.clone()), (Joint::Arrow, to.clone())]);
        }
        Self(arrows)
    }

    /// The same with a bar for each comma.
    fn side_by_side(mut self) -> Self {
        for (joint, _) in &mut self.0 {
            if *joint == Joint::Comma {
                *joint = Joint::Bar;
            }
        }
        self
    }

    /// Whether commas only part some chains of arrows, as in `1->2, 4->3`.
    fn is_list_of_arrows(&self) -> bool {
        let joints: Vec<Joint> = self.joints().collect();
        joints
            .split(|&joint| joint == Joint::Comma)
            .all(|chain| chain.iter().any(|it| it.is_arrow()))
    }

    fn joints(&self) -> impl Iterator<Item = Joint> {
        self.0.iter().map(|(joint, _)| *joint)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Drawing {
    /// The image of each point that is sent to another.
    pub(super) arrows: HashMap<u32, u32>,
    /// The points that are written as the members of a cycle.
    pub(super) on_cycles: HashSet<u32>,
    pub(super) missed: BTreeSet<Missed>,
    /// A point is sent two ways, an arrow has no one point to lead to, or branches have no target.
    pub(super) is_no_function: bool,
    /// Some chains that stand side by side do not meet, so their bars may be misread.
    pub(super) has_loose_ends: bool,
}

impl Drawing {
    pub(crate) fn tree(&mut self, members: Members) -> Member {
        if let [(_, first), _, .., (_, last)] = &members.0[..] {
            if first.roots == last.roots && members.joints().skip(1).all(Joint::sends) {
                self.missed.insert(Missed::RoundBrackets);
            }
        }
        Member { roots: self.flow(members), shape: Shape::Tree }
    }

    pub(crate) fn set(&mut self, members: Members) -> Member {
        self.missed.insert(Missed::Bars);
        let members = members.side_by_side();
        // One member in braces is likelier to be a shifted key than a set.
        self.is_no_function |= !members.has(Joint::Bar);
        Member { roots: self.flow(members), shape: Shape::Set }
    }

    pub(crate) fn cycle(&mut self, members: Members) -> Member {
        if !members.joints().any(Joint::sends) {
            return Member { roots: self.flow(members), shape: Shape::Tree };
        }
        self.is_no_function |= members.has(Joint::Arrow) && members.has(Joint::LeftArrow);
        self.missed.extend(members.has(Joint::Bar).then_some(Missed::TargetInside));
        let members = self.pointing_right(members);
        let roots_of = |branches: &[(Joint, Member)]| -> Vec<u32> {
            branches.iter().flat_map(|(_, member)| &member.roots).copied().collect()
        };
        let mut roots: Vec<_> =
            members.0.chunk_by(|_, b| b.0 == Joint::Bar).map(roots_of).collect();
        // Branches, as in `(1,2|3,4)` or `([1|2],3,4)`, flow into the cycle and are not on it.
        self.is_no_function |= roots[roots.len() - 1].len() > 1;
        for two in roots.windows(2).filter(|two| two[0].len() > 1) {
            self.send(&two[0], &two[1], Missed::OneWriting);
        }
        roots.retain(|roots| roots.len() == 1);
        for two in roots.windows(2) {
            self.send(&two[0], &two[1], Missed::OneWriting);
        }
        let first = roots.first().cloned().unwrap_or_default();
        self.send(roots.last().unwrap_or(&first), &first, Missed::CycleCloses);
        self.on_cycles.extend(roots.iter().flatten());
        Member { roots: first, shape: Shape::Cycle }
    }

    /// Takes the whole text. There, a comma or a bar between two pairs of brackets only parts them.
    pub(super) fn finish(&mut self, text: Members) {
        let mut components: Vec<Members> = Vec::new();
        let mut last = Shape::Point;
        for (joint, member) in text.0 {
            let is_bracketed = |shape| matches!(shape, Shape::Tree | Shape::Cycle);
            let parts = !joint.is_arrow() && is_bracketed(last) && is_bracketed(member.shape);
            last = member.shape;
            match components.last_mut() {
                Some(open) if !parts && joint != Joint::Nothing => open.0.push((joint, member)),
                _ => components.push(Members::of(member)),
            }
            if parts && joint != Joint::Nothing {
                self.missed.insert(Missed::SideBySide);
            }
        }
        for mut component in components {
            let roots = match &mut component.0[..] {
                [(_, only)] => std::mem::take(&mut only.roots),
                _ => self.flow(component),
            };
            if roots.len() > 1 {
                let images: HashSet<u32> = self.arrows.values().copied().collect();
                self.is_no_function |= roots.iter().any(|root| !images.contains(root));
                self.has_loose_ends = true;
            }
        }
    }

    /// The same arrows, with none that points left.
    fn pointing_right(&mut self, members: Members) -> Members {
        self.missed.extend(members.joints().any(Joint::is_arrow).then_some(Missed::Commas));
        if !members.has(Joint::LeftArrow) {
            return members;
        }
        self.missed.insert(Missed::LeftToRight);
        // In `[3<-2,1]`, the comma may go either way.
        self.is_no_function |= !members.is_list_of_arrows();
        if !members.has(Joint::Arrow) {
            return members.reversed();
        }
        self.is_no_function |= members.has(Joint::Bar);
        members.arrow_by_arrow()
    }

    /// Draws the arrows among some members, and returns their roots.
    fn flow(&mut self, members: Members) -> Vec<u32> {
        let mut members = self.pointing_right(members);
        if members.is_list_of_arrows() {
            members = members.side_by_side();
        }
        let is_tight = members.joints().skip_while(|joint| !joint.sends()).all(Joint::sends);
        let has_arrow = members.has(Joint::Arrow);
        let has_bar = members.has(Joint::Bar);
        let is_link =
            |two: &&[(Joint, Member)]| two[1].0.sends() && two[0].1.roots != two[1].1.roots;
        let links = members.0.windows(2).filter(is_link).count();
        let count = members.0.len();
        if members.0.len() == 1 {
            self.missed.insert(Missed::FixedUnwritten);
        } else if is_tight && links > 1 && (has_bar || members.0[0].1.shape == Shape::Set) {
            self.missed.insert(Missed::BranchesEnd);
        }
        // The roots that the next comma sends on, and those of the chains before it.
        let mut roots = Vec::new();
        let mut ended = Vec::new();
        let mut follows_cycle = false;
        for (number, (joint, member)) in (1..).zip(members.0) {
            if joint.sends() {
                self.is_no_function |= follows_cycle;
                let if_to_itself =
                    if number == count { Missed::RootStays } else { Missed::OneWriting };
                self.send(&roots, &member.roots, if_to_itself);
                roots.clear();
            } else if !is_tight {
                ended.append(&mut roots);
            }
            follows_cycle = member.shape == Shape::Cycle;
            if follows_cycle {
                self.missed.insert(Missed::TreeInCycle);
            } else if member.shape == Shape::Tree && member.roots.len() > 1 {
                // Amid other branches, as in `[[1|2|3]|4,5]`, a bar has rather been typed for a comma.
                self.is_no_function |= has_bar;
                self.missed.insert(Missed::TargetInside);
            }
            roots.extend(member.roots);
        }
        // A chain may end on a point that another goes on from.
        ended.retain(|root| !self.arrows.contains_key(root));
        if !ended.is_empty() && roots.iter().all(|root| self.arrows.contains_key(root)) {
            roots.clear();
        }
        roots.append(&mut ended);
        roots.sort_unstable();
        roots.dedup();
        self.has_loose_ends |= !is_tight && !has_arrow && roots.len() > 1;
        roots
    }

    /// An arrow from a point to itself says nothing, but shows that a rule was `missed`.
    fn send(&mut self, from: &[u32], to: &[u32], missed: Missed) {
        let &[to] = to else {
            self.is_no_function = true;
            return;
        };
        for &from in from {
            if from == to {
                self.missed.insert(missed);
            } else if self.arrows.insert(from, to).is_some_and(|other| other != to) {
                self.is_no_function = true;
            }
        }
    }
}
