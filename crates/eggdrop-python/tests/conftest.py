import gc
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture(autouse=True, scope="session")
def short_collections():
    """Each failure collects garbage, which need not walk pytest's and NumPy's own objects."""
    gc.freeze()


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program():
    """The `eggdrop` command that came with the package."""
    return str(Path(sysconfig.get_path("scripts"), "eggdrop"))


@pytest.fixture
def command(program):
    def run(line, *rest, **options):
        words = [program, *line.split(), *rest]
        return subprocess.run(words, capture_output=True, text=True, timeout=60, **options)

    return run


@pytest.fixture
def python():
    """Runs source in a new interpreter."""

    def run(source, *arguments):
        words = [sys.executable, "-c", source, *arguments]
        env = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        return subprocess.run(words, capture_output=True, text=True, timeout=60, env=env)

    return run
