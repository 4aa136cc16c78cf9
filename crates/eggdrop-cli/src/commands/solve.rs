//! `drops`, `floors` and `eggs`: each of the three from the other two.

use std::io::Write;

use anyhow::{Result, ensure};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use eggdrop_core::{Algorithm, max_floors, min_drops, min_eggs};
use serde_json::json;

use crate::{
    args::{AnswerArgs, DropsArgs, EggsArgs, FloorsArgs},
    backend::{self, Int, Job},
    number::{
        self,
        show::{count, short},
    },
};

#[derive(Clone, Copy)]
enum Question<'a> {
    Drops { floors: &'a UBig, eggs: &'a UBig, algorithm: Algorithm },
    Floors { drops: &'a UBig, eggs: &'a UBig },
    Eggs { floors: &'a UBig, drops: &'a UBig },
}

impl Job for Question<'_> {
    type Output = UBig;

    fn run<I: Int>(&mut self) -> Result<UBig> {
        Ok(match *self {
            Self::Drops { floors, eggs, algorithm } => {
                algorithm.min_drops(&I::narrow(floors)?, number::eggs(eggs))?.widen()
            }
            Self::Floors { drops, eggs } => {
                max_floors(&I::narrow(drops)?, number::eggs(eggs))?.widen()
            }
            Self::Eggs { floors, drops } => {
                min_eggs(&I::narrow(floors)?, &I::narrow(drops)?)?.into()
            }
        })
    }
}

pub fn drops(args: &DropsArgs, out: &mut impl Write) -> Result<()> {
    let floors = &number::flag("--floors", &args.floors, number::whole)?;
    let eggs = &number::flag("--eggs", &args.eggs, number::whole)?;
    let question = Question::Drops { floors, eggs, algorithm: args.algorithm };
    let drops = &backend::run(question, args.answer.backend)?;
    let fewer = one_less(drops).map(|drops| (drops, eggs.clone()));
    Solution { floors, drops, eggs, answer: drops, known_capacity: None, fewer }
        .print(&args.answer, out)
}

pub fn floors(args: &FloorsArgs, out: &mut impl Write) -> Result<()> {
    let drops = &number::flag("--drops", &args.drops, number::whole)?;
    let eggs = &number::flag("--eggs", &args.eggs, number::whole)?;
    ensure!(
        !reaches_limit(drops, number::eggs(eggs)),
        "the result has more than 2,000,000 digits, which is the limit; use fewer drops or eggs"
    );
    let floors = &backend::run(Question::Floors { drops, eggs }, args.answer.backend)?;
    Solution { floors, drops, eggs, answer: floors, known_capacity: Some(floors), fewer: None }
        .print(&args.answer, out)
}

pub fn eggs(args: &EggsArgs, out: &mut impl Write) -> Result<()> {
    let floors = &number::flag("--floors", &args.floors, number::whole)?;
    let drops = &number::flag("--drops", &args.drops, number::whole)?;
    let eggs = &backend::run(Question::Eggs { floors, drops }, args.answer.backend)?;
    let fewer = one_less(eggs).map(|eggs| (drops.clone(), eggs));
    Solution { floors, drops, eggs, answer: eggs, known_capacity: None, fewer }
        .print(&args.answer, out)
}

fn one_less(value: &UBig) -> Option<UBig> {
    (value.bit_len() > 0).then(|| value - 1_u8)
}

/// Whether the drops and eggs settle the least count of floors that is too long. Both inverse
/// questions tell that from an estimate, and the one with the shorter answer is quick.
fn reaches_limit(drops: &UBig, eggs: u64) -> bool {
    let settles = |floors: UBig| match eggs {
        ..1000 => min_eggs(&floors, drops).is_ok_and(|needed| needed <= eggs),
        _ => min_drops(&floors, eggs).is_ok_and(|needed| needed <= *drops),
    };
    // The powers of two on either side spare most calls the power of ten.
    let power = |bits| UBig::from(1_u8) << bits;
    settles(power(number::LIMIT_BITS - 1))
        && (settles(power(number::LIMIT_BITS)) || settles(number::limit()))
}

struct Solution<'a> {
    floors: &'a UBig,
    drops: &'a UBig,
    eggs: &'a UBig,
    answer: &'a UBig,
    /// E(T, K), if finding the answer has already computed it.
    known_capacity: Option<&'a UBig>,
    /// The drops and eggs with the answer one less, which fall short of the floors.
    fewer: Option<(UBig, UBig)>,
}

impl Solution<'_> {
    fn print(&self, args: &AnswerArgs, out: &mut impl Write) -> Result<()> {
        let Self { floors, drops, eggs, answer, known_capacity, fewer } = self;
        let capacity = |drops, eggs| backend::run(Question::Floors { drops, eggs }, None);
        let (mut enough, mut too_few) = (None, None);
        if args.explain {
            enough = Some(known_capacity.cloned().map_or_else(|| capacity(drops, eggs), Ok)?);
            too_few = fewer.as_ref().map(|(drops, eggs)| capacity(drops, eggs)).transpose()?;
        }
        if args.json {
            let [floors, drops, eggs] = [floors, drops, eggs].map(ToString::to_string);
            let mut object = json!({ "floors": floors, "drops": drops, "eggs": eggs });
            if let Some(enough) = enough {
                object["capacity"] = enough.to_string().into();
                object["capacity_with_one_less"] = too_few.map(|each| each.to_string()).into();
            }
            return Ok(writeln!(out, "{object}")?);
        }
        writeln!(out, "{answer}")?;
        let Some(enough) = enough else { return Ok(()) };
        writeln!(out, "T drops and K eggs settle E(T, K) = C(T, 1) + … + C(T, K) floors.")?;
        let term = |drops, eggs| format!("E({}, {})", short(drops), short(eggs));
        let enough = format!("{} = {}", term(drops, eggs), short(&enough));
        match fewer.as_ref().zip(too_few) {
            Some(((drops, eggs), too_few)) => {
                let floors = count((*floors).clone(), "floor");
                writeln!(out, "{} = {} < {floors} ≤ {enough}", term(drops, eggs), short(&too_few))?;
            }
            None => writeln!(out, "{enough}")?,
        }
        Ok(())
    }
}
