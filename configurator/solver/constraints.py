"""What the solver is given. Variables are numbered, and so are each variable's values."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from configurator.solver.rows import Array, code_type, distinct, find, flags_of

Scope = tuple[int, ...]
# One of these variables has one of its values, which are given as a bit set. In variable order.
Clause = tuple[tuple[int, int], ...]
# Told the steps that are done, and how many there are.
Progress = Callable[[int, int], None]


class TooLargeError(Exception):
    """These variables must be solved together, and have too many combinations for it."""

    def __init__(self, variables: Iterable[int]) -> None:
        self.variables = tuple(sorted(variables))
        super().__init__(self.variables)


@dataclass(frozen=True, eq=False)
class Relation:
    """The combinations that some variables may take."""

    scope: Scope
    rows: Array

    @classmethod
    def domain(cls, variable: int, size: int) -> "Relation":
        return cls((variable,), np.arange(size, dtype=code_type([size]))[None, :])

    @classmethod
    def product(cls, scope: Scope, sizes: Sequence[int]) -> "Relation":
        """Every combination. `sizes` are those of all variables."""
        shape = [sizes[variable] for variable in scope]
        return cls(scope, np.indices(shape, code_type(shape)).reshape(len(shape), math.prod(shape)))

    def __len__(self) -> int:
        return int(self.rows.shape[1])

    def columns(self, variables: Iterable[int]) -> Array:
        return self.rows[[self.scope.index(variable) for variable in variables]]

    def shared(self, variables: Iterable[int]) -> Scope:
        return tuple(sorted(set(self.scope).intersection(variables)))

    def project(self, variables: Scope) -> "Relation":
        return Relation(variables, distinct(self.columns(variables))[0])

    def where(self, keep: Array) -> "Relation":
        return self if keep.all() else Relation(self.scope, self.rows.compress(keep, axis=1))

    def test(self, rows: Array) -> Array:
        return find(rows, self.rows) >= 0

    def agreeing_with(self, other: "Relation") -> "Relation":
        """The rows that some row of `other` continues (a semi-join)."""
        shared = self.shared(other.scope)
        return self.where(find(self.columns(shared), other.columns(shared)) >= 0)


@dataclass(frozen=True, eq=False)
class Predicate:
    """A test of rows over `scope`, for a constraint that is no list of allowed combinations."""

    scope: Scope
    test: Callable[[Array], Array]

    @classmethod
    def forbidding(cls, relation: Relation) -> "Predicate":
        return cls(relation.scope, lambda rows: ~relation.test(rows))


@dataclass(frozen=True, eq=False)
class Clauses:
    """A constraint that holds where all its clauses do. Its scope may be of any length."""

    scope: Scope
    clauses: Sequence[Clause]

    def test(self, rows: Array) -> Array:
        columns, result = dict(zip(self.scope, rows, strict=True)), np.ones(rows.shape[1], bool)
        for clause in self.clauses:
            holds = np.zeros(len(result), bool)
            for variable, values in clause:
                holds |= flags_of(values, int(columns[variable].max(initial=0)) + 1)[
                    columns[variable]
                ]
            result &= holds
        return result


Constraint = Relation | Predicate | Clauses


def renumbered(constraint: Constraint, number: Mapping[int, int]) -> Constraint:
    """The same, of variables with other numbers in the same order."""
    scope = tuple(number[variable] for variable in constraint.scope)
    if not isinstance(constraint, Clauses):
        return replace(constraint, scope=scope)
    clauses = [tuple((number[v], values) for v, values in each) for each in constraint.clauses]
    return Clauses(scope, clauses)
