"""Options, why not, repair and no match, on cases worked out by hand."""

import pytest

from configurator import Configurator
from configurator.messages.enum_words import state_word
from tests.samples import CAMBRIAN, CASTEL, EXAMPLE, REJECTED, rule, write_family

HIGH = {"fluid": "water", "flow": "3 m3/h", "inlet_pressure": "20 barg", "pressure_drop": "1 bar"}


def states(answer, name):
    (variable,) = (each for each in answer.variables if each.name == name)
    return {option.value: state_word(option.state) for option in variable.values}


def test_states_and_forced_values(engine):
    answer = engine.options(CASTEL, duty=EXAMPLE, choices={"current": "DC"})
    assert answer.total == "8"
    assert states(answer, "coil") == {
        "9100": "conflicting", "9110": "conflicting", "9120": "selectable",
        "9160": "conflicting", "9300": "conflicting", "9320": "selectable",
    }  # fmt: skip
    assert states(answer, "current") == {"AC": "conflicting", "DC": "selected"}
    assert states(answer, "valve")["1522/02"] == "excluded"
    assert answer.forced == {"seal": "FPM", "suffix": "S"}


def test_a_value_that_leads_only_to_confirm(engine):
    answer = engine.options(CAMBRIAN, duty={"temperature": "20 °C"})
    assert [o.value for v in answer.variables for o in v.values if o.confirm_only] == ["38C"]


def test_why_not_is_in_the_rule_s_own_words_and_numbers(engine):
    choices = {"valve": "1132/06", "seal": "FPM"}
    conflict = engine.explain(
        CASTEL, "current", "DC", duty=HIGH | {"flow": "0.05 m3/h"}, choices=choices
    ).conflict
    assert conflict.choices == {"valve": "1132/06"}
    assert conflict.duty_fields == ["inlet_pressure"]
    assert "against 15 bar at most; the duty has 20 bar" in conflict.message


def test_why_not_can_be_the_catalogue(engine):
    conflict = engine.explain(CASTEL, "coil", "9300", choices={"current": "DC"}).conflict
    assert [each.rule for each in conflict.rules] == ["table:mopd"]
    assert (
        conflict.message == "Not with current DC. The catalogue has no coil 9300 with current DC."
    )


def test_crosswise_options_are_no_trap(tmp_path):
    spec = {
        "variables": {"a": {"values": ["A1", "A2"]}, "b": {"values": ["B1", "B2"]}},
        "rules": [
            rule("b != 'B2'", "one", when="a == 'A1'"),
            rule("b != 'B1'", "two", when="a == 'A2'"),
        ],
    }
    engine, choices = Configurator(write_family(tmp_path, spec)), {"a": "A1", "b": "B1"}
    assert states(engine.options("sample", choices=choices), "a")["A2"] == "conflicting"
    repair = engine.repair("sample", "a", "A2", choices=choices)
    assert (repair.given_up, repair.choices) == (choices, {"a": "A2"})
    assert [each.part_number for each in repair.result.configurations] == ["A2-B2"]


def test_an_excluded_value_cannot_be_repaired(engine):
    repair = engine.repair(CASTEL, "valve", "1522/02", duty=EXAMPLE, choices={"coil": "9100"})
    assert (repair.possible, repair.choices, repair.result.total) == (False, {"coil": "9100"}, "4")
    assert repair.conflict.rules


def test_no_match(engine):
    answer = engine.solve(CASTEL, duty=HIGH, choices={"current": "DC"})
    nearest = answer.near_misses[0].configuration
    assert (answer.total, nearest.part_number, nearest.verdict) == ("0", "1132/06S", REJECTED)
    assert {each.field: (each.value, each.total) for each in answer.suggestions} == {
        "duty.inlet_pressure": ("15 barg", "8"),
        # Only 1512/01, of Kv 0.07, opens against 20 bar with a DC coil.
        "duty.flow": ("0.07 m3/h", "2"),
        "choices.current": ("AC", "28"),
    }


@pytest.mark.parametrize(
    ("family", "duty", "field", "value"),
    [
        (CASTEL, {"temperature": "300 °F"}, "temperature", "266 °F"),
        (CASTEL, {"inlet_pressure": "500 psig"}, "inlet_pressure", "435.1 psig"),
        (
            CASTEL,
            {"fluid": "water", "flow": "48 m3/h", "pressure_drop": "1 bar"},
            "pressure_drop",
            "4 bar",
        ),
        (CASTEL, {"fluid": "light-oil", "viscosity": "60 cSt"}, "viscosity", "45 cSt"),
        (CAMBRIAN, {"orientation": "vertical-down"}, "orientation", "horizontal"),
    ],
)
def test_a_suggestion_is_the_smallest_change_and_does_match(engine, family, duty, field, value):
    suggestions = {each.field: each for each in engine.solve(family, duty=duty).suggestions}
    assert suggestions[f"duty.{field}"].value == value
    for path, each in suggestions.items():
        changed = duty | {path.removeprefix("duty."): each.value}
        assert engine.solve(family, duty=changed).total == each.total != "0"
