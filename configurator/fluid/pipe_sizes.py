"""The nominal size that the name of a connection stands for."""

import re

from configurator.text.spelling import value_key

_DN_BY_INCHES = {
    "1/8": 6, "1/4": 8, "3/8": 10, "1/2": 15, "3/4": 20, "1": 25, "1+1/4": 32, "1+1/2": 40, "2": 50,
    "2+1/2": 65, "3": 80, "3+1/2": 90, "4": 100, "5": 125, "6": 150, "8": 200, "10": 250, "12": 300,
}  # fmt: skip


def nominal_mm(connection: str) -> float | None:
    """
    >>> [nominal_mm(text) for text in ("G 1 1/2", "1/4 NPT", "DN80 PN16", "M5", "KF 16")]
    [40, 8, 80, 5, 16]
    """
    inches = re.fullmatch(r"(?:g|rc|rp|r|npt)?([\d+/]+)", value_key(connection))
    if inches and inches[1] in _DN_BY_INCHES:
        return _DN_BY_INCHES[inches[1]]
    millimetres = re.search(r"(?<![\d/.])([1-9]\d*)(?![\d/])", connection)
    return int(millimetres[1]) if millimetres else None
