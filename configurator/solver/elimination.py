"""Orders in which to eliminate variables, so that few are ever tied together."""

import heapq
import math
from collections.abc import Iterable, Sequence

from configurator.solver.constraints import Scope, TooLargeError

# What is least for the variable that goes next: the new ties that it makes, the size of its
# cluster, or the number of its neighbours.
BY_FILL, BY_SIZE, BY_DEGREE = range(3)

# Counting the new ties among more neighbours than this costs more than it is worth.
_MOST_COUNTED = 60
_MOST_STEPS = 20_000_000


def eliminate(sizes: Sequence[int], scopes: Iterable[Scope], heuristic: int) -> dict[int, set[int]]:
    """Each variable in its turn, with its neighbours at that time. Raises TooLargeError."""
    adjacent: list[set[int]] = [set() for _ in sizes]
    steps = 0
    for scope in set(scopes):
        if (steps := steps + len(scope) ** 2) > _MOST_STEPS // 5:
            raise TooLargeError(scope)
        for variable in scope:
            adjacent[variable].update(scope)
    for variable, around in enumerate(adjacent):
        around.discard(variable)
    weights = [math.log2(max(size, 1)) for size in sizes]

    def score(variable: int) -> tuple[float, float, int]:
        around = adjacent[variable]
        if len(around) > _MOST_COUNTED:
            return math.inf, len(around), variable
        weight = math.fsum([weights[variable], *map(weights.__getitem__, around)])
        if heuristic == BY_DEGREE:
            return len(around), weight, variable
        fill = sum([len(around - adjacent[other]) for other in around]) - len(around)
        if heuristic == BY_SIZE:
            return weight * (fill > 0), fill, variable
        return fill, weight, variable

    scores = {variable: score(variable) for variable in range(len(sizes))}
    queue, order = sorted(scores.values()), {}
    while queue:
        variable = (entry := heapq.heappop(queue))[2]
        if scores.get(variable) != entry:
            continue
        del scores[variable]
        around = order[variable] = adjacent[variable]
        if (steps := steps + len(around) ** 2) > _MOST_STEPS:
            raise TooLargeError(around)
        changed = set(around)
        for other in around:
            adjacent[other].discard(variable)
        for other in around:
            new = around - adjacent[other] - {other}
            for each in new if heuristic != BY_DEGREE and len(around) <= _MOST_COUNTED else ():
                changed |= adjacent[other] & adjacent[each]
            adjacent[other] |= new
        for other in changed:
            if (now := score(other)) != scores[other]:
                scores[other] = now
                heapq.heappush(queue, now)
    return order
