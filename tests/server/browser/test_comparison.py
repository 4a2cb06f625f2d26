"""Results side by side."""

import pytest
from playwright.sync_api import expect

from tests.samples import CASTEL
from tests.server.browser.looking import (
    assert_accessible,
    button,
    field,
    heading,
    hold_replies,
    set_attribute,
    settle,
)


def compare(page, *parts):
    for part in parts:
        field(page, f"Compare {part}").check()
    button(page, f"Compare these {len(parts)}").first.click()


def row(page, label):
    return page.locator("dialog tr").filter(has=page.locator(f'th:text-matches("^{label}")'))


@pytest.mark.parametrize("width", [1280, 340])
def test_three_results_with_what_differs(page, shop, service, width):
    page.set_viewport_size({"width": width, "height": 800})
    shop.open(page, service, f'family="{CASTEL}" example prices')
    compare(page, "1132/06A6", "1132/08A6", "1142/010A6")
    expect(page.locator("dialog .badge")).to_have_text(["✓ Valid", "✓ Valid", "? Confirm"])
    expect(row(page, "Reasons").locator("td").last).to_contain_text("to stay open")
    expect(row(page, "Kv").locator("td")).to_have_text(["5.5", "6", "22"])
    # The valve is 111.11 and its connector 1.11.
    expect(row(page, "Price").locator("td")).to_have_text(["112.22 XTS", *["price missing"] * 2])
    expect(row(page, "Kv")).to_have_class("differs")
    expect(row(page, "Seal")).not_to_have_class("differs")
    assert page.locator("dialog").evaluate("(box) => box.scrollWidth <= box.clientWidth")
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(button(page, "Compare these 3").first).to_be_focused()
    expect(field(page, "Compare 1132/06S")).to_be_disabled()
    assert_accessible(page)


def test_a_comparison_is_never_of_an_earlier_duty(page, shop, service):
    shop.open(page, service, f'family="{CASTEL}" example')
    compare(page, "1132/06A6", "1132/08A6", "1142/010A6")
    duty = "fluid=air&inlet_pressure=8 bara&pressure_drop=1.5 bar&flow="
    # Kv 5.5 passes 453 Nm3/h and Kv 6 passes 495.
    set_attribute(page, "duty", f"{duty}470 Nm3/h")
    expect(page.get_by_role("dialog")).to_be_hidden()
    settle(page)
    button(page, "Compare these 2").first.click()
    expect(page.locator("dialog thead b")).to_have_text(["1132/08A6", "1142/010A6"])
    expect(row(page, "Drop").locator("td").first).to_contain_text("1.3")
    button(page, "Close").click()
    hold_replies(page)
    field(page, "Flow").fill("5000")
    button(page, "Compare these 2").first.click()
    expect(page.get_by_role("dialog")).to_be_hidden()


def test_a_checked_part_beside_an_alternative(page, shop, service):
    duty = "fluid=water&flow=2.3 m3/h&pressure_drop=1 bar"
    shop.open(page, service, f'part-number="1132/04A6" duty="{duty}"')
    compare(page, "1132/04A6", "1132/06A6")
    expect(page.locator("dialog .badge")).to_have_text(["✕ Rejected", "✓ Valid"])
    button(page, "Clear").click()
    expect(heading(page, "Comparison")).to_be_hidden()
    expect(page.get_by_role("checkbox", checked=True)).to_have_count(0)
