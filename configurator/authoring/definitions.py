"""What a family's file says, as texts by subject, for `diff` to compare."""

from collections.abc import Sequence
from typing import Any

from configurator.model.family import Family
from configurator.model.variables import menu_of
from configurator.text.wording import shortened

_KEYS = (
    "format", "domain", "no_bearing", "rank", "sizing", "traits", "orderable", "part_number",
    "bill_of_materials", "inputs", "parts", "details", "notes",
)  # fmt: skip
_OF_VARIABLE = ("type", "default", "when", "hidden", "several", "at_least", "at_most", "aliases")


def definitions(family: Family) -> dict[str, str]:
    spec = family.spec
    texts = {f"let {name}": text for name, text in spec.let.items()}
    for rule in spec.rules:
        texts[rule.id] = (
            f"{rule.require}{rule.when and ', when '}{rule.when}, else {rule.otherwise}"
            + ", judging nothing" * (not rule.judges)
        )
    for key in _KEYS:
        texts |= _flat(key, spec.model_dump(include={key}, exclude_defaults=True).get(key, {}))
    for name, variable in spec.variables.items():
        said = variable.model_dump(include=set(_OF_VARIABLE), exclude_defaults=True)
        texts |= {f"{key} of {name}": str(value) for key, value in said.items()}
    for name, table in spec.tables.items():
        texts[f"table {name}"] = f"{table.role}, by {', '.join(table.key or table.variables)}"
    return texts


def _flat(subject: str, value: Any) -> dict[str, str]:
    """An entry of a list goes by its item, name or text, and failing those by its place."""
    if isinstance(value, list) and all(isinstance(each, dict) for each in value):
        names = [each.get("item") or each.get("name") or each.get("text") for each in value]
        keys = (name if name and names.count(name) == 1 else n + 1 for n, name in enumerate(names))
        value = dict(zip(keys, value, strict=True))
    if not isinstance(value, dict):
        return {subject: ", ".join(value) if isinstance(value, list) else str(value)}
    parts = (_flat(f"{subject}, {shortened(str(key), 40)}", each) for key, each in value.items())
    return {name: text for part in parts for name, text in part.items()}


def listed_values(family: Family, name: str) -> Sequence[str]:
    """A range counts as one."""
    if name not in family.spec.variables:
        return ()
    menu = menu_of(family.choosable[name])
    values = menu.values[: menu.absent]
    if not menu.step or not menu.unit:
        return values
    return [f"{values[0]} to {values[-1]} {menu.unit.name}".strip() + f" in steps of {menu.step}"]


def shared_labels(old: Family, new: Family) -> tuple[dict[str, str], dict[str, str]]:
    """The label and the code of each value that both have."""
    was, now = _labels(old), _labels(new)
    return {k: was[k] for k in was if k in now}, {k: now[k] for k in now if k in was}


def _labels(family: Family) -> dict[str, str]:
    found = {}
    for menu in (menu_of(family.choosable[name]) for name in family.spec.variables):
        for code, value in enumerate(() if menu.step else menu.values):
            found[f"label of {menu.name} {value}"] = menu.labelled(code)
            found[f"code of {menu.name} {value}"] = menu.spelt(code) or "no code"
    return found
