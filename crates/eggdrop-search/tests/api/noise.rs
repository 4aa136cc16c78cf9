//! Tests that lie. The benchmark has more hunts and more systems.

use eggdrop_search::{Builder, Conclusion, Error, Next, SettingsError, Values};

use crate::simulate::{Hunt, Means, Noise, from_one, settings};

const HUNTS: u32 = 600;

fn stated(top: impl Into<Option<u128>>, false_passes: f64, false_failures: f64) -> Builder {
    let rates = (Some(false_passes), Some(false_failures));
    from_one(top).settings(settings(|it| (it.false_passes, it.false_failures) = rates))
}

/// 5%, and two and a half standard errors.
fn check(builder: &Builder, noise: Noise) -> Means {
    let means = Means::of(builder, noise, 100, HUNTS);
    assert!(means.wrong <= 0.05 + 2.5 * (0.05 * 0.95 / f64::from(HUNTS)).sqrt(), "{means:?}");
    means
}

#[test]
fn the_confidence_holds_at_and_below_the_stated_rates() {
    for (told, real) in [((0.5, 0.0), (0.5, 0.0)), ((0.7, 0.0), (0.3, 0.0))] {
        let means = check(&stated(100, told.0, told.1), Noise::Flat(real.0, real.1));
        assert_eq!(means.inexact, 0.0);
    }
    assert!(check(&stated(100, 0.1, 0.1), Noise::Flat(0.1, 0.1)).tests < 16.0);
    assert!(check(&stated(100, 0.0, 0.3), Noise::Flat(0.0, 0.3)).failures < 20.0);
    check(&stated(100, 0.8, 0.0), Noise::Ramp(20));
}

#[test]
fn the_budget_holds_and_the_answer_stays_safe() {
    let lucky = check(&stated(100, 0.5, 0.0).max_failures(2), Noise::Flat(0.5, 0.0));
    assert_eq!((lucky.most_failures, lucky.inexact), (2, 0.0));
    let both = check(&stated(100, 0.1, 0.1).max_failures(3), Noise::Flat(0.1, 0.1));
    assert!(both.most_failures == 3 && both.inexact > 0.0);
}

#[test]
fn lucky_passes_seldom_send_it_far() {
    assert!(check(&stated(None, 0.7, 0.0), Noise::Flat(0.7, 0.0)).far <= 0.1);
    assert!(check(&stated(None, 0.7, 0.0).max_failures(3), Noise::Flat(0.7, 0.0)).far <= 0.1);
}

#[test]
fn a_test_that_never_lies_gives_the_exact_limit_at_either_end() {
    for limit in [0, 1, 57, 99, 100] {
        for (false_passes, false_failures) in [(0.9, 0.0), (0.0, 0.2), (0.3, 0.3)] {
            let hunt = Hunt::of(stated(100, false_passes, false_failures), |it| it <= limit);
            assert_eq!((hunt.answer(), hunt.status.next), (limit, Next::Done(Conclusion::Exact)));
        }
    }
}

#[test]
fn a_finished_search_goes_on_and_mends_its_answer() {
    let mut search = from_one(100).start().unwrap();
    search.run(|value| value.parse::<u32>().unwrap() <= 60).unwrap();
    search.adjust(&settings(|it| it.false_passes = Some(0.5))).unwrap();
    assert!(!search.status().unwrap().is_done());
    let status = search.run(|value| value.parse::<u32>().unwrap() <= 41).unwrap();
    assert_eq!((status.last_pass.unwrap().as_str(), status.confidence), ("41", Some(0.95)));
    let total: f64 = search.chances().iter().map(|it| it.chance).sum();
    assert!((total - 1.0).abs() < 1e-9);
}

#[test]
fn with_the_budget_spent_the_answer_is_what_the_evidence_makes_safe() {
    let mut search = from_one(None).max_failures(3).start().unwrap();
    search.run(|value| value.parse::<u32>().unwrap() <= 48).unwrap();
    search.adjust(&settings(|it| it.false_passes = Some(0.5))).unwrap();
    let status = search.status().unwrap();
    // Passes at 1, 3, 7, 14, 25, 41, 47 and 48 leave the limits below 13 a chance of 4.5%,
    // and those below 14 one of 5.02%.
    assert_eq!(status.last_pass.unwrap().as_str(), "13");
    assert_eq!(status.next, Next::Done(Conclusion::BudgetSpent));
}

#[test]
fn every_result_counts_and_a_failure_is_no_contradiction() {
    let mut search = stated(100, 0.5, 0.0).start().unwrap();
    let value = search.values().find("50").unwrap();
    for passed in [true, true, false, true] {
        assert!(search.record(&value, passed).unwrap());
    }
    let status = search.status().unwrap();
    assert_eq!((status.tests, status.first_fail, status.most_left), (4, Some(value), None));
}

#[test]
fn settings_with_no_meaning_are_refused() {
    let refusal = |builder: Builder| match builder.start() {
        Err(Error::Settings(fault)) => fault,
        other => panic!("{other:?}"),
    };
    let with = |change| refusal(from_one(9).settings(settings::<fn(&mut _)>(change)));
    assert_eq!(refusal(stated(9, 0.7, 0.3)), SettingsError::NothingToLearn);
    assert_eq!(refusal(stated(9, -0.1, 0.0)), SettingsError::Rate(-0.1));
    assert!(matches!(refusal(stated(9, f64::NAN, 0.0)), SettingsError::Rate(_)));
    assert_eq!(with(|it| it.confidence = Some(1.0)), SettingsError::Confidence(1.0));
    assert_eq!(with(|it| it.confidence = Some(0.9)), SettingsError::ConfidenceWithoutRate);
    assert_eq!(with(|it| it.repeat = Some(0)), SettingsError::ZeroRepeat);
    assert!(matches!(with(|it| it.guess = Some("0".into())), SettingsError::Guess(_)));
    let list = Builder::new(Values::list(["a"]).unwrap());
    let within = list.settings(settings(|it| it.within = Some(0.1)));
    assert_eq!(refusal(within), SettingsError::WithinOnList);
}
