"""Trees of clusters: grouping variables into one, and reshaping one that is solved."""

from collections import Counter
from collections.abc import Iterable, Sequence

from configurator.solver.cluster import Pairing
from configurator.solver.constraints import Relation, Scope
from configurator.solver.elimination import BY_FILL, eliminate

# Clusters, parents first, and each one's parent: -1 for the first.
Solved = tuple[list[Relation], list[int]]

# Neighbours are merged up to this many cells: below it, a NumPy call costs more than its rows.
MERGED_CELLS = 6000
# A pass over many small clusters is one NumPy call for all, so there the cells of all count.
_ALL_MERGED_CELLS = 60_000
_FEW_ROWS = 24
_LARGE = 2000


def join_tree(
    sizes: Sequence[int], scopes: Iterable[Scope], root: Scope = (), heuristic: int = BY_FILL
) -> tuple[list[Scope], list[int]]:
    """Clusters, parents first, and each one's parent (-1 for the first, which holds `root`).

    Every scope lies within a cluster, and the clusters that hold a variable are connected.
    """
    order = eliminate(sizes, [*scopes, root], heuristic)
    position = {variable: i for i, variable in enumerate(order)}
    clusters: list[set[int]] = [set()]
    home: dict[int, int] = {}
    parents = [-1]
    for variable, around in reversed(order.items()):
        parent = home[min(around, key=position.__getitem__)] if around else 0
        if clusters[parent] == around:
            clusters[parent].add(variable)
            home[variable] = parent
        else:
            home[variable] = len(clusters)
            parents.append(parent)
            clusters.append(around | {variable})
    start = next(i for i, each in enumerate(clusters) if each.issuperset(root))
    old, parents = rooted_at(start, parents)
    return [tuple(sorted(clusters[i])) for i in old], parents


def rooted_at(start: int, parents: Sequence[int]) -> tuple[list[int], list[int]]:
    """The same tree from another root: each cluster's old number, and its new parent."""
    neighbours = [[parent] * (parent >= 0) for parent in parents]
    for child, parent in enumerate(parents[1:], 1):
        neighbours[parent].append(child)
    old: list[int] = []
    new_parents: list[int] = []
    stack = [(start, -1, -1)]
    while stack:
        cluster, came_from, parent = stack.pop()
        stack += [(n, cluster, len(old)) for n in neighbours[cluster] if n != came_from]
        old.append(cluster)
        new_parents.append(parent)
    return old, new_parents


def regrafted(solved: Solved) -> Solved:
    """With children of large clusters hung from the smallest sibling that can link them instead.

    Each pass over the tree reads all of a parent's rows once for each child.
    """
    relations, parents = solved[0], list(solved[1])
    children: dict[int, list[tuple[set[int], int]]] = {}
    for child, parent in enumerate(parents[1:], 1):
        if len(relations[parent]) > _LARGE:
            separator = set(relations[child].shared(relations[parent].scope))
            children.setdefault(parent, []).append((separator, child))
    for parent, own in children.items():
        hosts = {frozenset(relations[parent].scope): parent}
        for separator, child in sorted(own, key=lambda x: (-len(x[0]), len(relations[x[1]]))):
            fitting = (host for linked, host in hosts.items() if separator <= linked)
            parents[child] = min(fitting, key=lambda host: len(relations[host]))
            hosts.setdefault(frozenset(separator), child)
    if parents == solved[1]:
        return solved
    old, parents = rooted_at(0, parents)
    return [relations[i] for i in old], parents


def merged(solved: Solved, visible: int) -> Solved:
    """With children merged into their parents while the result is small.

    Variables from `visible` on are hidden, and are dropped once they link no clusters.
    """
    relations, parents = list(solved[0]), solved[1]
    most_rows = max(_ALL_MERGED_CELLS // max(visible, 1), _FEW_ROWS)
    links = Counter(v for relation in relations for v in relation.scope if v >= visible)
    children = range(1, len(relations))
    now_in = list(range(len(relations)))
    # From the leaves up leaves the fewest clusters. From the root down keeps more of the order.
    for child in reversed(children) if links or visible > 100 else children:
        parent = now_in[parents[child]]
        above, below = relations[parent], relations[child]
        scope = {*above.scope, *below.scope}
        most = min(most_rows, MERGED_CELLS // max(len(scope), 1))
        if max(len(above), len(below)) <= most and (pairing := Pairing(above, below)).size <= most:
            links.subtract(v for v in below.shared(above.scope) if v >= visible)
            joined = pairing.joined()
            kept = tuple(v for v in joined.scope if v < visible or links[v] > 1)
            relations[parent], now_in[child] = Relation(kept, joined.columns(kept)), parent
    number: dict[int, int] = {-1: -1}
    left = [i for i, into in enumerate(now_in) if into == i]
    number |= {i: n for n, i in enumerate(left)}
    for i, into in enumerate(now_in):
        number[i] = number[into]
    return [relations[i] for i in left], [number[parents[i]] for i in left]
