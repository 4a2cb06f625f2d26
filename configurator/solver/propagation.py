"""One step of a search through branches: what is left to satisfy once a node has its value.

Here a clause speaks of nodes, not variables. What is left is a set of facts, each a clause with a
number. A fact of one literal narrows a node, or recalls the value of a node above.
"""

from collections.abc import Iterable, Iterator, Sequence

from configurator.solver.branches import NO_VARIABLE, Branches
from configurator.solver.constraints import Clause, Scope, TooLargeError
from configurator.solver.rows import members

# Propagation ends with the next stretch of this many levels. In a chain of implications, each step
# would otherwise walk all the rest.
_HORIZON = 16

# The values of the nodes in a row, and the facts for each child.
Outcome = tuple[list[int], list[list[int]]]
_Domains = dict[int, int]


class Propagation:
    """Clauses longer than `longest` need not lie on one path: they are split where it forks.

    Each scope of `together` gets a node whose rows show all its values.
    """

    def __init__(
        self,
        tree: Branches,
        domains: Sequence[int],
        clauses: Iterable[Clause],
        together: Iterable[Scope],
        longest: int,
    ) -> None:
        self._tree = tree
        self._full = [1 if v == NO_VARIABLE else domains[v] for v in tree.variables]
        self.facts: list[Clause] = []
        self._numbers: dict[Clause, int] = {}
        self._mentions: list[set[int]] = [set() for _ in tree.variables]
        self._starting: list[list[Clause]] = [[] for _ in tree.variables]
        self._later: list[list[tuple[int, Clause]]] = [[] for _ in tree.variables]
        for each in clauses:
            clause = tuple(sorted([(tree.nodes[v], values) for v, values in each]))
            is_long = not 0 < len(clause) <= longest
            self._starting[0 if is_long else clause[0][0]].append(clause)
            for node, values in () if is_long else clause:
                self._later[node].append((values, clause))
        # By node: those whose values its rows show, and those above that it or its branches show.
        self.shown = [[n] * (v != NO_VARIABLE) for n, v in enumerate(tree.variables)]
        self.recalled: list[set[int]] = [set() for _ in tree.variables]
        for scope in filter(None, together):
            *above, last = sorted(tree.nodes[variable] for variable in scope)
            self.shown[last] += [node for node in above if node not in self.shown[last]]
            for wanted in above:
                node = last
                while node != wanted and wanted not in self.recalled[node]:
                    self.recalled[node].add(wanted)
                    node = tree.parents[node]
        # The work that may still be done, in literals read or written.
        self.steps = 0
        # The nodes whose values the last `outcomes` narrowed, and those that it looked at.
        self.narrowed: set[int] = set()
        self.read: set[int] = set()

    def child_of(self, node: int, other: int) -> int:
        """Which of a node's branches has another that lies below it."""
        children = self._tree.children[node]
        return len(children) > 1 and other >= children[1]

    def outcomes(self, node: int, facts: Iterable[int]) -> list[Outcome]:
        """The ways to go on from a node. No solution belongs to two. Raises TooLargeError."""
        given: _Domains = {}
        open_ones = set()
        for fact in facts:
            if len(clause := self.facts[fact]) > 1:
                open_ones.add(fact)
            else:
                given[clause[0][0]] = clause[0][1]
        self.narrowed, self.read, found = set(), set(), []
        for value in members(given.get(node, self._full[node])):
            domains, pending = given | {node: 1 << value}, set(open_ones)
            self._spend(node, 2 + value // 1000)
            if self._settle(node, domains, pending, [node], self._starting[node]):
                found += [
                    self._outcome(node, *each) for each in self._split(node, domains, pending)
                ]
        return found

    def _outcome(self, node: int, domains: _Domains, pending: set[int]) -> Outcome:
        children = self._tree.children[node]
        parts: list[list[int]] = [[] for _ in children]
        for fact in pending:
            parts[self.child_of(node, self.facts[fact][0][0])].append(fact)
        for other, values in domains.items():
            if other > node:
                parts[self.child_of(node, other)].append(self._fact(((other, values),)))
        for part, child in zip(parts, children, strict=True):
            above = self.recalled[child] & domains.keys()
            part += [self._fact(((other, domains[other]),)) for other in above]
        self._spend(node, 5 + len(domains) + len(pending))
        return [domains[each].bit_length() - 1 for each in self.shown[node]], parts

    def _split(
        self, node: int, domains: _Domains, pending: set[int]
    ) -> Iterator[tuple[_Domains, set[int]]]:
        """A clause that reaches into both branches holds in the first, or else in the second."""
        children, ways = self._tree.children[node], [(domains, pending)]
        second = children[1] if len(children) > 1 else 0
        while ways:
            domains, pending = ways.pop()
            across = [n for n in pending if self.facts[n][0][0] < second <= self.facts[n][-1][0]]
            if not across:
                yield domains, pending
                continue
            self._spend(node, len(domains) + len(pending))
            pending.remove(fact := min(across))
            head = tuple(each for each in self.facts[fact] if each[0] < second)
            way = dict(domains), set(pending)
            if self._settle(node, *way, [], [head]):
                ways.append(way)
            denied = [((other, self._full[other] ^ values),) for other, values in head]
            if self._settle(node, domains, pending, [], [*denied, self.facts[fact][len(head) :]]):
                ways.append((domains, pending))

    def _settle(
        self, at: int, domains: _Domains, pending: set[int], queue: list[int], new: Sequence[Clause]
    ) -> bool:
        """Unit propagation from `new` clauses and narrowed nodes in `queue`. False on a clash."""
        full, depths, read = self._full, self._tree.depths, self.read
        horizon, ahead, steps = (depths[at] // _HORIZON + 2) * _HORIZON, list[Clause](), 0
        while True:
            for clauses in (new, ahead):
                for clause in clauses:
                    left = []
                    steps += len(clause)
                    for node, values in clause:
                        read.add(node)
                        possible = domains.get(node) or full[node]
                        if (both := possible & values) == possible:
                            break
                        if both:
                            left.append((node, both))
                    else:
                        if not left:
                            self._spend(at, steps)
                            return False
                        if len(left) == 1:
                            domains.update(left)
                            queue.append(left[0][0])
                        elif clauses is new:
                            pending.add(self._fact(tuple(left)))
            if not queue:
                self._spend(at, steps)
                return True
            if steps > self.steps:
                self._spend(at, steps)
            self.narrowed.add(node := queue.pop())
            pending -= (touched := pending & self._mentions[node])
            new = [self.facts[fact] for fact in touched]
            later = self._later[node] if at < node and depths[node] <= horizon else ()
            possible = domains[node]
            steps += len(later) * (1 + possible.bit_length() // 1000) // 4
            ahead = [each for values, each in later if not values & possible and each[0][0] > at]

    def _fact(self, clause: Clause) -> int:
        if (number := self._numbers.get(clause)) is None:
            number = self._numbers[clause] = len(self.facts)
            self.facts.append(clause)
            # A new fact takes up memory, which limits a search sooner than time does.
            self.steps -= 40 + sum([10 + values.bit_length() // 64 for _, values in clause])
            for node, _ in clause if len(clause) > 1 else ():
                self._mentions[node].add(number)
        return number

    def _spend(self, node: int, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise TooLargeError(self.around(node))

    def around(self, node: int) -> list[int]:
        """The variables that the search was busy with."""
        found = (self._tree.variables[each] for each in {node, *self.read, *self.recalled[node]})
        return [variable for variable in found if variable != NO_VARIABLE]
