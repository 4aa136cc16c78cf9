from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from eggdrop import Search, find_limit


def test_asking_and_telling_makes_the_tests_of_find_limit():
    called, asked = [], []
    found = find_limit(lambda it: called.append(it) or it <= 300, max_failures=3)
    search = Search(max_failures=3)
    assert str(search.result()) == (
        "No value known to pass, none known to fail, after 0 tests and 0 failures. "
        "The search is not done."
    )
    while (value := search.ask()) is not None:
        assert search.ask() == value and not search.result().done
        asked.append(value)
        search.tell(value, np.bool_(value <= 300))
    assert (asked, search.result()) == (called, found)


def test_leaving_between_ask_and_tell_is_no_crash(python):
    source = "import eggdrop, os; os._exit(eggdrop.Search(1, 100, journal='journal').ask())"
    assert python(source).returncode == Search(1, 100, journal="journal").ask()
    assert find_limit(lambda it: it <= 26, 1, 100, journal="journal").last_pass == 26


def test_handles_and_the_command_take_turns_with_a_journal(command):
    one, other = (Search(1, 100, journal=Path("journal")) for _ in range(2))
    one.tell(26, True)
    assert command("search fail 27 --journal journal").returncode == 0
    assert (other.ask(), other.result().last_pass) == (None, 26)
    Path("journal").unlink()
    with pytest.raises(FileNotFoundError, match="was removed"):
        one.ask()


def test_a_contradiction_needs_overrule():
    search = Search(1, 100)
    search.tell(50, True)
    with pytest.raises(ValueError, match="40 cannot fail, because 50 passed; pass overrule=True"):
        search.tell(40, False)
    search.tell(40, False, overrule=True)
    assert (search.result().last_pass, search.result().first_fail) == (None, 40)


def test_a_spent_budget_ends_the_search():
    search = Search(1, 100, max_failures=1)
    search.tell(50, False)
    assert (search.ask(), search.result().conclusion) == (None, "budget_spent")
    assert "after 1 test and 1 failure. No failure is left" in str(search.result())


def test_a_skipped_value_is_not_asked_for_again():
    search = Search(values=[(1, "a"), (2, "b")])
    search.skip(tuple([1, "a"]))
    assert search.ask() == (2, "b")


def test_a_float_that_lost_digits_still_names_its_value():
    search = Search(0.1 + 0.2, 10, step=0.1)
    while (value := search.ask()) is not None:
        search.tell(value, value < 4.05)
    assert search.result().last_pass == 4.0


def test_a_bad_report_records_nothing():
    search = Search(2, 100, step=2)
    with pytest.raises(TypeError, match="True or False, not int"):
        search.tell(2, 0)
    with pytest.raises(ValueError, match="not among the 50 values"):
        search.tell(3, True)
    assert search.result().tests == 0


@pytest.mark.parametrize("journal", [None, "journal"])
def test_threads_may_share_a_search(journal):
    search = Search(1, 100, journal=journal)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda it: search.tell(it, it <= 26), range(1, 101)))
    assert (search.result().last_pass, search.result().tests) == (26, 100)
