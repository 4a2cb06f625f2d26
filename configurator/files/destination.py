"""The file that a user asks for: refused before the work is done, where that can be seen."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from configurator.errors import InputError
from configurator.text.wording import listed


def check_destination(output: Path, suffixes: Sequence[str]) -> None:
    if output.suffix.lower() not in suffixes:
        raise InputError("output", f"The name must end in {listed(suffixes, 'or')}.")
    with writing(output):
        if not output.parent.is_dir() or output.is_dir():
            raise InputError("output", f"{output} is a folder, or is in one that does not exist.")


@contextmanager
def writing(output: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError("output", f"{output} cannot be written: {error.strerror}.") from None
