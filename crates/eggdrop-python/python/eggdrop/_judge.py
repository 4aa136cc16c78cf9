"""From what a test returned or raised to a verdict."""

import builtins
import contextlib
import inspect
import sys
import traceback
from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeVar

from ._arguments import truth

T = TypeVar("T")

FailsOn: TypeAlias = type[BaseException] | tuple[type[BaseException], ...]

_SUSPENDS = inspect.CO_GENERATOR | inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR


class Skip(Exception):
    """Raise this in a test whose value cannot be judged. It spends no failure.

    >>> def test(batch):
    ...     if batch == 50:
    ...         raise Skip
    ...     return batch <= 73
    >>> find_limit(test, 1, 100).last_pass
    73
    """


class Outcome(NamedTuple):
    """How a test ended."""

    passed: bool | None
    """None for a skip."""
    raised: str | None = None
    """The name of the exception's class. Its message may hold secrets, and is not kept."""


def check_fails_on(fails_on: FailsOn) -> None:
    """Refuse now what `except` would refuse only at the first failure."""
    for each in fails_on if isinstance(fails_on, tuple) else [fails_on]:
        if not (isinstance(each, type) and issubclass(each, BaseException)):
            raise TypeError(f"fails_on must be an exception class or a tuple of them, not {each!r}")
        if issubclass(each, (KeyboardInterrupt, Skip)):
            raise ValueError(f"fails_on cannot hold {each.__name__}, which is never a failure")


def judge(test: Callable[[T], object], value: T, fails_on: FailsOn) -> Outcome:
    """Run the test. Nothing in the outcome refers to its exception or its frames."""
    outer = sys.exc_info()[1]
    try:
        returned = test(value)
    except KeyboardInterrupt:
        raise
    except Skip as error:
        return Outcome(None, _release(error, outer))
    except fails_on as error:
        return Outcome(False, _release(error, outer))
    passed = True if returned is None else truth(returned)
    if passed is None:
        raise TypeError(
            f"the test returned {type(returned).__name__}, which could mean either; "
            "return None or True to pass, and False to fail"
        )
    return Outcome(passed)


def _release(error: BaseException, outer: BaseException | None) -> str:
    """Empty the frames of an exception, as a log or a future may keep it, and give its name.

    Its causes and members go the same way, up to the `outer` one that our caller is handling.
    """
    chain: list[BaseException | None] = [error]
    while chain:
        if (each := chain.pop()) is None or each is outer:
            continue
        for frame, _ in traceback.walk_tb(each.__traceback__):
            # Clearing a suspended frame would end its generator, and a running one refuses.
            if not frame.f_code.co_flags & _SUSPENDS:
                with contextlib.suppress(RuntimeError):
                    frame.clear()
        chain += [each.__cause__, each.__context__]
        if sys.version_info >= (3, 11) and isinstance(each, builtins.BaseExceptionGroup):
            chain += each.exceptions
        for link in ("__traceback__", "__cause__", "__context__"):
            BaseException.__setattr__(each, link, None)  # Its class may be frozen.
    return type(error).__name__
