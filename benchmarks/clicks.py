"""Random clicks on a feature model, each answer held against a SAT solver's."""

import random
from collections.abc import Iterator

from benchmarks.cnf import Cnf, Possible
from benchmarks.uvl import Model, Translation
from configurator import Configurator
from configurator.v1 import configurator_pb2 as pb

_LEADS_ON = (pb.OPTION_STATE_SELECTED, pb.OPTION_STATE_SELECTABLE)


def random_choices(engine: Configurator, name: str, steps: int, seed: int) -> list[dict[str, str]]:
    """From none on, each with one more value that leads on and was not forced."""
    rng, found = random.Random(seed), [dict[str, str]()]
    while len(found) < steps:
        answer = engine.options(name, choices=found[-1])
        free = [
            v for v in answer.variables if v.name not in answer.forced and v.name not in found[-1]
        ]
        if not free:
            break
        variable = rng.choice(free)
        value = rng.choice([o.value for o in variable.values if o.state in _LEADS_ON])
        found.append(found[-1] | {variable.name: value})
    return found


def literals_of(model: Model, cnf: Cnf) -> dict[tuple[str, str], int]:
    """For each value of the model's family, the literal that says the same."""
    family, found = Translation(model), {}
    for group in (group for group in model.groups if group.kind != "mandatory"):
        for child in group.children:
            name, value = family.choice[child] or ("", "")
            found[name, value] = cnf.literals[child]
            if group.kind != "alternative":
                found[name, "no"] = -cnf.literals[child]
            elif "none" in family.variables[name]:
                found[name, "none"] = -cnf.literals[group.parent]
    return found


def disagreements(
    engine: Configurator, name: str, model: Model, clicks: list[dict[str, str]]
) -> Iterator[tuple[dict[str, str], str, str]]:
    """Each value whose state is not the one that a SAT solver gives it."""
    cnf = Cnf(model)
    peer, literals = Possible(cnf), literals_of(model, cnf)
    ever = peer.literals([], literals.values())
    for choices in clicks:
        now = peer.literals([literals[each] for each in choices.items()], ever) if choices else ever
        for variable in engine.options(name, choices=choices).variables:
            for option in variable.values:
                literal = literals[variable.name, option.value]
                states = (
                    (choices.get(variable.name) == option.value, pb.OPTION_STATE_SELECTED),
                    (literal in now, pb.OPTION_STATE_SELECTABLE),
                    (literal in ever, pb.OPTION_STATE_CONFLICTING),
                    (True, pb.OPTION_STATE_EXCLUDED),
                )
                if option.state != next(state for applies, state in states if applies):
                    yield choices, variable.name, option.value
