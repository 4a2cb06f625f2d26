"""The file that a user asks for: refused before the work is done, where that can be seen."""

import os
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from configurator.errors import InputError
from configurator.text.wording import listed

# The files that are read for it, each after what it is.
Inputs = Collection[tuple[str, Path | str]]


def check_destination(output: Path, suffixes: Collection[str], inputs: Inputs = ()) -> None:
    if output.suffix.lower() not in suffixes:
        raise InputError("output", f"The name must end in {listed(suffixes, 'or')}.")
    target = Path(os.path.realpath(output))
    if not os.path.isdir(target.parent) or os.path.isdir(target):
        raise InputError("output", f"{output} is a folder, or is in one that does not exist.")
    for what, name in inputs:
        if is_same(target, name):
            raise InputError("output", f"That would overwrite {what}.", "Choose another name.")
    # As long a name as that of the draft which will take the file's place.
    with (
        writing(output),
        tempfile.NamedTemporaryFile(prefix=f".{target.name}.tmp.", dir=target.parent),
    ):
        pass


def is_same(one: Path, other: Path | str) -> bool:
    """Whatever the links, and the case where that does not matter."""
    try:
        return one.samefile(other)
    except OSError:
        return False


@contextmanager
def writing(output: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError("output", f"{output} cannot be written: {error.strerror}.") from None
