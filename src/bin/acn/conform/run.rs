//! Sends all the cases, and goes on whatever the program does.
//!
//! Valid cases go first. When one hangs the program, ends it or puts its answers out of step, the
//! cases like it are put off until all others have run. They are then tried, kind by kind, until that
//! kind has failed a few times more.
//!
//! An answer is only believed once a *probe* after it, a case that the program is known to get right,
//! shows that the answers are still in step. If they are not, the cases since the last probe are sent
//! again to a fresh start, each with a probe of its own.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::cases::Plan;
use super::report::{Group, Report, Skipped};
use super::shape::traits;
use super::shrink::shrink;
use super::subject::{Answer, Subject};
use super::suspicion::Suspicions;
use super::verdict::{Case, Failure, Kind};
use crate::plumbing::console::Outcome;
use crate::plumbing::progress::Progress;

/// The budget of hangs, each of which takes `--timeout`: for the cases, and then with shrinking.
const HANGS_FOR_CASES: usize = 18;
const HANGS_IN_ALL: usize = 30;
/// The time for shrinking, which the groups share evenly. None starts a new try after its share.
const SHRINKING: Duration = Duration::from_secs(30);
/// The most restarts for the cases.
const MOST_RESTARTS: usize = 300;
/// The cases of a kind that was put off are skipped after it has failed this many times more.
const RETRIES_OF_HANG: usize = 1;
const RETRIES_OF_CRASH: usize = 5;
/// The most cases that are kept for later, and that go by without a probe.
const MOST_PUT_OFF: usize = 100_000;
const BETWEEN_PROBES: usize = 64;

/// Failures are grouped by their kind, and those that stop the program also by their suspicion.
type Topic = (Kind, Option<usize>);

pub struct Run<'r, 'a> {
    subject: &'r mut Subject<'a>,
    plan: Plan,
    probe: Option<Case>,
    /// The cases that were answered rightly since the last probe.
    unconfirmed: Vec<Case>,
    suspicions: Suspicions,
    /// The inputs that each suspicion has put off.
    put_off: BTreeMap<usize, Vec<String>>,
    waiting: usize,
    /// How many cases were not sent, for each suspicion, and for lack of budget.
    skipped: BTreeMap<Option<usize>, u64>,
    groups: BTreeMap<Topic, Group>,
    cases: u64,
}

impl<'r, 'a> Run<'r, 'a> {
    pub fn new(subject: &'r mut Subject<'a>, plan: Plan, probe: Option<Case>) -> Self {
        Self {
            subject,
            plan,
            probe,
            unconfirmed: Vec::new(),
            suspicions: Suspicions::default(),
            put_off: BTreeMap::new(),
            waiting: 0,
            skipped: BTreeMap::new(),
            groups: BTreeMap::new(),
            cases: 0,
        }
    }

    pub fn finish(mut self) -> Outcome<Report> {
        self.send_all()?;
        self.send_those_put_off()?;
        self.confirm()?;
        let stopped_early = self.is_spent();
        let mut groups: Vec<Group> = Vec::new();
        let share = SHRINKING / self.groups.len().max(1) as u32;
        for group in std::mem::take(&mut self.groups).into_values() {
            self.shrunk(group, Instant::now() + share)?.merge_into(&mut groups);
        }
        let mut skipped = Vec::new();
        for (suspicion, count) in self.skipped {
            let with = suspicion.map(|index| self.suspicions.all[index].describe());
            Skipped { with, count }.merge_into(&mut skipped);
        }
        Ok(Report {
            seed: self.plan.seed,
            cases: self.cases,
            stopped_early,
            groups,
            skipped,
            breakdown: None,
        })
    }

    fn is_spent(&self) -> bool {
        self.subject.hangs >= HANGS_FOR_CASES || self.subject.restarts >= MOST_RESTARTS
    }

    fn send_all(&mut self) -> Outcome {
        let fixed = self.plan.fixed();
        let mut left = self.plan.count.saturating_add(fixed.len() as u64);
        let progress = Progress::cases(left);
        for wants_valid in [true, false] {
            for input in fixed.iter().cloned().chain(self.plan.generated()) {
                if self.is_spent() {
                    self.skipped.insert(None, left);
                    return Ok(());
                }
                match self.plan.rules.case(input) {
                    Some(case) if case.meaning.is_ok() == wants_valid => {
                        self.send_or_put_off(case)?
                    }
                    None if wants_valid => {}
                    _ => continue,
                }
                left -= 1;
                progress.advance(1);
            }
        }
        Ok(())
    }

