"""Listing and describing families."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.engine.compiling.traits import TraitIndex
from configurator.engine.responding.menu import shown_choices
from configurator.model.fields import Field
from configurator.model.schema import RuleSpec
from configurator.model.variables import Choosable
from configurator.text.spelling import value_key


class FamilySummary(NamedTuple):
    total: int
    title: str
    name: str = ""
    maker: str = ""
    kind: str = ""
    description: str = ""


class Overview(NamedTuple):
    """Enough to draw a form."""

    summary: FamilySummary
    fields: Sequence[Field]
    # The values of each trait that is not also a variable.
    traits: Mapping[str, Sequence[str]]
    # Each with its default.
    variables: Sequence[tuple[Choosable, str]] = ()
    rules: Sequence[RuleSpec] = ()
    example: Mapping[str, str] | None = None


def _summary(compiled: CompiledFamily) -> FamilySummary:
    spec, total = compiled.family.spec, compiled.space.counts.total
    return FamilySummary(total, spec.title, compiled.name, spec.maker, spec.kind, spec.description)


def list_families(families: Families) -> list[FamilySummary]:
    return [_summary(compiled) for compiled in families.by_name.values()]


def describe_family(families: Families, name: str) -> Overview:
    """With no name, it describes the search across families."""
    among = [families[name]] if name else list(families.by_name.values())
    fields = [
        field
        for field in (among[0].family.fields if name else families.fields).values()
        if any(field.name in compiled.family.used_fields for compiled in among)
    ]
    offered: dict[str, list[str]] = {}
    for compiled in among:
        for trait, index in compiled.traits.items():
            if not name or trait not in compiled.family.choosable:
                # The sizes and ends that speak to a connection have menus of their own.
                own = compiled.family.traits.get(trait)
                is_plain = own and trait == compiled.family.domain.connection_trait
                shown = TraitIndex(own, index.frame) if own and is_plain else index
                offered.setdefault(trait, []).extend(shown.values)
    traits = {}
    for trait, values in offered.items():
        meant = next(filter(None, (c.family.domain.requirements.get(trait) for c in among)), None)
        menu = meant.menu(values) if meant else values
        if menu or any(trait in compiled.family.traits for compiled in among):
            spellings: dict[str, str] = {}
            for value in menu:
                spellings.setdefault(value_key(value), value)
            traits[trait] = list(spellings.values())
    if not name:
        total = sum(compiled.space.counts.total for compiled in among)
        return Overview(FamilySummary(total, "All product lines"), fields, traits)
    family, spec = among[0].family, among[0].family.spec
    defaults = family.named(family.defaults)
    choices = [(each, defaults.get(each.name, "")) for each in shown_choices(family)]
    rules = list({rule.id: rule.spec for rule in family.rules}.values())
    return Overview(_summary(among[0]), fields, traits, choices, rules, spec.example)
