"""The state of every value of every variable, in one pass over the tree."""

from collections.abc import Mapping

import numpy as np

from configurator.engine.answers import Explanation, Options, OptionState
from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.judging.question import Question, find_value, inquire_of_one
from configurator.engine.responding.conflicts import Explainer
from configurator.engine.responding.duty_reading import read_back
from configurator.solver.rows import Array

MOST_EXPLAINED = 100

# What is known of a value. The first three are also the first bits of the pass.
_WITH_CHOICES, _WITH_DUTY, _VALID, _SWAPPABLE, _CHOSEN = 1, 2, 4, 8, 16
_FIXED_BITS = 3
_PICKS_A_PASS = 64 - _FIXED_BITS


def _flags(inquiry: Inquiry) -> Array:
    """For each value of each variable, what is known of it."""
    space = inquiry.compiled.space
    picked = list(inquiry.picks)
    for start in range(0, len(picked) or 1, _PICKS_A_PASS):
        # Each further bit gives up one choice.
        batch = picked[start : start + _PICKS_A_PASS]
        lifted = {variable: 1 << n for n, variable in enumerate(batch, _FIXED_BITS)}
        supported = _supported(inquiry, lifted)
        if not start:
            flags = (supported & 7).astype(np.uint8)
        for variable, bit in lifted.items():
            values = slice(space.offsets[variable], space.offsets[variable + 1])
            flags[values] |= (supported[values] & bit).astype(bool) * np.uint8(_SWAPPABLE)
    for variable, code in inquiry.picks.items():
        flags[space.offsets[variable] + code] |= _CHOSEN
    return flags


def _supported(inquiry: Inquiry, lifted: Mapping[int, int]) -> Array:
    space = inquiry.compiled.space
    everywhere = (1 << _FIXED_BITS + len(lifted)) - 1
    kind = np.min_scalar_type(everywhere)
    bits = {cluster: mask * kind.type(everywhere) for cluster, mask in inquiry.allowed.items()}

    def narrow(cluster: int, rows: Array) -> None:
        bits[cluster] = bits[cluster] & rows if cluster in bits else rows

    for cluster, mask in inquiry.undoubted.items():
        narrow(cluster, np.array([everywhere ^ _VALID, everywhere], kind).take(mask))
    for variable, code in inquiry.picks.items():
        by_value = np.full(space.sizes[variable], _WITH_DUTY | lifted.get(variable, 0), kind)
        by_value[code] = everywhere
        cluster, column = space.homes[variable]
        narrow(cluster, by_value.take(column))
    return space.supported_values(bits, kind)


def _states(flags: Array) -> Array:
    return np.select(
        [(flags & bit) > 0 for bit in (_CHOSEN, _WITH_CHOICES, _WITH_DUTY)],
        [OptionState.SELECTED, OptionState.SELECTABLE, OptionState.CONFLICTING],
        OptionState.EXCLUDED,
    )


# The state for each combination of flags.
_STATES = _states(np.arange(2 * _CHOSEN))


def options(families: Families, question: Question, explain: bool) -> Options:
    """With `explain`, the first values that cannot be selected get their conflicts."""
    inquiry = inquire_of_one(families, question)
    variables, offsets = inquiry.compiled.family.by_index, np.array(inquiry.compiled.space.offsets)
    flags, listing = _flags(inquiry), inquiry.listing()
    states, leads_on = _STATES[flags], (flags & _WITH_CHOICES) > 0
    swappable = (states == OptionState.CONFLICTING) & ((flags & _SWAPPABLE) > 0)

    def values_in(mask: Array) -> list[tuple[int, int]]:
        """Each as the numbers of its variable and of itself."""
        places = mask.nonzero()[0]
        owners = np.searchsorted(offsets, places, "right") - 1
        return list(zip(owners.tolist(), (places - offsets[owners]).tolist(), strict=True))

    is_alone = np.repeat(np.add.reduceat(leads_on, offsets[:-1]) == 1, np.diff(offsets))
    forced = values_in(is_alone & (states == OptionState.SELECTABLE))
    conflicts = {}
    if explain:
        explainer = Explainer(inquiry)
        for blocked in values_in(~leads_on & ~swappable)[:MOST_EXPLAINED]:
            if conflict := explainer.conflict(*blocked):
                conflicts[blocked] = conflict
    return Options(
        listing.total,
        listing.preferred_total,
        read_back(inquiry.duty, [inquiry.compiled.family]),
        [(variable.name, variable.values) for variable in variables],
        states.tolist(),
        (leads_on & ((flags & _VALID) == 0)).tolist(),
        swappable.tolist(),
        {variables[v].name: variables[v].values[code] for v, code in forced},
        conflicts,
    )


def explain(families: Families, question: Question, name: str, value: str) -> Explanation:
    """The state of one value, and what blocks it."""
    inquiry = inquire_of_one(families, question)
    variable, code = find_value(inquiry.compiled, name, value)
    flags = _flags(inquiry)[inquiry.compiled.space.offsets[variable.index] + code]
    return Explanation(
        OptionState(_STATES[flags]),
        Explainer(inquiry).conflict(variable.index, code),
        read_back(inquiry.duty, [inquiry.compiled.family]),
    )
