"""Makes pytest collect rules/FAMILY/cases.yaml, a test for each case.

pytest loads this in every run, so it imports the engine only once it meets such a file.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import pytest


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.match("rules/*/cases.yaml") and file_path.with_name("family.yaml").is_file():
        return CasesFile.from_parent(parent, path=file_path)
    return None


class CasesFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from configurator.authoring.testing import load_cases
        from configurator.authoring.trial import run_case
        from configurator.errors import DataError
        from configurator.model.folder import DataFiles

        try:
            files = DataFiles.read(self.path.parents[2])
            ((compiled, case_file),) = load_cases(files, [self.path.parent.name])
        except DataError as error:
            raise self.CollectError(str(error)) from None
        for case in case_file.cases:
            run = partial(run_case, compiled, case)
            yield CaseItem.from_parent(self, name=case.name, line=case.line, run=run)


class CaseItem(pytest.Item):
    def __init__(self, *, line: int, run: Callable[[], Any], **arguments: Any) -> None:
        super().__init__(**arguments)
        self._line, self._run = line, run

    def runtest(self) -> None:
        if failures := self._run()[0]:
            pytest.fail("\n".join(failures), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._line - 1, self.name
