"""What a page shows of a family's variables, and of what is known about their values."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from configurator.engine.answers import Interval, Shown
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.spelling import UNSETTLED
from configurator.model.family import Family
from configurator.model.variables import YES, Choosable, Selection, Variable, menu_of
from configurator.solver.rows import Array

# A longer range is given by its intervals alone.
_MOST_LISTED = 12


def shown_values(choice: Choosable) -> list[tuple[int, Variable, int]]:
    """Each as its number in the menu, and as the variable and the value that choose it."""
    if isinstance(choice, Selection):
        return [(n, each, YES) for n, each in enumerate(choice.cells) if YES in each.offered]
    is_long = choice.step and len(choice.offered) > _MOST_LISTED
    return [] if is_long else [(code, choice, code) for code in choice.offered]


def shown_choices(family: Family) -> list[Choosable]:
    return [choice for choice in family.choices if not menu_of(choice).is_hidden]


class Menu:
    """For `CompiledFamily.index`. A place is a value's number among those of all variables."""

    def __init__(self, compiled: CompiledFamily) -> None:
        choices, offsets = shown_choices(compiled.family), compiled.space.offsets
        shown = list(map(shown_values, choices))
        menus = list(map(menu_of, choices))
        pairs = zip(menus, shown, strict=True)
        self.shown = Shown(
            [(menu.name, [menu.values[n] for n, _, _ in own]) for menu, own in pairs]
        )
        # Each variable's first place, and each place's variable.
        self.firsts = np.array(offsets[:-1])
        self.owners = np.repeat(np.arange(len(self.firsts)), compiled.space.sizes)
        # For each value shown: where it stands in `shown`, and what it picks.
        self.targets = [
            ((i, n), {variable.index: code})
            for i, values in enumerate(shown)
            for n, (_, variable, code) in enumerate(values)
        ]
        self.places = np.array([offsets[v.index] + c for each in shown for _, v, c in each], int)
        self.ranges = {i: menu for i, menu in enumerate(menus) if menu.step}
        self.conditional = {i: menu for i, menu in enumerate(menus) if menu.absent is not None}
        # The values that are worth naming where they are the only ones left.
        self.is_named = np.zeros(offsets[-1], bool)
        self.is_named[self.places] = True
        for each in self.ranges.values():
            self.is_named[offsets[each.index] + np.array(each.offered)] = True

    def settled(self, is_possible: Array) -> Array:
        """Each variable's only possible value, or UNSETTLED."""
        places, codes = is_possible.nonzero()[0], np.full(len(self.firsts), UNSETTLED)
        owners = self.owners[places]
        codes[owners] = places - self.firsts[owners]
        codes[np.bincount(owners, minlength=len(codes)) > 1] = UNSETTLED
        return codes


def intervals(variable: Variable, is_possible: Array) -> Iterator[Interval]:
    """Runs of evenly spaced values."""
    codes = is_possible[: variable.absent].nonzero()[0]
    gaps = np.diff(codes)
    # The last value of each stretch of equal gaps.
    ends = np.append((gaps[1:] != gaps[:-1]).nonzero()[0] + 1, len(codes) - 1)
    start = 0
    while start < len(codes):
        end = int(ends[min(int(np.searchsorted(ends, start, "right")), len(ends) - 1)])
        stride = int(gaps[start]) if end > start else 1
        if stride > 1 and end - start < 2:
            end, stride = start, 1
        step = f"{(Decimal(variable.step) * stride).normalize():f}"
        yield Interval(variable.values[codes[start]], variable.values[codes[end]], step)
        start = end + 1
