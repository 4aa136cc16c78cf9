from typing import Literal, SupportsIndex, TypedDict, final, type_check_only

__all__ = [
    "VERSION",
    "Engine",
    "Status",
    "Values",
    "int_from_text",
    "int_to_text",
    "max_floors",
    "min_drops",
    "min_eggs",
    "nth_root",
    "run_command",
]

VERSION: str

def min_drops(floors: SupportsIndex, eggs: SupportsIndex) -> int:
    """The fewest drops that always find the threshold among `floors`, if `eggs` may break."""

def max_floors(drops: SupportsIndex, eggs: SupportsIndex) -> int:
    """The most floors that `drops` drops always settle, if `eggs` may break."""

def min_eggs(floors: SupportsIndex, drops: SupportsIndex) -> int:
    """The fewest eggs that always settle `floors` within `drops` drops."""

def nth_root(n: SupportsIndex, degree: SupportsIndex) -> int:
    """The exact floor of a root: the greatest `r` with `r**degree <= n`."""

def int_to_text(name: str, value: int) -> str: ...
def int_from_text(text: str) -> int: ...
def run_command(words: list[str]) -> int: ...

@final
class Values:
    @staticmethod
    def range(start: str, end: str | None, step: str, multiply: bool) -> Values: ...
    @staticmethod
    def of(entries: list[str]) -> Values: ...
    def ends(self) -> tuple[str, str]: ...

@type_check_only
class Options(TypedDict):
    max_failures: int | None
    costs: tuple[int, int]
    guess: str | None
    within: float | None
    repeat: int | None
    false_passes: float | None
    false_failures: float | None
    confidence: float | None
    journal: str | None

@final
class Status:
    next: str | None
    last_pass: str | None
    first_fail: str | None
    tests: int
    failures: int
    conclusion: Literal["exact", "precise", "skipped", "budget_spent"] | None
    confidence: float | None

@final
class Engine:
    def __new__(cls, values: Values, options: Options) -> Engine: ...
    def hold(self, retry: bool) -> None: ...
    def release(self) -> None: ...
    def disown(self) -> None: ...
    def peek(self) -> str | None: ...
    def begin(self) -> str | None: ...
    def record(
        self, value: str, passed: bool | None, ending: str | None = None, overrule: bool = False
    ) -> None: ...
    def crashed(self) -> str | None: ...
    def claim_recovery(self) -> bool: ...
    def note_recovery(self, seconds: float | None) -> None: ...
    def status(self) -> Status: ...
