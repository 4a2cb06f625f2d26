"""A solved problem, and the passes over its tree that answer a request without search."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from configurator.solver.constraints import Relation, Scope
from configurator.solver.levels import Cluster, Levels
from configurator.solver.rows import Array, distinct, find, runs

# An array over a cluster's rows, for each cluster that a request has something to say about.
ByCluster = Mapping[int, Array]


@dataclass(frozen=True, eq=False)
class View:
    """The combinations that some variables take, and which of them each cluster row holds."""

    cluster: int
    relation: Relation
    index: Array


@dataclass(frozen=True)
class Counts:
    """For each cluster, the solutions of its subtree: by row and by group."""

    rows: list[Array]
    groups: list[Array]

    @property
    def total(self) -> int:
        return int(self.groups[0][0]) if len(self.groups[0]) else 0


class Space:
    """Every solution, held as a tree of clusters with parents before children. Immutable.

    Hidden variables, numbered after those of `sizes`, may link clusters too.
    """

    def __init__(
        self, sizes: Sequence[int], relations: Sequence[Relation], parents: Sequence[int]
    ) -> None:
        self.sizes = tuple(sizes)
        self.clusters: list[Cluster] = []
        self.children: list[list[int]] = [[] for _ in relations]
        self._holding: list[list[int]] = [[] for _ in sizes]
        for i, (relation, parent) in enumerate(zip(relations, parents, strict=True)):
            shared = relation.shared(relations[parent].scope) if i else ()
            separators, group = distinct(relation.columns(shared))
            starts = np.flatnonzero(np.diff(group, prepend=-1))
            link = find(relations[parent].columns(shared), separators) if i else group[:0]
            self.clusters.append(Cluster(relation, parent, starts, group, link))
            if i:
                self.children[parent].append(i)
        for i in sorted(range(len(relations)), key=lambda i: len(relations[i])):
            for variable in relations[i].scope:
                if variable < len(sizes):
                    self._holding[variable].append(i)
        # Each variable's smallest cluster, and its column there.
        self.homes = [
            (held[0], relations[held[0]].rows[relations[held[0]].scope.index(variable)])
            for variable, held in enumerate(self._holding)
        ]
        # Values are numbered through all variables, each variable starting at its offset.
        self.offsets: list[int] = np.cumsum([0, *sizes]).tolist()
        self.is_empty = not len(relations[0])
        self.counts = self._count_all()

    def holder(self, scope: Scope) -> int | None:
        """The smallest cluster that holds all these variables, if any does."""
        among = self._holding[scope[0]] if scope else [0]
        return next((i for i in among if set(self.clusters[i].relation.scope) >= set(scope)), None)

    def view(self, scope: Scope) -> View:
        if (i := self.holder(scope)) is None:
            raise LookupError(f"No cluster holds {scope}.")
        rows, index = distinct(self.clusters[i].relation.columns(scope))
        return View(i, Relation(scope, rows), index)

    def restrict(self, masks: ByCluster, values: Mapping[int, int]) -> dict[int, Array]:
        """`masks`, narrowed to rows in which variables have these values."""
        narrowed = dict(masks)
        for variable, value in values.items():
            i, column = self.homes[variable]
            narrowed[i] = narrowed[i] & (column == value) if i in narrowed else column == value
        return narrowed

    def _count_all(self) -> Counts:
        rows: dict[int, Array] = {}
        groups: dict[int, Array] = {}
        for i, cluster in reversed(list(enumerate(self.clusters))):
            bound = len(cluster.group)
            for child in self.children[i]:
                bound *= int(groups[child].max(initial=1))
            # Python integers take over where 64 bits might not hold the counts.
            weight = np.ones(len(cluster.group), np.int64 if bound < 1 << 62 else object)
            for child in self.children[i]:
                weight *= groups[child].astype(weight.dtype)[self.clusters[child].link]
            rows[i], groups[i] = weight, np.add.reduceat(weight, cluster.starts)
        return Counts([rows[i] for i in sorted(rows)], [groups[i] for i in sorted(groups)])

    def _above(self, clusters: Iterable[int]) -> list[int]:
        """These and all between them and the root, children first."""
        found = {-1}
        for i in clusters:
            while i not in found:
                found.add(i)
                i = self.clusters[i].parent
        return sorted(found, reverse=True)[:-1]

    def count(self, masks: ByCluster) -> Counts:
        """Exact counts of the solutions within `masks`. Unmasked subtrees are not revisited."""
        if not masks or self.is_empty:
            return self.counts
        rows, groups = list(self.counts.rows), list(self.counts.groups)
        changed = set()
        for i in self._above(masks):
            weight = rows[i]
            if i in changed:
                kind = weight.dtype
                weight, *factors = (
                    groups[child].astype(kind, copy=False).take(self.clusters[child].link)
                    for child in self.children[i]
                )
                for factor in factors:
                    weight *= factor
            rows[i] = weight * masks[i] if i in masks else weight
            # `reduceat` lets go of the GIL however few the rows, and each handover is dear.
            starts = self.clusters[i].starts
            groups[i] = np.add.reduceat(rows[i], starts) if i else rows[i].sum(keepdims=True)
            changed.add(self.clusters[i].parent)
        return Counts(rows, groups)

    def _sweep_up(self, bits: ByCluster) -> dict[int, Array]:
        rows = dict(bits)
        for i in self._above(bits)[:-1]:
            cluster = self.clusters[i]
            groups = np.bitwise_or.reduceat(rows[i], cluster.starts)
            message, parent = groups.take(cluster.link), cluster.parent
            rows[parent] = rows[parent] & message if parent in rows else message
        return rows

    def has_solution(self, masks: ByCluster) -> bool:
        if self.is_empty or not masks:
            return not self.is_empty
        return bool(self._sweep_up(masks)[0].any())

    def supported_rows(self, bits: ByCluster, kind: np.dtype) -> list[Array]:
        """For each row, the scenarios in which it is part of a solution.

        A scenario is one bit of an unsigned integer, so one pass answers up to 64 questions.
        `bits` says in which scenarios each row is allowed.
        """
        rows = self._levels.sweep_down(self._sweep_up(bits), kind)
        return [rows[span] for span in self._levels.spans]

    def supported_values(self, bits: ByCluster, kind: np.dtype) -> Array:
        """As `supported_rows`, for each value of each variable, numbered by `offsets`."""
        found = np.zeros(self.offsets[-1], kind)
        if not self.is_empty:
            order, starts, values = self._by_value
            rows = self._levels.sweep_down(self._sweep_up(bits), kind)
            found[values] = np.bitwise_or.reduceat(rows.take(order), starts)
        return found

    @cached_property
    def _levels(self) -> Levels:
        return Levels(self.clusters)

    @cached_property
    def _cells(self) -> tuple[Array, Array, Array]:
        """The home columns end to end; and for each variable, its home and where it starts."""
        starts = np.cumsum([0, *(len(column) for _, column in self.homes)])[:-1]
        homes = np.array([i for i, _ in self.homes], int)
        return np.concatenate([column for _, column in self.homes]), homes, starts

    @cached_property
    def _by_value(self) -> tuple[Array, Array, Array]:
        """The rows of each variable's home, sorted by value; where each value starts, and which."""
        cells, homes, starts = self._cells
        lengths = np.diff(starts, append=len(cells))
        order, value_starts, values = runs(cells + np.repeat(self.offsets[:-1], lengths))
        firsts = np.array([span.start for span in self._levels.spans])
        return order + np.repeat(firsts[homes] - starts, lengths), value_starts, values

    def solutions(self, picked: Array) -> Array:
        """By variable, the values of solutions that are given by cluster, as their rows."""
        cells, homes, starts = self._cells
        values: Array = cells[picked[homes] + starts[:, None]].astype(int)
        return values

    def solution(self, rows: Sequence[int]) -> tuple[int, ...]:
        """The value of each variable, given a row of each cluster."""
        return tuple(self.solutions(np.array(rows)[:, None]).ravel().tolist())
