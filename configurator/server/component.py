"""The web component's ES modules, joined into the one file that shops load.

One file is one request, cannot mix two releases during a rollout, and can be copied to a shop's own
host. Joining needs no parser, since the modules keep to a few habits: each import is one line that
renames nothing, no two of them declare the same name, a comment has its lines to itself, and a
backtick outside a comment belongs to a template literal. rjsmin takes a regular expression right
after `=>` for a division, so a test holds the joined module's tokens against the source's.
"""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import rjsmin

MODULES = Path(__file__).with_name("static") / "component"

_IMPORT = re.compile(r'^import \{[\w, ]+\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_COMMENT = re.compile(r"^ *(?://.*|/\*[\s\S]*?\*/)\n", re.MULTILINE)
_STYLE = re.compile(r"(?<=const STYLE = `)[^`]*")
_CSS_SPACE = re.compile(r";?\s*(\})\s*|\s*([{;,>])\s*|(:) ")
_TEMPLATE_TOKEN = re.compile(r"\\.|\$\{|[`{}]")


def joined_modules() -> bytes:
    """The source, with nothing left that only people need."""
    source = _STYLE.sub(lambda css: _CSS_SPACE.sub(r"\1\2\3", css[0]).strip(), joined_source())
    return _without_spaces(source).encode()


def joined_source() -> str:
    """Each module after those that it imports, without its comments."""
    texts = {path.name: path.read_text("utf-8") for path in sorted(MODULES.glob("*.js"))}
    order = TopologicalSorter({name: _IMPORT.findall(text) for name, text in texts.items()})
    parts = (_EXPORT.sub("", _IMPORT.sub("", texts[name])) for name in order.static_order())
    return _COMMENT.sub("", "\n".join(parts))


def _without_spaces(source: str) -> str:
    """Template literals are kept from rjsmin, which takes the text of a nested one for code."""
    code, templates, opened, start = [], [], [""], 0
    for token in _TEMPLATE_TOKEN.finditer(source):
        sign, is_text = token[0], opened[-1] == "`"
        if sign == "`" and not opened[-1]:
            code.append(source[start : token.start()])
            start = token.start()
        if sign == ("`" if is_text else "}") and opened[-1]:
            opened.pop()
            if not opened[-1]:
                templates.append(source[start : token.end()])
                start = token.end()
        elif sign == "`" or (opened[-1] and sign == ("${" if is_text else "{")):
            opened.append(sign)
    pieces = rjsmin.jsmin("``".join([*code, source[start:]])).split("``")
    return "".join(piece + text for piece, text in zip(pieces, [*templates, ""], strict=True))
