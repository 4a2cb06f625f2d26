"""From an expression's text to a syntax tree. Nothing is ever executed."""

import ast
import re

from configurator.model.types import ExpressionError
from configurator.text.wording import quoted

LONGEST = 4000
# The name of the call that `45 cSt` becomes. No family can define it.
QUANTITY = "__quantity"

_KEYWORDS = ("and", "or", "not", "if", "else", "in", "is", "for")
_TEXT_OR_QUANTITY = re.compile(
    r"""'[^']*'|"[^"]*"|(?<![\w.])((?>\d*\.?\d+(?:[eE][+-]?\d+)?))\s*"""
    r"((?:°|%|[^\W\d_])\w*(?:/[^\W\d_]\w*)?)"
)


def _rewrite(match: re.Match[str]) -> str:
    if match[1] is None:
        return match[0]
    if match[2] in _KEYWORDS:
        return f"{match[1]} {match[2]}"
    return f"{QUANTITY}({match[1]}, '{match[2]}')"


def parse(text: str) -> ast.expr:
    """The language is Python's expressions, in which a number may carry a unit."""
    if len(text) > LONGEST:
        raise ExpressionError(f"The expression is longer than {LONGEST} characters.")
    if "\\" in text or "#" in re.sub(r"""'[^']*'|"[^"]*\"""", "", text) or QUANTITY in text:
        raise ExpressionError(f"{quoted(text)} holds a backslash, a # or a reserved name.")
    try:
        return ast.parse(_TEXT_OR_QUANTITY.sub(_rewrite, " ".join(text.split())), mode="eval").body
    except (RecursionError, MemoryError):
        raise ExpressionError("The expression nests too deeply.") from None
    except (SyntaxError, ValueError) as error:
        cause = getattr(error, "msg", str(error))
        advice = " To compare, write ==." if re.search(r"(?<![<>=!])=(?!=)", text) else ""
        raise ExpressionError(f"{quoted(text)} cannot be read: {cause}.{advice}") from None
