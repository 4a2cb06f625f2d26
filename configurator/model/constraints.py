"""A family's tables, and its rules that read no duty, as constraints for the solver."""

from collections.abc import Callable, Iterator

from configurator.model.family import Family, Rule
from configurator.model.frame import Frame
from configurator.model.tables import Table
from configurator.model.types import FAILS, Node, scope_of
from configurator.solver.constraints import Constraint, Predicate, Relation
from configurator.solver.rows import Array, code_type, distinct

# Told of each expression that is evaluated: on how many rows, and its line.
Spend = Callable[[Node, int, int], None]


def constraints_of(
    family: Family, spend: Spend = lambda *_: None
) -> Iterator[tuple[Table | Rule, Constraint]]:
    """Each with its source, and as its author wrote it."""
    kind = code_type(family.sizes)
    for table in family.tables:
        if table.role in ("allowed", "forbidden"):
            relation = Relation(table.scope, distinct(table.entries.codes.astype(kind))[0])
            yield table, relation if table.role == "allowed" else Predicate.forbidding(relation)
    for rule in family.rules:
        if rule in family.settled:
            yield rule, family.settled[rule]
        elif rule.shapes_catalogue and not rule.part:
            yield rule, _predicate(rule.unfactored or rule, spend)


def _predicate(rule: Rule, spend: Spend) -> Predicate:
    scope = scope_of(rule.node)

    def test(rows: Array) -> Array:
        different, index = distinct(rows)
        spend(rule.node, different.shape[1], rule.line)
        passes: Array = Frame(scope, different).column(rule.node) != FAILS
        return passes.take(index)

    return Predicate(scope, test)
