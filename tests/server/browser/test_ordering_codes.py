"""Labels, defaults, several options, ranges and assemblies, on the example families."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.server.browser.looking import (
    MARKUP,
    assert_accessible,
    button,
    field,
    heading,
    settle,
    value,
)

TWELVE_DOUBLES = {f"station.{n}.action": 2 for n in range(1, 13)}


@pytest.fixture
def show(page, shop, examples):
    def open_family(family, choices=()):
        shop.open(page, examples, f'family="{family}" choices="{urlencode(choices)}" share prices')
        expect(heading(page, "Options")).to_be_visible()

    return open_family


def pick(page, **choices):
    for variable, code in choices.items():
        value(page, variable, code).click()
        settle(page)


def group(page, name):
    return page.get_by_role("group", name=name)


def tile(page, number):
    return page.get_by_role("tab", name=re.compile(f"^Station {number} "))


def part_number(page):
    return page.locator(".so-far b")


def test_values_have_labels_codes_descriptions_and_pictures_under_their_groups(page, show):
    show("spool-valve")
    expect(heading(page, "6,656 configurations")).to_be_visible()
    expect(page.locator(".heading")).to_have_text(["Valve", "Electrical", "Piping"])
    double = value(page, "action", 2)
    expect(double).to_have_text("Double solenoid 2 It stays where it was put.")
    assert double.locator("img").evaluate("(img) => img.decode().then(() => img.naturalWidth)")
    expect(value(page, "lamp", "none").locator(".code")).to_have_count(0)
    pick(page, series=5, action=1, voltage=5)
    expect(heading(page, "480 configurations")).to_be_visible()


def test_the_part_number_builds_up_and_a_link_keeps_it(page, show):
    show("spool-valve")
    expect(part_number(page)).to_have_text("EV□1-5L-□")
    pick(page, series=5, lamp="U", port="01", thread="F")
    page.get_by_role("checkbox", name="Bracket").check()
    page.get_by_role("checkbox", name="Locking override").check()
    expect(part_number(page)).to_have_text("EV51-5LU-01F-BK")
    page.reload()
    expect(page.get_by_role("checkbox", checked=True)).to_have_count(2)
    button(page, "Add to cart").click()
    assert page.evaluate("cart")[0]["partNumber"] == "EV51-5LU-01F-BK"


def test_the_results_stay_in_view_beside_a_long_list_of_options(page, show):
    show("spool-valve")
    page.get_by_role("checkbox", name="High pressure").check()
    settle(page)
    expect(button(page, "Add to cart")).to_be_in_viewport()
    expect(part_number(page)).to_be_in_viewport()


def test_a_thread_is_drawn_only_with_a_threaded_port(page, show):
    show("spool-valve")
    expect(group(page, "Thread")).to_have_count(0)
    for port, count in (("01", 1), ("C6", 0), ("02", 1), ("M5", 0)):
        pick(page, port=port)
        expect(group(page, "Thread")).to_have_count(count)


def test_a_default_is_not_a_choice_and_gives_way(page, show):
    show("spool-valve", {"series": 5})
    plug, card = value(page, "entry", "L"), page.locator("article .values")
    expect(plug).to_contain_text("default")
    expect(plug).to_have_attribute("aria-pressed", "false")
    expect(card).to_contain_text("Plug L default")
    expect(card).to_contain_text("15 mm wide 5 chosen")
    pick(page, entry="G")
    expect(plug).not_to_contain_text("default")
    expect(card).to_contain_text("Grommet G chosen")


def test_a_blocked_option_explains_itself_and_is_repaired_by_keyboard(page, show):
    show("spool-valve", {"action": 2})
    bracket = page.get_by_role("checkbox", name="Bracket")
    bracket.press("Space")
    offer = page.get_by_role("alertdialog")
    expect(offer).to_contain_text("To take Bracket, give up action “Double solenoid”.")
    expect(offer).to_contain_text("single-solenoid valves only")
    expect(bracket).not_to_be_checked()
    page.keyboard.press("Enter")
    expect(bracket).to_be_checked()
    expect(bracket).to_be_focused()
    value(page, "action", 2).click()
    expect(offer).to_contain_text("give up “Bracket”")
    button(page, "Switch to Double solenoid").click()
    expect(bracket).not_to_be_checked()
    assert "choice.options" not in page.url


@pytest.mark.parametrize(("listed", "after"), [("B,K", "-BKR"), ("none", "-R")])
def test_an_exact_list_of_options_can_be_added_to(page, show, listed, after):
    show("spool-valve", {"series": 3, "port": "M5", "options": listed})
    page.get_by_role("checkbox", name="Low power").check()
    expect(part_number(page)).to_have_text(f"EV31-5L-M5{after}")
    page.get_by_role("checkbox", name="Low power").uncheck()
    expect(part_number(page)).to_have_text(f"EV31-5L-M5{after}".removesuffix("R").rstrip("-"))


def test_choices_that_clash_in_a_link_are_named_by_their_labels(page, show):
    show("spool-valve", {"action": 2, "options.B": "yes"})
    expect(page.locator(".notice").first).to_contain_text("action “Double solenoid” and “Bracket”")
    expect(group(page, "Thread")).to_have_count(0)
    page.get_by_role("button", name="Apply: With action “Single solenoid”").click()
    expect(button(page, "Add to cart")).to_be_visible()


def test_options_with_bounds_a_default_and_one_that_is_required(page, show):
    show("kit")
    expect(group(page, "Extras · choose at least 1 and at most 2")).to_be_visible()
    expect(page.get_by_text("1 to 20, 60 to 100 mm")).to_be_visible()
    expect(page.get_by_role("checkbox", name="Anchor A default")).to_be_checked()
    value(page, "extras", "A").uncheck()
    expect(page.get_by_role("checkbox", name="Anchor A left out")).not_to_be_checked()
    value(page, "extras", "B").check()
    pick(page, size="L")
    expect(part_number(page)).to_have_text("L-BC-10")
    page.get_by_role("checkbox", name="Clip C required", checked=True).click()
    expect(page.get_by_role("alertdialog")).to_contain_text("give up size “Large”")
    assert (page.locator("img").count(), page.evaluate("window.hacked")) == (0, None)


def test_a_range_says_what_is_still_possible(page, show):
    show("cylinder")
    expect(heading(page, "Your duty")).to_be_hidden()
    expect(value(page, "bore", 20)).to_have_text("20 mm")
    pick(page, bore=20, switches=3)
    field(page, "Rod extension").fill("100")
    expect(field(page, "Stroke")).to_have_accessible_description("50 to 900 mm")
    assert page.get_by_role("button").count() < 30


def test_an_impossible_number_names_its_limit_and_can_be_kept(page, show):
    show("cylinder", {"bore": 20})
    stroke = field(page, "Stroke")
    stroke.fill("1001")
    expect(stroke).to_have_accessible_description(re.compile(r"come to 1000\smm, not 1001"))
    expect(stroke).to_have_attribute("aria-invalid", "true")
    expect(button(page, "Add to cart")).to_have_count(0)
    button(page, "Keep 1001 mm and change another choice").click()
    expect(page.get_by_role("alertdialog")).to_contain_text("give up bore 20 mm")
    button(page, "Switch to 1001 mm").click()
    expect(stroke).to_have_attribute("aria-invalid", "false")
    expect(stroke).to_have_value("1001")


def test_an_unreadable_number_stays_while_the_rest_can_be_chosen(page, show):
    show("cylinder", {"stroke": MARKUP})
    stroke = field(page, "Stroke")
    expect(stroke).to_have_accessible_description(re.compile(r"runs from 1 to 2000\smm"))
    pick(page, bore=25)
    expect(value(page, "bore", 25)).to_have_attribute("aria-pressed", "true")
    expect(stroke).to_have_value(MARKUP)
    expect(page.get_by_text("Correct the stroke to see results.")).to_be_visible()
    stroke.fill("15 cm")
    expect(part_number(page)).to_have_text("CYB25-0150")


def test_answers_that_arrive_while_typing_leave_the_caret_alone(page, show):
    show("cylinder", {"bore": 20})
    stroke = field(page, "Stroke")
    stroke.click()
    stroke.evaluate("(input) => input.addEventListener('blur', () => (window.blurred = true))")
    for key in ("1", "0", "ArrowLeft", "x", "Backspace", "6", "End", "Space", "m", "m"):
        page.keyboard.press(key)
        settle(page)
    expect(stroke).to_have_value("160 mm")
    expect(part_number(page)).to_have_text("CYB20-0160")
    assert page.evaluate("window.blurred") is None
    button(page, "Clear choices").click()
    expect(stroke).to_have_value("")


def test_a_cylinder_has_its_price(page, show):
    show("cylinder")
    pick(page, bore=25, mounting="L", switches=2)
    field(page, "Stroke").fill("160")
    field(page, "Rod extension").fill("20")
    expect(heading(page, "1 configuration")).to_be_visible()
    page.reload()
    expect(page.locator("article h3")).to_have_text(re.compile(r"CYL25-0160-E20-S2.* 76\.50\sXTS"))


def test_a_part_that_takes_no_duty_can_be_ordered_from_its_own_page(page, shop, examples):
    shop.open(page, examples, 'part-number="CYL25-0160-E20-S2"')
    expect(heading(page, "CYL25-0160-E20-S2 can be ordered")).to_be_visible()
    expect(button(page, "Add to cart")).to_be_visible()


def test_the_duty_waits_while_a_line_that_takes_none_is_shown(page, shop, examples):
    shop.open(page, examples, 'family="spool-valve" picker example share')
    field(page, "Inlet pressure").fill("5")
    button(page, "CY air cylinders (made up)").click()
    expect(field(page, "Stroke")).to_be_visible()
    expect(heading(page, "Your duty")).to_be_hidden()
    assert "duty" not in page.url
    button(page, "MF valve manifolds (made up)").click()
    expect(field(page, "Inlet pressure")).to_have_value("5")


def test_a_manifold_is_filled_by_keyboard(page, show):
    show("manifold")
    field(page, "Stations").fill("2")
    expect(heading(page, "3,132 configurations")).to_be_visible()
    field(page, "Stations").fill("8")
    expect(page.get_by_role("tab")).to_have_count(8)
    tile(page, 1).press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(tile(page, 3)).to_be_focused()
    expect(tile(page, 3)).to_have_accessible_name("Station 3 default Blanking plate")
    expect(group(page, "Action")).to_have_count(0)
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    value(page, "station.3.action", 2).press("Enter")
    expect(tile(page, 3)).to_have_accessible_name("Station 3 chosen Double solenoid")
    page.reload()
    expect(tile(page, 3)).to_have_accessible_name("Station 3 chosen Double solenoid")
    field(page, "Stations").fill("2")
    expect(field(page, "Stations")).to_have_accessible_description(re.compile("no station 3"))


def test_full_outputs_force_the_other_stations_blank(page, show):
    show("manifold", {"stations": 16, "voltage": 5, "wiring": "D", **TWELVE_DOUBLES})
    expect(heading(page, "282,429,536,481 configurations")).to_be_visible()
    expect(page.get_by_role("tab", name="forced Blanking plate")).to_have_count(4)
    card = page.locator("article").first
    expect(card.locator(".places li")).to_have_text(
        ["Station 1–12 EV32-5L-M5", re.compile("^13–16 Blanking plate")]
    )
    expect(card.locator("dd")).to_have_count(3)
    button(page, "Add to cart").click()
    lines = page.evaluate("cart")[0]["billOfMaterials"]
    assert {line["item"]: line["quantity"] for line in lines} == {
        "MFD16-5": 1, "EV32-5L-M5": 12, "MF-BLANK": 4,
    }  # fmt: skip
    tile(page, 13).click()
    value(page, "station.13", "spool-valve").click()
    expect(page.get_by_role("alertdialog")).to_contain_text("drives 24 solenoids")


def test_a_station_preset_by_part_number_can_be_changed(page, show):
    show("manifold", {"stations": 2, "station.1": "EV32-5LZ-C4"})
    expect(tile(page, 1)).to_have_accessible_name("Station 1 chosen Double solenoid")
    value(page, "station.1.port", "C6").click()
    expect(page.locator(".places").first).to_contain_text("EV32-5LZ-C6")


def test_a_count_of_34_digits_is_exact(page, show):
    # A station is blank, or one of 9 valves with one solenoid or of 18 with two.
    total, ways = 0, [1]
    for stations in range(1, 25):
        padded = [0, 0, *ways, 0, 0]
        ways = [padded[n + 2] + 9 * padded[n + 1] + 18 * padded[n] for n in range(len(ways) + 2)]
        # D-sub drives 24 at either voltage; a fieldbus 32, but the base carries only 28 at 12 V.
        total += sum(sum(ways[1 : most + 1]) for most in (24, 24, 32, 28)) * (stations > 1)
    page.set_viewport_size({"width": 340, "height": 800})
    show("manifold")
    expect(heading(page, f"{total:,} configurations")).to_be_visible()
    assert_accessible(page)


def test_a_duty_that_nothing_meets_draws_no_further_stations(page, show):
    show("manifold", {"stations": 3})
    field(page, "Inlet pressure").fill("50")
    expect(heading(page, "No configuration matches")).to_be_visible()
    expect(page.get_by_role("tab")).to_have_count(3)


@pytest.mark.parametrize("width", [1280, 340])
@pytest.mark.parametrize(
    ("family", "choices"),
    [
        ("spool-valve", {"port": "01", "options.R": "yes"}),
        ("cylinder", {"bore": 20, "stroke": 1001}),
        ("manifold", {"stations": 24, "wiring": "D", **TWELVE_DOUBLES}),
    ],
)
def test_each_example_is_accessible(page, show, family, choices, width):
    page.set_viewport_size({"width": width, "height": 800})
    show(family, choices)
    assert_accessible(page)
