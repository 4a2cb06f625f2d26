"""Duties, families and small tools that many tests share."""

import csv
import json
import os
import shutil
from pathlib import Path

import pytest

from configurator.v1 import configurator_pb2 as pb

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
EXAMPLES = ROOT / "examples" / "catalogue"
CASTEL, CAMBRIAN = "castel-solenoid", "cambrian-wafer-check"
VALID, CONFIRM, REJECTED = pb.VERDICT_VALID, pb.VERDICT_CONFIRM, pb.VERDICT_REJECTED
# The worked example of the Castel handbook.
EXAMPLE = {
    "fluid": "air",
    "flow": "200 Nm3/h",
    "inlet_pressure": "8 bara",
    "pressure_drop": "1.5 bar",
}
EXAMPLE_WORDS = [f"{name}={value}" for name, value in EXAMPLE.items()]


def table(name):
    lines = (DATA / name).read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def write_family(folder, spec, tables=None, name="sample"):
    """`spec` is the YAML text, or a dict that gets the keys that every family needs."""
    if not isinstance(spec, str):
        pattern = "-".join(f"{{{variable}}}" for variable in spec["variables"])
        usual = {"format": 1, "title": "Sample", "part_number": pattern}
        spec = json.dumps(usual | {"domain": "fluid" * (spec.get("format") == 2)} | spec, indent=1)
    files = {f"catalog/{name}/{file}": content for file, content in (tables or {}).items()}
    for path, content in {f"rules/{name}/family.yaml": spec, **files}.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def rule(require, name="r", **more):
    return {"id": name, "require": require, "message": f"{name} fails.", "source": "test"} | more


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def everything(engine, family="", **question):
    return [c for page in engine.stream_solve(family, **question) for c in page.configurations]


def identity(configuration):
    return configuration.family, tuple(sorted(configuration.choices.items()))


def need(what, found):
    """What a test cannot run without: a skip on a user's machine, and a failure in CI."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")
    return found


def program(*names):
    path = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
    return need(names[0], next(filter(None, (shutil.which(n, path=path) for n in names)), None))


def node_module(name):
    path = ROOT / "tests" / "js" / "node_modules" / name
    return need(f"The npm package {name}", path.exists() and path)
