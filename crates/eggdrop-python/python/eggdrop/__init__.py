"""Find a limit with few tests and fewer failures, and solve the egg dropping problem exactly.

>>> find_limit(lambda batch: batch <= 2181, max_failures=3).last_pass
2181
>>> min_drops(10**300, 40)
498644626
"""

from ._native import VERSION as _VERSION
from ._native import max_floors, min_drops, min_eggs, nth_root

# The search's modules load at first use. They take several times as long as Python's own start,
# and the command needs none of them, nor `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._find import find_limit
    from ._judge import Skip
    from ._result import Result
    from ._search import Search
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import _find, _judge

        return getattr(_judge if name == "Skip" else _find, name)

    def __dir__() -> list[str]:
        return [*{*globals(), *__all__}]


del TYPE_CHECKING

__all__ = [
    "Result",
    "Search",
    "Skip",
    "find_limit",
    "max_floors",
    "min_drops",
    "min_eggs",
    "nth_root",
]
__version__: str = _VERSION
