"""The web component's ES modules, joined into the one file that shops load.

One file is one request, cannot mix two releases during a rollout, and can be copied to a shop's own
host. Joining needs no parser, since the modules keep to two habits: each import is one line that
renames nothing, and no two of them declare the same name.
"""

import re
from graphlib import TopologicalSorter
from pathlib import Path

MODULES = Path(__file__).with_name("static") / "component"

_IMPORT = re.compile(r'^import \{[\w, ]+\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
# Comments on lines of their own, and indentation.
_UNNEEDED = re.compile(r"^ *//.*\n|^ +", re.MULTILINE)


def joined_modules() -> bytes:
    """Each module after those that it imports."""
    texts = {path.name: path.read_text("utf-8") for path in sorted(MODULES.glob("*.js"))}
    order = TopologicalSorter({name: _IMPORT.findall(text) for name, text in texts.items()})
    parts = (_EXPORT.sub("", _IMPORT.sub("", texts[name])) for name in order.static_order())
    return _UNNEEDED.sub("", "\n".join(parts)).encode()