    fn send_or_put_off(&mut self, case: Case) -> Outcome {
        match self.suspicions.of(&traits(&case)) {
            None => return self.send(case),
            Some(index) if self.waiting == MOST_PUT_OFF => self.skip(index),
            Some(index) => {
                self.put_off.entry(index).or_default().push(case.input);
                self.waiting += 1;
            }
        }
        Ok(())
    }

    fn skip(&mut self, suspicion: usize) {
        *self.skipped.entry(Some(suspicion)).or_default() += 1;
    }

    /// The cheap kinds go first. A case that is also like a hang is not risked for their sake.
    fn send_those_put_off(&mut self) -> Outcome {
        let mut kinds: Vec<(usize, Vec<String>)> =
            std::mem::take(&mut self.put_off).into_iter().collect();
        kinds.sort_by_key(|(index, _)| self.suspicions.all[*index].is_of_hang);
        for (index, inputs) in kinds {
            let is_of_hang = self.suspicions.all[index].is_of_hang;
            let retries = if is_of_hang { RETRIES_OF_HANG } else { RETRIES_OF_CRASH };
            let most_stops = self.stops() + retries;
            let rules = self.plan.rules;
            for case in inputs.into_iter().filter_map(|input| rules.case(input)) {
                let is_risky = !is_of_hang && self.suspicions.expects_hang(&traits(&case));
                if is_risky || self.stops() >= most_stops || self.is_spent() {
                    self.skip(index);
                } else {
                    self.send(case)?;
                }
            }
        }
        Ok(())
    }

    /// How many cases have stopped the program.
    fn stops(&self) -> usize {
        let stopping = self.groups.iter().filter(|((kind, _), _)| kind.stops_program());
        stopping.map(|(_, group)| group.count).sum()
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
            self.believe();
            let failure = self.after_probe(&case, Some(failure))?;
            failure.into_iter().for_each(|failure| self.record(&case, failure));
            return Ok(());
        }
        let upset = if self.subject.is_running() {
            self.ask_probe()?.map(|answer| upset_by(&case, answer))
        } else {
            Some(failure.clone())
        };
        let Some(upset) = upset else {
            self.believe();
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
            self.believe();
            return Ok(());
        };
        let last = self.unconfirmed.last().expect("the probe leaves the unconfirmed cases alone");
        let upset = upset_by(last, wrong_answer);
        self.send_again(upset)
    }

    /// Takes the answers since the last probe for right.
    fn believe(&mut self) {
        for case in self.unconfirmed.drain(..) {
            self.suspicions.clear(&traits(&case));
        }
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
            } else {
                self.suspicions.clear(&traits(&case));
            }
        }
        if !is_explained {
            self.add((upset.kind, None), upset);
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

    fn record(&mut self, case: &Case, failure: Failure) {
        let traits = traits(case);
        let is_hang = failure.kind == Kind::Hang;
        let suspicion = if failure.kind.stops_program() {
            Some(
                self.suspicions
                    .of(&traits)
                    .unwrap_or_else(|| self.suspicions.raise(&traits, is_hang)),
            )
        } else {
            self.suspicions.clear(&traits);
            None
        };
        // That answers fall out of step is said once.
        let topic = (failure.kind, if failure.kind == Kind::OutOfStep { None } else { suspicion });
        self.add(topic, failure);
    }

    fn add(&mut self, topic: Topic, failure: Failure) {
        match self.groups.get_mut(&topic) {
            Some(group) => group.add(failure),
            None => _ = self.groups.insert(topic, Group::of(failure)),
        }
    }

    /// The group with its example shrunk, and tried again on a fresh start.
    fn shrunk(&mut self, mut group: Group, deadline: Instant) -> Outcome<Group> {
        let kind = group.smallest.kind;
        shrink(&mut group.smallest, self.plan.rules, deadline, |case| {
            let is_risky = kind != Kind::Hang && self.suspicions.expects_hang(&traits(case));
            if is_risky || self.subject.hangs >= HANGS_IN_ALL {
                return Ok(None);
            }
            self.try_alone(case)
        })?;
        // With the budget spent, a hang is taken at its word.
        if kind != Kind::Hang || self.subject.hangs < HANGS_IN_ALL {
            self.subject.stop();
            if let Some(case) = self.plan.rules.case(group.smallest.input.clone()) {
                group.recurs = self.try_alone(&case)?.is_some_and(|again| again.kind == kind);
            }
        }
        if !group.recurs && kind.stops_program() {
            // What is wrong with that word has nothing to do with it.
            group.smallest.diagnostic = None;
        }
        Ok(group)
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
