"""YAML files, read safely, with line numbers, and checked against a pydantic model.

Every scalar is read as text, so `NO` stays `NO` and `010` stays `010`. The model converts
those that it wants as numbers.
"""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, TypeVar, get_args, get_origin

import yaml
from pydantic import BaseModel, ValidationError

from configurator.errors import DataError, Fault, data_error
from configurator.files.encoding import decode
from configurator.text.wording import hint, quoted

MOST_BYTES = 64 << 20
MOST_NESTING = 20
MOST_ALIASES = 1000
MOST_NODES = 4_000_000
FORMATS = ("1", "2")

Path = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Document:
    """One file's content, and the faults found in it so far."""

    def __init__(self, file: str, content: bytes) -> None:
        if len(content) > MOST_BYTES:
            raise data_error(file, 0, f"The file is larger than {MOST_BYTES >> 20} MB.")
        self.file = file
        self.faults: list[Fault] = []
        self._lines: dict[Path, int] = {}
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._nodes = self._aliases = 0
        self.data: Any = None
        try:
            events: Iterator[Any] = yaml.parse(decode(file, content), _LOADER)
            for event in events:
                if isinstance(event, yaml.DocumentStartEvent):
                    if self._nodes:
                        raise self._refuse(event, "A file holds one YAML document.")
                    self.data = self._build(next(events), events, ())
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            problem = getattr(error, "problem", None) or getattr(error, "reason", "")
            raise data_error(
                file,
                mark.line + 1 if mark else 0,
                f"This is not valid YAML: {problem}. Indent with spaces, and put quotes around "
                "text that starts with { or holds a colon.",
            ) from None

    def line(self, path: Path) -> int:
        while path and path not in self._lines:
            path = path[:-1]
        return self._lines.get(path, 1)

    def report(self, path: Path, message: str) -> None:
        self.faults.append(Fault(self.file, self.line(path), message))

    def validate(self, model: type[Model], separable: Sequence[str] = ()) -> Model:
        """Check against `model`, reporting every fault.

        Unknown keys, and faulty items of the `separable` lists, are reported and left out (an
        item leaves None), so that the caller can go on to find the faults of the rest.
        """
        version = self.data.get("format") if isinstance(self.data, dict) else None
        if version not in FORMATS:
            found = "has no format line" if version is None else "has a format that is unknown"
            message = f"The file {found}. This release reads 'format: {FORMATS[-1]}' and earlier."
            raise data_error(self.file, self.line(("format",)), message)
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            problems = error.errors()
        for problem in problems:
            self.report(problem["loc"], _describe(model, problem))
        for problem in problems:
            path = problem["loc"]
            with contextlib.suppress(LookupError, TypeError):
                if problem["type"] == "extra_forbidden":
                    holder = self.data
                    for step in path[:-1]:
                        holder = holder[step]
                    del holder[path[-1]]
                elif path[0] in separable:
                    self.data[path[0]][path[1]] = None
        kept = {
            key: [(i, item) for i, item in enumerate(self.data[key]) if item is not None]
            for key in separable
            if isinstance(self.data.get(key), list)
        }
        self._renumber({key: [i for i, _ in items] for key, items in kept.items()})
        try:
            lists = {key: [item for _, item in items] for key, items in kept.items()}
            return model.model_validate({**self.data, **lists})
        except ValidationError:
            raise DataError(self.faults) from None

    def _renumber(self, kept: dict[str, list[int]]) -> None:
        lines = {}
        for path, line in self._lines.items():
            if len(path) < 2 or path[0] not in kept:
                lines[path] = line
            elif path[1] in (old := kept[str(path[0])]):
                lines[path[0], old.index(int(path[1])), *path[2:]] = line
        self._lines = lines

    def _refuse(self, event: Any, message: str) -> DataError:
        return data_error(self.file, _line(event), message)

    def _build(self, event: Any, events: Iterator[Any], path: Path) -> Any:
        self._lines.setdefault(path, _line(event))
        before = self._nodes
        self._nodes += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._refuse(event, f"The alias *{event.anchor} has no anchor before it.")
            value, nodes = self._anchors[event.anchor]
            self._nodes += nodes
            self._aliases += 1
            if self._aliases > MOST_ALIASES:
                raise self._refuse(event, f"The file has more than {MOST_ALIASES} aliases.")
        elif event.tag:
            raise self._refuse(event, "YAML tags such as !!python are not allowed.")
        elif len(path) > MOST_NESTING:
            raise self._refuse(event, f"The file nests deeper than {MOST_NESTING} levels.")
        elif isinstance(event, yaml.ScalarEvent):
            value = event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(events), yaml.SequenceEndEvent):
                value.append(self._build(item, events, (*path, len(value))))
        else:
            value = self._mapping(events, path)
        if self._nodes > MOST_NODES:
            message = f"The file holds more than {MOST_NODES:,} items, aliases written out."
            raise self._refuse(event, message)
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = value, self._nodes - before
        return value

    def _mapping(self, events: Iterator[Any], path: Path) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        while not isinstance(event := next(events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._refuse(event, "A key must be plain text.")
            key, line = event.value, _line(event)
            first = self._lines.setdefault((*path, key), line)
            if key in mapping:
                message = f"Duplicate key {quoted(key)}; the first is on line {first}."
                self.faults.append(Fault(self.file, line, message))
            mapping.setdefault(key, self._build(next(events), events, (*path, key)))
        return mapping


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _describe(model: type[BaseModel], problem: Any) -> str:
    path = problem["loc"]
    name = next((quoted(step) for step in reversed(path) if isinstance(step, str)), "The file")
    if problem["type"] == "missing":
        return f"The key {name} is missing."
    if problem["type"] == "extra_forbidden":
        keys = (each.alias or key for key, each in _model_at(model, path[:-1]).model_fields.items())
        return f"Unknown key {name}. {hint(path[-1], keys)}"
    if problem["type"] == "string_type":
        return f"{name} must be text. Put quotes around text that starts with {{ or [."
    if problem["type"] == "string_too_short":
        return f"{name} is empty."
    if problem["type"] in ("model_type", "dict_type"):
        return f"{name} must hold keys with values."
    return f"{name}: {problem['msg'].removeprefix('Value error, ')}."


def _model_at(model: type[BaseModel], path: Path) -> type[BaseModel]:
    """The model that validates the mapping at `path`."""
    kind: Any = model
    for step in path:
        if isinstance(kind, type) and issubclass(kind, BaseModel):
            kind = {f.alias or key: f for key, f in kind.model_fields.items()}[str(step)].annotation
            if type(None) in get_args(kind):
                kind = get_args(kind)[0]
        else:
            kind = get_args(kind)[-1]
            kind = get_args(kind)[0] if get_origin(kind) is Annotated else kind
    return kind if isinstance(kind, type) and issubclass(kind, BaseModel) else model
