"""Cheapest first without listing: where a price is a sum, of terms that each lie in a cluster."""

import heapq
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol

import numpy as np

from configurator.engine.answers import Item, Verdict
from configurator.engine.compiling.projection import Projection
from configurator.engine.judging.evaluation import intersect
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.standard import Defaults
from configurator.engine.ranking.orders import charge, order_line
from configurator.model import family as model
from configurator.model.template import Template
from configurator.model.types import HOLDS, Node, scope_of
from configurator.solver.cheapest import by_cost
from configurator.solver.listing import Rows
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster

MOST_COSTED = 50_000
# Of equally cheap ones, the standard product comes first.
_OF_DEFAULT = 1e-7


class Cost(Protocol):
    """A price list, for a number of sets of each bill of materials."""

    def of_order(self, items: tuple[Item, ...]) -> Any:
        """A sort key."""

    def of_line(self, line: Item) -> float:
        """NaN if it has no price."""

    def has_breaks(self, line: Item) -> bool:
        """Whether the price of one depends on the quantity."""

    def lists(self, pattern: str) -> bool:
        """Whether it has an item that fits a regular expression, whatever its case and spaces."""


class _NoSumError(Exception):
    pass


def _projection(inquiry: Inquiry, nodes: Sequence[Node]) -> Projection | None:
    compiled, scope = inquiry.compiled, scope_of(*nodes)
    if compiled.space.holder(scope) is None or compiled.projection(scope).size > MOST_COSTED:
        return None
    return compiled.projection(scope)


def _pattern(template: Template) -> str:
    """Fits all that it can give."""

    def texts(piece: object) -> str:
        if isinstance(piece, Node) and (piece.op != "variable" or len(piece.value.values) > 50):
            return ".*"
        if isinstance(piece, Node):
            found = (template.show(each, piece) for each in piece.value.operands.tolist())
            return f"(?:{'|'.join(map(texts, found))})"
        return re.escape("".join(str(piece).split()))

    return re.sub(r"(?:\.\*)+", ".*", "".join(map(texts, template.pieces)))


def _terms(inquiry: Inquiry, cost: Cost) -> Iterator[tuple[Projection, list[float]]]:
    """The price of each row, for each line of the bill of materials or for each of its charges."""
    family, duty = inquiry.compiled.family, inquiry.duty

    def price(line: Item | None) -> float:
        if line and family.places and cost.has_breaks(line):
            # What one place costs depends on how many others have the same.
            raise _NoSumError
        return cost.of_line(line) if line else 0.0

    def of_charge(item: model.Item, own: model.Charge, onto: Projection, row: int) -> float:
        quantity, found = onto.cell(item.quantity, row, duty), charge(own, onto, row)
        if not found or onto.cell(item.when, row, duty) != HOLDS or not quantity >= 0.5:
            return 0.0
        return price(Item("", "", round(quantity), True, (found,)))

    if not family.items:
        if (whole := _projection(inquiry, family.part_number.nodes)) is None:
            raise _NoSumError
        numbers = (family.part_number.render(whole, row) for row in range(whole.size))
        yield whole, [price(Item(number, "", 1, True)) for number in numbers]
    for item in family.items:
        (_, nodes), *charges = item.price_terms
        if onto := _projection(inquiry, [*nodes, *item.description.nodes]):
            yield onto, [price(order_line(item, onto, row, duty)) for row in range(onto.size)]
            continue
        may_be_open = any(item is each for each, _ in family.unsettled)
        if not charges or may_be_open or cost.lists(_pattern(item.item)):
            raise _NoSumError
        for own, nodes in charges:
            if own is None or (onto := _projection(inquiry, nodes)) is None:
                raise _NoSumError
            yield onto, [of_charge(item, own, onto, row) for row in range(onto.size)]
    if (onto := _projection(inquiry, [family.orderable])) is None:
        raise _NoSumError
    yield onto, np.where(onto.column(family.orderable, duty) == HOLDS, 0.0, np.nan).tolist()


def cheapest_first(
    inquiries: Sequence[Inquiry], within: Sequence[ByCluster], cost: Cost
) -> Iterator[tuple[int, Rows]] | None:
    """Valid before confirm, and fewest missing prices first. None if a price is no such sum."""
    try:
        terms = [[(onto, np.array(p)) for onto, p in _terms(each, cost)] for each in inquiries]
    except _NoSumError:
        return None
    missing = 1 + 2 * sum(np.nanmax(np.abs(p), initial=0) for each in terms for _, p in each)
    costs = []
    for inquiry, own in zip(inquiries, terms, strict=True):
        found = inquiry.compiled.index(Defaults).costs(inquiry.picks, _OF_DEFAULT)
        for onto, prices in own:
            term = onto.spread(np.nan_to_num(prices, nan=missing))
            found[onto.cluster] = found.get(onto.cluster, 0.0) + term
        costs.append(found)
    return least_first(inquiries, within, costs.__getitem__)


def least_first(
    inquiries: Sequence[Inquiry],
    within: Sequence[ByCluster],
    costs: Callable[[int], dict[int, Array]],
) -> Iterator[tuple[int, Rows]]:
    """The matches by any cost that adds up over clusters, valid before confirm."""

    def ranked(i: int, verdict: Verdict) -> Iterator[tuple[float, int, Rows]]:
        inquiry, space = inquiries[i], inquiries[i].compiled.space
        masks = space.restrict(intersect(inquiry.allowed, within[i]), inquiry.picks)
        if verdict == Verdict.VALID:
            masks = intersect(masks, inquiry.undoubted)
        elif not inquiry.undoubted:
            return
        if not space.has_solution(masks):
            return
        for total, rows in itertools.islice(by_cost(space, masks, costs(i)), MOST_COSTED):
            if verdict == Verdict.VALID or inquiry.verdict(rows) == verdict:
                yield total, i, rows

    for verdict in (Verdict.VALID, Verdict.CONFIRM):
        each = [ranked(i, verdict) for i in range(len(inquiries))]
        yield from ((i, rows) for _, i, rows in heapq.merge(*each))
