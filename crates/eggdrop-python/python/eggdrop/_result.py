"""What a search has found."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

T_co = TypeVar("T_co", covariant=True)

_REMARKS = {
    None: "The search is not done.",
    "precise": "That is as near as `within` asks.",
    "skipped": "Skipped values hide the exact limit.",
    "budget_spent": "No failure is left to find the exact limit.",
}


@dataclass(frozen=True, kw_only=True)
class Result(Generic[T_co]):
    """What a search has found. Only eggdrop makes one, and it may gain fields.

    >>> print(find_limit(lambda batch: batch <= 26, 1, 100, max_failures=2))
    Last pass 26, first failure 27, after 5 tests and 2 failures.
    """

    last_pass: T_co | None
    """The riskiest value that is known to be safe: the answer. None if there is none."""
    first_fail: T_co | None
    """The safest value that is known to be past the limit. None if there is none."""
    tests: int
    """The tests so far, with skips and those of earlier runs in the journal."""
    failures: int
    """The failures among them."""
    conclusion: Literal["exact", "precise", "skipped", "budget_spent"] | None
    """Why no test is left to make; None while one is."""
    confidence: float | None
    """The least chance that this is right, if a rate of false passes or failures was stated."""

    @property
    def done(self) -> bool:
        """Whether no test is left to make."""
        return self.conclusion is not None

    @property
    def exact(self) -> bool:
        """Whether the search is done, with no value between `last_pass` and `first_fail`."""
        return self.conclusion == "exact"

    def __str__(self) -> str:
        parts = [
            "No value known to pass" if self.last_pass is None else f"Last pass {self.last_pass}",
            "none known to fail" if self.first_fail is None else f"first failure {self.first_fail}",
            f"after {_counted(self.tests, 'test')} and {_counted(self.failures, 'failure')}",
        ]
        if self.confidence is not None:
            parts.append(f"at {self.confidence * 100:.12g}% confidence")
        return f"{', '.join(parts)}. {_REMARKS.get(self.conclusion, '')}".rstrip()


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
