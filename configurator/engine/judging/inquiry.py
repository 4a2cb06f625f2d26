"""One family faced with one duty and one set of choices."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy import ndarray

from configurator.engine.compiling.criteria import Judged, Scene, Wish
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.judging.gaps import Gaps
from configurator.errors import InputError
from configurator.fluid.duty import Duty
from configurator.fluid.reading import LONGEST_VALUE
from configurator.model.types import FAILS, UNCHECKED, UNDECIDED
from configurator.model.variables import Variable
from configurator.solver.listing import Listing, Rows
from configurator.solver.rows import Array
from configurator.solver.space import ByCluster
from configurator.text.wording import hint, quoted
from configurator.v1 import configurator_pb2 as pb

Choices = Mapping[str, str]


class Inquiry:
    """Evaluates the rules that decide verdicts, and turns them into masks of rows.

    `picks` maps a variable's number to its value's; `wishes` maps a trait to a value.
    """

    def __init__(
        self,
        compiled: CompiledFamily,
        duty: Duty,
        picks: Mapping[int, int],
        wishes: Choices,
        strict: bool = False,
        by_name: bool = True,
    ) -> None:
        duty = compiled.family.adopt(duty)
        self.compiled, self.duty, self.strict, self.by_name = compiled, duty, strict, by_name
        self.picks, self.wishes = picks, wishes
        self.judged = list(_judge(compiled, duty, strict, by_name))
        for name, text in wishes.items():
            wish = Wish(compiled.traits[name], text)
            self.judged.append((compiled.scene(wish.scope), wish, wish.outcome(duty)))
        # The rows that nothing rejects, and those that nothing puts in doubt. Picks are not in.
        self.allowed, self.valid = masks_of(self.judged)

    def changed(
        self,
        duty: Duty | None = None,
        picks: Mapping[int, int] | None = None,
        wishes: Choices | None = None,
    ) -> "Inquiry":
        return Inquiry(
            self.compiled,
            duty or self.duty,
            self.picks if picks is None else picks,
            self.wishes if wishes is None else wishes,
            self.strict,
            self.by_name,
        )

    def listing(self, within: ByCluster | None = None) -> Listing:
        space = self.compiled.space
        allowed = space.restrict(intersect(self.allowed, within), self.picks)
        return Listing(space, allowed, intersect(allowed, self.valid) if self.valid else None)

    def has_match(self) -> bool:
        space = self.compiled.space
        return space.has_solution(space.restrict(self.allowed, self.picks))

    def verdict(self, rows: Rows) -> pb.Verdict:
        return self.verdicts([np.array([row]) for row in rows])[0]

    def verdicts(self, picked: Sequence[Array]) -> list[pb.Verdict]:
        """Of many solutions, given each one's row in each cluster."""
        verdicts = [pb.VERDICT_VALID] * len(picked[0])
        for masks, verdict in (
            (self.valid, pb.VERDICT_CONFIRM),
            (self.allowed, pb.VERDICT_REJECTED),
        ):
            for cluster, mask in masks.items():
                for n in (~mask[picked[cluster]]).nonzero()[0].tolist():
                    verdicts[n] = verdict
        return verdicts

    def rejecting(self) -> list[Judged]:
        """The rules and wishes that reject something."""
        return [
            (scene, test, outcome)
            for scene, test, outcome in self.judged
            if test.effect == "reject" and np.any(outcome == FAILS)
        ]

    def choices(self, picks: Mapping[int, int]) -> dict[str, str]:
        """Picks by their names."""
        variables = self.compiled.family.by_index
        return {variables[v].name: variables[v].values[code] for v, code in sorted(picks.items())}


def _judge(compiled: CompiledFamily, duty: Duty, strict: bool, by_name: bool) -> list[Judged]:
    """The outcomes that no choice changes. Alternatives and suggestions ask for them again."""
    key = compiled, strict, by_name
    if key not in duty.solved:
        rules: list[Judged] = [
            (scene, rule, rule.outcome(duty)) for scene, rule in compiled.deciding_rules[strict]
        ]
        duty.solved[key] = rules + gaps_of(compiled).find(duty, rules, by_name)
    judged: list[Judged] = duty.solved[key]
    return judged


def gaps_of(compiled: CompiledFamily) -> Gaps:
    gaps: Gaps = compiled.kept.get(Gaps) or compiled.kept.setdefault(Gaps, Gaps(compiled))
    return gaps


