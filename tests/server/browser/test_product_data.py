"""schema.org data in the shop's page."""

import json

import pytest
from playwright.sync_api import expect

from tests.server.browser.looking import field, hold_replies, set_attribute, settle

CYLINDER = 'family="cylinder" choices="bore=25&mounting=L&switches=2&stroke=160&extension=20"'


@pytest.fixture
def script(page):
    return page.locator('head script[type="application/ld+json"]')


def properties(product):
    return {each["name"]: each["value"] for each in product["additionalProperty"]}


@pytest.mark.parametrize("attributes", [CYLINDER, 'part-number="CYL25-0160-E20-S2"'])
def test_a_part_with_its_own_price_has_an_offer(page, shop, examples, script, attributes):
    shop.open(page, examples, f"{attributes} prices structured-data")
    product = json.loads(script.text_content())
    assert (product["@context"], product["@type"]) == ("https://schema.org", "Product")
    assert product["sku"] == product["mpn"] == "CYL25-0160-E20-S2"
    assert product["description"] == "Cylinder, 25 mm bore, 160 mm stroke"
    assert properties(product)["Stroke"] == "160 mm"
    # 35 + 7 × 1.50 + 20 × 0.05 + 6 + 2 × 12
    assert product["offers"] == {"@type": "Offer", "price": "76.50", "priceCurrency": "XTS"}
    expect(page.locator(".figures")).to_contain_text("76.50 XTS")


def test_the_price_of_a_set_is_not_that_of_its_first_part(page, shop, service, examples, script):
    shop.open(page, service, 'part-number="1132/06A6" prices structured-data')
    product = json.loads(script.text_content())
    assert product["brand"] == {"@type": "Brand", "name": "Castel"} and "offers" not in product
    shop.open(page, examples, 'family="manifold" choices="stations=2" prices structured-data')
    assert "offers" not in json.loads(script.text_content())


def test_only_what_is_true_of_the_part_number_is_said(page, shop, service, script):
    shop.open(page, service, 'part-number="1132/06S" structured-data')
    said = properties(json.loads(script.text_content()))
    assert said["Connection"] == "G 3/4" and "Coil" not in said
    shop.open(page, service, 'family="cambrian-wafer-check" example structured-data')
    assert "mpn" not in json.loads(script.text_content())


@pytest.mark.parametrize(
    "attributes",
    [
        'family="castel-solenoid"',
        'family="smc-process" structured-data',
        'part-number="1132/06A6" duty="fluid=water&temperature=200 °C" structured-data',
    ],
)
def test_none_unasked_for_a_lead_or_for_a_rejected_part(page, shop, service, script, attributes):
    shop.open(page, service, attributes)
    expect(page.locator("article").first).to_be_visible()
    expect(script).to_have_count(0)


def test_it_is_replaced_and_goes_when_outdated(page, shop, examples, script):
    shop.open(page, examples, f"{CYLINDER} structured-data")
    field(page, "Stroke").fill("200")
    settle(page)
    assert json.loads(script.text_content())["sku"] == "CYL25-0200-E20-S2"
    element = page.locator("valve-configurator").element_handle()
    element.evaluate("(element) => element.remove()")
    expect(script).to_have_count(0)
    element.evaluate("(element) => document.body.append(element)")
    expect(script).to_have_count(1)
    hold_replies(page)
    set_attribute(page, "choices", "bore=20")
    assert script.count() == 0


def test_text_cannot_end_the_script(page, shop, examples, script):
    text = "</script><!--"

    def with_text(route):
        reply = route.fetch()
        route.fulfill(response=reply, body=reply.text().replace("Cylinder, 25", text))

    page.route("**/Solve?*", with_text)
    shop.open(page, examples, f"{CYLINDER} structured-data")
    assert "<" not in script.text_content()
    assert json.loads(script.text_content())["description"].startswith(text)
