"""The first match alone, for a caller that needs neither counts nor further pages."""

from collections.abc import Sequence
from typing import NamedTuple

from configurator.engine.answers import Verdict
from configurator.engine.judging.inquiry import Inquiry
from configurator.solver.listing import Rows


class First(NamedTuple):
    """The first of one family's matches."""

    verdict: Verdict
    size: float
    rows: Rows


def first_of(inquiry: Inquiry) -> First | None:
    def find() -> First | None:
        if (rows := next(inquiry.listing().rows(0, 1), None)) is None:
            return None
        return First(inquiry.verdict(rows), inquiry.compiled.root_sizes.item(rows[0]), rows)

    return None if inquiry.is_hopeless else inquiry.recall(First, find)


def best_match(inquiries: Sequence[Inquiry]) -> tuple[Inquiry, Rows] | None:
    """The one that `Search` puts first, if it has no prices."""
    found = [(each, first) for each in inquiries if (first := first_of(each))]
    if not found:
        return None
    inquiry, first = min(found, key=lambda f: (f[1].verdict, f[0].silences, f[1].size))
    return inquiry, first.rows
