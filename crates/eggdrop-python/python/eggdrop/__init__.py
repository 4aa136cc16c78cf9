"""Find a limit with few tests and fewer failures, and solve the egg dropping problem exactly.

>>> find_limit(lambda batch: batch <= 2181, max_failures=3).last_pass
2181
>>> min_drops(10**300, 40)
498644626
"""

from ._find import find_limit
from ._judge import Skip
from ._native import VERSION as _VERSION
from ._native import max_floors, min_drops, min_eggs, nth_root
from ._result import Result
from ._search import Search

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
