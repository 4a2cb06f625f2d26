"""The service's sentences in the shopper's units. By hand, 1 bar is 14.50377 psi."""

import shutil

import pytest
from playwright.sync_api import expect

from configurator.server.component import MODULES
from tests.samples import CASTEL
from tests.server.browser.looking import button, field, value

SAY = """async ([finding, duty, us]) => {
  const { Messages } = await import("./sources/messages.js");
  const { Names } = await import("./sources/names.js");
  const names = new Names({
    variables: [{ name: "spring", values: ["2 to 6 bar spring", "10 bar"] }],
    rules: [
      { id: "hot", require: "low <= duty.temperature <= high" },
      { id: "rise", require: "duty.temperature - duty.ambient_temperature <= 10 K" },
    ],
  });
  const answer = { configurations: [{ partNumber: "PRV 8 bar" }] };
  const state = { duty: new Map(Object.entries(duty)), pickedUnits: new Map(), us, answer };
  return new Messages(state, new Map([["", names]])).say(finding);
}"""


@pytest.fixture(scope="module")
def say(browser, shop):
    shutil.copytree(MODULES, shop.folder / "sources")
    (shop.folder / "blank.html").write_text("<!doctype html>")
    page = browser.new_page()
    page.goto(f"{shop.origin}/blank.html")

    def said(message, finding=(), us=True, **duty):
        return page.evaluate(SAY, [{"message": message, **dict(finding)}, duty, us])

    yield said
    page.close()


def fails(limit, actual, unit, rule="r"):
    figures = {"limit": limit, "actual": actual, "unit": unit}
    return {"rule": rule, "outcome": "OUTCOME_FAILS", "source": "sheet", **figures}


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("It takes 2 to 6 bar.", "It takes 29.01 to 87.02 psi."),
        ("2-6 bar, or between 2 and 6 bar", "29.01 to 87.02 psi, or between 29.01 and 87.02 psi"),
        ("-10 to 60 °C; -10 °C to 60 °C", "14 to 140 °F; 14 to 140 °F"),
        (
            "A drop of 2 bar from 1 barg (2.0133 bara)",
            "A drop of 29.01 psi from 14.5 psig (29.2 psia)",
        ),
        (
            "Below 1.19 bar abs, and the outlet has 1.08 bar abs.",
            "Below 17.3 psia, and the outlet has 15.7 psia.",
        ),
        (
            "480.6 kg/m3 is far from the 1000 kg/m3 of water.",
            "30 lb/ft³ is far from the 62.43 lb/ft³ of water.",
        ),
        ("10 m3/h, 100 Nm3/h; 1 kg/h (3 m/s)", "44.03 gpm, 62.21 SCFM; 2.205 lb/h (9.843 ft/s)"),
        ("Give more than -1.01325 barg.", "Give more than -14.69 psig."),
        (
            "At outlet pressure 2 barg: It has 10.14 bar.",
            "At outlet pressure 2 barg: It has 147 psi.",
        ),
    ],
)
def test_figures_follow_the_system(say, message, expected):
    assert say(message) == expected


@pytest.mark.parametrize(
    "message",
    [
        "The 16 mm tube weighs 960 g, and 2 in a row take 24 V at 22 cSt.",
        "PRV 8 bar has no 2 to 6 bar spring, and no version 10 bar.",
        "You state '5 m3/h at 6 bar'.",
        "Nothing checks the inlet pressure (6 bar) until you give fluid.",
        "Keep it 5 °C above the dew point.",
        "It warms by 10 K.",
        "A density at 0 °C and 1.01325 bar, or SCFH (60 °F), or L/min ANR (20 °C).",
        "1/2 bar; 1,5 bar; 1 500 bar; 2, 4 or 6 bar; 1/4 to 2 bar; 4 ± 1 bar; 5 °C/min; X-6 bar",
    ],
)
def test_what_may_be_no_plain_figure_stays(say, message):
    assert say(message, cable="3 inch") == message


def test_a_limit_is_rounded_to_the_side_that_passes(say):
    # 49.6 bar is 719.39 psi, and 0.1 bar is 1.4504 psi.
    assert say("49.6 bar; 50 bar", fails(49.6, 50, "bar")) == "719.3 psi (49.6 bar); 725.2 psi"
    assert say("0.1 bar; 0 bar", fails(0.1, 0, "bar")) == "1.451 psi (0.1 bar); 0 psi"
    assert say("10.34 bar; 20 bar", fails(10.3421359398, 20, "bar")).startswith("150 psi (")


def test_a_limit_and_the_figure_beyond_it_never_read_alike(say):
    # 145.0377 and 145.0392 psi.
    said = say("10 bar; 10.0001 bar", fails(10, 10.0001, "bar"))
    assert said == "145.03 psi (10 bar); 145.04 psi"


def test_a_rule_s_temperature_is_converted_only_if_it_is_no_difference(say):
    assert say("10 °C; 20 °C", fails(10, 20, "°C", "hot")) == "50 °F (10 °C); 68 °F"
    assert say("10 °C; 20 °C", fails(10, 20, "°C", "rise")) == "10 °C; 20 °C"


def test_a_typed_unit_wins_over_the_system(say):
    duty = {"inlet_pressure": "2-6 kPa", "pressure_drop": "5mbar", "temperature": "70 degF"}
    assert say("It holds 2 bar at 20 °C.", us=False, **duty) == "It holds 200 kPa at 68 °F."
    assert say("It has 2 barg, 3 bar abs.", **duty) == "It has 200 kPa gauge, 300 kPa abs."
    assert say("It drops 1275 Pa.", **duty) == "It drops 12.75 mbar."
    assert say("It takes 6 m3/h.", flow="3 l/min") == "It takes 100 L/min."
    assert say("It holds 150 psi at 212 °F.", us=False) == "It holds 10.34 bar at 100 °C."
    cable = say("16 mm tube: 254 mm; 508 mm", fails(254, 508, "mm"), cable="20 inch")
    assert cable == "16 mm tube: 10 inch (254 mm); 20 inch"


def test_a_reason_on_the_page_and_its_limit_typed_in(page, shop, service):
    duty = "fluid=light-oil&viscosity=20 cSt&inlet_pressure=100 psig"
    shop.open(page, service, f'part-number="1522/03S" choices="current=DC" duty="{duty}"')
    # 6.4 bar is 92.824 psi.
    expect(page.locator("article").first).to_contain_text(
        "against 92.82 psi (6.4 bar) at most; the duty has 100 psi."
    )
    field(page, "Inlet pressure").fill("92.82")
    expect(page.locator("article .badge").first).to_have_text("✓ Valid")


def test_conflicts_assumptions_and_suggestions_on_the_page(page, shop, service):
    shop.open(page, service, f'family="{CASTEL}" example')
    field(page, "Fluid temperature unit").select_option("°F")
    expect(page.locator(".results")).to_contain_text("The gas is sized at 68 °F.")
    field(page, "Fluid temperature").fill("300")
    expect(page.get_by_text("With temperature at most 266 °F,")).to_be_visible()
    value(page, "valve", "1132/06").click()
    expect(page.get_by_role("alertdialog")).to_contain_text("266 °F (")
    button(page, "US").click()
    expect(page.locator(".results")).to_contain_text("in the line, 6.987 bar.")
