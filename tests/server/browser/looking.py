"""Finding things on the page, and judging it."""

from playwright.sync_api import expect

from tests.samples import node_module

MARKUP = "<img/src=x/onerror=window.hacked=1>"
expect.set_options(timeout=15_000)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def heading(page, name):
    return page.get_by_role("heading", name=name, exact=True)


def field(page, label):
    return page.get_by_label(label, exact=True)


def value(page, variable, code):
    """A value's button or tick box, whatever its label."""
    return page.locator(f'[data-key="option {variable} {code}"]')


def settle(page):
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def assert_accessible(page):
    settle(page)
    page.wait_for_load_state("networkidle")
    if not page.evaluate("'axe' in window"):
        page.evaluate((node_module("axe-core") / "axe.min.js").read_text("utf-8"))
    violations = page.evaluate("axe.run()")["violations"]
    assert not violations, [(each["id"], each["nodes"][0]["html"]) for each in violations]
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def set_attribute(page, name, text):
    page.locator("valve-configurator").evaluate("(e, a) => e.setAttribute(...a)", [name, text])


def hold_replies(page):
    """From now on, no call is answered."""
    page.evaluate("() => { window.fetch = () => new Promise(() => {}); }")
