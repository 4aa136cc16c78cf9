//! What a finished search found, and every reason to doubt it.

use eggdrop_search::{Conclusion, Status, Verdict};

use super::{
    hints,
    report::{Summary, counted, past, percent},
};

impl Summary<'_> {
    pub fn conclusion(&self, conclusion: Conclusion) -> String {
        let Status { last_pass, first_fail, undecided, confidence, .. } = &self.status;
        let (sure, exact) = (confidence.map(percent), undecided.is_none());
        let known = if self.has_passes() { "be safe" } else { "pass" };
        let found = match (last_pass, first_fail) {
            (Some(pass), _) if sure.is_some() && conclusion == Conclusion::BudgetSpent => {
                format!("the last value that is safe is {pass}")
            }
            (Some(pass), Some(fail)) => {
                format!("the last pass is {pass}, and the first failure {fail}")
            }
            (Some(pass), None) if exact => {
                format!("the last value, {pass}, passed. The true limit may lie further on")
            }
            (Some(pass), None) => {
                format!("the last pass is {pass}. The true limit may lie further on")
            }
            (None, Some(fail)) if exact => {
                format!("even {fail} failed, so nothing passes if the order is right")
            }
            (None, Some(fail)) => {
                format!("no value is known to {known}, and the first failure is {fail}")
            }
            (None, None) => format!("no value is known to {known}"),
        };
        let sure = sure.map(|sure| format!(", at {sure} confidence")).unwrap_or_default();
        let mut lines = vec![format!("Done{sure}: {found}.")];
        if let Some(open) = undecided {
            let cause = match (conclusion, self.search.settings().within) {
                (Conclusion::Precise, Some(share)) => format!("within {}", percent(share)),
                (Conclusion::BudgetSpent, _) => "no failure is left".into(),
                _ => "skipped".into(),
            };
            let count = counted(&open.count, "value");
            let count = if self.open().ends_with(" and up") { String::new() } else { count + "; " };
            lines.push(format!("Still undecided: {} ({count}{cause}).", self.open()));
        }
        if conclusion == Conclusion::BudgetSpent {
            let more = format!("extend --max-failures {}", self.status.failures + 1);
            let more = hints::line(self.journal, &more);
            lines.push(format!("The budget is spent. To go on, raise it: {more} or more."));
        }
        lines.extend(self.one_sided().or_else(|| self.inverted()));
        lines.extend(self.outdated());
        lines.join("\n")
    }

    fn has_passes(&self) -> bool {
        self.search.tests().any(|test| test.verdict == Verdict::Pass && !test.set_aside)
    }

    /// The ends of the answer that only an earlier command has tested.
    fn outdated(&self) -> impl Iterator<Item = String> {
        let Status { last_pass, first_fail, .. } = &self.status;
        let ends = [(last_pass, Verdict::Pass), (first_fail, Verdict::Fail)];
        ends.into_iter().filter_map(|(end, verdict)| {
            let end = end.as_ref()?;
            let tests = self.search.tests().filter(|it| it.value == *end && it.verdict == verdict);
            let outdated = tests.map(|test| test.outdated).min()?;
            outdated.then(|| {
                format!(
                    "Warning: {end} {} only with an earlier command or timeout, and may not with \
                     this one. --fresh starts anew.",
                    past(verdict)
                )
            })
        })
    }

    /// With tests that lie, luck can hide that the order is backwards.
    fn inverted(&self) -> Option<String> {
        let safest_fails = self.status.first_fail == Some(self.search.values().first());
        (safest_fails && self.has_passes()).then(|| {
            format!("Some tests passed, so the order may be backwards. If it is, {}.", self.mend())
        })
    }

    fn mend(&self) -> &'static str {
        let values = self.search.values();
        match values.step() {
            Some(_) if values.has_top() => "swap --from and --to",
            Some(_) => "start --from a safe value, with a --to below it",
            None => "start anew with the list the other way round (--reverse)",
        }
    }

    /// If all tests gave one verdict, nothing has shown that the order is right.
    fn one_sided(&self) -> Option<String> {
        let tests = Vec::from_iter(self.search.tests().filter(|it| it.verdict != Verdict::Skip));
        let (verdict, values) = (tests.first()?.verdict, self.search.values());
        let tested = || tests.iter().map(|test| &test.value);
        let (low, high) = (tested().min()?, tested().max()?);
        let mut text = match tests.len() {
            _ if tests.iter().any(|test| test.verdict != verdict) => return None,
            1 => format!("The only test that counts, of {low}, {}.", past(verdict)),
            count if low == high => format!("All {count} tests, of {low}, {}.", past(verdict)),
            count => format!("All {count} tests, from {low} to {high}, {}.", past(verdict)),
        };
        if verdict == Verdict::Fail && *low != values.first() {
            return Some(format!(
                "{text} The safe end, {}, was not tested, so the limit may lie before {low}, or \
                 the order may be backwards.",
                values.first()
            ));
        }
        let untested = match verdict {
            Verdict::Pass => {
                (*low != values.first()).then(|| format!("The safe end, {},", values.first()))
            }
            _ if !values.has_top() => Some(format!("What lies above {high}")),
            _ => (*high != values.last()).then(|| format!("The risky end, {},", values.last())),
        };
        if let Some(end) = untested {
            let mend = self.mend();
            text +=
                &format!(" {end} was not tested, so the order may be backwards. If it is, {mend}.");
        }
        Some(text)
    }
}
