"""The checker of one family's file, which keeps a fault from causing others."""

import ast

from configurator.model.choice_checker import ChoiceChecker
from configurator.model.domain import NO_DOMAIN, Domain
from configurator.model.types import ExpressionError, Node


class FamilyChecker(ChoiceChecker):
    """A checker that is silent about names whose own definitions were faulty.

    It also says so where a name belongs to a domain that the family has not opted into.
    """

    broken: frozenset[str] = frozenset()
    declined = NO_DOMAIN
    misses_domain = False

    def name(self, name: str) -> Node:
        if name in self.broken and name not in self.names:
            raise ExpressionError
        fact = name.removeprefix("duty.")
        if fact != name and fact not in self.facts and fact in self.declined.facts:
            self.misses_domain = True
            raise ExpressionError(
                f"{needs_domain(name, self.declined)} Or declare it under inputs."
            )
        return super().name(name)

    def _translate(self, tree: ast.expr) -> Node:
        match tree:
            case ast.Attribute(ast.Name(part) | ast.Subscript(ast.Name(part))) if (
                part not in self.parts
            ):
                if part in self.broken and part not in self.names:
                    raise ExpressionError
        return super()._translate(tree)

    def call(self, name: str, args: list[Node]) -> Node:
        if name in self.declined.functions:
            raise ExpressionError(needs_domain(f"{name}()", self.declined))
        return super().call(name, args)


def needs_domain(what: str, domain: Domain) -> str:
    return f"{what} needs 'domain: {domain.name}' at the top of the file."
