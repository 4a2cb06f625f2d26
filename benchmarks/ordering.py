"""The example product lines, against Castel: compiling, and a whole Options answer."""

import random
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Figure, medians, ratio
from benchmarks.synthetic import FAMILY
from configurator import Configurator
from configurator.v1 import configurator_pb2 as pb

EXAMPLES = Path(__file__).parent.parent / "examples" / "catalogue"
_LINES = ("spool-valve", "cylinder", "manifold")
_CALLS = 200

Request = tuple[dict[str, str], dict[str, str]]


def _clicks(engine: Configurator, family: str) -> list[Request]:
    """The family's example duty, and shoppers who each make up to ten choices."""
    rng, duty = random.Random(1), dict(engine.describe_family(family).example)
    found: list[Request] = []
    choices: dict[str, str] = {}
    while len(found) < _CALLS:
        found.append((duty, choices))
        picks = []
        for variable in engine.options(family, duty=duty, choices=choices).variables:
            values = [
                each.value for each in variable.values if each.state == pb.OPTION_STATE_SELECTABLE
            ]
            values += [str(rng.randint(int(i.low), int(i.high))) for i in variable.intervals]
            if values and variable.name not in choices and not variable.may_be_absent:
                picks.append({variable.name: rng.choice(values)})
        choices = choices | rng.choice(picks) if picks and len(choices) < 10 else {}
    return found


def figures(_: Path) -> Iterator[Figure]:
    engine = Configurator(["shipped", EXAMPLES])
    peer_clicks = _clicks(engine, FAMILY)
    for line in _LINES:
        own, peer = medians(
            [line] * 15,
            lambda name: Configurator(EXAMPLES, families=[name]),
            lambda _: Configurator(families=[FAMILY]),
        )
        yield ratio(f"Compiling: {line} / Castel", own, peer, most=10)
        own, peer = medians(
            [(line, *each) for each in zip(_clicks(engine, line), peer_clicks, strict=True)],
            lambda each: engine.options(each[0], duty=each[1][0], choices=each[1][1]),
            lambda each: engine.options(FAMILY, duty=each[2][0], choices=each[2][1]),
            block=20,
        )
        yield ratio(f"Options: {line} / Castel", own, peer, most=20)
