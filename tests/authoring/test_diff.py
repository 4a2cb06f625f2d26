import json
import shutil

import pytest

from tests.samples import edit


@pytest.fixture
def changes(cli, starter, tmp_path):
    shutil.copytree(starter.folder, tmp_path / "old")

    def of(kind):
        status, output, _ = cli("diff", tmp_path / "old", starter.folder, "--json")
        found = json.loads(output)["changes"]
        assert status == bool(found) == cli("diff", tmp_path / "old", starter.folder)[0]
        return [
            tuple(filter(None, (c["subject"], c["old"], c["new"])))
            for c in found
            if kind in (c["kind"], "")
        ]

    return of


def test_a_file_saved_another_way_is_no_change(changes, starter):
    edit(starter.sizes, ",", ";")
    assert changes("") == []


def test_a_limit_that_moves_and_the_cases_that_notice(changes, starter):
    edit(starter.sizes, ",25,", ",20,")
    assert changes("limit") == [("max_pressure of DN25", "25 bar", "20 bar")]
    ((case, old, new),) = changes("case")
    assert case.startswith("Pressure ratings (size DN25")
    assert old.startswith("valid") and new.startswith("rejected")


def test_part_numbers_that_appear_and_vanish(changes, starter):
    edit(starter.sizes, "DN25,30,25", "DN32,50,16")
    assert changes("appears") == [("BV-DN32-EPDM-L",), ("BV-DN32-PTFE-L",)]
    assert changes("vanishes") == [("BV-DN25-EPDM-L",), ("BV-DN25-PTFE-L",)]


def test_a_value_that_is_renamed(changes, starter):
    edit(starter.sizes, "DN25", "1in")
    assert [each[1:] for each in changes("renamed")] == [
        (f"BV-DN25-{seal}-L", f"BV-1in-{seal}-L") for seal in ("EPDM", "PTFE")
    ]
    assert changes("appears") == changes("vanishes") == []


def test_a_pattern_that_changes_renames_all(changes, starter):
    edit(starter.family, '"BV-', '"KV-')
    assert len(changes("renamed")) == 6


def test_a_rule_that_changes(changes, starter):
    edit(starter.family, "<= max_pressure", "<= 0.9 * max_pressure")
    assert [each[0] for each in changes("rule")] == ["pressure-rating"]
