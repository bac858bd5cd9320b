//! Sends all the cases, and goes on whatever the program does.
//!
//! The order is fixed: the plain valid cases, then one small case for each cause, and then the rest,
//! without the causes that have hung the program.
//!
//! An answer is only believed once a *probe* after it, a case that the program is known to get right,
//! shows that the answers are still in step. If they are not, the cases since the last probe are sent
//! again to a fresh start, each with a probe of its own.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use super::cases::Plan;
use super::cause::{Cause, causes};
use super::findings::{Findings, Group};
use super::patience::Patience;
use super::report::{Report, Skipped};
use super::shrink::shrink;
use super::subject::{Answer, TestedProgram};
use super::verdict::{Case, Failure, Kind};
use crate::plumbing::console::Outcome;
use crate::plumbing::progress::Progress;

/// The time for shrinking, which the groups share evenly. None starts a new try after its share.
const SHRINKING: Duration = Duration::from_secs(12);
/// The most restarts for the cases.
const MOST_RESTARTS: usize = 300;
/// The most cases that go by without a probe.
const BETWEEN_PROBES: usize = 64;

pub struct Run<'r, 'a> {
    subject: &'r mut TestedProgram<'a>,
    plan: Plan,
    probe: Option<Case>,
    /// The cases that were answered rightly since the last probe.
    unconfirmed: Vec<Case>,
    patience: Patience,
    /// How many cases were not sent, for each cause that was given up, and once the run was.
    skipped: BTreeMap<Option<Cause>, u64>,
    findings: Findings,
    /// The groups that a small case has begun. Their cause is certain, and they need no shrinking.
    settled: BTreeSet<(Kind, Cause)>,
    cases: u64,
}

impl<'r, 'a> Run<'r, 'a> {
    pub fn new(subject: &'r mut TestedProgram<'a>, plan: Plan, probe: Option<Case>) -> Self {
        Self {
            subject,
            plan,
            probe,
            unconfirmed: Vec::new(),
            patience: Patience::default(),
            skipped: BTreeMap::new(),
            findings: Findings::default(),
            settled: BTreeSet::new(),
            cases: 0,
        }
    }

    pub fn finish(mut self) -> Outcome<Report> {
        self.send_all()?;
        let stopped_early = self.is_spent();
        let groups = self.shrunk_groups()?;
        let skipped = self.skipped.into_iter().map(|(with, count)| Skipped { with, count });
        Ok(Report {
            seed: self.plan.seed,
            cases: self.cases,
            stopped_early,
            groups,
            skipped: skipped.collect(),
            breakdown: None,
        })
    }

    fn is_spent(&self) -> bool {
        self.subject.fails_to_start || self.subject.restarts >= MOST_RESTARTS
    }

    fn send_all(&mut self) -> Outcome {
        let plan = self.plan;
        let fixed = plan.fixed();
        let progress = Progress::cases(plan.count.saturating_add(fixed.len() as u64));
        let all = || fixed.iter().cloned().chain(plan.generated());
        let cases = || all().filter_map(|input| plan.rules.case(input));
        let is_plain = |case: &Case| causes(case) == [Cause::Plain];

        for case in cases().filter(is_plain) {
            self.send_or_skip(case)?;
            progress.advance(1);
        }
        self.confirm()?;
        self.send_small_cases()?;
        self.patience.end_small_cases();
        for case in cases().filter(|case| !is_plain(case)) {
            self.send_or_skip(case)?;
            progress.advance(1);
        }
        self.confirm()
    }

    /// They go to a fresh start, so that no failure among them comes of the program's age.
    fn send_small_cases(&mut self) -> Outcome {
        self.subject.stop();
        for case in self.plan.small_cases() {
            if self.is_spent() {
                break;
            }
            self.cases += 1;
            let Some(failure) = self.try_alone(&case)? else { continue };
            let kind = failure.kind;
            let cause = self.record(&case, failure);
            if cause != Cause::Plain {
                self.settled.insert((kind, cause));
            }
        }
        Ok(())
    }

    fn send_or_skip(&mut self, case: Case) -> Outcome {
        let given_up = self.patience.given_up(&causes(&case));
        let is_too_late = case.meaning.is_err() && self.patience.has_ended_for_faults();
        if given_up.is_none() && !is_too_late && !self.is_spent() {
            return self.send(case);
        }
        *self.skipped.entry(given_up).or_default() += 1;
        Ok(())
    }

    fn send(&mut self, case: Case) -> Outcome {
        self.cases += 1;
        let Some(failure) = case.judge(&self.subject.ask(&case.input)?) else {
            self.unconfirmed.push(case);
            return if self.unconfirmed.len() < BETWEEN_PROBES { Ok(()) } else { self.confirm() };
        };
        // With no earlier answer in doubt, whatever goes wrong is this case's doing. So is a hang, as
        // a line that was left over would have passed for the answer.
        if self.unconfirmed.is_empty() || self.probe.is_none() || failure.kind == Kind::Hang {
            self.unconfirmed.clear();
            if let Some(failure) = self.after_probe(&case, Some(failure))? {
                self.record(&case, failure);
            }
            return Ok(());
        }
        let upset = if self.subject.is_running() {
            self.ask_probe()?.map(|answer| upset_by(&case, answer))
        } else {
            Some(failure.clone())
        };
        let Some(upset) = upset else {
            self.unconfirmed.clear();
            self.record(&case, failure);
            return Ok(());
        };
        self.unconfirmed.push(case);
        self.send_again(upset)
    }

