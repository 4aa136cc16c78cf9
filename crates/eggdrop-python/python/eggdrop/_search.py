"""A search that the caller drives."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypedDict, TypeVar, overload

from . import _arguments, _native
from ._arguments import Cost, Number, Path
from ._result import Result
from ._values import Values, values_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")


class Keywords(TypedDict, total=False):
    """The keywords whose types do not depend on the kind of values, for the overloads."""

    max_failures: SupportsIndex | None
    pass_cost: Cost
    fail_cost: Cost
    guess: Any
    within: float | None
    repeat: SupportsIndex | None
    false_passes: float | None
    false_failures: float | None
    confidence: float | None
    journal: Path | None


class Search(Generic[T]):
    """A search for tests that run elsewhere: `ask` for a value, and `tell` the result later.

    The arguments are those of `find_limit`. A journal is locked only during a call, so other
    processes and the `eggdrop` command may take turns with it, and there is nothing to close.

    >>> search = Search(1, 100, max_failures=2)
    >>> while (load := search.ask()) is not None:
    ...     search.tell(load, load <= 73)
    >>> search.result().last_pass
    73
    """

    @overload
    def __init__(self, *, values: Iterable[T], **keywords: Unpack[Keywords]) -> None: ...
    @overload
    def __init__(
        self: Search[int],
        start: SupportsIndex = 1,
        end: SupportsIndex | None = None,
        *,
        step: SupportsIndex | str = 1,
        **keywords: Unpack[Keywords],
    ) -> None: ...
    @overload
    def __init__(
        self: Search[float],
        start: float = 1,
        end: float | None = None,
        *,
        step: float | str = 1,
        **keywords: Unpack[Keywords],
    ) -> None: ...
    @overload
    def __init__(
        self: Search[Decimal],
        start: Decimal | int = 1,
        end: Decimal | int | None = None,
        *,
        step: Decimal | int | str = 1,
        **keywords: Unpack[Keywords],
    ) -> None: ...
    def __init__(
        self,
        start: Number = 1,
        end: Number | None = None,
        *,
        step: Number | str = 1,
        values: Iterable[T] | None = None,
        max_failures: SupportsIndex | None = None,
        pass_cost: Cost = 1,
        fail_cost: Cost = 1,
        guess: Any = None,
        within: float | None = None,
        repeat: SupportsIndex | None = None,
        false_passes: float | None = None,
        false_failures: float | None = None,
        confidence: float | None = None,
        journal: Path | None = None,
    ) -> None:
        self._values: Values[T] = values_of(start, end, step, values, stored=journal is not None)
        options: _native.Options = {
            "max_failures": _arguments.count("max_failures", max_failures),
            "costs": _arguments.costs(pass_cost, fail_cost),
            "guess": None if guess is None else self._values.text("guess", guess),
            "within": _arguments.share("within", within),
            "repeat": _arguments.count("repeat", repeat),
            "false_passes": _arguments.share("false_passes", false_passes),
            "false_failures": _arguments.share("false_failures", false_failures),
            "confidence": _arguments.share("confidence", confidence),
            "journal": _arguments.path("journal", journal),
        }
        self._engine = _native.Engine(self._values.native, options)

    def ask(self) -> T | None:
        """The value to test next, or None if the search is done. Asking changes nothing."""
        return self._value(self._engine.peek())

    def tell(self, value: T, passed: bool, *, overrule: bool = False) -> None:
        """Record that a value passed or failed. It need not be the one that `ask` gave.

        A result that contradicts another, or a failure past the budget, is a `ValueError`. With
        `overrule` it is recorded, and the results that it contradicts are set aside.
        """
        verdict = _arguments.truth(passed)
        if verdict is None:
            raise _arguments.wrong_type("passed", "True or False", passed)
        self._engine.record(self._text(value), verdict, overrule=bool(overrule))

    def skip(self, value: T) -> None:
        """Record that a value cannot be tested. It is not asked for again."""
        self._engine.record(self._text(value), None)

    def result(self) -> Result[T]:
        """What is known so far."""
        status = self._engine.status()
        return Result(
            last_pass=self._value(status.last_pass),
            first_fail=self._value(status.first_fail),
            tests=status.tests,
            failures=status.failures,
            conclusion=status.conclusion,
            confidence=status.confidence,
        )

    def _text(self, value: T) -> str:
        status = self._engine.status()
        shown = [it for it in (status.next, status.last_pass, status.first_fail) if it is not None]
        return self._values.text("value", value, shown)

    def _value(self, text: str | None) -> T | None:
        return None if text is None else self._values.value(text)
