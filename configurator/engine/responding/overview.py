"""Listing and describing families."""

from configurator.engine.compiling.criteria import EFFECTS
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.text.spelling import value_key
from configurator.text.wording import label_for
from configurator.v1 import configurator_pb2 as pb


def _summary(compiled: CompiledFamily) -> pb.FamilySummary:
    spec = compiled.family.spec
    return pb.FamilySummary(
        name=compiled.name,
        title=spec.title,
        maker=spec.maker,
        kind=spec.kind,
        description=spec.description,
        total=str(compiled.space.counts.total),
    )


def list_families(families: Families) -> pb.ListFamiliesResponse:
    summaries = map(_summary, families.by_name.values())
    return pb.ListFamiliesResponse(families=summaries, data_hash=families.data_hash)


def describe_family(families: Families, name: str) -> pb.DescribeFamilyResponse:
    among = [families[name]] if name else list(families.by_name.values())
    response = pb.DescribeFamilyResponse(data_hash=families.data_hash)
    fields = among[0].family.fields if name else families.fields
    for field in fields.values():
        if any(field.name in compiled.family.used_fields for compiled in among):
            response.duty_fields.add(
                name=field.name,
                label=field.label,
                description=field.description,
                values=field.values,
                metric_units=filter(None, field.metric_units),
                us_units=filter(None, field.us_units),
                common=field.common,
            )
    traits: dict[str, dict[str, str]] = {}
    for compiled in among:
        for trait, bound in compiled.traits.items():
            if not name or trait not in compiled.family.variables:
                for value in bound.values:
                    traits.setdefault(trait, {}).setdefault(value_key(value), value)
    for trait, values in traits.items():
        response.traits.add(name=trait, label=label_for(trait), values=values.values())
    if not name:
        response.family.title = "All product lines"
        response.family.total = str(sum(compiled.space.counts.total for compiled in among))
        return response
    family = among[0].family
    response.family.CopyFrom(_summary(among[0]))
    response.example.update(family.spec.example)
    for variable in family.by_index:
        response.variables.add(name=variable.name, label=variable.label, values=variable.values)
    for rule in family.spec.rules:
        response.rules.add(
            id=rule.id,
            when=rule.when,
            require=rule.require,
            effect=EFFECTS[rule.otherwise],
            source=rule.source,
        )
    return response
