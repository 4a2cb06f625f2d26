from types import SimpleNamespace

import pytest


@pytest.fixture
def starter(cli, tmp_path):
    """The files that `configurator init` writes."""
    folder = tmp_path / "starter"
    assert cli("init", folder)[0] == 0
    rules, catalog = folder / "rules" / "ball-valve", folder / "catalog" / "ball-valve"
    return SimpleNamespace(
        folder=folder,
        family=rules / "family.yaml",
        cases=rules / "cases.yaml",
        sizes=catalog / "sizes.csv",
        seals=catalog / "seals.csv",
    )
