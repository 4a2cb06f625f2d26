"""A rule-based product configurator.

The names in `__all__` and the generated package `configurator.v1` are the public API.
Every other module is internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from configurator.errors import ConfiguratorError, DataError, InputError

if TYPE_CHECKING:
    from configurator.api import Configurator
    from configurator.messages.json_form import to_json
    from configurator.quoting.quoter import Quoter

__all__ = ["Configurator", "ConfiguratorError", "DataError", "InputError", "Quoter", "to_json"]

# Loaded on first use, so that a gRPC client can import configurator.v1 without the engine.
_HOMES = {
    "Configurator": "configurator.api",
    "Quoter": "configurator.quoting.quoter",
    "to_json": "configurator.messages.json_form",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'configurator' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
