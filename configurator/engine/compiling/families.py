"""All the families of a data folder, loaded together."""

import gc
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from configurator.engine.compiling.family import CompiledFamily, solve_family
from configurator.errors import DataError, Fault, InputError
from configurator.fluid.duty import Duty
from configurator.fluid.fields import FIELDS, Field
from configurator.model.folder import DataFiles
from configurator.model.loader import load_family
from configurator.solver import cache
from configurator.text.wording import hint, quoted

# Called with a family's name, the steps done and the steps in all.
Progress = Callable[[str, int, int], None]

# A family that takes longer than this to read and solve is kept on disk.
SLOW_SECONDS = 0.1


def unknown_family(name: str, known: Iterable[str]) -> InputError:
    problem = f"Unknown family {quoted(name)}." if name else "Name a family."
    return InputError("family", problem, hint(name, known), "UNKNOWN_NAME")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes a list for each row and no garbage. Collecting meanwhile doubles its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def compile_family(name: str, files: DataFiles, progress: Progress | None = None) -> CompiledFamily:
    digest = files.digests[name]
    if space := cache.load(digest):
        return CompiledFamily(load_family(name, files, defer=True), space)
    started = time.thread_time()
    family = load_family(name, files)
    compiled = CompiledFamily(family, solve_family(family, progress and partial(progress, name)))
    if time.thread_time() - started > SLOW_SECONDS:
        cache.store(digest, compiled.space)
    return compiled


class Families:
    def __init__(self, compiled: Iterable[CompiledFamily], data_hash: str) -> None:
        self.by_name = {family.name: family for family in compiled}
        self.data_hash = data_hash
        # The duty fields of a search across families.
        self.fields: dict[str, Field] = dict(FIELDS)
        for each in self.by_name.values():
            family = each.family
            for name in filter(family.fields.__contains__, family.spec.inputs):
                self._add_field(family.fields[name], family.file, family.lines["inputs"])

    def _add_field(self, field: Field, file: str, line: int) -> None:
        known = self.fields.setdefault(field.name, field)
        if known.dimensions != field.dimensions:
            message = f"Another family has an input {field.name} of another type. Rename one."
            raise DataError([Fault(file, line, message)])
        if known is not field:
            # Each family applies its own values and bounds; the search takes what any would.
            values = tuple(dict.fromkeys(known.values + field.values))
            changes = {"values": values, "minimum": None, "maximum": None}
            self.fields[field.name] = Field(**{**vars(known), **changes})

    @classmethod
    def load(
        cls, files: DataFiles, only: Iterable[str] | None = None, progress: Progress | None = None
    ) -> "Families":
        compiled: list[CompiledFamily] = []
        faults: list[Fault] = []
        for name in files.digests if only is None else sorted(set(only)):
            if name not in files.digests:
                raise unknown_family(name, files.digests)
            try:
                compiled.append(compile_family(name, files, progress))
            except DataError as error:
                faults += error.faults
        if faults:
            raise DataError(faults)
        return cls(compiled, files.data_hash)

    def __getitem__(self, name: str) -> CompiledFamily:
        if name not in self.by_name:
            raise unknown_family(name, self.by_name)
        return self.by_name[name]

    def duty(self, family: str, typed: Mapping[str, str]) -> Duty:
        return self[family].family.duty(typed) if family else Duty(typed, self.fields)
