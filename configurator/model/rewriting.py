"""Changing the expressions of a family wherever they stand."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from configurator.model.types import Node

T = TypeVar("T")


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


def substituting(new: Mapping[Node, Node]) -> Callable[[Node], Node]:
    """A change that puts new parts in place of old ones, at any depth."""
    done = dict(new)

    def change(node: Node) -> Node:
        if node not in done:
            args = tuple(map(change, node.args))
            own = node.value[0].table.key if node.op == "interpolate" else ()
            variables = frozenset(own).union(*(arg.variables for arg in args))
            done[node] = (
                node if args == node.args else replace(node, args=args, variables=variables)
            )
        return done[node]

    return change
