"""The summary bar, and the layout at a phone's width."""

import pytest
from playwright.sync_api import expect

from tests.samples import CASTEL
from tests.server.browser.looking import button, field, heading, hold_replies, settle, value

EXAMPLE = f'family="{CASTEL}" example'


@pytest.fixture
def bar(page):
    page.set_viewport_size({"width": 340, "height": 640})
    return page.locator(".summary button")


def test_the_bar_follows_the_answer_and_leads_to_it(page, shop, service, bar):
    shop.open(page, service, EXAMPLE)
    expect(bar).to_have_text("36 configurations. Best: 1132/06A6 ✓ Valid")
    expect(bar).to_be_in_viewport(ratio=1)
    field(page, "Flow").fill("many")
    expect(bar).to_have_text("No results Correct the flow")
    bar.click()
    expect(field(page, "Flow")).to_be_focused()
    field(page, "Flow").fill("90000")
    expect(bar).to_contain_text("No match")
    field(page, "Flow").fill("200")
    settle(page)
    value(page, "valve", "1142/010").click()
    expect(bar).to_contain_text("1142/010A6 ? Confirm")
    bar.click()
    expect(page.locator(".head").first).to_be_in_viewport()
    expect(bar).to_be_hidden()
    hold_replies(page)
    field(page, "Flow").fill("300")
    assert bar.text_content() == "Results Updating…"
    page.set_viewport_size({"width": 1280, "height": 300})
    expect(bar).to_be_hidden()


def test_the_bar_says_of_a_lead_that_it_is_one(page, shop, service, bar):
    shop.open(page, service, 'family="smc-process" duty="fluid=water"')
    expect(bar).to_contain_text("Best lead, not a part: VDW")


def test_the_bar_gives_no_verdict_on_a_part_before_there_is_a_duty(page, shop, service, bar):
    shop.open(page, service, 'part-number="1132/04A6"')
    expect(bar).to_have_text("Describe the duty to check it 1132/04A6")
    field(page, "Fluid").select_option("steam")
    field(page, "Inlet pressure").fill("2")
    expect(bar).to_have_text("Does not fit your duty 1132/04A6 ✕ Rejected")


def test_the_bar_stays_within_the_element_on_a_long_page(page, shop, service, bar):
    shop.open(page, service, EXAMPLE, around='<p style="height: 2000px">More</p>')
    expect(bar).to_contain_text("Valid")
    element = page.locator("valve-configurator")
    top = element.bounding_box()["y"]
    page.evaluate("(y) => scrollTo(0, y)", top - 650)
    expect(bar).not_to_be_in_viewport()
    page.evaluate("(y) => scrollTo(0, y)", top)
    expect(bar).to_be_in_viewport(ratio=1)
    page.evaluate("scrollTo(0, 1e6)")
    expect(bar).to_be_hidden()
    own, results = element.bounding_box(), page.locator(".results").bounding_box()
    assert own["y"] + own["height"] == pytest.approx(results["y"] + results["height"], abs=1)


def test_the_bar_never_covers_the_focus(page, shop, service, bar):
    shop.open(page, service, EXAMPLE)
    expect(bar).to_be_visible()
    page.get_by_text("More conditions").click()
    for _ in range(35):
        page.keyboard.press("Tab")
        own = page.locator("valve-configurator :focus").bounding_box()
        assert own["y"] + own["height"] <= bar.bounding_box()["y"]


def test_figures_keep_their_units_and_fields_their_line(page, shop, service, bar):
    shop.open(page, service, EXAMPLE)
    expect(heading(page, "36 configurations")).to_be_visible()
    button(page, "US").click()
    settle(page)
    lines = page.locator("td").evaluate_all("""(cells) => cells.map((cell) => {
      const range = new Range();
      range.selectNodeContents(cell);
      return range.getClientRects().length;
    })""")
    assert set(lines) == {1}
    assert "0.1\u00a0bar" in value(page, "valve", "1132/06").text_content()
    boxes = [entry.bounding_box() for entry in page.locator("form > .fields .entry").all()]
    assert len({(box["x"], box["width"], round(box["height"])) for box in boxes}) == 1
