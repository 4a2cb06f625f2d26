"""What the form and a card show is what is asked and ordered."""

import pytest
from playwright.sync_api import expect

from tests.samples import CASTEL
from tests.server.browser.looking import button, field, settle

WATER = "fluid=water&flow=15 gpm&inlet_pressure=60 psi&pressure_drop=10 psi"


def ordered(page):
    settle(page)
    page.locator("button.primary").first.click()
    return page.evaluate("cart.at(-1)")


@pytest.mark.parametrize(
    ("typed", "menu", "sent", "part"),
    [
        # 1132/06 passes 453 Nm3/h from 8 bar abs, and 487 from 8 bar gauge.
        ("8 bar", "bara", "8 bara", "1132/08A6"),
        ("8 to 9 BAR", "bara", "8 to 9 bara", "1132/08A6"),
        ("8 barg", "as typed", "8 barg", "1132/06A6"),
        ("0.8MPa", "as typed", "0.8MPa", "1132/06A6"),
        ("8 barg to 9 barg", "as typed", "8 barg to 9 barg", "1132/06A6"),
    ],
)
def test_the_menu_shows_no_other_unit_than_is_sent(page, shop, service, typed, menu, sent, part):
    shop.open(page, service, f'family="{CASTEL}" example')
    field(page, "Flow").fill("475")
    field(page, "Inlet pressure").fill("")
    field(page, "Inlet pressure").press_sequentially(typed)
    expect(field(page, "Inlet pressure unit")).to_have_value(menu)
    found = ordered(page)
    assert (found["duty"]["inlet_pressure"], found["partNumber"]) == (sent, part)


@pytest.mark.parametrize(
    ("name", "label", "typed", "unit", "sent"),
    [
        ("inlet_pressure", "Inlet pressure", "60 psi", "psia", "60 psia"),
        ("flow", "Flow", "2 to 3 cubic metres per hour", "m3/h", "2 to 3 m3/h"),
        ("flow", "Flow", "15 l/min", "gpm", "15 gpm"),
    ],
)
def test_a_picked_unit_replaces_a_typed_one(page, shop, service, name, label, typed, unit, sent):
    shop.open(page, service, f'family="{CASTEL}" duty="{WATER}&{name}={typed}"')
    expect(field(page, f"{label} unit")).to_have_value("as typed")
    field(page, f"{label} unit").select_option(unit)
    assert ordered(page)["duty"][name] == sent


def test_a_picked_configuration_outlasts_a_new_answer(page, shop, service):
    shop.open(page, service, f'part-number="1132/06S" duty="{WATER}"')
    menu = page.get_by_label("8 configurations")
    menu.select_option(menu.locator("option", has_text="current DC").first.text_content())
    before = ordered(page)["choices"]
    button(page, "US").click()
    field(page, "Inlet pressure").fill("70 psi")
    assert ordered(page)["choices"] == before and before["current"] == "DC"


def test_a_limit_in_the_margins_passes_when_it_is_typed_in(page, shop, service):
    shop.open(page, service, f'part-number="1132/06A6" units="us" duty="{WATER}"')
    # 25 bar is 362.59 psi, and 0.1 bar is 1.4504.
    for rule, limit in (("Opens against differential", "362.5"), ("Minimum drop", "1.46")):
        cells = page.get_by_role("row", name=rule).locator("td")
        expect(cells.nth(1)).to_have_text(f"{limit} psi")


def test_a_reason_repeats_the_figure_that_was_typed(page, shop, service):
    shop.open(page, service, 'part-number="1132/06A6" duty="fluid=air&temperature=266.1 °F"')
    expect(page.get_by_text("the duty has 266.1 °F")).to_be_visible()


def test_a_ticked_box_stays_under_the_finger(page, shop, service):
    page.set_viewport_size({"width": 390, "height": 844})
    shop.open(page, service, f'family="{CASTEL}" duty="{WATER}"')
    boxes = page.locator(".compare input")
    boxes.first.check()
    boxes.nth(1).evaluate("(box) => box.scrollIntoView({ block: 'center' })")
    before = boxes.nth(1).bounding_box()["y"]
    boxes.nth(1).check()
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    assert boxes.nth(1).bounding_box()["y"] == pytest.approx(before, abs=2)
