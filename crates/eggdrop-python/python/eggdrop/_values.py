"""Values of the caller's kind, and the text by which the search and its journal know them."""

import itertools
import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, Generic, Protocol, TypeVar

from . import _native
from ._arguments import Number, decimal_text, kind_of, truth, wrong_type

T = TypeVar("T")

# An endless iterator must end in an error, and not fill the memory.
_MOST_ENTRIES = 10_000_000


class Values(Protocol[T]):
    """What can be tried."""

    native: _native.Values

    def value(self, text: str) -> T:
        """What the test gets."""

    def text(self, name: str, value: T, likely: Sequence[str] = ()) -> str:
        """The text for the argument `name`. If several would give that value, a `likely` one."""


def values_of(
    start: Number, end: Number | None, step: Number | str, values: object, *, stored: bool
) -> Values[Any]:
    """The list if there is one, or else the range. They are `stored` if there is a journal."""
    if values is None:
        return Range(start, end, step)
    if end is not None or any(kind_of(it) is not int or it != 1 for it in (start, step)):
        raise ValueError("values takes the place of start, end and step; give one or the other")
    if isinstance(values, (str, bytes, set, frozenset)) or not isinstance(values, Iterable):
        raise wrong_type("values", "a list or another iterable with an order", values)
    return Listed(values, stored=stored)


class Range:
    """Ints, unless an end or the step is a float or a Decimal."""

    def __init__(self, start: Number, end: Number | None, step: Number | str) -> None:
        if isinstance(step, str) and not step.startswith("x"):
            raise ValueError(f"step must be a number, or a factor such as 'x2', not {step!r}")
        self.native = _native.Values.range(
            decimal_text("start", start),
            None if end is None else decimal_text("end", end),
            step[1:] if isinstance(step, str) else decimal_text("step", step),
            multiply=isinstance(step, str),
        )
        kinds = {kind_of(start), kind_of(end), kind_of(step)}
        if {float, Decimal} <= kinds:
            raise TypeError("start, end and step mix float and Decimal; use one of the two")
        self._kind = float if float in kinds else Decimal if Decimal in kinds else int
        if self._kind is float and any(math.isinf(float(it)) for it in self.native.ends()):
            raise ValueError("the range goes past the largest float; use ints or Decimals")

    def value(self, text: str) -> int | float | Decimal:
        if self._kind is not int:
            return self._kind(text)
        size = _native.int_from_text(text.removeprefix("-"))
        return -size if text.startswith("-") else size

    def text(self, name: str, value: object, likely: Sequence[str] = ()) -> str:
        text = decimal_text(name, value)
        # A float drops digits past the 17th, and 0.1 + 0.2 as an end makes values that long.
        rounded = (it for it in likely if self._kind is float and float(it) == float(text))
        return next(rounded, text)


class Listed(Generic[T]):
    """The very objects of a list."""

    def __init__(self, values: Iterable[T], *, stored: bool) -> None:
        entries = list(itertools.islice(values, _MOST_ENTRIES + 1))
        if len(entries) > _MOST_ENTRIES:
            raise ValueError(f"values has over {_MOST_ENTRIES:,} entries; use start, end and step")
        if any(it is None for it in entries):
            raise ValueError("values cannot hold None, which stands for no value in a result")
        texts = _plain_texts(entries) or _numbered_texts(entries, stored=stored)
        self.native = _native.Values.of(texts)
        self._entries = dict(zip(texts, entries, strict=True))

    def value(self, text: str) -> T:
        return self._entries[text]

    def text(self, name: str, value: T, likely: Sequence[str] = ()) -> str:
        entries = self._entries
        same = (text for text in itertools.chain(likely, entries) if entries[text] is value)
        # Two arrays give neither true nor false, so an array names only itself.
        equal = (text for text, it in entries.items() if truth(it == value))
        for text in itertools.chain(same, equal):
            return text
        raise ValueError(f"{name} {value!r} is not in values")


def _plain_texts(entries: list[T]) -> list[str] | None:
    """Words or numbers as a file of values has them, so that the command can share the search."""
    words = [str.__str__(it) for it in entries if isinstance(it, str)]
    if len(words) == len(entries):
        return words if all(it and it.isprintable() and it == it.strip() for it in words) else None
    try:
        return [decimal_text("an entry", it) for it in entries]
    except (TypeError, ValueError):
        return None


def _numbered_texts(entries: list[T], *, stored: bool) -> list[str]:
    if not stored:
        return [f"values[{index}]" for index in range(len(entries))]
    return [f"[{index}] {_describe(it)}" for index, it in enumerate(entries)]


def _describe(entry: object) -> str:
    """One line that tells other entries apart, and is the same in the next process."""
    if type(entry).__repr__ is object.__repr__:
        text = f"{type(entry).__qualname__} {getattr(entry, '__dict__', '')}".strip()
    else:
        text = repr(entry)
    text = re.sub(r" at 0x[0-9a-fA-F]+(?=[>,;])", "", text)
    return text if text.isprintable() else text.encode("unicode_escape").decode()
