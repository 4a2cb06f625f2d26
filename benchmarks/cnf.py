"""A feature model as clauses for other solvers, made without any of the configurator's code."""

import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path

from pysat.solvers import Solver

from benchmarks.uvl import Formula, Group, Model


class Cnf:
    """A literal for each feature, and one for each part of a formula, which they determine."""

    def __init__(self, model: Model) -> None:
        self.literals = {name: n for n, name in enumerate(model.features, 1)}
        self.count = len(self.literals)
        self.clauses = [[self.literals[model.root]]]
        for group in model.groups:
            self.clauses += self._group(group)
        for formula in model.constraints:
            self._require(formula)

    def _group(self, group: Group) -> Iterator[list[int]]:
        parent, children = self.literals[group.parent], [self.literals[c] for c in group.children]
        yield from ([-child, parent] for child in children)
        if group.kind == "mandatory":
            yield from ([-parent, child] for child in children)
        elif group.kind == "some":
            few = itertools.combinations(children, max(len(children) - group.least + 1, 0))
            yield from ([-parent, *some] for some in few)
            many = len(children) if group.most is None else group.most
            yield from (
                [-each for each in some] for some in itertools.combinations(children, many + 1)
            )
        elif group.kind != "optional":
            yield [-parent, *children]
        if group.kind == "alternative":
            yield from ([-a, -b] for a, b in itertools.combinations(children, 2))

    def _require(self, formula: Formula) -> None:
        if not isinstance(formula, str) and formula[0] == "&":
            for part in formula[1]:
                self._require(part)
        else:
            self.clauses.append(self._either(formula))

    def _either(self, formula: Formula) -> list[int]:
        match formula:
            case "|", parts:
                return [literal for part in parts for literal in self._either(part)]
            case "=>", [left, right]:
                return [-self._literal(left), *self._either(right)]
        return [self._literal(formula)]

    def _literal(self, formula: Formula) -> int:
        if isinstance(formula, str):
            return self.literals[formula]
        op, parts = formula[0], [self._literal(part) for part in formula[1]]
        if op == "!":
            return -parts[0]
        if op == "<=>":
            return self._any([-self._any(parts), -self._any([-part for part in parts])])
        if op == "&":
            return -self._any([-part for part in parts])
        return self._any([-parts[0], parts[1]] if op == "=>" else parts)

    def _any(self, parts: list[int]) -> int:
        self.count += 1
        self.clauses += [[-self.count, *parts], *([self.count, -part] for part in parts)]
        return self.count


class Possible:
    """One CaDiCaL, kept between questions. Each solution found vouches for all its literals."""

    def __init__(self, cnf: Cnf) -> None:
        self._count, self._solver = len(cnf.literals), Solver("cadical195", cnf.clauses)

    def literals(self, chosen: list[int], among: Iterable[int]) -> set[int]:
        """Those that some solution has together with the chosen ones."""
        found, wanted = set[int](), set(among)
        for literal in sorted(wanted):
            if literal not in found:
                self._solver.set_phases(sorted(wanted - found))
                if self._solver.solve([*chosen, literal]):
                    found.update(self._solver.get_model()[: self._count])
        return found & wanted


def read_dimacs(path: Path) -> Model:
    """As optional features named by their numbers, with a constraint for each clause."""
    lines = [line.split() for line in path.read_text().splitlines()]
    count = next(int(line[2]) for line in lines if line[:1] == ["p"])
    model = Model("root", [Group("optional", "root", [str(n + 1) for n in range(count)])])
    for line in (line for line in lines if line and line[0] not in ("c", "p")):
        parts: list[Formula] = [("!", [n[1:]]) if n[0] == "-" else n for n in line[:-1]]
        model.constraints.append(("|", parts))
    return model
