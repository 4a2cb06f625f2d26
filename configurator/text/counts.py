"""Counts as text. Python's own conversions refuse a whole number of more than 4,300 digits."""

from decimal import Decimal

MOST_DIGITS = 200_000


def digits_of(count: int, grouped: bool = False) -> str:
    """
    >>> digits_of(10**5000 + 7)[-3:], digits_of(12345, grouped=True)
    ('007', '12,345')
    """
    return f"{Decimal(count):{',' * grouped}f}"


def read_count(digits: str) -> int:
    """The other way round. Raises ValueError.

    >>> read_count("9" * 5000) + 1 == 10**5000
    True
    """
    is_long = digits.isascii() and digits.isdigit() and len(digits) <= MOST_DIGITS
    return int(Decimal(digits) if is_long else digits)
