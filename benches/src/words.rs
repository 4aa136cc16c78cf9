//! Baselines: the paper's two solvers, written directly on machine words.

macro_rules! solvers {
    ($module:ident, $word:ty, $wide:ty) => {
        #[doc = concat!("On `", stringify!($word), "`, for 2 ≤ K < bits(N) ≤ 100.")]
        pub mod $module {
            /// `a · b / c`, or the type's maximum if that is less.
            #[inline]
            fn ratio(a: $word, b: $word, c: $word) -> $word {
                match a.checked_mul(b) {
                    Some(product) => product / c,
                    None => (a as $wide)
                        .checked_mul(b as $wide)
                        .and_then(|product| (product / c as $wide).try_into().ok())
                        .unwrap_or(<$word>::MAX),
                }
            }

            /// (E, B) for `drops`, unless E reaches `floors`.
            #[inline]
            fn row(drops: $word, eggs: $word, floors: $word) -> Option<($word, $word)> {
                let (mut sum, mut term): ($word, $word) = (0, 1);
                for i in 1..eggs + 1 {
                    term = ratio(term, drops - i + 1, i);
                    sum = sum.saturating_add(term);
                    if sum >= floors {
                        return None;
                    }
                }
                Some((sum, term))
            }

            #[inline]
            fn scan(mut drops: $word, row: ($word, $word), eggs: $word, floors: $word) -> $word {
                let (mut sum, mut term) = row;
                loop {
                    drops += 1;
                    sum = sum.saturating_add(sum - term + 1);
                    if sum >= floors {
                        return drops;
                    }
                    term += ratio(term, eggs, drops - eggs);
                }
            }

            /// Algorithm 1.
            pub fn multiplier(floors: $word, eggs: u64) -> $word {
                let ideal = floors.ilog2() + 1;
                let (mut low, mut high) = (1, 1 << ideal.div_ceil(eggs as u32));
                let eggs = eggs as $word;
                let mut cached = (eggs, (0, 1));
                while low < high {
                    let middle = (low + high) / 2;
                    match row(eggs * middle, eggs, floors) {
                        None => high = middle,
                        Some(row) => (low, cached) = (middle + 1, (eggs * middle, row)),
                    }
                }
                scan(cached.0, cached.1, eggs, floors)
            }

            /// The analytic solver. N · K! does not fit a word, so its root comes from doubles.
            pub fn analytic(floors: $word, eggs: u64) -> $word {
                let product = (2..=eggs).fold(floors as f64, |product, i| product * i as f64);
                let root = (product.powf(1.0 / eggs as f64) * (1.0 - 1e-14)) as u64;
                let start = root.saturating_sub(eggs).max(eggs) as $word;
                let eggs = eggs as $word;
                scan(start, row(start, eggs, floors).expect("below the answer"), eggs, floors)
            }
        }
    };
}

solvers!(narrow, u64, u128);
solvers!(wide, u128, u128);
