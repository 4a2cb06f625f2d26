"""All the families of a data folder, loaded together."""

import gc
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from configurator.engine.compiling.family import CompiledFamily, solve_family
from configurator.errors import DataError, Fault, InputError
from configurator.model.domain import NO_DOMAIN, Domain
from configurator.model.duty import Duty
from configurator.model.fields import Field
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
    """Decoding makes a list for each row and no garbage. Collecting meanwhile doubles its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def compile_family(
    name: str, files: DataFiles, domain: Domain, progress: Progress | None = None
) -> CompiledFamily:
    """Read a family, and solve it or take its solutions from the cache."""
    digest = files.digests[name]
    if space := cache.load(digest):
        return CompiledFamily(load_family(name, files, domain, defer=True), space)
    started = time.thread_time()
    family = load_family(name, files, domain)
    compiled = CompiledFamily(family, solve_family(family, progress and partial(progress, name)))
    if time.thread_time() - started > SLOW_SECONDS:
        cache.store(digest, compiled.space)
    return compiled


class Families:
    """`domain` is the one that they may opt into."""

    def __init__(self, compiled: Iterable[CompiledFamily], domain: Domain, data_hash: str) -> None:
        self.by_name = {family.name: family for family in compiled}
        self.data_hash = data_hash
        families = [each.family for each in self.by_name.values()]
        # A search across families takes the domain's fields, unless they could only be in the way.
        is_used = any(family.domain is domain for family in families)
        is_in_the_way = any(domain.fields.keys() & family.spec.inputs for family in families)
        self._domain = NO_DOMAIN if is_in_the_way and not is_used else domain
        self.fields: dict[str, Field] = dict(self._domain.fields)
        for family in families:
            for name in filter(family.fields.__contains__, family.spec.inputs):
                self._add_field(family.fields[name], family.file, family.lines["inputs"])

    def _add_field(self, field: Field, file: str, line: int) -> None:
        known = self.fields.setdefault(field.name, field)
        if bool(known.dimensions) != bool(field.dimensions) or {*field.dimensions} - {
            *known.dimensions
        }:
            message = f"Another family has an input {field.name} of another type. Rename one."
            raise DataError([Fault(file, line, message)])
        if known is not field:
            # Each family applies its own values and bounds; the search takes what any would.
            values = tuple(dict.fromkeys(known.values + field.values))
            self.fields[field.name] = replace(known, values=values, minimum=None, maximum=None)

    @classmethod
    def load(
        cls,
        files: DataFiles,
        domain: Domain,
        only: Iterable[str] | None = None,
        progress: Progress | None = None,
    ) -> "Families":
        """All the families, or `only` these. Raises DataError with the faults of all."""
        compiled: list[CompiledFamily] = []
        faults: list[Fault] = []
        for name in files.digests if only is None else sorted(set(only)):
            if name not in files.digests:
                raise unknown_family(name, files.digests)
            try:
                compiled.append(compile_family(name, files, domain, progress))
            except DataError as error:
                faults += error.faults
        if faults:
            raise DataError(faults)
        return cls(compiled, domain, files.data_hash)

    def __getitem__(self, name: str) -> CompiledFamily:
        if name not in self.by_name:
            raise unknown_family(name, self.by_name)
        return self.by_name[name]

    def duty(self, family: str, typed: Mapping[str, str]) -> Duty:
        """Read a duty for one family, or for a search across all if none is named."""
        return self[family].family.duty(typed) if family else self._domain.duty(typed, self.fields)
