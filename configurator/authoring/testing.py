"""`configurator test`: a family's cases, their coverage, and the mutants that they miss."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from configurator.authoring.cases import Case, CaseFile, read_cases
from configurator.authoring.coverage import RuleCoverage
from configurator.authoring.mutants import Mutant, mutants, survives
from configurator.authoring.trial import Trial, run_case
from configurator.engine.compiling.families import Families
from configurator.engine.compiling.family import CompiledFamily
from configurator.errors import DataError
from configurator.fluid.domain import FLUID
from configurator.model.folder import DataFiles

Progress = Callable[[str, int, int], None]


@dataclass
class Mutation:
    """The result of a mutation run. A mutant is alive if no case noticed it."""

    total: int = 0
    alive: list[Mutant] = field(default_factory=list)
    # Survivors that the cases file lists, with its reason.
    equivalent: list[tuple[Mutant, str]] = field(default_factory=list)
    # Listed as equivalent, though no such mutant survives.
    stale: list[str] = field(default_factory=list)


@dataclass
class FamilyReport:
    name: str
    cases: list[tuple[Case, list[str]]]
    coverage: list[RuleCoverage]
    mutation: Mutation | None = None

    @property
    def failed(self) -> list[tuple[Case, list[str]]]:
        return [(case, failures) for case, failures in self.cases if failures]


def percent(reports: Iterable[FamilyReport]) -> float:
    met = [seen for report in reports for rule in report.coverage for seen in rule.goals.values()]
    return 100 * sum(met) / len(met) if met else 100.0


def load_cases(
    files: DataFiles, only: Iterable[str] | None
) -> list[tuple[CompiledFamily, CaseFile]]:
    families = Families.load(files, FLUID, only).by_name.values()
    loaded = [(compiled, read_cases(compiled.family, files)) for compiled in families]
    if faults := [fault for _, case_file in loaded for fault in case_file.faults]:
        raise DataError(faults)
    return loaded


def run_family(
    compiled: CompiledFamily, case_file: CaseFile, mutate: bool, progress: Progress
) -> FamilyReport:
    coverage = [RuleCoverage(compiled, rule) for rule in compiled.pieces if rule.is_written]
    report = FamilyReport(compiled.name, [], coverage)
    trials: list[Trial] = []
    for case in case_file.cases:
        failures, passed = run_case(compiled, case)
        report.cases.append((case, failures))
        trials += passed if mutate else []
        for trial in passed:
            for rule in coverage:
                rule.observe(trial)
    # A failing case would "notice" every mutant.
    if mutate and not report.failed:
        report.mutation = _mutate(compiled, case_file, trials, progress)
    return report


def _mutate(
    compiled: CompiledFamily, case_file: CaseFile, trials: list[Trial], progress: Progress
) -> Mutation:
    every = list(mutants(compiled.written))
    result = Mutation(len(every), stale=[entry.mutant for entry in case_file.equivalent])
    for done, mutant in enumerate(every, 1):
        if survives(compiled, mutant, trials):
            entry = next((e for e in case_file.equivalent if _fits(e.mutant, mutant.name)), None)
            if entry is None:
                result.alive.append(mutant)
            else:
                result.equivalent.append((mutant, entry.reason))
                result.stale = [pattern for pattern in result.stale if pattern != entry.mutant]
        progress(f"Mutants of {compiled.name}", done, len(every))
    return result


def _fits(pattern: str, name: str) -> bool:
    return fnmatchcase(name, re.sub(r"[\[?]", r"[\g<0>]", pattern))
