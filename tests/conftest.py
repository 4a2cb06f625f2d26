import os
import shutil

import pytest
from hypothesis import settings

from benchmarks.server import Server
from configurator import Configurator
from configurator.cli.main import run
from tests.samples import ROOT

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=200
)
settings.load_profile("seeded")

for name in [name for name in os.environ if name.startswith("CONFIGURATOR_")]:
    del os.environ[name]
os.environ["CONFIGURATOR_CACHE"] = ""


@pytest.fixture(scope="session")
def engine():
    return Configurator()


@pytest.fixture
def data(tmp_path):
    """A copy of the shipped data, to change."""
    for part in ("catalog", "rules"):
        shutil.copytree(ROOT / part, tmp_path / "data" / part)
    return tmp_path / "data"


@pytest.fixture
def cli(capsys):
    """Runs a command in this process. Returns its status, output and errors."""

    def call(*words):
        status = run([str(word) for word in words])
        return (status, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running
