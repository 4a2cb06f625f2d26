"""Write an XCSP 2.1 table model as an ordinary family, named after the file's stem.

python benchmarks/xcsp.py MODEL.xml OUT_DIR
configurator options MODEL --data OUT_DIR
"""

import argparse
import json
import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

_LARGEST_DOMAIN = 100_000


class ModelError(ValueError):
    """The file is no XCSP 2.1 model of finite domains and tables."""


@dataclass(frozen=True)
class Table:
    scope: tuple[str, ...]
    rows: Sequence[tuple[int, ...]]
    allows: bool


@dataclass(frozen=True)
class Model:
    domains: Mapping[str, Sequence[int]]
    tables: Sequence[Table]


def _integers(text: str) -> list[int]:
    """`1 3..5` is 1, 3, 4 and 5."""
    values: list[int] = []
    for word in text.split():
        low, _, high = word.partition("..")
        span = range(int(low), int(high or low) + 1)
        if len(values) + len(span) > _LARGEST_DOMAIN:
            raise ModelError(f"A domain has more than {_LARGEST_DOMAIN:,} values.")
        values += span
    return list(dict.fromkeys(values))


def _table(
    name: str, scope: list[str], relation: ElementTree.Element, domains: Mapping[str, Sequence[int]]
) -> Table:
    """Rows outside the domains are left out, and a variable that stands twice is folded."""
    semantics = relation.get("semantics")
    if semantics not in ("supports", "conflicts"):
        raise ModelError(f"The constraint {name} is {semantics}, not supports or conflicts.")
    texts = filter(str.strip, (relation.text or "").split("|"))
    rows = list(dict.fromkeys(tuple(map(int, text.split())) for text in texts))
    if any(len(row) != len(scope) for row in rows):
        raise ModelError(f"A row of the constraint {name} does not have {len(scope)} values.")
    for i, variable in enumerate(scope):
        known, first = set(domains[variable]), scope.index(variable)
        rows = [row for row in rows if row[i] in known and row[i] == row[first]]
    kept = [scope.index(variable) for variable in dict.fromkeys(scope)]
    if len(kept) < len(scope):
        rows = [tuple(row[i] for i in kept) for row in rows]
    return Table(tuple(scope[i] for i in kept), rows, semantics == "supports")


def read_model(path: Path) -> Model:
    try:
        root = ElementTree.parse(path).getroot()
        named = {each.attrib["name"]: _integers(each.text or "") for each in root.iter("domain")}
        domains = {v.attrib["name"]: named[v.attrib["domain"]] for v in root.iter("variable")}
        relations = {each.attrib["name"]: each for each in root.iter("relation")}
        tables = []
        for constraint in root.iter("constraint"):
            name, reference = constraint.get("name", ""), constraint.attrib["reference"]
            if reference not in relations:
                raise ModelError(f"The constraint {name} is no table: it refers to {reference}.")
            scope = constraint.attrib["scope"].split()
            tables.append(_table(name, scope, relations[reference], domains))
    except KeyError as error:
        raise ModelError(f"The name or attribute {error} is missing.") from None
    except (ElementTree.ParseError, OSError, ValueError) as error:
        raise ModelError(str(error)) from None
    if not domains:
        raise ModelError("The file has no variable.")
    return Model(domains, tables)


def write_family(model: Model, name: str, folder: Path) -> None:
    rules, catalog = folder / "rules" / name, folder / "catalog" / name
    for each in (rules, catalog):
        each.mkdir(parents=True, exist_ok=True)
    for stale in catalog.glob("t*.csv"):
        if re.fullmatch(r"t\d+", stale.stem):
            stale.unlink()

    # JSON is YAML, and quotes whatever a name holds.
    lines = ["format: 1", f"title: {json.dumps(name)}", "variables:"]
    for variable, values in model.domains.items():
        lines.append(f"  {json.dumps(variable)}: {{values: {list(values)}}}")
    lines.append("tables:" if model.tables else "tables: {}")
    for n, table in enumerate(model.tables):
        role = "allowed" if table.allows else "forbidden"
        entry = {"variables": table.scope, "role": role, "source": f"{name}, constraint {n + 1}"}
        lines.append(f"  t{n}: {json.dumps(entry)}")
        rows = [table.scope, *table.rows]
        text = "".join(",".join(map(str, row)) + "\n" for row in rows)
        (catalog / f"t{n}.csv").write_text(text, "utf-8")
    pattern = ".".join(f"{{{variable}}}" for variable in model.domains)
    lines.append(f"part_number: {json.dumps(pattern)}\n")
    (rules / "family.yaml").write_text("\n".join(lines), "utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description="Write an XCSP 2.1 table model as a family.")
    parser.add_argument("model", type=Path, metavar="MODEL.xml")
    parser.add_argument("folder", type=Path, metavar="OUT_DIR")
    args = parser.parse_args()
    try:
        model = read_model(args.model)
        write_family(model, args.model.stem, args.folder)
    except (ModelError, OSError) as error:
        print(f"{args.model}: {error}", file=sys.stderr)
        return 2
    print(f"Wrote {args.model.stem}: {len(model.domains)} variables, {len(model.tables)} tables.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
