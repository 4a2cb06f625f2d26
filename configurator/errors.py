"""The errors that callers see: bad input, and bad data files."""

from collections.abc import Iterable
from dataclasses import dataclass

from configurator.text.wording import shortened

_LONGEST = 500


class ConfiguratorError(Exception):
    """Base of every error that the configurator raises on purpose."""


class InputError(ConfiguratorError, ValueError):
    """A request that cannot be answered as it stands.

    `field` is the path of the field at fault, such as `duty.flow`. `reason` is a stable
    code for programs, and `suggestion` says what to try instead.
    """

    def __init__(
        self, field: str, problem: str, suggestion: str = "", reason: str = "INVALID_VALUE"
    ) -> None:
        field, problem, suggestion = (shortened(t, _LONGEST) for t in (field, problem, suggestion))
        super().__init__(field, problem, suggestion, reason)
        self.field = field
        self.problem = problem
        self.suggestion = suggestion
        self.reason = reason

    @property
    def description(self) -> str:
        """The problem and the suggestion, without the field."""
        return f"{self.problem} {self.suggestion}".strip()

    def __str__(self) -> str:
        return f"{self.field}: {self.description}" if self.field else self.description


@dataclass(frozen=True, order=True)
class Fault:
    """One thing wrong in a data file. `line` counts from 1; 0 means the whole file."""

    file: str
    line: int
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.message}"


class DataError(ConfiguratorError):
    """Data files that cannot be used. `faults` holds all that were found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(sorted(set(faults)))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def data_error(file: str, line: int, message: str) -> DataError:
    return DataError([Fault(file, line, message)])
