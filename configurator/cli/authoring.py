"""The commands for those who write families."""

import dataclasses
import shlex
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from configurator.authoring import reports, scaffold, testing
from configurator.authoring.coverage import GOALS
from configurator.authoring.diff import Change
from configurator.authoring.diff import diff as find_changes
from configurator.authoring.lint import lint as find_faults
from configurator.cli.arguments import parse
from configurator.cli.terminal import ProgressLine, counted, say, say_json, say_list, say_table
from configurator.errors import InputError
from configurator.files.atomic import atomic_write
from configurator.model.folder import DataFiles

_MOST_FAILURES = 10
_CHANGE_TITLES = {
    "family": "Family",
    "appears": "Part numbers that appear",
    "vanishes": "Part numbers that vanish",
    "renamed": "Part numbers that are renamed",
    "configurations": "Configurations",
    "values": "Values that go -> values that come",
    "row": "Rows",
    "label": "Labels and codes",
    "limit": "Limits that move",
    "cell": "Other cells",
    "rule": "Rules and other definitions",
    "case": "Cases whose answer changes",
}


def _add_common(parser: ArgumentParser, families: bool = True) -> None:
    if families:
        parser.add_argument("families", nargs="*", metavar="FAMILY", help="by default, all")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def init(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    parser.add_argument("folder", nargs="?", metavar="DIR", help="by default, that of --data")
    args = parse(parser, arguments)
    folder = args.folder or next(iter(args.data[-1:]), "")
    if not folder:
        raise InputError("", "Name the folder to write.")
    say_list("Wrote", map(str, scaffold.init(Path(folder))))
    commands = ('solve ball-valve inlet_pressure="30 barg"', "lint", "test --mutate")
    say_list("\nTry", (f"configurator {each} --data {shlex.quote(folder)}" for each in commands))
    return 0


def schema(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    parser.add_argument("kind", nargs="?", default="family", choices=list(scaffold.SCHEMAS))
    print(scaffold.schema_text(parser.parse_args(arguments).kind), end="")
    return 0


def lint(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    _add_common(parser)
    args = parse(parser, arguments)
    faults = find_faults(DataFiles.read(args.data), args.families)
    if args.json:
        say_json({"faults": [dataclasses.asdict(fault) for fault in faults]})
    else:
        say("\n".join([*map(str, faults), f"{counted(len(faults), 'fault')}."]))
    return int(bool(faults))


def test(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    _add_common(parser)
    parser.add_argument(
        "--mutate", action="store_true", help="list the changes that no case notices"
    )
    parser.add_argument(
        "--fail-under", type=float, default=0, metavar="PERCENT", help="the least rule coverage"
    )
    parser.add_argument("--junit", metavar="FILE", help="also write JUnit XML")
    args = parse(parser, arguments)
    if not 0 <= args.fail_under <= 100:
        raise InputError("--fail-under", "Give a percentage from 0 to 100.")
    loaded, progress = (
        testing.load_cases(DataFiles.read(args.data), args.families or None),
        ProgressLine(),
    )
    found = [testing.run_family(*each, args.mutate, progress) for each in loaded]
    cases, failed = sum(len(r.cases) for r in found), sum(len(r.failed) for r in found)
    coverage = testing.percent(found)
    problems = {
        "there is no case": not cases,
        "cases fail": failed,
        f"coverage is under {args.fail_under:g} %": coverage < args.fail_under,
        "mutants are alive": any(r.mutation and r.mutation.alive for r in found),
        "the list of equivalents is stale": any(r.mutation and r.mutation.stale for r in found),
    }
    why = [problem for problem, present in problems.items() if present]
    if args.junit:
        try:
            with atomic_write(Path(args.junit)) as file:
                file.write(reports.as_junit(found, args.fail_under))
        except OSError as error:
            raise InputError("--junit", f"The file cannot be written: {error.strerror}.") from None
    if args.json:
        say_json(reports.as_json(found, not why))
    else:
        for report in found:
            _say_report(report)
        say(f"Cases: {cases - failed} passed, {failed} failed")
        say(
            f"Rule coverage {int(coverage * 10) / 10:g} %. "
            + (f"FAILED: {'; '.join(why)}." if why else "OK.")
        )
    return int(bool(why))


def _say_report(report: testing.FamilyReport) -> None:
    say(f"{report.name}: {counted(len(report.cases), 'case')}, {len(report.failed)} failed")
    marks = {True: "yes", False: "NO", None: "-"}
    rows = [[r.rule.id, *(marks[r.goals.get(goal)] for goal in GOALS)] for r in report.coverage]
    if rows:
        say_table([["RULE", *(goal.replace("_", " ").upper() for goal in GOALS)], *rows], "  ")
    for case, failures in report.failed:
        more = [f"... and {len(failures) - _MOST_FAILURES} more"] * (len(failures) > _MOST_FAILURES)
        say_list(f"FAILED {case.file}:{case.line}: {case.name}", failures[:_MOST_FAILURES] + more)
    if found := report.mutation:
        killed = found.total - len(found.alive) - len(found.equivalent)
        say(
            f"  {found.total} mutants: {killed} noticed, "
            f"{len(found.equivalent)} equivalent, {len(found.alive)} alive"
        )
        for mutant in found.alive:
            say(f"ALIVE {mutant.file}:{mutant.line}: {mutant.name}")
        for pattern in found.stale:
            say(f"STALE: no surviving mutant is named {pattern}")
    say()


def diff(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    parser.add_argument("old", metavar="OLD", help="a data folder")
    parser.add_argument("new", nargs="?", metavar="NEW", help="by default, that of --data")
    _add_common(parser, families=False)
    args = parse(parser, arguments)
    folders = [DataFiles.read(folder) for folder in (args.old, args.new or args.data)]
    changes = list(find_changes(*folders))
    if args.json:
        say_json({"changes": [dataclasses.asdict(change) for change in changes]})
    elif not changes:
        say("No part number, limit, rule or case changes.")
    for family in () if args.json else dict.fromkeys(change.family for change in changes):
        for kind, title in _CHANGE_TITLES.items():
            lines = (_sentence(c) for c in changes if (c.family, c.kind) == (family, kind))
            say_list(f"{family}: {title}", lines)
    return int(bool(changes))


def _sentence(change: Change) -> str:
    if not change.old:
        return change.subject
    return (
        "" if change.kind == "renamed" else f"{change.subject}: "
    ) + f"{change.old} -> {change.new}"
