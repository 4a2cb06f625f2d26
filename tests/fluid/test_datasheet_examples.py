"""Every worked example and table of the five datasheets."""

import pytest
from pytest import approx

from configurator.fluid import water
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CAMBRIAN, CONFIRM, EXAMPLE, VALID, everything, table

AIR_CYLINDER = {
    "fluid": "air", "flow": "265 SCFH", "inlet_pressure": "115 psia",
    "outlet_pressure": "71 psia", "temperature": "90 °F",
}  # fmt: skip


def figure(answer, name, unit):
    return next(each.value for each in answer.figures if (each.name, each.unit) == (name, unit))


def test_castel_worked_example(engine):
    answer = engine.size(duty=EXAMPLE)
    assert answer.result.value == approx(200 / 82.4, abs=0.005)
    assert answer.regime == pb.REGIME_SUBSONIC
    assert "514" in answer.equation


def test_all_of_castel_table_27(engine):
    cells = [
        (row["drop_bar"], inlet, float(flow))
        for row in table("castel-table-27.csv")
        for inlet, flow in row.items()
        if inlet != "drop_bar" and flow
    ]
    assert len(cells) == 267
    for drop, inlet, printed in cells:
        duty = {"fluid": "air", "inlet_pressure": f"{inlet} bara", "pressure_drop": f"{drop} bar"}
        flow = engine.size(duty=duty, valve={"kv": 1}).result.value
        assert flow == approx(printed, rel=0.01), duty


@pytest.mark.parametrize(
    ("duty", "cv", "model", "ways"),
    [
        (
            {
                "density": "1.1 SG",
                "flow": "2 GPM",
                "inlet_pressure": "10 psi",
                "outlet_pressure": "0 psi",
            },
            0.66,
            "SV6001",
            "2",
        ),
        (
            {
                "density": "0.7 SG",
                "flow": "500 SCFH",
                "temperature": "60 °F",
                "inlet_pressure": "35 psia",
                "outlet_pressure": "30 psia",
            },
            0.58,
            "SV6001",
            "2",
        ),
        (AIR_CYLINDER, 0.083, "SV241", "3"),
    ],
)
def test_omega_sample_problems(engine, duty, cv, model, ways):
    assert engine.size("cv", duty=duty).result.value == approx(cv, rel=0.01)
    found = engine.solve("omega-solenoid", duty=duty, choices={"ways": ways, "normally": "closed"})
    best = found.configurations[0]
    assert best.part_number == model
    # The guide rates SV241, and gives SV6001 nothing but its Cv.
    assert best.verdict == (VALID if model == "SV241" else CONFIRM)


def test_omega_actual_flow_becomes_standard_flow(engine):
    duty = {
        "fluid": "air",
        "flow": "28.3 Ain3/s",
        "inlet_pressure": "56 psig",
        "temperature": "90 °F",
    }
    # The guide gets 265 with a standard temperature of 515 °R. SCFH here is at 60 °F, 520 °R.
    assert figure(engine.size("cv", duty=duty), "flow", "SCFH") == approx(
        265 * 520 / 515, rel=0.005
    )


def test_omega_choked_flow_has_no_drop_under_its_root(engine):
    answer = engine.size("cv", duty=AIR_CYLINDER | {"outlet_pressure": "20 psia"})
    assert answer.result.value == approx(265 * 550**0.5 / (704 * 115), rel=0.001)
    assert answer.regime == pb.REGIME_CHOKED


@pytest.mark.parametrize(
    ("duty", "kv", "pascals"),
    [
        ({"fluid": "water", "flow": "401 m3/h"}, 1800, 4963),
        ({"density": "1.26 kg/m3", "flow": "1300 m3/h"}, 400, 1334),
    ],
)
def test_cambrian_losses(engine, duty, kv, pascals):
    answer = engine.size("loss", duty=duty, valve={"kv": kv})
    assert figure(answer, "pressure_drop", "Pa") == approx(pascals, abs=0.6)


def test_cambrian_loss_rides_on_the_result(engine):
    duty = {"fluid": "water", "flow": "401 m3/h"}
    best = everything(engine, CAMBRIAN, duty=duty)[0]
    assert best.choices["size"] == "DN250"
    assert best.pressure_drop.value == approx(0.04963, abs=1e-5)


def test_smc_air_flow(engine):
    duty = {"fluid": "air", "inlet_pressure": "0.4 MPa", "outlet_pressure": "0.3 MPa"}
    answer = engine.size(duty=duty, valve={"c": 2, "b": 0.3})
    assert answer.method == "iso6358"
    assert figure(answer, "flow", "L/min ANR") == approx(420, rel=0.005)


def test_smc_water_drop(engine):
    answer = engine.size(duty={"fluid": "water", "flow": "15 L/min"}, valve={"av": "45e-6"})
    assert figure(answer, "pressure_drop", "MPa") == approx(0.031, abs=0.0005)


def test_smc_steam_flow(engine):
    duty = {"fluid": "steam", "inlet_pressure": "0.8 MPa", "pressure_drop": "0.008 MPa"}
    answer = engine.size(duty=duty, valve={"av": "1.5e-6"})
    assert (answer.result.value, answer.result.unit) == (approx(1.05, abs=0.005), "kg/h")


def test_parker_steam_table():
    # The last row is past the critical point, and the volumes at 8 and 12 are misprinted.
    for row in table("parker-steam.csv")[:-1]:
        pressure = float(row["kgf_cm2_abs"])
        assert water.saturation_celsius(pressure * 0.980665) == approx(
            float(row["celsius"]), abs=0.3
        )
        if pressure not in (8, 12):
            volume = water.steam_m3_kg(pressure * 0.980665)
            assert volume == approx(float(row["m3_kg"]), rel=0.015, abs=0.0006), pressure
