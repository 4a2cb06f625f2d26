"""Families without the fluid domain, alone and beside valves."""

import pytest

from configurator import Configurator, DataError, InputError, Quoter
from configurator.fluid.fields import FACTS
from tests.samples import (
    CAMBRIAN,
    CASTEL,
    CONFIRM,
    EXAMPLE,
    REJECTED,
    VALID,
    edit,
    everything,
    rule,
    write_family,
)

DESK = {
    "format": 2,
    "domain": "",
    "inputs": {"load": {"unit": "kg"}},
    "variables": {"orientation": {"values": ["left", "horizontal"]}, "top": {"values": ["oak"]}},
    "rules": [rule("duty.load <= (80 kg if orientation == 'left' else 50 kg)")],
    "part_number": "D-{orientation}",
}


@pytest.fixture(params=["alone", "beside valves"])
def folder(request, data, tmp_path):
    return write_family(tmp_path if request.param == "alone" else data, DESK, name="desk")


def numbers(engine, family="", **question):
    return [each.part_number for each in everything(engine, family, **question)]


def test_a_desk_has_its_own_fields_only(folder):
    engine = Configurator(folder)
    assert [field.name for field in engine.describe_family("desk").duty_fields] == ["load"]
    assert numbers(engine, duty={"load": "60 kg"}) == ["D-left"]
    assert numbers(engine, choices={"orientation": "horizontal"}) == ["D-horizontal"]
    assert engine.solve("desk", duty={"load": "90 kg"}).suggestions[0].value == "80 kg"
    assert not engine.curve("desk").points


@pytest.mark.parametrize("duty", [{"fluid": "hydrogen"}, {"fluid": "hydrogen", "load": "1 kg"}])
def test_a_desk_is_never_offered_for_hydrogen(folder, duty):
    engine = Configurator(folder)
    assert "desk" not in {each.family for each in everything(engine, duty=duty)}
    assert "desk" not in {m.configuration.family for m in engine.solve(duty=duty).near_misses}
    for ask, subject in ((engine.solve, "desk"), (engine.check, "D-left")):
        with pytest.raises(InputError, match=r"duty\.fluid: Unknown duty field"):
            ask(subject, duty=duty)


@pytest.mark.parametrize(
    ("words", "status", "shown"),
    [
        (["solve", "desk", "orientation=horizontal"], 0, "1 configuration"),
        (["solve", "orientation=left"], 0, "D-left"),
        (["solve", "orientation=horizontal", "load=1 kg"], 0, "D-horizontal"),
        (["check", "D-horizontal", "orientation=horizontal"], 0, "valid"),
        (["check", "D-left", "orientation=horizontal"], 1, "rejected"),
    ],
)
def test_the_command_takes_the_name_as_the_desk_s_variable(cli, folder, words, status, shown):
    found, output, _ = cli(*words, "--data", folder)
    assert (found, shown in output) == (status, True)


def test_one_column_serves_a_desk_and_a_valve(data, tmp_path):
    schedule = tmp_path / "schedule.csv"
    schedule.write_text(f"Family,Orientation\ndesk,horizontal\n{CAMBRIAN},horizontal\n,horizontal")
    quote, _ = Quoter(Configurator(write_family(data, DESK, name="desk"))).quote_file(schedule)
    assert quote.lines[0].configuration.part_number == "D-horizontal"
    assert [dict(line.saved.duty) for line in quote.lines] == [
        {},
        *[{"orientation": "horizontal"}] * 2,
    ]


def test_an_input_s_values_never_reach_a_valve_s_field_of_that_name(data):
    shelf = DESK | {
        "inputs": {"orientation": {"values": ["upright", "flat"]}},
        "variables": {"top": {"values": ["oak"]}},
        "rules": [rule("duty.orientation == 'flat'")],
        "part_number": "S-{top}",
    }
    engine = Configurator(write_family(data, shelf, name="shelf"))
    assert numbers(engine, duty={"orientation": "flat"}) == ["S-oak"]
    refused = engine.solve(duty={"orientation": "upright"})
    assert (refused.total, [each.value for each in refused.suggestions]) == ("0", ["flat"])
    assert engine.solve(CASTEL, duty={"orientation": "horizontal"}).valid_total == "90"


@pytest.mark.parametrize(
    ("name", "spec", "limit", "passes", "fails"),
    [
        ("margin", {"unit": "mm"}, "<= 200 mm", "20 cm", "21 cm"),
        ("density", {"unit": "kg/m3"}, "<= 40 kg/m3", "35 kg/m3", "50 kg/m3"),
        ("flow", {"unit": "m3/h"}, "<= 60 m3/h", "50 m3/h", "70 m3/h"),
        ("temperature", {"values": ["warm", "cool"]}, "== 'warm'", "warm", "cool"),
        ("phase", {"values": ["single", "three"]}, "== 'three'", "three", "single"),
    ],
)
def test_an_input_may_have_any_name_and_type(folder, name, spec, limit, passes, fails):
    inputs = DESK["inputs"] | {name: spec}
    write_family(
        folder, DESK | {"inputs": inputs, "rules": [rule(f"duty.{name} {limit}")]}, name="desk"
    )
    engine = Configurator(folder)
    found = engine.solve(duty={name: passes}, choices={"top": "oak"})
    assert (found.valid_total, [*found.duty.warnings, *found.duty.assumptions]) == ("2", [])
    duties = {name: passes}, {"load": "1 kg"}, {name: fails}
    assert [engine.check("D-left", duty=d).verdict for d in duties] == [VALID, CONFIRM, REJECTED]

    schedule = folder / "schedule.csv"
    schedule.write_text(f"{name},Medium\n{passes},hydrogen")
    (line,) = Quoter(engine).quote_file(schedule)[0].lines
    assert line.configuration.family != "desk"


def test_inputs_with_the_names_of_fluid_facts_change_no_valve_s_answer(engine, data):
    inputs = {name: {"values": ["yes", "no"]} for name in FACTS if name.isidentifier()}
    write_family(
        data,
        DESK
        | {
            "inputs": inputs,
            "rules": [],
            "variables": {"top": {"values": ["oak"]}},
            "part_number": "D",
        },
        name="desk",
    )
    before, after = (each.solve(duty=EXAMPLE) for each in (engine, Configurator(data)))
    assert (after.duty, after.configurations) == (before.duty, before.configurations)


def test_a_forgotten_domain_is_all_that_lint_reports(cli, data):
    edit(data / "rules" / CASTEL / "family.yaml", "domain: fluid\n", "")
    faults = cli("lint", "--data", data)[1].splitlines()[:-1]
    assert faults and all("needs 'domain: fluid'" in line for line in filter(None, faults))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rules": [rule("duty.fluid == 'air'")]}, "duty.fluid needs 'domain: fluid'"),
        ({"rules": [rule("kv_required() > 0")]}, "kv_required() needs 'domain: fluid'"),
        ({"sizing": {"coefficient": "1 Kv"}}, "sizing needs 'domain: fluid'"),
        ({"no_bearing": [{"fields": ["flow"], "reason": "x"}]}, "flow needs 'domain: fluid'"),
        ({"domain": "fluids"}, "Did you mean fluid?"),
        ({"domain": "fluid"}, "'orientation' cannot name a variable"),
        ({"format": 1}, "'orientation' cannot name a variable"),
        ({"format": 1, "domain": "fluid"}, "domain: this needs 'format: 2'"),
    ],
)
def test_a_fault_says_what_the_domain_has_to_do_with_it(tmp_path, change, words):
    with pytest.raises(DataError) as raised:
        Configurator(write_family(tmp_path, DESK | change))
    assert words in str(raised.value)
