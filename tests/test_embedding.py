"""The library inside another program: Python's own types, JSON, and process pools."""

import enum
import json
import multiprocessing
import pickle
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from google.protobuf.json_format import MessageToDict
from starlette.datastructures import QueryParams

from configurator import Configurator, InputError, Quoter, to_json
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, ROOT
from tests.server.clients import fetch

PRICES = ROOT / "examples" / "prices.csv"


@pytest.mark.parametrize(
    ("flow", "kv"),
    [
        ((2, "m3/h"), 2),
        ([2.0, "m3/h"], 2),
        ((1.234, "m3/h"), 1.234),
        ((Decimal("12.500"), "m3/h"), 12.5),
        ((Decimal("1E+3"), "l/h"), 1),
        ((Fraction(1, 2), "m³/h"), 0.5),
        ((np.float32(1.5), "m3/h"), 1.5),
        ((np.int64(60), "L/min"), 3.6),
        ((5e-05, "m3/s"), 0.18),
    ],
)
def test_a_quantity_as_a_number_and_its_unit(engine, flow, kv):
    # Kv is the flow of water in m³/h at a drop of 1 bar.
    answer = engine.solve(
        CASTEL, duty={"fluid": "water", "flow": flow, "pressure_drop": (1, "bar")}
    )
    assert answer.required_kv == pytest.approx(kv, rel=2e-3)
    assert not answer.duty.warnings


def test_several_options_as_a_list():
    engine = Configurator(ROOT / "examples" / "catalogue")
    for listed, typed in [(["B", "K"], "B,K"), ([], "none"), (("K",), "K")]:
        one, other = (engine.solve("spool-valve", choices={"options": c}) for c in (listed, typed))
        assert one.total == other.total and one.configurations == other.configurations


