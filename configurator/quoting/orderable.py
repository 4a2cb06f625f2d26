"""The matches that can be ordered, counted before any is listed."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from configurator.engine.answers import Configuration
from configurator.engine.compiling.projection import within_all
from configurator.engine.judging.evaluation import intersect
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.ranking.prices import MOST_COSTED, Cost
from configurator.engine.ranking.search import Match, Search
from configurator.errors import InputError
from configurator.model.types import HOLDS, scope_of
from configurator.solver.space import ByCluster
from configurator.text.counts import digits_of
from configurator.text.wording import listed

_BATCH, _MOST_CHOICES = 200, 30_000
_MOST_SUGGESTED = 3


def _orderable_rows(inquiry: Inquiry) -> ByCluster | None:
    """None if that depends on variables of several clusters."""
    compiled, orderable = inquiry.compiled, inquiry.compiled.family.orderable
    if compiled.space.holder(scope := scope_of(orderable)) is None:
        return None
    onto = compiled.projection(scope)
    return within_all([(onto, onto.column(orderable, inquiry.duty) == HOLDS)])


def _roughly(count: int) -> str:
    """
    >>> _roughly(32_633_136), _roughly(2 * 10**33)
    ('32,633,136', 'over 10^33')
    """
    return f"{count:,}" if count < 10**15 else f"over 10^{len(digits_of(count - 1)) - 1}"


class Orderable:
    """The matches in Solve's order, less the leads. `skip` and `limit` count what is left.

    Raises InputError if there are more than `most` to list; `holder` names what sets that limit.
    """

    def __init__(
        self,
        inquiries: Sequence[Inquiry],
        cost: Cost | None,
        skip: int,
        limit: int | None,
        most: int,
        holder: str,
    ) -> None:
        masks = {each: _orderable_rows(each) for each in inquiries}
        counts = {each: each.listing(masks[each]).total for each in inquiries}
        # Those that have anything to list.
        self.inquiries = [each for each in inquiries if counts[each]]
        self._within = [masks[each] or {} for each in self.inquiries]
        self._is_masked = all(masks[each] is not None for each in self.inquiries)
        self._skip, candidates = skip, sum(counts.values())
        stop = candidates if limit is None or not self._is_masked else min(candidates, skip + limit)
        if cost and stop > MOST_COSTED:
            self._refuse(candidates, f"only the first {MOST_COSTED:,} can be ranked by price")
        if stop - skip * self._is_masked > most:
            self._refuse(candidates, f"{holder} holds at most {most:,}")
        self._search = Search(self.inquiries, cost, self._within)
        # Of the whole list, and of the part that is asked for.
        self.total = candidates if self._is_masked else sum(1 for _ in self._sifted())
        self.count = max(min(self.total - skip, limit or self.total), 0)
        self.leads = sum(each.listing().total for each in inquiries) - self.total

    def _refuse(self, count: int, why: str) -> None:
        choices = listed(self._widest_choices(), "or")
        raise InputError(
            "output",
            f"The whole list has {_roughly(count)} rows, and {why}.",
            f"Narrow it with a duty or with NAME=VALUE{f' for {choices}' * bool(choices)}"
            + (", or take a part with --limit and --skip." if self._is_masked else "."),
            "LIMIT_EXCEEDED",
        )

    def _widest_choices(self) -> list[str]:
        """Of the family with the most matches, the open choices with the most values."""
        pairs = zip(self.inquiries, self._within, strict=True)
        inquiry, within = max(pairs, key=lambda pair: pair[0].listing(pair[1]).total)
        family, space = inquiry.compiled.family, inquiry.compiled.space
        masks = space.restrict(intersect(inquiry.allowed, within), inquiry.picks)
        counts = np.add.reduceat(space.supported_values(masks, np.dtype(bool)), space.offsets[:-1])
        free = [v for v in family.variables.values() if counts[v.index] > 1 and not v.is_hidden]
        free.sort(key=lambda each: (bool(each.part), 0 if each.part else -counts[each.index]))
        names = dict.fromkeys(each.part or each.member_of or each.name for each in free)
        return list(names)[:_MOST_SUGGESTED]

    @property
    def _batch_size(self) -> int:
        widest = max((len(each.compiled.space.sizes) for each in self.inquiries), default=1)
        return min(_BATCH, _MOST_CHOICES // widest + 1)

    def _between(self, start: int, stop: int) -> Iterator[Match]:
        size = self._batch_size
        for first in range(start, stop, size):
            yield from self._search.matches(first, min(first + size, stop))

    def _sifted(self) -> Iterator[Match]:
        """Where no mask can leave out the leads, each match is looked at."""
        matches = self._between(0, self._search.total)
        while batch := list(itertools.islice(matches, self._batch_size)):
            products = self._search.descriptions(batch)
            yield from itertools.compress(batch, (each.orderable for each in products))

    def __iter__(self) -> Iterator[Configuration]:
        start, stop = self._skip, self._skip + self.count
        matches = (
            self._between(start, stop)
            if self._is_masked
            else itertools.islice(self._sifted(), start, stop)
        )
        while batch := list(itertools.islice(matches, self._batch_size)):
            yield from self._search.configurations(batch)
