"""The joined module says what its source says."""

import json
import re
import subprocess

from configurator.server.component import joined_modules, joined_source
from tests.samples import node_module, program

TOKENS = """
const text = require("fs").readFileSync(0, "utf8");
const tokens = require(process.argv[1]).tokenizer(text, { ecmaVersion: "latest" });
console.log(JSON.stringify([...tokens].map(({ start, end }) => text.slice(start, end))));
"""


def tokens(text):
    command = [program("node"), "-e", TOKENS, node_module("acorn")]
    found = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    return json.loads(found.stdout)


def test_only_spaces_change():
    for own, short in zip(tokens(joined_source()), tokens(joined_modules().decode()), strict=True):
        if ":host {" in own:
            assert re.sub(r"[\s;]", "", own) == re.sub(r"[\s;]", "", short)
        else:
            assert own == short
