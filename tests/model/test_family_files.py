import json

import jsonschema
import pytest
import yaml

from configurator import Configurator, DataError, InputError
from tests.samples import CASTEL, ROOT, edit, write_family

GOOD = """\
format: 1
title: Sample
variables:
  state: {values: [NO, NC, 010, 1.10]}
rules:
  - id: one
    require: state != 'NC'
    message: No.
    source: test
part_number: "{state}"
"""
BOMB = "a0: &a0 [x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 8)}]\n" for n in range(1, 12)
)


def test_yaml_scalars_stay_as_written(tmp_path):
    found = Configurator(write_family(tmp_path, GOOD)).solve("sample").configurations
    assert [each.part_number for each in found] == ["NO", "010", "1.10"]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (GOOD.replace("format: 1", "format: 3"), 1, "This release reads 'format: 2'"),
        ("", 1, "no format line"),
        (GOOD + "title: Again\n", 11, "Duplicate key 'title'; the first is on line 2"),
        (GOOD.replace("    source: test\n", ""), 6, "'source' is missing"),
        (
            GOOD.replace("    message", "    otherwize: warn\n    message"),
            8,
            "Did you mean otherwise",
        ),
        (GOOD.replace("state !=", "stat !="), 7, "Did you mean state"),
        (GOOD.replace("No.", "No {stat}."), 8, "Did you mean state"),
        (GOOD.replace('"{state}"', "{state}"), 10, "Put quotes"),
        (GOOD.replace("NC, 010", "NC, NC"), 4, "stands twice"),
        (GOOD.replace("  state:", "\tstate:"), 4, "not valid YAML"),
        (GOOD + "tables: {t: {variables: [state]}}\n", 11, "t.csv (or .xlsx) is missing"),
        (GOOD.replace("Sample", "!!python/object/apply:os.getcwd []"), 2, "tags"),
        (GOOD + "x: " + "[" * 50 + "]" * 50, 11, "deeper than 20"),
        (GOOD + BOMB, 18, "more than 4,000,000 items"),
        (GOOD + "x: [&a 1" + ", *a" * 1001 + "]", 11, "more than 1000 aliases"),
        (GOOD + "#" * (65 << 20), 0, "larger than 64 MB"),
    ],
    ids=range(16),
)
def test_a_broken_file_is_named_with_its_line(tmp_path, text, line, words):
    with pytest.raises(DataError) as caught:
        Configurator(write_family(tmp_path, text))
    (fault,) = caught.value.faults
    assert (fault.file, fault.line) == ("rules/sample/family.yaml", line)
    assert words in fault.message


def test_a_folder_without_families(tmp_path):
    with pytest.raises(DataError, match="No family is here"):
        Configurator(tmp_path / "missing")


def test_the_hash_follows_rules_and_tables_but_not_cases(engine, data):
    edit(data / "rules" / CASTEL / "cases.yaml", "name:", "name: Renamed")
    assert Configurator(data).data_hash == engine.data_hash
    edit(data / "catalog" / CASTEL / "mopd.csv", "DC,8", "DC,9")
    assert Configurator(data).data_hash != engine.data_hash


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("rules/*/*.yaml")), ids=lambda p: f"{p.parent.name}/{p.name}"
)
def test_editors_accept_the_shipped_files(path):
    schema = json.loads((ROOT / "schema" / f"{path.stem}.json").read_text("utf-8"))
    content = json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8"))))
    validator = jsonschema.Draft202012Validator(schema)
    assert [error.message for error in validator.iter_errors(content)] == []
    assert not validator.is_valid(content | {"titel": "x"})


def test_a_value_with_a_unit_is_that_quantity(tmp_path):
    text = """\
format: 1
title: Sample
variables:
  bore: {values: [1, 6, 25.4, 150], type: mm}
part_number: "C{bore}"
"""
    engine = Configurator(write_family(tmp_path, text))
    for typed, number in (("6", "C6"), ("6 mm", "C6"), ("15 cm", "C150"), ('1"', "C25.4")):
        (found,) = engine.solve("sample", choices={"bore": typed}).configurations
        assert found.part_number == number
    for typed in ("6 in", '6"', "6 cm", "6 bar"):
        with pytest.raises(InputError, match="Unknown bore"):
            engine.solve("sample", choices={"bore": typed})
