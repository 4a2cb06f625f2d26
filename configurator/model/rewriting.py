"""Changing the expressions of a family wherever they stand."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from configurator.model.family import Family
from configurator.model.types import Node

T = TypeVar("T")

# The parts of a family whose expressions must each lie within a cluster.
_SOLVED = (
    "delegated", "items", "no_bearing", "orderable", "part_number", "rank", "rules", "sizing",
    "traits",
)  # fmt: skip
_LISTS = ("items", "no_bearing", "rules")


def mapped(thing: T, change: Callable[[Node], Node]) -> T:
    """A rule, template or the like, or a tuple or dict of them, with each expression changed."""
    found: Any = thing
    if isinstance(thing, Node):
        found = change(thing)
    elif type(thing) is tuple:
        found = tuple(mapped(each, change) for each in found)
    elif type(thing) is dict:
        found = {key: mapped(each, change) for key, each in found.items()}
    elif is_dataclass(thing) and not isinstance(thing, type):
        old = {each.name: getattr(thing, each.name) for each in fields(thing)}
        new = mapped(old, change)
        found = thing if new == old else replace(thing, **new)
    result: T = found
    return result


def expressions_in(thing: object) -> Iterator[Node]:
    """Those that `mapped` would change."""
    found: dict[Node, Node] = {}
    mapped(thing, lambda node: found.setdefault(node, node))
    return iter(found)


def rebuilt(node: Node, arguments: Iterable[Node]) -> Node:
    """The same operation on other arguments."""
    if (args := tuple(arguments)) == node.args:
        return node
    own = node.value[0].table.key if node.op == "interpolate" else ()
    variables = frozenset(own).union(*(arg.variables for arg in args))
    facts = frozenset(node.value.facts if node.op == "call" else ()).union(*(a.facts for a in args))
    cost = min(node.cost, 1 + sum(arg.cost for arg in args))
    return replace(node, args=args, variables=variables, facts=facts, cost=cost)


def substituting(new: Mapping[Node, Node]) -> Callable[[Node], Node]:
    """A change that puts new parts in place of old ones, at any depth."""
    done = dict(new)

    def change(node: Node) -> Node:
        if node not in done:
            done[node] = rebuilt(node, map(change, node.args))
        return done[node]

    return change


def _is_own(family: Family, key: str, each: Any) -> bool:
    return not each.part and not (key == "rules" and each in family.settled)


def solved_parts(family: Family) -> dict[str, Any]:
    """What holds those expressions, but for settled rules and all that is a place's."""
    found = {key: getattr(family, key) for key in _SOLVED}
    return found | {k: tuple(x for x in found[k] if _is_own(family, k, x)) for k in _LISTS}


def changed(family: Family, change: Callable[[Node], Node], but: str = "") -> Family:
    """With the expressions of those parts changed, `but` for one of them."""
    found = {key: getattr(family, key) for key in _SOLVED if key != but}
    for key, part in found.items():
        if key in _LISTS:
            found[key] = tuple(mapped(x, change) if _is_own(family, key, x) else x for x in part)
        else:
            found[key] = mapped(part, change)
    return replace(family, **found)
