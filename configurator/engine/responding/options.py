"""The state of every value of every variable, in one pass over the tree."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from configurator.engine.judging.inquiry import Inquiry
from configurator.engine.responding.duty_reading import echo
from configurator.engine.responding.explain import Explainer
from configurator.solver.rows import Array
from configurator.v1 import configurator_pb2 as pb

MOST_EXPLAINED = 100

# What is known of a value. The first three are also the first scenarios of the pass.
_WITH_CHOICES, _WITH_DUTY, _VALID, _SWAPPABLE, _CHOSEN = 1, 2, 4, 8, 16
_FIXED_SCENARIOS = 3
_PICKS_A_PASS = 64 - _FIXED_SCENARIOS


def _flags(inquiry: Inquiry) -> Array:
    """For each value of each variable, what is known of it."""
    space = inquiry.compiled.space
    picked = list(inquiry.picks)
    for start in range(0, len(picked) or 1, _PICKS_A_PASS):
        # Each further scenario gives up one choice.
        batch = picked[start : start + _PICKS_A_PASS]
        lifted = {variable: 1 << n for n, variable in enumerate(batch, _FIXED_SCENARIOS)}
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
    everywhere = (1 << _FIXED_SCENARIOS + len(lifted)) - 1
    kind = np.min_scalar_type(everywhere)
    bits = {cluster: mask * kind.type(everywhere) for cluster, mask in inquiry.allowed.items()}

    def narrow(cluster: int, rows: Array) -> None:
        bits[cluster] = bits[cluster] & rows if cluster in bits else rows

    for cluster, mask in inquiry.valid.items():
        narrow(cluster, np.array([everywhere ^ _VALID, everywhere], kind).take(mask))
    for variable, code in inquiry.picks.items():
        by_value = np.full(space.sizes[variable], _WITH_DUTY | lifted.get(variable, 0), kind)
        by_value[code] = everywhere
        cluster, column = space.homes[variable]
        narrow(cluster, by_value.take(column))
    return space.supported_values(bits, kind)


def _state(flags: int) -> pb.OptionState:
    if flags & _CHOSEN:
        return pb.OPTION_STATE_SELECTED
    if flags & _WITH_CHOICES:
        return pb.OPTION_STATE_SELECTABLE
    return pb.OPTION_STATE_CONFLICTING if flags & _WITH_DUTY else pb.OPTION_STATE_EXCLUDED


def state_of(inquiry: Inquiry, variable: int, code: int) -> pb.OptionState:
    return _state(_flags(inquiry).item(inquiry.compiled.space.offsets[variable] + code))


@lru_cache(maxsize=100_000)
def _option_wire(value: str, flags: int) -> bytes:
    state = _state(flags)
    option = pb.Option(
        value=value,
        state=state,
        confirm_only=flags & (_WITH_CHOICES | _VALID) == _WITH_CHOICES,
        swappable=state == pb.OPTION_STATE_CONFLICTING and bool(flags & _SWAPPABLE),
    )
    return pb.VariableOptions(values=[option]).SerializeToString()


def _variable_wire(name: str, values: tuple[str, ...], flags: bytes) -> bytes:
    """A serialised OptionsResponse with this one variable."""
    piece = pb.OptionsResponse()
    piece.variables.add(name=name).MergeFromString(b"".join(map(_option_wire, values, flags)))
    left = [code for code, known in enumerate(flags) if known & _WITH_CHOICES]
    if len(left) == 1 and not flags[left[0]] & _CHOSEN:
        piece.forced[name] = values[left[0]]
    return piece.SerializeToString()


# A variable of a few values has few ways to look, so its serialised form is worth keeping.
_small_variable_wire = lru_cache(maxsize=10_000)(_variable_wire)


def options(inquiry: Inquiry, explain: bool, data_hash: str) -> pb.OptionsResponse:
    compiled = inquiry.compiled
    flags, offsets = _flags(inquiry).tobytes(), compiled.space.offsets
    pieces = [
        (_small_variable_wire if end - start <= 32 else _variable_wire)(
            variable.name, variable.values, flags[start:end]
        )
        for variable, start, end in zip(
            compiled.family.by_index, offsets, offsets[1:], strict=False
        )
    ]
    response = pb.OptionsResponse.FromString(b"".join(pieces))
    listing = inquiry.listing()
    response.total, response.valid_total = str(listing.total), str(listing.preferred_total)
    response.data_hash = data_hash
    echo(inquiry.duty, response.duty, [compiled])
    if explain:
        explainer = Explainer(inquiry)
        blocked = [
            (variable, code, option)
            for variable, each in enumerate(response.variables)
            for code, option in enumerate(each.values)
            if not flags[offsets[variable] + code] & _WITH_CHOICES and not option.swappable
        ]
        for variable, code, option in blocked[:MOST_EXPLAINED]:
            if conflict := explainer.conflict(variable, code):
                option.conflict.CopyFrom(conflict)
    return response
