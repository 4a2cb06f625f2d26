"""The states of a family's values as a message.

There may be tens of thousands, and each field takes a call to set. So the message is encoded once,
with a byte for each state and flag, and an answer only writes those bytes.
"""

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from configurator.engine.answers import Options, OptionState, Shown
from configurator.solver.rows import Array
from configurator.v1 import configurator_pb2 as pb

STATES: dict[int, Any] = {
    each: pb.OptionState.Value(f"OPTION_STATE_{each.name}") for each in OptionState
}

_STATE_BYTES = np.zeros(max(STATES) + 1, np.uint8)
_STATE_BYTES[list(STATES)] = list(STATES.values())
_forms = WeakKeyDictionary[Shown, tuple[Array, Array]]()


def _form(shown: Shown) -> tuple[Array, Array]:
    """The encoded variables, and where each value's message ends."""
    form, ends = bytearray(), []
    for name, values in shown.variables:
        response = pb.OptionsResponse()
        variable, lengths = response.variables.add(name=name), []
        for value in values:
            option = pb.Option(
                value=value, state=pb.OPTION_STATE_SELECTED, confirm_only=True, swappable=True
            )
            variable.values.append(option)
            lengths.append(pb.VariableOptions(values=[option]).ByteSize())
        form += response.SerializeToString()
        start = len(form) - sum(lengths)
        ends += [start := start + length for length in lengths]
    return np.frombuffer(form, np.uint8), np.array(ends, int)


def add_variables(response: pb.OptionsResponse, answer: Options) -> None:
    if (known := _forms.get(answer.shown)) is None:
        known = _forms[answer.shown] = _form(answer.shown)
    form, ends = known[0].copy(), known[1]
    # A value's message ends with these three fields, each a key and one byte.
    form[ends - 5] = _STATE_BYTES[answer.states]
    form[ends - 3], form[ends - 1] = answer.confirm_only, answer.swappable
    response.MergeFromString(form.tobytes())
