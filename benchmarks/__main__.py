"""`make bench`"""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks import (
    commands,
    features,
    guidance,
    hostile,
    ordering,
    release,
    serving,
    soak,
    solving,
)
from benchmarks.measure import Figure


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks")
    parser.add_argument(
        "parts",
        nargs="*",
        help="solving, guidance, features, ordering, commands, release, serving, hostile or soak",
    )
    parser.add_argument("--models", type=Path, metavar="DIR", help="a folder of public models")
    args = parser.parse_args()
    parts: dict[str, Callable[[Path], Iterator[Figure]]] = {
        "solving": solving.figures,
        "guidance": partial(guidance.figures, folder=args.models),
        "features": partial(features.figures, folder=args.models),
        "ordering": ordering.figures,
        "commands": commands.figures,
        "release": partial(release.figures, folder=args.models),
        "serving": serving.figures,
        "hostile": hostile.figures,
        "soak": soak.figures,
    }
    for name in set(args.parts) - parts.keys():
        parser.error(f"no part is named {name}")
    if args.models and not any(
        p.suffix in (".xml", ".uvl", ".nnf") for p in args.models.rglob("*")
    ):
        parser.error(f"{args.models} holds no .xml, .uvl or .nnf file")

    os.environ["CONFIGURATOR_CACHE"] = ""
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    missed = 0
    for name in args.parts or parts:
        with tempfile.TemporaryDirectory() as scratch:
            for figure in parts[name](Path(scratch)):
                print(figure, flush=True)
                missed += not figure.is_met
    print(f"Targets missed: {missed}")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
