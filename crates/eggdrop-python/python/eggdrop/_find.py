"""A search that calls the test itself."""

from __future__ import annotations

import contextlib
import gc
import os
import time
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeVar, overload

from ._arguments import Cost, Number, Path, wrong_type
from ._judge import FailsOn, check_fails_on, judge
from ._native import Engine
from ._result import Result
from ._search import Keywords, Search

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

_running: set[Engine] = set()


def _disown_journals() -> None:
    """A worker that a test forks may outlive the hunt, and must not keep its journal locked."""
    for engine in _running:
        engine.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_journals)


class _Keywords(Keywords, total=False):
    fails_on: FailsOn
    on_crash: Literal["fail", "retry"] | None
    recover: Callable[[], object] | None


@overload
def find_limit(
    test: Callable[[T], object], *, values: Iterable[T], **keywords: Unpack[_Keywords]
) -> Result[T]: ...
@overload
def find_limit(
    test: Callable[[int], object],
    start: SupportsIndex = 1,
    end: SupportsIndex | None = None,
    *,
    step: SupportsIndex | str = 1,
    **keywords: Unpack[_Keywords],
) -> Result[int]: ...
@overload
def find_limit(
    test: Callable[[float], object],
    start: float = 1,
    end: float | None = None,
    *,
    step: float | str = 1,
    **keywords: Unpack[_Keywords],
) -> Result[float]: ...
@overload
def find_limit(
    test: Callable[[Decimal], object],
    start: Decimal | int = 1,
    end: Decimal | int | None = None,
    *,
    step: Decimal | int | str = 1,
    **keywords: Unpack[_Keywords],
) -> Result[Decimal]: ...
def find_limit(
    test: Callable[[Any], object],
    start: Number = 1,
    end: Number | None = None,
    *,
    step: Number | str = 1,
    values: Iterable[Any] | None = None,
    max_failures: SupportsIndex | None = None,
    fails_on: FailsOn = MemoryError,
    pass_cost: Cost = 1,
    fail_cost: Cost = 1,
    guess: Any = None,
    within: float | None = None,
    repeat: SupportsIndex | None = None,
    false_passes: float | None = None,
    false_failures: float | None = None,
    confidence: float | None = None,
    journal: Path | None = None,
    on_crash: Literal["fail", "retry"] | None = None,
    recover: Callable[[], object] | None = None,
) -> Result[Any]:
    """Find the last value that passes, going from `start`, the safest, towards `end`.

    The test passes by returning None or true, fails by returning false or raising one of
    `fails_on`, and skips its value by raising `Skip`. Any other exception reaches the caller, and
    records nothing.

    >>> def train_step(batch):
    ...     if batch > 48:
    ...         raise MemoryError
    >>> find_limit(train_step, max_failures=3).last_pass
    48

    Args:
        test: Called with each value: an int, or a float or Decimal if an end or the step is one.
        start: The safest value. It is not assumed to pass.
        end: The riskiest value, included. With None, the range rises with no top.
        step: The distance between values, or a factor such as "x2".
        values: Objects to try in place of a range, safest first.
        max_failures: The most tests that may fail. None is unlimited.
        fails_on: The exception class that means a failure, or a tuple of them.
        pass_cost: What a pass costs: a number, or a timedelta, which counts in seconds.
        fail_cost: What a failure costs, in the same unit.
        guess: The value to test first.
        within: Stop once the first failure is within this share of the last pass.
        repeat: A value passes only after this many passes.
        false_passes: Past the limit, at most this share of runs still pass.
        false_failures: Before the limit, at most this share of runs fail by accident.
        confidence: With either rate, the least chance that the answer is right; 0.95 at first.
        journal: A file that keeps the search, so that the same call goes on from it. It cannot
            see a changed test.
        on_crash: What to do if the journal shows a test that never ended: count it as a "fail",
            or "retry" it. With None, that is a RuntimeError.
        recover: Called with no arguments after each failure, once its memory is released.

    Raises:
        TypeError, ValueError: An argument is bad, the journal holds another search, or the test
            returned something else.
        OSError: The journal cannot be read, written or locked.
        RuntimeError: A test never ended, or 100 values in a row were skipped with no `end`.
    """
    if not callable(test):
        raise wrong_type("test", "callable", test)
    if recover is not None and not callable(recover):
        raise wrong_type("recover", "callable", recover)
    if on_crash not in (None, "fail", "retry"):
        raise ValueError(f"on_crash must be 'fail', 'retry' or None, not {on_crash!r}")
    check_fails_on(fails_on)
    # No one overload takes both a range and a list, which is for the constructor to refuse.
    new_search: Callable[..., Search[Any]] = Search
    search = new_search(
        start,
        end,
        step=step,
        values=values,
        max_failures=max_failures,
        pass_cost=pass_cost,
        fail_cost=fail_cost,
        guess=guess,
        within=within,
        repeat=repeat,
        false_passes=false_passes,
        false_failures=false_failures,
        confidence=confidence,
        journal=journal,
    )
    engine = search._engine
    try:
        _running.add(engine)
        engine.hold(retry=on_crash == "retry")
        if on_crash == "fail" and (crashed := engine.crashed()) is not None:
            engine.record(crashed, False, "it never ended")
            _recover(engine, recover)
        elif recover is not None and engine.claim_recovery():
            _recover(engine, recover)
        while (text := engine.begin()) is not None:
            passed, raised = judge(test, search._values.value(text), fails_on)
            try:
                if not passed:
                    # Frames in a cycle would keep their memory, and recording needs a little.
                    # A test that catches its own exception makes such cycles too.
                    gc.collect()
            finally:
                engine.record(text, passed, raised and f"raised {raised}")
            if passed is False:
                _recover(engine, recover)
        return search.result()
    finally:
        _running.discard(engine)
        # Only a test that raised leaves anything to write, and its exception matters more.
        with contextlib.suppress(OSError):
            engine.release()


def _recover(engine: Engine, recover: Callable[[], object] | None) -> None:
    if recover is None:
        return
    started = time.monotonic()
    try:
        recover()
    except Exception:
        with contextlib.suppress(OSError):
            engine.note_recovery(None)
        raise
    engine.note_recovery(time.monotonic() - started)
