"""`configurator diff`: what a change of data does to part numbers, limits and cases."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from configurator.authoring.cases import Case, Probe, read_cases
from configurator.authoring.definitions import definitions, listed_values, shared_labels
from configurator.authoring.trial import MOST_LISTED, Trial
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.errors import DataError, InputError
from configurator.fluid.domain import FLUID
from configurator.model.family import Family
from configurator.model.folder import DataFiles
from configurator.model.template import Template
from configurator.solver.listing import Listing
from configurator.text.counts import digits_of
from configurator.text.wording import listed
from configurator.units.numbers import show
from configurator.units.quantities import with_unit

# Values by variable name, in the order of the names.
Key = tuple[tuple[str, str], ...]
Renames = Mapping[tuple[str, str], str]


@dataclass(frozen=True)
class Change:
    family: str
    # family, values, label, appears, vanishes, renamed, configurations, row, limit, cell, rule
    # or case
    kind: str
    subject: str
    old: str = ""
    new: str = ""


def diff(old_files: DataFiles, new_files: DataFiles) -> Iterator[Change]:
    olds, news = _load(old_files, "OLD"), _load(new_files, "NEW")
    for name in sorted(olds.keys() | news.keys()):
        old, new = olds.get(name), news.get(name)
        read = {name, *(part.family for part in (new.family.spec.parts.values() if new else ()))}
        if all(old_files.digests.get(each) == new_files.digests.get(each) for each in read):
            continue
        renames = _renamed_values(old.family, new.family) if old and new else {}
        changes: list[tuple[str, ...]] = list(_part_numbers(old, new, renames))
        if old and new:
            changes += [*_values(old.family, new.family), *_cells(old.family, new.family, renames)]
            changes += _rows(old.family, new.family, renames)
            changes += _changed("label", *shared_labels(old.family, new.family))
            changes += _changed("rule", definitions(old.family), definitions(new.family))
            cases = {
                c.name: c
                for f, files in ((old, old_files), (new, new_files))
                for c in read_cases(f.family, files).cases
            }
            changes += [change for case in cases.values() for change in _case(case, old, new)]
        else:
            changes.insert(
                0, ("family", name, "present" if old else "absent", "present" if new else "absent")
            )
        yield from (Change(name, *change) for change in changes)


def _load(files: DataFiles, side: str) -> dict[str, CompiledFamily]:
    try:
        return Families.load(files, FLUID).by_name
    except DataError as error:
        raise DataError(replace(f, file=f"{side}/{f.file}") for f in error.faults) from None


def _changed(
    kind: str, old: Mapping[str, str], new: Mapping[str, str]
) -> Iterator[tuple[str, ...]]:
    for subject in {**old, **new}:
        if old.get(subject) != new.get(subject):
            yield kind, subject, old.get(subject, "absent"), new.get(subject, "absent")


def _values(old: Family, new: Family) -> Iterator[tuple[str, ...]]:
    for name in {**old.spec.variables, **new.spec.variables}:
        before, after = (listed_values(family, name) for family in (old, new))
        gone, come = sorted(set(before) - set(after)), sorted(set(after) - set(before))
        if gone or come:
            yield "values", name, listed(gone) or "none", listed(come) or "none"


def _renamed_values(old: Family, new: Family) -> Renames:
    """A value that is gone, with a new one in its place in the list and the same cells."""
    renames: dict[tuple[str, str], str] = {}
    for name in old.variables.keys() & new.variables.keys():
        if old.variables[name].step or new.variables[name].step:
            continue
        before, after = old.variables[name].values, new.variables[name].values
        gone, come = set(before) - set(after), set(after) - set(before)
        renames |= {
            (name, a): b for a, b in zip(before, after, strict=False) if a in gone and b in come
        }
    if not renames:
        return {}
    was, now = _cell_texts(old, renames), _cell_texts(new, {})
    differing = {
        pair
        for (column, key), text in was.items()
        if now.get((column, key)) != text
        for pair in key
    }
    return {(name, a): b for (name, a), b in renames.items() if (name, b) not in differing}


def _key(family: Family, codes: Mapping[int, int], renames: Renames) -> Key:
    pairs = (
        (family.by_index[v].name, family.by_index[v].values[code]) for v, code in codes.items()
    )
    return tuple((pair[0], renames.get(pair, pair[1])) for pair in pairs)


def _configurations(compiled: CompiledFamily | None, renames: Renames) -> dict[Key, str]:
    if compiled is None:
        return {}
    frame = compiled.frame_of(Listing(compiled.space, {}, None).rows(0, MOST_LISTED))
    visible = list(frame.codes.values())[: len(compiled.family.variables)]
    rows = zip(*(codes.tolist() for codes in visible), strict=True)
    return {
        tuple(
            sorted(_key(compiled.family, dict(enumerate(codes)), renames))
        ): compiled.family.part_number.render(frame, row)
        for row, codes in enumerate(rows)
    }


def _part_numbers(
    old: CompiledFamily | None, new: CompiledFamily | None, renames: Renames
) -> Iterator[tuple[str, ...]]:
    totals = [compiled.space.counts.total if compiled else 0 for compiled in (old, new)]
    if max(totals) > MOST_LISTED or any(each and each.family.places for each in (old, new)):
        if totals[0] != totals[1]:
            yield "configurations", "too many to list their part numbers", *map(digits_of, totals)
        return
    before, after = _configurations(old, renames), _configurations(new, {})
    was, now = Counter(before.values()), Counter(after.values())
    moved = dict.fromkeys(
        (before[k], after[k]) for k in before if after.get(k, before[k]) != before[k]
    )
    sources, targets = ({pair[i] for pair in moved} for i in (0, 1))
    yield from (
        ("appears", number) for number in now if number not in was and number not in targets
    )
    yield from (
        ("vanishes", number) for number in was if number not in now and number not in sources
    )
    yield from (("renamed", a, a, b) for a, b in moved)
    altered = {before.get(key) or after[key] for key in before.keys() ^ after.keys()}
    for number in (number for number in was if number in now and number in altered):
        yield "configurations", f"of {number}", str(was[number]), str(now[number])


def _rows(old: Family, new: Family, renames: Renames) -> Iterator[tuple[str, ...]]:
    """The combinations that come and go in tables that say which exist."""

    def listed_in(family: Family, renames: Renames) -> dict[str, dict[Key, None]]:
        return {
            table.name: dict.fromkeys(
                tuple(sorted(_key(family, dict(zip(table.scope, codes, strict=True)), renames)))
                for codes in table.entries.codes.T.tolist()
            )
            for table in family.tables
            if table.role in ("allowed", "forbidden")
        }

    was, now = listed_in(old, renames), listed_in(new, {})
    for table in (name for name in was if name in now):
        for these, those, change in (
            (was, now, ("present", "absent")),
            (now, was, ("absent", "present")),
        ):
            for key in (key for key in these[table] if key not in those[table]):
                yield "row", f"{table}: {', '.join(map(' '.join, key))}", *change


def _cell_texts(family: Family, renames: Renames) -> dict[tuple[str, Key], str]:
    texts = {}
    for table in (table for table in family.tables if table.columns):
        for codes, row in zip(table.key_codes.T.tolist(), table.entries.row.tolist(), strict=True):
            key = _key(family, dict(zip(table.key, codes, strict=True)), renames)
            key += tuple(("", words) for words in table.point(row))
            for name, column in table.columns.items():
                value: Any = column.cells.item(row)
                if column.type.kind == "number":
                    number = show((value - column.unit.offset) / column.unit.factor, 10)
                    texts[name, key] = with_unit(number, column.unit.name)
                else:
                    texts[name, key] = Template(()).show(value, family.names[name])
    return texts


def _cells(old: Family, new: Family, renames: Renames) -> Iterator[tuple[str, ...]]:
    limits = {column.name for f in (old, new) for rule in f.rules for column in rule.columns}
    was, now = _cell_texts(old, renames), _cell_texts(new, {})
    values = [{(v.name, value) for v in f.by_index for value in v.values} for f in (old, new)]
    kept = values[0] & values[1]
    for name, key in {**was, **now}:
        before, after = was.get((name, key)), now.get((name, key))
        # The cells of a value that comes or goes are no news of their own.
        if before != after and (
            (before and after) or kept.issuperset(pair for pair in key if pair[0])
        ):
            subject = f"{name} of {' '.join(value for _, value in key)}"
            yield (
                "limit" if name in limits else "cell",
                subject,
                before or "absent",
                after or "absent",
            )


def _answer(compiled: CompiledFamily, probe: Probe) -> tuple[str, list[str]]:
    try:
        trial = Trial(compiled, probe)
    except InputError as error:
        return f"an error ({error})", []
    listing, meets = trial.listing, "fails" if any(trial.complaints()) else "passes"
    valid, total = digits_of(listing.preferred_total), digits_of(listing.total)
    summary = f"{trial.verdict} ({valid} valid of {total}), case {meets}"
    return summary, trial.part_numbers(2000)


def _case(case: Case, old: CompiledFamily, new: CompiledFamily) -> Iterator[tuple[str, ...]]:
    for probe in case.probes:
        (before, was), (after, now) = _answer(old, probe), _answer(new, probe)
        subject = f"{case.name} ({probe.label})" if probe.label else case.name
        if before != after:
            yield "case", subject, before, after
        elif was != now:
            a, b = next(((a, b) for a, b in zip(was, now, strict=False) if a != b), ("", ""))
            yield "case", subject, f"lists {a or len(was)}", f"lists {b or len(now)}"
