"""Which tables and catalogue rules forbid a combination, and how to say it."""

from collections.abc import Mapping, Sequence

import numpy as np

from configurator.engine.answers import Finding
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.family import CompiledFamily
from configurator.model.duty import NO_DUTY
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.tables import Table
from configurator.model.types import FAILS
from configurator.solver.cluster import by_joins
from configurator.solver.compiler import MOST_ROWS
from configurator.solver.conflict import blocking_constraints
from configurator.solver.constraints import Constraint, Predicate, Relation, TooLargeError
from configurator.text.wording import listed

_MOST_NAMED = 6


def pinned(picks: Mapping[int, int]) -> list[Relation]:
    """Each pick as a constraint."""
    return [
        Relation((v,), np.array([[code]], np.min_scalar_type(code))) for v, code in picks.items()
    ]


def catalogue_reasons(
    compiled: CompiledFamily, given: Sequence[Constraint], picks: Mapping[int, int]
) -> tuple[list[Finding], bool]:
    """A minimal part of the catalogue that contradicts `given`, and whether that is proven."""
    sources = compiled.constraints
    blocking, minimal = blocking_constraints(compiled.space.sizes, given, [c for _, c in sources])
    findings = []
    for source, constraint in (sources[i] for i in blocking):
        if isinstance(source, Table):
            findings.append(_table_finding(compiled.family, source, picks))
        else:
            findings.append(_rule_finding(compiled, source, constraint, picks))
    return findings, minimal


def _rule_finding(
    compiled: CompiledFamily, rule: Rule, constraint: Constraint, picks: Mapping[int, int]
) -> Finding:
    """The rule's own words, for a combination with these picks that fails it."""
    failing = Predicate(constraint.scope, lambda rows: ~constraint.test(rows))
    fixed = pinned({v: code for v, code in picks.items() if v in rule.scope})
    try:
        found = by_joins(rule.scope, compiled.space.sizes, [*fixed, failing], MOST_ROWS)
    except TooLargeError:
        message = f"The rule {rule.id} forbids it: {rule.spec.require}."
        return _failure(rule.id, message, rule.spec.source)
    frame = Frame(rule.scope, found.rows[:, :1])
    return RuleCriterion(compiled.family, rule, frame).finding(NO_DUTY, 0, FAILS)


def _table_finding(family: Family, table: Table, picks: Mapping[int, int]) -> Finding:
    variables, entries = family.by_index, table.entries
    fixed = [v for v in table.scope if v in picks]
    agrees = np.ones(len(entries.row), bool)
    for variable in fixed:
        agrees &= entries.codes[table.scope.index(variable)] == picks[variable]
    chosen = " with ".join(f"{variables[v].name} {variables[v].values[picks[v]]}" for v in fixed)
    limits = []
    for variable, column in zip(table.scope, entries.codes, strict=True):
        name, values = variables[variable].name, variables[variable].values
        left = [values[code] for code in np.unique(column[agrees]).tolist()]
        if variable not in picks and len(left) < len(values) and len(left) <= _MOST_NAMED:
            limits.append(f"{name} {listed(left, 'or')}")
    if len(fixed) == len(table.scope) or not agrees.any():
        message = f"The catalogue has no {chosen or 'rows in its table ' + table.name}."
    elif fixed and limits and table.role == "allowed":
        message = f"The catalogue has {chosen} only with {'; '.join(limits[:_MOST_NAMED])}."
    else:
        names = listed(variables[v].name for v in table.scope)
        message = f"The catalogue has only some combinations of {names}."
    source = table.source or next(iter(table.sources), "") or table.file
    return _failure(f"table:{table.name}", message, source)


def _failure(rule: str, message: str, source: str) -> Finding:
    return Finding(rule, FAILS, "reject", message, source)
