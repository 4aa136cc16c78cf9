"""The solvers against plain Python and gmpy2, conversions included: `just bench-python`."""

import math
import random
import statistics
import time
import timeit
from collections.abc import Callable

import gmpy2

import eggdrop

ROUNDS = 15


def floor_root(n: int, degree: int) -> int:
    """Newton's method, from a float's estimate that is just too high. The root must fit a float."""
    root = int(math.exp(math.log(n) / degree) * (1 + 1e-12)) + 1
    while (lower := ((degree - 1) * root + n // root ** (degree - 1)) // degree) < root:
        root = lower
    return root


def analytic(floors: int, eggs: int) -> int:
    """The paper's faster method: scan up from K below the K-th root of N * K!."""
    if eggs >= floors.bit_length():
        return floors.bit_length()
    drops = max(eggs, floor_root(floors * math.factorial(eggs), eggs) - eggs)
    capacity, term = 0, 1
    for broken in range(1, eggs + 1):
        term = term * (drops - broken + 1) // broken
        capacity += term
    while capacity < floors:
        capacity = 2 * capacity - term + 1
        drops += 1
        term = term * drops // (drops - eggs)
    return drops


def race(name: str, baseline: Callable[[], object], ours: Callable[[], object]) -> None:
    """Check that both agree, time them in turns, and print the medians of processor time."""
    if baseline() != ours():
        raise SystemExit(f"{name}: the answers differ")
    timers = [timeit.Timer(work, timer=time.process_time) for work in (baseline, ours)]
    calls = [max(1, timer.autorange()[0] // 4) for timer in timers]
    rounds = [
        [timer.timeit(count) / count * 1e6 for timer, count in zip(timers, calls, strict=True)]
        for _ in range(ROUNDS)
    ]
    slow, fast = map(statistics.median, zip(*rounds, strict=True))
    print(f"| {name} | {slow:,.2f} | {fast:,.2f} | {slow / fast:.1f} |")


def main() -> None:
    """Print the table."""
    floors, n = 10**300, random.Random(1).getrandbits(10**6) | 1 << (10**6 - 1)
    power = eggdrop.nth_root(n, 1000) ** 1000
    print("| work, and baseline | its µs | eggdrop's µs | times as fast |\n|---|---|---|---|")
    race(
        "`min_drops(10**300, 40)`; the paper's analytic method in plain Python",
        lambda: analytic(floors, 40),
        lambda: eggdrop.min_drops(floors, 40),
    )
    for name, number, degree in [
        ("a 1000th root of 1,000,000 random bits; `gmpy2.iroot`", n, 1000),
        ("the same of a perfect power", power, 1000),
        ("a cube root of those random bits; `gmpy2.iroot`", n, 3),
    ]:
        race(
            name,
            lambda number=number, degree=degree: int(gmpy2.iroot(number, degree)[0]),
            lambda number=number, degree=degree: eggdrop.nth_root(number, degree),
        )


if __name__ == "__main__":
    main()
