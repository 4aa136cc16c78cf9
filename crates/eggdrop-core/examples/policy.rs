//! Drives the policy: the largest batch that fits, when a pass takes 5 s and a crash 300 s.
//!
//!     cargo run -p eggdrop-core --example policy

use eggdrop_core::{Error, Outcome, Policy};

fn main() -> Result<(), Error> {
    let mut policy = Policy::with_costs(&4096_u64, 3, 5, 300)?;
    // An earlier run has shown that 512 fits.
    policy.observe(&512, Outcome::Survived)?;
    println!("at most {} s, in at most {} tests", policy.worst_cost()?, policy.most_drops());

    while let Some(trial) = policy.next_trial() {
        let batch = *trial.floor();
        let outcome = if batch <= 2181 { Outcome::Survived } else { Outcome::Broke };
        trial.report(outcome);
        println!("{batch}: {outcome:?}, so the limit is in {:?}", policy.thresholds());
    }
    assert_eq!(policy.threshold(), Some(&2181));
    Ok(())
}
