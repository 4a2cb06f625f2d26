import base64

import pytest
from google.protobuf.json_format import MessageToDict

from configurator import Quoter
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, ROOT
from tests.server.clients import SALES, SHOP

QUESTION = {"family": CASTEL, "duty": EXAMPLE}
PICK = {"variable": "current", "value": "DC", "choices": {"suffix": "A6"}}


@pytest.fixture(scope="module")
def calls(engine):
    """A request of each method, with the answers of the Python API."""
    saved, line = engine.check("1132/06S", duty=EXAMPLE).saved, {"tag": "Ü1", "duty": EXAMPLE}
    part = {"choices": {"valve": "1132/06"}}
    quote = Quoter(engine).quote([pb.EnquiryLine(**line)])
    piece = pb.StreamQuoteResponse.FromString(quote.SerializeToString())
    piece.is_last = True
    logo = (ROOT / "examples" / "logo.png").read_bytes()
    settings = {"customer": "Ромашка", "date": "2027-03-01"}
    quotation = Quoter(engine).quotation([line], settings=settings | {"logo": logo})
    settings["logo"] = base64.b64encode(logo).decode()
    return [
        ("ListFamilies", {}, [engine.list_families()]),
        ("DescribeFamily", {"family": CASTEL}, [engine.describe_family(CASTEL)]),
        ("Solve", QUESTION, [engine.solve(**QUESTION)]),
        ("StreamSolve", {"duty": EXAMPLE}, list(engine.stream_solve(duty=EXAMPLE))),
        ("Check", {"partNumber": "1132/06 a6"}, [engine.check("1132/06A6")]),
        ("Options", QUESTION | {"explain": True}, [engine.options(**QUESTION, explain=True)]),
        ("Explain", QUESTION | PICK, [engine.explain(**QUESTION, **PICK)]),
        ("Repair", QUESTION | PICK, [engine.repair(**QUESTION, **PICK)]),
        ("Alternatives", {"partNumber": "1512/01S"}, [engine.alternatives("1512/01S")]),
        ("Size", {"duty": EXAMPLE}, [engine.size(duty=EXAMPLE)]),
        ("Curve", QUESTION | part, [engine.curve(**QUESTION, **part)]),
        ("Quote", {"lines": [line]}, [quote]),
        ("StreamQuote", {"lines": [line]}, [piece]),
        ("Quotation", {"lines": [line], "settings": settings}, [quotation]),
        ("Datasheet", {"partNumber": "1132/06S"}, [engine.datasheet("1132/06S")]),
        ("Recheck", {"saved": MessageToDict(saved)}, [engine.recheck(saved)]),
    ]


@pytest.fixture
def keys(tmp_path):
    (tmp_path / "keys").write_text(f"# name key\nshop {SHOP}\nsales {SALES} prices\n")
    return tmp_path / "keys"
