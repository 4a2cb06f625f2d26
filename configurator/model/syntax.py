"""From an expression's text to a syntax tree. Nothing is ever executed."""

import ast
import re

from configurator.model.types import ExpressionError
from configurator.text.wording import quoted

LONGEST = 1_000_000
# The name of the call that `45 cSt` becomes. No family can define it.
QUANTITY = "__quantity"

# The test of the if-else that `a iff b` becomes.
IFF = "__iff"

_KEYWORDS = ("and", "or", "not", "if", "iff", "else", "in", "is", "for")
_TEXT_OR_IFF = re.compile(r"""('[^']*'|"[^"]*")|(?<![\w.])iff\b""")
# After a number, % is a unit unless something to divide by follows.
_DIVISOR = re.compile(rf"\s*(?!(?:{'|'.join(_KEYWORDS)})\b)[\w(]")
_TEXT_OR_QUANTITY = re.compile(
    r"""'[^']*'|"[^"]*"|(?<![\w.])((?>\d*\.?\d+(?:[eE][+-]?\d+)?))\s*"""
    r"((?:°|%|[^\W\d_])\w*(?:/[^\W\d_]\w*)?)"
)


def _rewrite(match: re.Match[str]) -> str:
    if match[1] is None:
        return match[0]
    if match[2] in _KEYWORDS or (
        match[2][0] == "%" and _DIVISOR.match(match.string, match.start(2) + 1)
    ):
        return f"{match[1]} {match[2]}"
    return f"{QUANTITY}({match[1]}, '{match[2]}')"


def parse(text: str, has_iff: bool = False) -> ast.expr:
    """The language is Python's expressions, in which a number may carry a unit."""
    if len(text) > LONGEST:
        raise ExpressionError(f"The expression is longer than {LONGEST:,} characters.")
    if "\\" in text or "#" in re.sub(r"""'[^']*'|"[^"]*\"""", "", text) or QUANTITY in text:
        raise ExpressionError(f"{quoted(text)} holds a backslash, a # or a reserved name.")
    try:
        source = _TEXT_OR_QUANTITY.sub(_rewrite, " ".join(text.split()))
        if has_iff:
            source = _TEXT_OR_IFF.sub(lambda match: match[1] or f"if {IFF} else", source)
        return ast.parse(source, mode="eval").body
    except (RecursionError, MemoryError):
        raise ExpressionError("The expression nests too deeply.") from None
    except (SyntaxError, ValueError) as error:
        cause = getattr(error, "msg", str(error))
        advice = " To compare, write ==." if re.search(r"(?<![<>=!])=(?!=)", text) else ""
        advice += " Write inches as 12 inch." * bool(re.search(r"\d ?in\b", text))
        raise ExpressionError(f"{quoted(text)} cannot be read: {cause}.{advice}") from None
