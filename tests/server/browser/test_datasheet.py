"""The button that downloads a result's datasheet."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.samples import CASTEL
from tests.server.browser.looking import button, field, hold_replies


def download(page, nth=0):
    """The request, the verdict and the PDF's text."""
    with page.expect_download() as saved, page.expect_response("**/Datasheet?*") as called:
        button(page, "Datasheet").nth(nth).click()
    request = json.loads(parse_qs(urlsplit(called.value.url).query)["message"][0])
    reply = called.value.json()
    assert saved.value.suggested_filename == reply["fileName"]
    text = " ".join(sheet.extract_text() for sheet in PdfReader(saved.value.path()).pages)
    return request, reply["verdict"].removeprefix("VERDICT_"), " ".join(text.split())


@pytest.mark.parametrize(
    ("family", "choices", "words"),
    [
        ("manifold", "stations=3&station.2=EV32-5LZ-C4", ["MFD03-5", "EV32-5LZ-C4", "MF-BLANK"]),
        ("spool-valve", "series=3&port=M5&options.B=yes&options.K=yes", ["EV31-5L-M5-BK"]),
        ("cylinder", "bore=25&stroke=15 cm", ["CYB25-0150"]),
    ],
)
def test_it_is_of_the_card_s_configuration(page, shop, examples, family, choices, words):
    shop.open(page, examples, f'family="{family}" choices="{choices}"')
    _, verdict, text = download(page)
    assert verdict == "VALID" and all(word in text for word in words)


def test_it_is_of_the_variant_that_is_shown_and_as_strict(page, shop, service):
    shop.open(page, service, f'family="{CASTEL}" example strict choices="current=DC&valve=1132/06"')
    page.get_by_label("2 configurations").select_option(index=1)
    request, verdict, text = download(page)
    assert (request["duty"]["flow"], verdict) == ("200 Nm3/h", "CONFIRM")
    assert "coil 9320 DC" in text


def test_a_search_keeps_a_requirement_that_is_open(page, shop, service):
    shop.open(page, service, 'duty="fluid=water" choices="connection=DN15&approvals=ATEX"')
    expect(page.locator("article .badge").first).to_have_text("? Confirm")
    request, verdict, text = download(page)
    assert (request["choices"]["connection"], verdict) == ("DN15", "CONFIRM") and "ATEX" in text


def test_a_rejected_part_and_its_alternative_have_one_each(page, shop, service):
    duty = "fluid=water&flow=2.3 m3/h&pressure_drop=1 bar"
    shop.open(page, service, f'part-number="1132/04S" duty="{duty}" choices="valve=1132/04"')
    assert [download(page, nth)[1] for nth in (0, 1)] == ["REJECTED", "VALID"]


@pytest.mark.parametrize(
    ("status", "reply", "words"),
    [
        (403, {"code": "permission_denied", "message": "<b>Not yours.</b>"}, "<b>Not yours.</b>"),
        (200, {"pdf": "", "verdict": "VERDICT_VALID", "dataHash": "newer"}, "It would differ"),
        (503, {}, "The configurator cannot be reached"),
    ],
)
def test_a_refusal_is_text_and_the_results_stay(page, shop, service, status, reply, words):
    headers = {"access-control-allow-origin": "*"}
    page.route("**/Datasheet?*", lambda r: r.fulfill(status=status, json=reply, headers=headers))
    shop.open(page, service, f'family="{CASTEL}" example')
    button(page, "Datasheet").click()
    expect(page.locator("article").first).to_contain_text(f"No datasheet. {words}")


def test_an_outdated_card_has_none(page, shop, service):
    shop.open(page, service, f'family="{CASTEL}" example')
    expect(button(page, "Datasheet")).to_be_visible()
    hold_replies(page)
    field(page, "Flow").fill("300")
    button(page, "Datasheet").click()
    assert page.get_by_text("Preparing").count() == 0
