import functools
import http.server
import threading
import uuid

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.server import Server
from tests.samples import ROOT, program, rule, write_family
from tests.server.browser.looking import MARKUP

FLAGS = [
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--no-proxy-server",
]  # fmt: skip
CATALOGUE = ROOT / "examples" / "catalogue"
KIT = {
    "format": 2,
    "domain": "",
    "variables": {
        "size": {"group": MARKUP, "description": MARKUP, "values": {"S": MARKUP, "L": "Large"}},
        "extras": {
            "several": True,
            "at_least": 1,
            "at_most": 2,
            "default": "A",
            "values": {"A": "Anchor", "B": {"label": "Bolt", "description": MARKUP}, "C": "Clip"},
        },
        "length": {"range": "1 to 100 mm", "default": 10},
    },
    "rules": [
        rule("'C' in extras", "clip", when="size == 'L'"),
        rule("length <= 20 mm or length >= 60 mm", "gap"),
    ],
}


@pytest.fixture(scope="package")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def page(browser):
    """Fails its test if a script throws."""
    context, errors = browser.new_context(viewport={"width": 1280, "height": 900}), []
    opened = context.new_page()
    opened.on("pageerror", errors.append)
    yield opened
    context.close()
    assert not errors


class Shop:
    """A site on an origin of its own."""

    def __init__(self, folder):
        handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
        self.folder, self.site = folder, http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        self.origin = f"http://127.0.0.1:{self.site.server_port}"
        threading.Thread(target=self.site.serve_forever, daemon=True).start()

    def open(self, page, service, attributes, around=""):
        """`around` is the shop's own content, before the component and after it."""
        # A new name each time, or the browser may keep the page before.
        name = f"{uuid.uuid4()}.html"
        (self.folder / name).write_text(
            f"""<!doctype html><html lang="en"><meta charset="utf-8"><title>Shop</title>
            <script type="module" src="{service.url}/valve-configurator.js"></script>
            <script>cart = [];
            addEventListener("add-to-cart", (e) => cart.push(e.detail))</script>
            <main><h1>Shop</h1>{around}
            <valve-configurator {attributes}></valve-configurator>{around}</main>"""
        )
        page.goto(f"{self.origin}/{name}?product=7")


@pytest.fixture(scope="package")
def shop(browser, tmp_path_factory):
    site = Shop(tmp_path_factory.mktemp("shop"))
    yield site
    site.site.shutdown()


@pytest.fixture(scope="package")
def service(shop):
    prices = ("--prices", ROOT / "examples" / "prices.csv", "--public-prices")
    with Server(*prices, "--cors-origins", shop.origin) as running:
        yield running


@pytest.fixture(scope="package")
def examples(shop, tmp_path_factory):
    kit = write_family(tmp_path_factory.mktemp("kit"), KIT, name="kit")
    prices = ("--prices", CATALOGUE / "prices.csv", "--public-prices")
    with Server("--data", CATALOGUE, "--data", kit, *prices, "--cors-origins", shop.origin) as up:
        yield up
