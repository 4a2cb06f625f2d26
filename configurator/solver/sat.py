"""Whether some of many constraints contradict each other, asked of a SAT solver."""

from collections.abc import Iterable, Sequence

from pysat.solvers import Minisat22

from configurator.solver.clauses import all_values, as_clauses
from configurator.solver.constraints import Constraint, TooLargeError
from configurator.solver.rows import members

_MOST_CONFLICTS = 100_000


class Sat:
    """A constraint is encoded on first use, with a literal that switches it on."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self._sizes, self._solver, self._count = list(sizes), Minisat22(), 0
        self._switches: dict[Constraint, int | None] = {}
        self._values: dict[int, list[int]] = {}
        self._literals: dict[tuple[int, int], int] = {}

    def satisfiable(self, constraints: Iterable[Constraint]) -> bool:
        """Raises TooLargeError where that cannot be told."""
        switches = []
        for constraint in constraints:
            if constraint not in self._switches:
                self._switches[constraint] = self._encode(constraint)
            if (switch := self._switches[constraint]) is None:
                raise TooLargeError(constraint.scope)
            switches.append(switch)
        self._solver.conf_budget(_MOST_CONFLICTS)
        if (answer := self._solver.solve_limited(switches)) is None:
            raise TooLargeError(())
        return bool(answer)

    def _new(self) -> int:
        self._count += 1
        return self._count

    def _encode(self, constraint: Constraint) -> int | None:
        if (clauses := as_clauses(constraint, self._sizes)) is None:
            return None
        switch = self._new()
        for clause in clauses:
            self._solver.add_clause([-switch, *(self._literal(*each) for each in clause)])
        return switch

    def _literal(self, variable: int, values: int) -> int:
        """One that is true only where the variable has one of these values."""
        if (variable, values) not in self._literals:
            own, others = self._each_value(variable), all_values(self._sizes[variable]) ^ values
            if values.bit_count() == 1:
                literal = own[values.bit_length() - 1]
            elif values.bit_count() <= others.bit_count():
                literal = self._new()
                self._solver.add_clause([-literal, *(own[n] for n in members(values))])
            else:
                literal = self._new()
                self._solver.append_formula([[-literal, -own[n]] for n in members(others)])
            self._literals[variable, values] = literal
        return self._literals[variable, values]

    def _each_value(self, variable: int) -> list[int]:
        """A literal for each, of which just one is true (Sinz's sequential counter)."""
        if variable not in self._values:
            own = self._values[variable] = [self._new() for _ in range(self._sizes[variable])]
            self._solver.add_clause(own)
            before = own[0]
            for literal in own[1:]:
                so_far = self._new()
                steps = [-before, -literal], [-before, so_far], [-literal, so_far]
                self._solver.append_formula(steps)
                before = so_far
        return self._values[variable]
