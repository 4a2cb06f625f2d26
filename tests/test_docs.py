"""The examples in the docs, run as written."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from configurator.fluid.fields import FACTS, FIELDS
from configurator.server.settings import Settings, flag
from tests.samples import ROOT, program

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# A block under a line that is only a path in backticks is that file's content.
BLOCK = re.compile(r"(?:^`([\w/.-]+)`\n\n)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def shows(output, expected):
    """`...` stands for anything, and the output may go on."""
    pieces = (re.escape(" ".join(piece.split())) for piece in expected.split("..."))
    return re.match(".*".join(pieces), " ".join(output.split()))


@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if re.search("```(console|python)", p.read_text("utf-8"))],
    ids=lambda p: p.name,
)
def test_examples(page, server, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "no_proxy": "127.0.0.1", "PYTHONUTF8": "1"}

    def run(*command):
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
        return done.stdout

    text = page.read_text("utf-8").replace("127.0.0.1:50051", server.address)
    for file, kind, body in BLOCK.findall(text.replace("http://127.0.0.1:8080", server.url)):
        if file:
            (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / file).write_text(body, "utf-8")
        elif kind == "python":
            expected = re.findall(r"^ *# (.*)", body, re.MULTILINE)
            assert run(sys.executable, "-c", body).splitlines() == expected
        elif kind == "console":
            for step in body.split("$ ")[1:]:
                command, expected = step.split("\n", 1)
                if command.startswith("curl"):
                    program("curl")
                output = run("sh", "-c", command)
                assert output and shows(output, expected), output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [heading.replace(" ", "-") for heading in headings]


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("deployment", list(map(flag, Settings.model_fields))),
        ("duties", FIELDS),
        ("families", list(filter(str.isidentifier, FACTS))),
    ],
)
def test_the_reference_is_complete(page, names):
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    assert [name for name in names if f"`{name}`" not in text] == []