def masks_of(judged: Iterable[Judged]) -> tuple[dict[int, Array], dict[int, Array]]:
    """By cluster: the rows not rejected, and the rows neither failed nor undecided."""
    worst: dict[Scene, Any] = {}
    for scene, test, outcome in judged:
        if type(outcome) is ndarray:
            if test.effect != "reject":
                outcome = np.maximum(outcome, UNDECIDED)
        elif outcome >= UNCHECKED:
            continue
        else:
            outcome = np.full(
                scene.size, outcome if test.effect == "reject" else UNDECIDED, np.int8
            )
        worst[scene] = np.minimum(worst[scene], outcome) if scene in worst else outcome
    by_cluster: dict[int, Array] = {}
    for scene, outcome in worst.items():
        # Not `take`: that lets go of the GIL however few the rows, and each handover is dear.
        rows, cluster = outcome[scene.index], scene.cluster
        by_cluster[cluster] = (
            np.minimum(by_cluster[cluster], rows) if cluster in by_cluster else rows
        )
    allowed, valid = {}, {}
    for cluster, rows in by_cluster.items():
        lowest = rows.min(initial=UNCHECKED)
        if lowest == FAILS:
            allowed[cluster] = rows != FAILS
        if lowest <= UNDECIDED and (rows == UNDECIDED).any():
            valid[cluster] = rows > UNDECIDED
    return allowed, valid


def intersect(left: ByCluster, right: ByCluster | None) -> dict[int, Array]:
    masks = dict(left)
    for cluster, mask in (right or {}).items():
        masks[cluster] = masks[cluster] & mask if cluster in masks else mask
    return masks


def _given(choices: Choices) -> dict[str, str]:
    for name, text in choices.items():
        if len(text) > LONGEST_VALUE:
            raise InputError(_path(name), f"The value is longer than {LONGEST_VALUE} characters.")
    return {name: text.strip() for name, text in choices.items() if text.strip()}


def _path(name: str) -> str:
    return f"choices.{quoted(name)[1:-1]}"


def _check_choices(families: Families, among: list[CompiledFamily], choices: Choices) -> None:
    """Each choice must mean something to one of the families."""
    for name, text in choices.items():
        variables = [c.family.variables[name] for c in among if name in c.family.variables]
        traits = [c.traits[name] for c in among if name in c.traits]
        if not variables and not traits:
            known = [n for c in among for n in (*c.family.variables, *c.traits)]
            suggestion = hint(name, [*known, *families.fields])
            if name in families.fields:
                suggestion = "It is a duty field: give it in the duty."
            raise InputError(_path(name), "Unknown variable.", suggestion, "UNKNOWN_NAME")
        if not text.strip() or any(variable.code(text) is not None for variable in variables):
            continue
        # Traits share their values among families, so for one family any value is a fair question.
        is_open = len(among) == 1 and not variables
        if is_open or any(trait.knows(text) for trait in traits):
            continue
        values = [value for variable in variables for value in variable.values]
        values += [value for trait in traits for value in trait.values]
        raise InputError(_path(name), f"Unknown {name} {quoted(text)}.", hint(text, values))


def inquire(
    families: Families, family: str, duty: Duty, choices: Choices, strict: bool
) -> list[Inquiry]:
    """An inquiry of the family, or of each family that has all the choices if none is named."""
    among = [families[family]] if family else list(families.by_name.values())
    if choices:
        given = _given(choices)
        _check_choices(families, among, choices)
        choices = given
    inquiries = []
    for compiled in among:
        picks, wishes = {}, {}
        for name, text in choices.items():
            variable = compiled.family.variables.get(name)
            if variable and (code := variable.code(text)) is not None:
                picks[variable.index] = code
            elif name in compiled.traits:
                wishes[name] = text
            else:
                break
        else:
            if family or _takes(compiled, duty, choices):
                inquiries.append(Inquiry(compiled, duty, picks, wishes, strict, bool(family)))
    return inquiries


def _takes(compiled: CompiledFamily, duty: Duty, choices: Choices) -> bool:
    """Whether a search across families should offer this one for the duty."""
    family = compiled.family
    if not duty.given.keys() <= family.fields.keys():
        return False
    try:
        duty = family.duty(duty.typed) if family.spec.inputs else family.adopt(duty)
    except InputError:
        return False
    is_asked_for = any(
        trait.essential and trait.name in choices for trait in family.traits.values()
    )
    means_other_kind = any(
        each.spec.means_other_kind and any(map(each.covers, duty.stated))
        for each in family.no_bearing
    )
    return (is_asked_for or not means_other_kind) and gaps_of(compiled).is_addressed_by(duty)


def find_value(compiled: CompiledFamily, name: str, text: str) -> tuple[Variable, int]:
    variables = compiled.family.variables
    if name not in variables:
        problem = f"Unknown variable {quoted(name)}."
        raise InputError("variable", problem, hint(name, variables), "UNKNOWN_NAME")
    code = variables[name].code(text)
    if code is None:
        raise InputError("value", *variables[name].unknown(text))
    return variables[name], code
