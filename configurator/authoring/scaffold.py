"""`configurator init` and `configurator schema`."""

import json
from pathlib import Path

from configurator.authoring.cases import CasesSpec
from configurator.errors import InputError
from configurator.fluid.domain import FLUID
from configurator.model.schema import Spec

SCHEMAS: dict[str, type[Spec]] = {"family": FLUID.schema, "cases": CasesSpec}

_STARTER = Path(__file__).with_name("starter")


def schema_text(kind: str) -> str:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(schema | SCHEMAS[kind].model_json_schema(), indent=1) + "\n"


def init(folder: Path) -> list[Path]:
    """Write the starter family and the schemas. Nothing is ever overwritten."""
    files = {
        folder / path.relative_to(_STARTER): path.read_bytes()
        for path in sorted(_STARTER.rglob("*.*"))
    }
    for path in (path for path in files if path.exists()):
        raise InputError("", f"{path} is there already.", "Nothing was written.")
    for kind in SCHEMAS:
        path = folder / "schema" / f"{kind}.json"
        if not path.exists():
            files[path] = schema_text(kind).encode()
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
    except OSError as error:
        raise InputError("", f"{error.filename} cannot be written: {error.strerror}.") from None
    return list(files)