@pytest.mark.parametrize(
    ("ask", "field"),
    [
        (lambda e: e.solve(5), "family"),
        (lambda e: e.solve(duty="air"), "duty"),
        (lambda e: e.solve(duty=[("fluid", "air")]), "duty"),
        (lambda e: e.solve(choices=7), "choices"),
        (lambda e: e.solve(duty={"fluid": b"air"}), "duty.fluid"),
        (lambda e: e.solve(duty={"fluid": {"air"}}), "duty.fluid"),
        (lambda e: e.solve(duty={"fluid": object()}), "duty.fluid"),
        (lambda e: e.solve(duty={"flow": {"value": 2, "unit": "m3/h"}}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (2, 5)}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": ("2", "5 m3/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (2, "000 l/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (2, "-6 l/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (True, "m3/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (None, "m3/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (float("nan"), "m3/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (10**5000, "m3/h")}), "duty.flow"),
        (lambda e: e.solve(duty={"flow": (Fraction(10**400), "m3/h")}), "duty.flow"),
        (lambda e: Quoter(e).quote([{"duty": False}]), "lines[0].duty"),
        (lambda e: Quoter(e).quote([{"\ud800": 1}]), "lines[0].?"),
        (lambda e: e.solve(duty={"flow": ()}), "duty.flow"),
        (lambda e: e.solve(page_size="5"), "page_size"),
        (lambda e: e.solve(page_token=5), "page_token"),
        (lambda e: e.solve(skip=2.5), "skip"),
        (lambda e: e.solve(strict="no"), "strict"),
        (lambda e: e.solve(view="basic"), "view"),
        (lambda e: e.stream_solve([CASTEL]), "family"),
        (lambda e: e.describe_family(5), "family"),
        (lambda e: e.check(1132), "part_number"),
        (lambda e: e.alternatives("1132/06S", page_size=1.5), "page_size"),
        (lambda e: e.explain(CASTEL, 5, "DC"), "variable"),
        (lambda e: e.repair(CASTEL, "current", {}), "value"),
        (lambda e: e.size(5), "method"),
        (lambda e: e.size(valve="kv=2"), "valve"),
        (lambda e: e.recheck("1132/06S"), "saved"),
        (lambda e: e.recheck({"format": "one"}), "saved.format"),
        (lambda e: Configurator(5), "data"),
        (lambda e: Configurator(families=[1]), "families"),
        (lambda e: Configurator(progress=5), "progress"),
        (lambda e: Quoter("shipped"), "configurator"),
        (lambda e: Quoter(e, {"1132/06S": 5}), "prices"),
        (lambda e: Quoter(e).solve(skip="1"), "skip"),
        (lambda e: Quoter(e).quote_file(5), "schedule"),
        (lambda e: Quoter(e).quote(None), "lines"),
        (lambda e: Quoter(e).quote({"duty": EXAMPLE}), "lines"),
        (lambda e: Quoter(e).quote([], strict="no"), "strict"),
        (lambda e: Quoter(e).quote([{}, "1132/06S"]), "lines[1]"),
        (lambda e: Quoter(e).quote([{"qty": 2}]), "lines[0].qty"),
        (lambda e: Quoter(e).quote([{"duty": {"flow": (2,)}}]), "lines[0].duty.flow"),
        *[
            (lambda e, n=n: Quoter(e).quote([{"quantity": n}]), "lines[0].quantity")
            for n in (2.5, -1, "2", None, True, 2**32, float("nan"), Decimal("NaN"))
        ],
        (lambda e: to_json({}), "answer"),
    ],
)
def test_a_wrong_type_names_its_field(engine, ask, field):
    with pytest.raises(InputError) as caught:
        ask(engine)
    assert caught.value.field == field


@pytest.mark.parametrize("kind", [object, str])
def test_a_member_of_an_enum_is_its_value(engine, kind):
    fluid = enum.Enum("Fluid", {"A": "air"}, type=None if kind is object else kind)
    assert engine.solve(CASTEL, duty={"fluid": fluid.A}).total == "63"


def test_neither_of_two_values_for_one_name_is_passed_over(engine):
    key = enum.Enum("Key", {"P": "inlet_pressure"}).P
    for duty in (
        QueryParams("inlet_pressure=90 barg&inlet_pressure=2 barg"),
        {"inlet_pressure": "90 barg", key: "2 barg"},
    ):
        with pytest.raises(InputError, match="inlet_pressure: It is given twice"):
            engine.check("1132/06A6", duty=duty)
    assert engine.solve(CASTEL, duty=QueryParams("fluid=air&fluid=air")).total == "63"
    ticked = QueryParams("options=B&options=K")
    page = Configurator(ROOT / "examples" / "catalogue").solve("spool-valve", choices=ticked)
    assert page.configurations[0].part_number.endswith("-BK")


def test_what_is_none_is_left_out(engine):
    assert engine.solve(None, duty=[], choices=None, page_token=False) == engine.solve()
    assert engine.solve(CASTEL, duty={"fluid": ["air"]}, page_size=np.int64(5)).total == "63"


def test_quote_lines_as_dicts(engine):
    duty = EXAMPLE | {"flow": (200, "Nm3/h")}
    quote = Quoter(engine, PRICES).quote
    assert quote(
        [{"tag": 7, "quantity": Decimal("12.0"), "duty": duty}, {"partNumber": "1132/06S"}]
    ) == quote(
        [pb.EnquiryLine(tag="7", quantity=12, duty=EXAMPLE), pb.EnquiryLine(part_number="1132/06S")]
    )


def test_an_answer_goes_to_json_and_a_saved_one_comes_back(engine):
    answer = engine.check("1132/06S", duty=EXAMPLE)
    assert json.loads(to_json(answer)) == MessageToDict(answer)
    assert engine.recheck(json.loads(to_json(answer.saved))) == engine.recheck(answer.saved)


@pytest.mark.parametrize("start", ["spawn", "forkserver"])
def test_a_process_pool_answers_from_the_data_that_was_loaded(data, start):
    engine = Configurator(data, families=CASTEL)
    quoter, lines = Quoter(engine, PRICES), [{"duty": EXAMPLE, "quantity": 3}]
    quote = quoter.quote(lines)
    shutil.rmtree(data)
    with ProcessPoolExecutor(2, multiprocessing.get_context(start)) as pool:
        assert pool.submit(engine.solve, duty=EXAMPLE).result().total == "36"
        assert pool.submit(quoter.quote, lines).result() == quote
        error = pool.submit(engine.solve, duty={"flow": "-1 kg/h"}).exception()
    assert (type(error), error.field) == (InputError, "duty.flow")


def test_a_process_compiles_once_however_many_copies_it_gets(engine):
    first, second = (pickle.loads(pickle.dumps(engine)) for _ in range(2))
    assert first._families is second._families


def test_the_fastapi_example():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url, number = f"http://127.0.0.1:{listener.getsockname()[1]}", listener.fileno()
        command = ["uvicorn", "fastapi_app:app", "--app-dir", ROOT / "examples", f"--fd={number}"]
        process = subprocess.Popen([sys.executable, "-m", *command], pass_fds=[number])
    try:
        found = fetch(f"{url}/valves?fluid=water&m3_per_hour=2&drop_bar=1&inlet_barg=4")
        refused = fetch(f"{url}/valves?fluid=watr&m3_per_hour=2&drop_bar=1&inlet_barg=4")
        lines = [{"quantity": 2, "duty": EXAMPLE | {"flow": [200, "Nm3/h"]}}]
        quote = fetch(f"{url}/quotes", json.dumps(lines), {"content-type": "application/json"})
    finally:
        process.terminate()
        process.wait()
    assert json.loads(found.body)["requiredKv"] == pytest.approx(2, rel=2e-3)
    assert (refused.status, json.loads(refused.body)["field"]) == (422, "duty.fluid")
    assert json.loads(quote.body)["lines"][0]["configuration"]["partNumber"] == "1132/06A6"
