"""From a caller's words to an inquiry of each family that they concern."""

from collections.abc import Mapping
from typing import NamedTuple

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.judging.gaps import Gaps
from configurator.engine.judging.inquiry import Inquiry
from configurator.errors import InputError
from configurator.model.duty import Duty
from configurator.model.fields import LONGEST_VALUE
from configurator.model.variables import Variable
from configurator.text.wording import hint, quoted

Choices = Mapping[str, str]


class Question(NamedTuple):
    """What most requests have, as typed. With no family, it is put to all."""

    family: str
    duty: Mapping[str, str]
    choices: Choices
    strict: bool = False

    @property
    def fingerprint(self) -> tuple[object, ...]:
        """What a page token is bound to, after the family."""
        return sorted(self.duty.items()), sorted(self.choices.items()), self.strict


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
        # Traits share their values among families, so for one family any value is a fair question.
        is_open = len(among) == 1 and not variables
        if is_open or not text.strip() or any(each.offers(name, text) for each in among):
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
        picks, traits = {}, {}
        for name, text in choices.items():
            variable = compiled.family.variables.get(name)
            if variable and (code := variable.code(text)) is not None:
                picks[variable.index] = code
            elif name in compiled.traits:
                traits[name] = text
            else:
                break
        else:
            if family or _takes(compiled, duty, choices):
                inquiries.append(Inquiry(compiled, duty, picks, traits, strict, bool(family)))
    return inquiries


def inquire_of_one(families: Families, question: Question) -> Inquiry:
    """For a question that must name its family."""
    name = families[question.family].name
    duty = families.duty(name, question.duty)
    return inquire(families, name, duty, question.choices, question.strict)[0]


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
        each.spec.means_other_kind and not each.covers.isdisjoint(duty.stated)
        for each in family.no_bearing
    )
    return (is_asked_for or not means_other_kind) and compiled.index(Gaps).is_addressed_by(duty)


def find_value(compiled: CompiledFamily, name: str, text: str) -> tuple[Variable, int]:
    """A variable, and the number of one of its values."""
    variables = compiled.family.variables
    if name not in variables:
        problem = f"Unknown variable {quoted(name)}."
        raise InputError("variable", problem, hint(name, variables), "UNKNOWN_NAME")
    code = variables[name].code(text)
    if code is None:
        raise InputError("value", *variables[name].unknown(text))
    return variables[name], code
