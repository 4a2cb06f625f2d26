"""Results are joined from encoded parts, and maps arrive in no fixed order."""

import pytest
from google.protobuf.json_format import MessageToDict

from benchmarks.server import connect, stub
from configurator import Configurator, Quoter
from configurator.messages.json_form import to_dict
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, write_family


@pytest.mark.parametrize("length", [*range(80, 110), 4000])
def test_a_result_of_any_length_is_whole(tmp_path, length):
    """A length takes another byte from 128 on, and again from 16,384."""
    notes = ["x" * length] * (5 if length == 4000 else 1)
    spec = {
        "variables": {"a": {"values": ["1", "2"]}},
        "notes": [{"text": text, "source": "test"} for text in notes],
    }
    page = Configurator(write_family(tmp_path, spec)).solve("sample")
    assert [(c.part_number, list(c.notes)) for c in page.configurations] == [
        ("1", notes),
        ("2", notes),
    ]


def test_our_json_is_protobuf_s(engine):
    for response in (
        engine.solve(duty=EXAMPLE),
        engine.options(CASTEL, duty=EXAMPLE, explain=True),
    ):
        assert to_dict(response) == MessageToDict(response)


def test_reasons_have_one_order_in_every_process(engine, server):
    asked = {"ways": "2", "normally": "closed", "function": "solenoid", "current": "AC"}
    with connect(server.address) as channel:
        found = stub(channel).Check(pb.CheckRequest(part_number="1132/06A6", choices=asked))
    traits = [each.rule for each in found.configurations[0].outcomes if "trait:" in each.rule]
    assert traits == ["trait:function", "trait:normally", "trait:ways"]

    line = pb.EnquiryLine(duty={"flow": "x", "density": "y", "margin": "z", "viscosity": "w"})
    assert Quoter(engine).quote([line]).lines[0].error.field == "duty.density"
