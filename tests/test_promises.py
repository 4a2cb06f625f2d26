"""What every later release must keep."""

import inspect
import re

import configurator
from configurator import Configurator, Quoter
from tests.samples import ROOT

# Each method's parameters in their order. A release may add optional ones at the end.
PUBLIC = {
    Configurator: {
        "__init__": "data families progress",
        "list_families": "",
        "describe_family": "family",
        "solve": "family duty choices strict page_size page_token skip view",
        "stream_solve": "family duty choices strict view",
        "check": "part_number duty choices strict family",
        "options": "family duty choices strict explain",
        "explain": "family variable value duty choices",
        "repair": "family variable value duty choices strict",
        "alternatives": "part_number duty choices strict family page_size page_token",
        "size": "method duty valve",
        "curve": "family duty choices",
        "datasheet": "part_number duty choices strict family",
        "recheck": "saved_answer",
    },
    Quoter: {
        "__init__": "configurator prices",
        "solve": "family duty choices strict page_size page_token skip cheapest_first view",
        "quote": "lines strict cheapest_first",
        "quotation": "lines settings strict cheapest_first",
        "quote_file": "schedule output family columns strict cheapest_first progress "
        "sheets settings",
    },
}


def test_the_public_python_api():
    assert configurator.__all__ == [
        "Configurator",
        "ConfiguratorError",
        "DataError",
        "InputError",
        "Quoter",
        "to_json",
    ]
    for owner, methods in PUBLIC.items():
        found = {
            name for name, _ in inspect.getmembers(owner, inspect.isfunction) if name[0] != "_"
        }
        assert found == methods.keys() - {"__init__"}
        for name, promised in methods.items():
            parameters = list(inspect.signature(getattr(owner, name)).parameters)[1:]
            assert parameters[: len(promised.split())] == promised.split()


def test_the_package_names_no_maker(engine):
    makers = "|".join(each.maker.split()[0] for each in engine.list_families().families)
    for path in [
        *ROOT.glob("configurator/**/*.py"),
        *ROOT.glob("configurator/server/static/**/*.*"),
    ]:
        assert not re.search(rf"\b({makers})\b", path.read_text("utf-8"), re.IGNORECASE), path
