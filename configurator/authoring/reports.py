"""Test results as JSON and as JUnit XML."""

import re
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from configurator.authoring.coverage import GOALS
from configurator.authoring.mutants import Mutant
from configurator.authoring.testing import FamilyReport, percent


def as_json(reports: Sequence[FamilyReport], passed: bool) -> dict[str, Any]:
    """A coverage goal that a rule cannot meet is null."""

    def mutant(each: Mutant) -> dict[str, Any]:
        return {"mutant": each.name, "file": each.file, "line": each.line}

    def family(report: FamilyReport) -> dict[str, Any]:
        found = report.mutation
        return {
            "family": report.name,
            "coverage": percent([report]),
            "cases": [
                {"name": case.name, "file": case.file, "line": case.line, "failures": failures}
                for case, failures in report.cases
            ],
            "rules": [
                {"rule": each.rule.id, **{goal: each.goals.get(goal) for goal in GOALS}}
                for each in report.coverage
            ],
            "mutation": found and {
                "total": found.total,
                "alive": [mutant(each) for each in found.alive],
                "equivalent": [mutant(each) | {"reason": why} for each, why in found.equivalent],
                "stale": found.stale,
            },
        }  # fmt: skip

    return {"passed": passed, "coverage": percent(reports), "families": list(map(family, reports))}


def as_junit(reports: Sequence[FamilyReport], fail_under: float) -> bytes:
    root = Element("testsuites")
    for report in reports:
        results = [(case.name, failures, case.file, case.line) for case, failures in report.cases]
        if fail_under:
            gaps = [
                f"{r.rule.id}: {goal}"
                for r in report.coverage
                for goal, met in r.goals.items()
                if not met
            ]
            results.append(("rule coverage", gaps if percent(reports) < fail_under else [], "", 0))
        if found := report.mutation:
            results.append(("mutants", [each.name for each in found.alive] + found.stale, "", 0))
        failed = sum(bool(result[1]) for result in results)
        suite = SubElement(
            root,
            "testsuite",
            name=report.name,
            tests=str(len(results)),
            failures=str(failed),
            errors="0",
        )
        for name, failures, file, line in results:
            place = {"file": file, "line": str(line)} if file else {}
            case = SubElement(suite, "testcase", place, classname=report.name, name=name)
            if failures:
                SubElement(case, "failure", message=failures[0]).text = "\n".join(failures)
    indent(root)
    text = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", "\ufffd", tostring(root, "unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()