    /// What came in the place of the probe's answer, if that was not right.
    fn ask_probe(&mut self) -> Outcome<Option<Answer>> {
        let Some(probe) = &self.probe else { return Ok(None) };
        let answer = self.subject.ask(&probe.input)?;
        if probe.is_met_by(&answer) {
            return Ok(None);
        }
        self.subject.stop();
        Ok(Some(answer))
    }

    fn confirm(&mut self) -> Outcome {
        if self.unconfirmed.is_empty() {
            return Ok(());
        }
        let Some(wrong_answer) = self.ask_probe()? else {
            self.unconfirmed.clear();
            return Ok(());
        };
        let last = self.unconfirmed.last().expect("the probe leaves the unconfirmed cases alone");
        let upset = upset_by(last, wrong_answer);
        self.send_again(upset)
    }

    /// Looks for the case that caused `upset`. If none does so again, it is reported as it was seen.
    fn send_again(&mut self, upset: Failure) -> Outcome {
        self.subject.stop();
        let mut is_explained = false;
        for case in std::mem::take(&mut self.unconfirmed) {
            if self.is_spent() {
                self.cases -= 1;
                *self.skipped.entry(None).or_default() += 1;
            } else if let Some(failure) = self.try_alone(&case)? {
                is_explained |= failure.kind.stops_program() || failure.kind == Kind::Unreadable;
                self.record(&case, failure);
            }
        }
        if !is_explained {
            self.findings.add(Group::of(Cause::Plain, upset));
        }
        Ok(())
    }

    /// Sends a case with a probe after it.
    fn try_alone(&mut self, case: &Case) -> Outcome<Option<Failure>> {
        let failure = case.judge(&self.subject.ask(&case.input)?);
        self.after_probe(case, failure)
    }

    /// The `failure` of a case that was sent in step, or what it did to the probe after it.
    fn after_probe(&mut self, case: &Case, failure: Option<Failure>) -> Outcome<Option<Failure>> {
        if !self.subject.is_running() {
            return Ok(failure);
        }
        if self.probe.is_none() && failure.as_ref().is_some_and(|it| it.kind == Kind::Unreadable) {
            // More lines may follow, and nothing can show it.
            self.subject.stop();
        }
        match self.ask_probe()? {
            Some(wrong_answer) => Ok(Some(upset_by(case, wrong_answer))),
            None => Ok(failure),
        }
    }

    /// Returns the cause that is blamed.
    fn record(&mut self, case: &Case, failure: Failure) -> Cause {
        let cause = self.findings.blame(failure.kind, &causes(case));
        if failure.kind.stops_program() {
            let took_long = failure.kind == Kind::Hang || self.subject.starts_slowly;
            self.patience.note_stop(cause, took_long);
        }
        self.findings.add(Group::of(cause, failure));
        cause
    }

    /// A shrunk example shows its cause better, so the groups are sorted afresh.
    fn shrunk_groups(&mut self) -> Outcome<Vec<Group>> {
        let found = std::mem::take(&mut self.findings).into_groups();
        let is_settled = |it: &Group| self.settled.contains(&(it.smallest.kind, it.cause));
        let (settled, open): (Vec<_>, Vec<_>) = found.into_iter().partition(is_settled);
        let mut sorted = Findings::default();
        settled.into_iter().for_each(|group| sorted.add(group));

        let share = SHRINKING / open.len().max(1) as u32;
        for mut group in open {
            self.shrink(&mut group, Instant::now() + share)?;
            let kind = group.smallest.kind;
            let Some(case) = self.plan.rules.case(group.smallest.input.clone()) else { continue };
            group.recurs = self.recurs(&case, kind)?;
            group.cause =
                if group.recurs { sorted.blame(kind, &causes(&case)) } else { Cause::Plain };
            if !group.recurs && kind.stops_program() {
                // What is wrong with that word has nothing to do with it.
                group.smallest.diagnostic = None;
            }
            sorted.add(group);
        }
        Ok(sorted.into_groups())
    }

    fn shrink(&mut self, group: &mut Group, deadline: Instant) -> Outcome {
        let stops_program = group.smallest.kind.stops_program();
        shrink(&mut group.smallest, self.plan.rules, deadline, |case| {
            let is_risky = !stops_program && self.patience.given_up(&causes(case)).is_some();
            if is_risky || self.subject.fails_to_start { Ok(None) } else { self.try_alone(case) }
        })
    }

    /// Whether `case` fails in this way after a fresh start. With no fresh start, that is assumed.
    fn recurs(&mut self, case: &Case, kind: Kind) -> Outcome<bool> {
        if self.subject.fails_to_start {
            return Ok(true);
        }
        self.subject.stop();
        Ok(self.try_alone(case)?.is_some_and(|again| again.kind == kind))
    }
}

/// The failure of `case`, after which the probe got this wrong `answer`.
fn upset_by(case: &Case, answer: Answer) -> Failure {
    match answer {
        Answer::Hang => case.failure(Kind::Hang, "an answer, and none to the next line".to_owned()),
        Answer::Crash(how) => case.failure(Kind::Crash, format!("an answer, and then {how}")),
        line => case.failure(Kind::OutOfStep, format!("an answer, and then out of turn: {line}")),
    }
}
