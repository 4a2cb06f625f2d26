import itertools
import os
import tracemalloc

import pytest

from benchmarks import xcsp
from configurator import Configurator, DataError
from configurator.engine.compiling import families
from configurator.solver import cache, joining, searching
from tests.samples import CONFIRM, VALID, edit, rule, write_family

DIGITS = {"values": list(range(10)), "type": "number"}


def chain(folder, length=70):
    """Digits that each differ from the one before: 10 × 9^(length − 1) configurations."""
    spec = {
        "variables": {f"v{n}": DIGITS for n in range(length)},
        "rules": [rule(f"v{n} != v{n + 1}", f"r{n}") for n in range(length - 1)]
        + [rule("v35 != 0", "doubt", otherwise="confirm")],
    }
    return write_family(folder, spec)


def test_counts_and_pages_beyond_64_bits(tmp_path):
    engine, total, valid = Configurator(chain(tmp_path)), 10 * 9**69, 9**70
    answer = engine.options("sample")
    assert (answer.total, answer.valid_total) == (str(total), str(valid))
    assert engine.options("sample", choices={"v3": 1, "v5": 1}).total == str(9**68)
    assert engine.options("sample", choices={"v3": 1, "v5": 2}).total == str(8 * 9**67)

    across = engine.solve("sample", skip=valid - 2, page_size=4).configurations
    assert [each.verdict for each in across] == [VALID, VALID, CONFIRM, CONFIRM]
    last = engine.solve("sample", skip=total - 3)
    assert (len(last.configurations), last.next_page_token) == (3, "")
    for each in [*across, *last.configurations]:
        assert all(a != b for a, b in itertools.pairwise(each.part_number.split("-")))


def test_more_choices_than_one_pass_has_bits(tmp_path):
    choices = {f"v{n}": n % 2 for n in range(69)}
    answer = Configurator(chain(tmp_path)).options("sample", choices=choices)
    assert answer.total == "9"
    # Between two ones, a zero can become anything but one.
    assert [o.value for o in answer.variables[66].values if o.swappable] == list("23456789")


def test_streaming_takes_constant_memory(tmp_path):
    spec = {"variables": {f"v{n}": DIGITS for n in range(12)}}
    stream, peaks = Configurator(write_family(tmp_path, spec)).stream_solve("sample"), []
    tracemalloc.start()
    for _ in range(2):
        tracemalloc.reset_peak()
        assert sum(len(page.configurations) for page in itertools.islice(stream, 90)) == 9000
        peaks.append(tracemalloc.get_traced_memory()[1])
    tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


def test_two_rules_that_both_allow_a_value_count_it_once(tmp_path):
    spec = {
        "variables": {"a": DIGITS},
        "rules": [rule("a < 6 or a < 4", "one"), rule("a < 6", "two")],
    }
    assert Configurator(write_family(tmp_path, spec)).solve("sample").total == "6"


def test_a_family_too_large_is_refused_by_its_variables(tmp_path, monkeypatch):
    monkeypatch.setattr(joining, "MOST_ROWS", 20_000)
    monkeypatch.setattr(searching, "_TRIES", [(0, 14, 20_000)])
    monkeypatch.setattr(searching, "_LAST_STEPS", 20_000)
    names = [f"w{n}" for n in range(12)]
    spec = {
        "inputs": {"x": {"unit": "number"}},
        "variables": dict.fromkeys(["free", *names], DIGITS),
        "rules": [rule(" or ".join(f"{name} < duty.x" for name in names), "wide")],
    }
    with pytest.raises(DataError, match=r"4,000,000 rows.*: w\d+, w.* is wide") as caught:
        Configurator(write_family(tmp_path, spec))
    assert "free" not in str(caught.value)


@pytest.fixture
def cached(tmp_path, monkeypatch):
    """Loads a family, and says whether it had to be compiled."""
    monkeypatch.setenv("CONFIGURATOR_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(families, "SLOW_SECONDS", -1)
    chain(tmp_path, 40)

    def load(expected=10 * 9**39):
        steps = []
        engine = Configurator(tmp_path, progress=lambda *step: steps.append(step))
        assert engine.solve("sample", choices={"v1": 1}).total == str(expected // 10)
        assert not steps or steps[-1][1] == steps[-1][2]
        return bool(steps)

    return load


def test_the_cache_goes_by_content(cached, tmp_path):
    assert [cached(), cached()] == [True, False]
    edit(tmp_path / "rules/sample/family.yaml", "v38 != v39", "v38 == v39")
    assert cached(10 * 9**38)


def test_the_cache_drops_its_oldest_files_and_no_others(cached, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "MOST_FILES", 1)
    (tmp_path / "cache").mkdir()
    for name in ("0" * 64 + "-1.npz", "mine-1.npz"):
        (tmp_path / "cache" / name).touch()
        os.utime(tmp_path / "cache" / name, (0, 0))
    assert [cached(), cached()] == [True, False]
    assert sorted(len(path.name) for path in (tmp_path / "cache").iterdir()) == [10, 70]


def test_a_damaged_cache_is_rebuilt(cached, tmp_path):
    cached()
    (file,) = (tmp_path / "cache").iterdir()
    good = file.read_bytes()
    middle = len(good) // 2
    for damaged in (
        b"",
        good[:middle],
        good[:middle] + b"\xff" * 8 + good[middle + 8 :],
        b"\x80\x04.",
    ):
        file.write_bytes(damaged)
        assert [cached(), cached()] == [True, False]


def test_a_cache_that_cannot_be_written_is_no_error(cached, tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert [cached(), cached()] == [True, True]


XCSP = """<instance>
<domains><domain name="D">-1 1..2</domain></domains>
<variables><variable name="49" domain="D"/><variable name="b" domain="D"/>
<variable name="c" domain="D"/></variables>
<relations>
  <relation name="R" semantics="supports">-1 1|1 1|2 -1|7 7</relation>
  <relation name="S" semantics="conflicts">1 2 1|1 1 2</relation>
</relations>
<constraints>
  <constraint name="C" scope="49 b" reference="R"/>
  <constraint name="D" scope="b c b" reference="S"/>
</constraints></instance>"""


def test_an_xcsp_model_becomes_a_family(tmp_path):
    (tmp_path / "m.xml").write_text(XCSP)
    xcsp.write_family(xcsp.read_model(tmp_path / "m.xml"), "m", tmp_path)
    found = Configurator(tmp_path).solve("m").configurations
    assert {(c.choices["49"], c.choices["b"], c.choices["c"]) for c in found} == {
        ("-1", "1", "-1"), ("-1", "1", "1"), ("1", "1", "-1"), ("1", "1", "1"),
        ("2", "-1", "-1"), ("2", "-1", "1"), ("2", "-1", "2"),
    }  # fmt: skip


def test_an_xcsp_constraint_that_is_no_table_is_refused(tmp_path):
    (tmp_path / "m.xml").write_text(
        XCSP.replace('reference="S"', 'reference="global:allDifferent"')
    )
    with pytest.raises(xcsp.ModelError, match="D is no table"):
        xcsp.read_model(tmp_path / "m.xml")
