"""Decoding a text file, whichever program saved it."""

import codecs

from configurator.errors import data_error

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ADVICE = "Save the file as UTF-8."


def decode(file: str, content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:200].count(0) > len(content[:200]) // 4:
        even, odd = content[:200:2].count(0), content[1:200:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        # Any valid multi-byte sequence shows that this is damaged UTF-8, not a code page.
        if encoding or not content.decode("utf-8", "ignore").isascii():
            raise data_error(
                file, line, f"The text is damaged or in two encodings. {_ADVICE}"
            ) from None
        try:
            text = content.decode("cp1252")
        except UnicodeDecodeError:
            raise data_error(file, line, f"The text's encoding is unknown. {_ADVICE}") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise data_error(file, 0, f"This is not a text file. {_ADVICE}")
    return text
