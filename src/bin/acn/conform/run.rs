//! Sends all the cases, and goes on whatever the program does.
//!
//! The order is fixed: the plain valid cases, then one small case for each cause, and then the rest,
//! without the causes that have hung the program.
//!
//! An answer is only believed once a *probe* after it, a case that the program is known to get right,
//! shows that the answers are still in step. If they are not, the cases since the last probe are sent
//! again to a fresh start, each with a probe of its own.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::cases::Plan;
use super::cause::{Cause, causes};
use super::findings::{Findings, Group};
use super::greeting::{Greeting, greet};
use super::patience::Patience;
use super::report::Report;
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

pub fn run(mut subject: TestedProgram<'_>, plan: Plan) -> Outcome<Report> {
    let probe = match greet(&mut subject, plan.rules)? {
        Greeting::Working { probe } => probe,
        Greeting::Broken(breakdown) => return Ok(Report::of_breakdown(plan.seed, *breakdown)),
    };
    let mut run = Run {
        subject,
        plan,
        probe,
        unconfirmed: Vec::new(),
        patience: Patience::default(),
        findings: Findings::default(),
        settled: BTreeSet::new(),
        report: Report { seed: plan.seed, ..Report::default() },
    };
    run.send_all()?;
    run.report.stopped_early = run.is_spent();
    run.report.groups = run.shrunk_groups()?;
    Ok(run.report)
}

struct Run<'a> {
    subject: TestedProgram<'a>,
    plan: Plan,
    probe: Option<Case>,
    /// The cases that were answered rightly since the last probe.
    unconfirmed: Vec<Case>,
    patience: Patience,
    findings: Findings,
    /// The groups that a small case has begun. Their cause is certain, and they need no shrinking.
    settled: BTreeSet<(Kind, Cause)>,
    report: Report,
}

impl Run<'_> {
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
            self.report.cases += 1;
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
        *self.report.skipped.entry(given_up).or_default() += 1;
        Ok(())
    }

    fn send(&mut self, case: Case) -> Outcome {
        self.report.cases += 1;
        let Some(failure) = case.judge(&self.subject.ask(&case.input)?) else {
            self.unconfirmed.push(case);
            return if self.unconfirmed.len() < BETWEEN_PROBES { Ok(()) } else { self.confirm() };
        };
        let mut doubted = std::mem::take(&mut self.unconfirmed);
        // With no earlier answer in doubt, whatever goes wrong is this case's doing. So is a hang, as
        // a line that was left over would have passed for the answer.
        let is_in_doubt = !doubted.is_empty() && self.probe.is_some() && failure.kind != Kind::Hang;
        let failure = self.probe_after(&case, failure.kind == Kind::Unreadable)?.unwrap_or(failure);
        if is_in_doubt && !self.subject.is_running() {
            doubted.push(case);
            return self.send_again(doubted, failure);
        }
        self.record(&case, failure);
        Ok(())
    }

    /// What `case` did to the probe after it. The program is stopped unless it seems to be in step.
    fn probe_after(&mut self, case: &Case, was_unreadable: bool) -> Outcome<Option<Failure>> {
        if self.probe.is_none() && was_unreadable {
            // More lines may follow, and nothing can show it.
            self.subject.stop();
        }
        let Some(probe) = &self.probe else { return Ok(None) };
        if !self.subject.is_running() {
            return Ok(None);
        }
        let answer = self.subject.ask(&probe.input)?;
        if probe.is_met_by(&answer) {
            return Ok(None);
        }
        self.subject.stop();
        Ok(Some(upset_by(case, answer)))
    }

    fn confirm(&mut self) -> Outcome {
        let cases = std::mem::take(&mut self.unconfirmed);
        let Some(last) = cases.last() else { return Ok(()) };
        let Some(upset) = self.probe_after(last, false)? else { return Ok(()) };
        self.send_again(cases, upset)
    }

    /// Looks for the case that caused `upset`. If none does so again, it is reported as it was seen.
    fn send_again(&mut self, cases: Vec<Case>, upset: Failure) -> Outcome {
        let mut is_explained = false;
        for case in cases {
            if self.is_spent() {
                self.report.cases -= 1;
                *self.report.skipped.entry(None).or_default() += 1;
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
        let was_unreadable = failure.as_ref().is_some_and(|it| it.kind == Kind::Unreadable);
        Ok(self.probe_after(case, was_unreadable)?.or(failure))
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
