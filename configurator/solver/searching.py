"""Solving by search: the constraints as clauses, and the order that gets furthest with them."""

from collections.abc import Sequence

from configurator.solver.branches import Branches
from configurator.solver.clauses import as_clauses, folded
from configurator.solver.constraints import Clause, Constraint, Progress, Scope, TooLargeError
from configurator.solver.diagram import Diagram
from configurator.solver.elimination import BY_DEGREE, BY_FILL, BY_SIZE
from configurator.solver.propagation import Propagation
from configurator.solver.tree import Solved, rooted_at

# Each try: how to order the variables, the longest clause that ties them, and the steps it gets.
_TRIES = (
    (BY_SIZE, 14, 7_000_000),
    (BY_FILL, 14, 1_500_000),
    (BY_DEGREE, 14, 1_000_000),
    (BY_FILL, 60, 1_000_000),
    (BY_FILL, 4, 500_000),
)
# The try that got furthest then has this many more.
_LAST_STEPS = 20_000_000
# A model that is merely large gets these for each of its literals and variables too.
_STEPS_EACH = 100


def by_searching(
    sizes: Sequence[int],
    constraints: Sequence[Constraint],
    together: Sequence[Scope],
    root: Scope,
    progress: Progress,
) -> Solved:
    """Every row is part of a solution. Raises TooLargeError if no try gets through."""
    sizes, every, tests = list(sizes), list[Clause](), []
    for constraint in constraints:
        if (own := as_clauses(constraint, sizes)) is None:
            tests.append(constraint)
        every += own or ()
    domains, clauses = folded(sizes, every)
    together = [s for s in {root, *together} if len(s) > 1] + [test.scope for test in tests]
    diagram = _searched(domains, clauses, sorted(together), progress)
    relations, parents = diagram.relations(len(sizes), tests), diagram.tree.parents
    start = max((diagram.tree.nodes[variable] for variable in root), default=0)
    old, parents = rooted_at(start, parents) if start else (list(range(len(parents))), parents)
    return [relations[i] for i in old], parents


def _searched(
    domains: Sequence[int], clauses: Sequence[Clause], together: Sequence[Scope], progress: Progress
) -> Diagram:
    sizes = [domain.bit_count() for domain in domains]
    extra = _STEPS_EACH * (len(domains) + sum(map(len, clauses)))
    tried, best, widest = set(), None, Scope()
    for heuristic, longest, steps in _TRIES:
        scopes = [tuple(v for v, _ in clause) for clause in clauses if len(clause) <= longest]
        if (heuristic, len(scopes)) in tried:
            continue
        tried.add((heuristic, len(scopes)))
        diagram = None
        try:
            tree = Branches(sizes, [*scopes, *together], heuristic)
            diagram = Diagram(tree, Propagation(tree, domains, clauses, together, longest))
            diagram.search(steps + extra * (best is None), progress)
            return diagram
        except TooLargeError as error:
            widest = error.variables
        if diagram and (best is None or diagram.share_done > best.share_done):
            best = diagram
    if best is None:
        raise TooLargeError(widest)
    best.search(_LAST_STEPS + extra, progress)
    return best
