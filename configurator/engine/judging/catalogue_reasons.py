"""Which tables and catalogue rules forbid a combination, and how to say it."""

from collections.abc import Mapping, Sequence
from functools import reduce

import numpy as np

from configurator.engine.answers import Finding
from configurator.engine.compiling.criteria import RuleCriterion
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.judging.interface import Interface
from configurator.model.constraints import constraints_of
from configurator.model.duty import NO_DUTY
from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.parts import PRODUCT, Place
from configurator.model.tables import Table
from configurator.model.types import FAILS
from configurator.model.variables import NO
from configurator.solver.clauses import all_values
from configurator.solver.cluster import by_joins
from configurator.solver.conflict import Candidates, narrowed_values
from configurator.solver.constraints import (
    Clauses,
    Constraint,
    Predicate,
    Relation,
    Scope,
    TooLargeError,
)
from configurator.solver.joining import MOST_ROWS, satisfiable
from configurator.solver.rows import bits_of, members
from configurator.text.wording import listed

_MOST_NAMED = 6
_MOST_TRIED = 5000


def pinned(picks: Mapping[int, int]) -> list[Relation]:
    """Each pick as a constraint."""
    return [
        Relation((v,), np.array([[code]], np.min_scalar_type(code))) for v, code in picks.items()
    ]


def catalogue_reasons(
    compiled: CompiledFamily, given: Sequence[Constraint], picks: Mapping[int, int]
) -> tuple[list[Finding], bool]:
    """A minimal part of the catalogue that contradicts `given`, and whether that is proven."""
    family = compiled.family
    seen = compiled.index(Interface).as_seen(given) if family.places else [*given, *family.totals]
    if seen is None:
        found = (each for place in family.places for each in _place_reasons(place, picks))
        return list(dict.fromkeys(found)), True
    return _reasons(family, compiled.index(_candidates), compiled.constraints, seen, picks)


def _candidates(compiled: CompiledFamily) -> Candidates:
    return Candidates(compiled.family.sizes, [each for _, each in compiled.constraints])


def _reasons(
    family: Family,
    candidates: Candidates,
    sources: Sequence[tuple[Table | Rule | Finding, Constraint]],
    given: Sequence[Constraint],
    picks: Mapping[int, int],
) -> tuple[list[Finding], bool]:
    blocking, minimal = candidates.blocking(given)
    findings, said = [], set()
    for source, constraint in (sources[i] for i in blocking):
        if isinstance(source, Table):
            findings.append(_table_finding(family, source, picks))
        elif isinstance(source, Rule):
            if source.whole and source.whole in said:
                continue
            said.add(source.whole)
            findings.append(_rule_finding(family, source.unfactored or source, constraint, given))
        else:
            findings.append(source)
    return list(dict.fromkeys(findings)), minimal


def _place_reasons(place: Place, picks: Mapping[int, int]) -> list[Finding]:
    """Why a place cannot have what is picked for it, if it cannot."""
    part, own, child = place.part, place.variable, place.part.child
    held, what = picks.get(own.index), own.label.lower()
    inner = {
        n: picks[each.index]
        for n, each in enumerate(place.variables)
        if each.index in picks and picks[each.index] != (NO if each.member_of else each.absent)
    }

    def because(message: str) -> Finding:
        return _failure(f"part:{part.name}", message, child.spec.title)

    if part.counter and (code := picks.get(part.counter.index)) is not None:
        is_there, count = part.counts[code] >= place.number, part.counter.phrase(code)
        if not is_there and (inner or held not in (None, own.absent)):
            return [because(f"There is no {what} with {count}.")]
        if is_there and held == own.absent:
            return [because(f"With {count}, there is a {what}.")]
    if inner and held is not None and held != PRODUCT:
        names = listed((child.by_index[n].name for n in inner), "or")
        return [because(f"{own.label} is {own.values[held]}, so has no {names}.")]
    passed = enumerate(part.passed, len(child.sizes))
    given = pinned(inner | {n: picks[each.index] for n, each in passed if each.index in picks})
    if (not inner and held != PRODUCT) or len(reduce(Relation.agreeing_with, given, part.products)):
        return []
    sources: list[tuple[Table | Rule | Finding, Constraint]] = [*constraints_of(child)]
    for name, relation in part.settings.items():
        text = part.spec.settings[name]
        words = f"the {name} of the whole" if "{" in text else f"{name} {text.replace('|', 'or')}"
        sources.append((because(f"Each {part.label.lower()} has {words}."), relation))
    if satisfiable(part.sizes, [*given, *(each for _, each in sources)], MOST_ROWS):
        return [because(f"Each {part.label.lower()} needs a product that can be ordered.")]
    candidates = Candidates(part.sizes, [each for _, each in sources])
    return _reasons(child, candidates, sources, given, inner)[0]


def _rule_finding(
    family: Family, rule: Rule, constraint: Constraint, given: Sequence[Constraint]
) -> Finding:
    """The rule's own words, for the combination within `given` that fails it by the least."""
    relations = _with_totals(family, [each for each in given if isinstance(each, Relation)])
    fixed = [each.project(shared) for each in relations if (shared := each.shared(rule.scope))]
    if isinstance(constraint, Clauses) and family.combinations(rule.scope) > _MOST_TRIED:
        found = _first_failure(family.sizes, rule.scope, constraint, fixed)
    else:
        failing = Predicate(constraint.scope, lambda rows: ~constraint.test(rows))
        try:
            found = by_joins(rule.scope, family.sizes, [*fixed, failing], MOST_ROWS)
        except TooLargeError:
            found = None
    if not found:
        message = f"The rule {rule.id} forbids it: {rule.spec.require}."
        return _failure(rule.id, message, rule.spec.source)
    criterion = RuleCriterion(family, rule, Frame(rule.scope, found.rows))
    return criterion.finding(NO_DUTY, int(np.argmin(criterion.shortfall(NO_DUTY))), FAILS)


def _with_totals(family: Family, given: Sequence[Relation]) -> list[Relation]:
    """With each running total narrowed to what it can come to, given the others."""
    totals = set(family.totals).intersection(given)
    found = [each for each in given if each not in totals]
    left = narrowed_values(family.sizes, [each for each in family.totals if each in totals], found)
    return found + [Relation((v,), own.nonzero()[0][None, :]) for v, own in left.items()]


def _first_failure(
    sizes: Sequence[int], scope: Scope, constraint: Clauses, fixed: Sequence[Relation]
) -> Relation | None:
    possible = {variable: all_values(sizes[variable]) for variable in scope}
    for each in fixed:
        for variable, column in zip(each.scope, each.rows, strict=True):
            possible[variable] &= bits_of(np.bincount(column, minlength=1) > 0)
    for clause in constraint.clauses:
        left = possible | {variable: possible[variable] & ~values for variable, values in clause}
        if all(left.values()):
            return Relation(scope, np.array([next(members(left[v])) for v in scope])[:, None])
    return None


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
