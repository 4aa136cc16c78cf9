"""What an interpreter could change. The command's own process tests cover the rest."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import eggdrop

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

ONE_TEST = "search run --from 1 --to 1 --"


def test_the_command_and_the_package_have_one_version(command):
    assert command("--version").stdout == f"eggdrop {eggdrop.__version__}\n"


def test_the_module_is_the_command():
    ran = subprocess.run([sys.executable, "-m", "eggdrop", "drops"], capture_output=True, text=True)
    assert ran.returncode == 2 and "Usage: eggdrop drops" in ran.stderr


def test_the_command_starts_without_the_searchs_modules(python):
    source = "import eggdrop.__main__, sys; print(*sys.modules); print(*dir(eggdrop))"
    modules, names = (it.split() for it in python(source).stdout.splitlines())
    assert "eggdrop._find" not in modules and set(eggdrop.__all__) <= set(names)


@pytest.mark.parametrize("locale", [{}, {"LC_CTYPE": "C"}, {"LC_CTYPE": "C.UTF-8"}])
def test_a_test_gets_the_environment_as_it_was_given(command, locale):
    env = {"PATH": os.defpath} | locale
    assert command(ONE_TEST, "cp", "/proc/self/environ", "seen", env=env).returncode == 0
    seen = dict(it.split("=", 1) for it in Path("seen").read_text().split("\0") if it)
    assert seen == env | {"EGGDROP_VALUE": "1"}


def test_a_test_inherits_no_signal_that_python_ignores(command):
    assert command(ONE_TEST, "cp", "/proc/self/status", "seen").returncode == 0
    ignored = int(Path("seen").read_text().partition("SigIgn:")[2].split()[0], 16)
    assert [it for it in (signal.SIGPIPE, signal.SIGXFSZ) if ignored >> (it - 1) & 1] == []


def test_a_limit_on_file_sizes_kills_it_as_it_does_any_program(program):
    line = 'ulimit -c 0; ulimit -f 0; exec "$0" drops --floors 100 --eggs 2 > out'
    assert subprocess.run(["sh", "-c", line, program]).returncode == -signal.SIGXFSZ


def test_ctrl_c_ends_a_computation_at_once_and_silently(program):
    words = [program, "drops", "--floors", "-", "--eggs", "2"]
    with subprocess.Popen(
        words,
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        bufsize=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        child.stdin.write(b"1" * 2**21)  # More than a pipe holds, so the command is reading.
        child.send_signal(signal.SIGINT)
        assert (child.wait(timeout=60), child.stderr.read()) == (-signal.SIGINT, b"")


def test_an_argument_need_not_be_utf8(command):
    assert command("search start --from 1 --to 9 --journal", b"caf\xe9").returncode == 0
    assert os.listdir(b".") == [b"caf\xe9"]


def test_closed_streams_do_not_spoil_the_journal(program):
    line = '"$0" search run --from 1 --to 9 --journal journal -- test {} -le 4 <&- >&- 2>&-'
    assert subprocess.run(["sh", "-c", line, program]).returncode == 0
    assert eggdrop.Search(1, 9, journal="journal").result().last_pass == 4
