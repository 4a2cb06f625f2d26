import functools
import http.server
import threading

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.server import Server
from tests.samples import program

FLAGS = [
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--no-proxy-server",
]  # fmt: skip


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

    def open(self, page, service, attributes):
        (self.folder / "index.html").write_text(
            f"""<!doctype html><html lang="en"><meta charset="utf-8"><title>Shop</title>
            <script type="module" src="{service.url}/valve-configurator.js"></script>
            <script>cart = [];
            addEventListener("add-to-cart", (e) => cart.push(e.detail))</script>
            <main><h1>Shop</h1><valve-configurator {attributes}></valve-configurator></main>"""
        )
        page.goto(f"{self.origin}/?product=7")


@pytest.fixture(scope="package")
def shop(browser, tmp_path_factory):
    site = Shop(tmp_path_factory.mktemp("shop"))
    yield site
    site.site.shutdown()


@pytest.fixture(scope="package")
def service(shop):
    with Server("--cors-origins", shop.origin) as running:
        yield running
