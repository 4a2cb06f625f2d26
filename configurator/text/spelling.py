"""Matching names and values as people type them."""

import re
import unicodedata

_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_MIXED_NUMBER = re.compile(r"(?<![\d/])(\d)[ .\-]+(\d{1,2}/\d{1,2})(?!\d)")
_INCH_MARK = re.compile(r"[\"”“′']+|(?<=\d) ?(?:inch|in)\b")
_JOINER = re.compile(r"(?<=[a-z])[-_](?=[a-z0-9])|(?<=[0-9])[-_](?=[a-z])|\s+")
_THREAD_LAST = re.compile(r"^([\d+/]+)(npt|bspp|rc|g)$")


def plain(text: str) -> str:
    """Replace typographic fractions, dashes and spaces with their keyboard forms."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", _VULGAR_FRACTION.sub(r" \g<0>", text))
    return re.sub("[‐-―−]", "-", text).replace("⁄", "/").replace("\u200b", "")


def value_key(text: str) -> str:
    """The form in which two spellings of one value are equal.

    >>> value_key('G 1.1/4"') == value_key("g1-1/4") == value_key("G 1¼")
    True
    >>> value_key("3/4 NPT") == value_key("G 3/4")
    False
    """
    text = _INCH_MARK.sub("", plain(text).casefold())
    text = _JOINER.sub("", _MIXED_NUMBER.sub(r"\1+\2", text))
    return _THREAD_LAST.sub(r"\2\1", text).replace("bspp", "g")


def name_key(text: str) -> str:
    """The form in which `Inlet Pressure` and `inlet_pressure` are equal."""
    return re.sub(r"[\W_]+", "", plain(text).casefold())
