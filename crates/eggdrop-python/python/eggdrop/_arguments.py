"""The caller's arguments as the native module takes them. It judges what they mean."""

import numbers
import operator
import os
import sys
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import SupportsIndex, TypeAlias, cast

from ._native import int_to_text

Number: TypeAlias = SupportsIndex | float | Decimal
Cost: TypeAlias = Number | timedelta
Path: TypeAlias = str | os.PathLike[str]
Kind: TypeAlias = type[int] | type[float] | type[Decimal]

_WORD = 2**64 - 1


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    """The error for an argument of another type."""
    return TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def truth(value: object) -> bool | None:
    """Python's or NumPy's true or false as a bool, and anything else as None."""
    numpy_bool = getattr(sys.modules.get("numpy"), "bool_", bool)
    return bool(value) if isinstance(value, (bool, numpy_bool)) else None


def kind_of(value: object) -> Kind | None:
    """Which kind of number it is, if any. NumPy's scalars count, and true and false do not."""
    # The tests below take microseconds, and a list may have millions of entries.
    if (plain := type(value)) is int or plain is float:
        return plain
    if truth(value) is not None:
        return None
    if isinstance(value, Decimal):
        return Decimal
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        return float
    try:
        operator.index(cast(SupportsIndex, value))
    except TypeError:
        return None
    return int


def decimal_text(name: str, value: object) -> str:
    """The number as a decimal. A float is the decimal that it prints as, so 0.1 is a tenth."""
    kind = kind_of(value)
    if kind is None:
        raise wrong_type(name, "an int, a float or a Decimal", value)
    if kind is int:
        whole = operator.index(cast(SupportsIndex, value))
        return "-" * (whole < 0) + int_to_text(name, abs(whole))
    text = float.__repr__(value) if isinstance(value, float) else str(value)
    if not Decimal(text).is_finite():
        raise ValueError(f"{name} must be finite, not {text}")
    return text


def count(name: str, value: SupportsIndex | None) -> int | None:
    """A count of 1 or more. More than 64 bits hold is as good as endless."""
    if value is None:
        return None
    if kind_of(value) is not int:
        raise wrong_type(name, "an int", value)
    if operator.index(value) < 1:
        raise ValueError(f"{name} must be 1 or more, or None")
    return min(operator.index(value), _WORD)


def share(name: str, value: float | None) -> float | None:
    """A share, such as 0.2 for 20%."""
    if value is None:
        return None
    if kind_of(value) is None:
        raise wrong_type(name, "a float, such as 0.2 for 20%", value)
    return float(decimal_text(name, value))


def costs(pass_cost: Cost, fail_cost: Cost) -> tuple[int, int]:
    """The two costs in lowest terms, rounded if a term would not fit 64 bits."""
    ratio = _cost("pass_cost", pass_cost) / _cost("fail_cost", fail_cost)
    lesser = min(ratio, 1 / ratio)
    if lesser * _WORD < 1:
        raise ValueError("one of pass_cost and fail_cost is over 2**64 - 1 times the other")
    small, large = lesser.limit_denominator(_WORD).as_integer_ratio()
    return (small, large) if ratio < 1 else (large, small)


def _cost(name: str, value: Cost) -> Fraction:
    if kind_of(value) is None and not isinstance(value, timedelta):
        raise wrong_type(name, "a number or a timedelta", value)
    amount = value.total_seconds() if isinstance(value, timedelta) else value
    exact = Decimal(decimal_text(name, amount))
    if exact <= 0:
        raise ValueError(f"{name} must be more than 0")
    if abs(exact.adjusted()) > sys.float_info.max_10_exp:
        raise ValueError(f"{name} must be from 1e-308 to 1e308")
    return Fraction(exact)


def path(name: str, value: Path | None) -> str | None:
    """The path in full, as a test may change the working directory."""
    if value is None:
        return None
    if not isinstance(value, (str, bytes, os.PathLike)):
        raise wrong_type(name, "a path", value)
    # Encoding it refuses text that no file name can hold.
    text = os.fsdecode(os.fsencode(value))
    return text if os.path.isabs(text) else os.path.join(os.getcwd(), text)
