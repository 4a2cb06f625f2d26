"""`solve -o`, as a shop reads its file. Castel's figures are from Tables 26 and 29."""

import csv
import json
import os
import shutil

import openpyxl
import pytest

from configurator import Configurator
from configurator.model.types import scope_of
from configurator.quoting import part_list
from tests.samples import CAMBRIAN, CASTEL, EXAMPLE_WORDS, EXAMPLES, ROOT, write_family

PRICES = ROOT / "examples" / "prices.csv"
MADE_UP = "--data", EXAMPLES, "--prices", EXAMPLES / "prices.csv"


def read(path):
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = csv.reader(file)
    else:
        header, *rows = openpyxl.load_workbook(path)["Parts"].values
    assert len(set(header)) == len(header)
    by_sku = {row[0]: dict(zip(header, row, strict=True)) for row in rows}
    assert len(by_sku) == len(rows)
    return by_sku


@pytest.fixture
def listed(cli, tmp_path):
    """The rows by their SKUs, which must all differ."""

    def call(*words, name="list.csv"):
        status, _, errors = cli("solve", *words, "-o", tmp_path / name)
        assert status == 0, errors
        return read(tmp_path / name)

    return call


def cells(row, *headings):
    return [row[heading] for heading in headings]


def test_every_configuration_has_a_row_with_or_without_all(listed):
    rows = listed(CASTEL, "--all")
    # Ten valves, each as A6, and as S with six AC and two DC coils.
    assert len(rows) == 90
    assert len({row["Part number"] for row in rows.values()}) == 20
    assert listed(CASTEL) == rows
    assert "Price" not in rows["1132/06A6"]


def test_each_coil_of_suffix_s_has_its_own_price_and_details(listed):
    rows = listed(CASTEL, "--prices", PRICES)
    shown = "Part number", "Variant", "Price", "Currency", "No price for", "Weight [g]"
    # 111.11 + 1.11, not at the break for ten.
    assert cells(rows["1132/06A6"], *shown) == ["1132/06A6", "", "112.22", "XTS", "", "960"]
    # 88.88 + 22.22 + 1.11, and 88.88 + 33.33 + 1.11
    assert cells(rows["1132/06S (coil=9120; current=DC)"], *shown) == [
        "1132/06S", "coil=9120; current=DC", "112.21", "XTS", "", "",
    ]  # fmt: skip
    assert rows["1132/06S (coil=9300; current=AC)"]["Price"] == "123.32"
    # The valve and the connector have prices, but their sum is not this one's.
    partial = rows["1132/06S (coil=9320; current=DC)"]
    assert cells(partial, *shown[2:]) == ["", "", "coil 9320 DC", "1460"]
    assert partial["Bill of materials"] == "1 x 1132/06S; 1 x coil 9320 DC; 1 x connector"


def test_a_sku_is_the_same_however_the_list_is_narrowed(listed):
    rows = listed(CASTEL, "valve=1132/06", "coil=9120", "current=DC")
    assert list(rows) == ["1132/06S (coil=9120; current=DC)"]


def test_a_workbook_has_numbers_as_numbers(listed, tmp_path):
    row = listed(CASTEL, *EXAMPLE_WORDS, "--prices", PRICES, name="list.XLSX")["1132/06A6"]
    shown = "Price", "Kv", "Seat [mm]", "H1 [mm]", "Coil", "Suffix", "Suffix label"
    assert cells(row, *shown) == [112.22, 5.5, 20, 101, "9300", "A6", "With 220/230 V AC coil"]
    # The handbook's example needs Kv 2.43 for 200 Nm3/h.
    assert row["Capacity [Nm3/h]"] == pytest.approx(200 * 5.5 / 2.43, rel=0.005)
    about = dict(openpyxl.load_workbook(tmp_path / "list.XLSX")["About"].values)
    assert cells(about, "Family", "Prices", "Rows") == [CASTEL, "prices.csv", "36 of 36"]


def test_a_duty_leaves_out_what_is_rejected(listed):
    # On DC, 1132/06 opens against 15 bar, and on AC against 25 or 30.
    rows = listed(CASTEL, "valve=1132/06", "fluid=water", "inlet_pressure=20 barg")
    assert [row["Current"] for row in rows.values()] == ["AC"] * 7
    assert "temperature" in rows["1132/06A6"]["Not checked"].split("; ")


def test_a_confirm_row_says_why(listed):
    rows = listed(CASTEL, "valve=1132/06", "supply_voltage=230 V AC")
    assert cells(rows.pop("1132/06A6"), "Verdict", "Reasons") == ["valid", ""]
    assert len(rows) == 6
    for row in rows.values():
        assert row["Verdict"] == "confirm"
        assert f"Ask Castel whether coil {row['Coil']} is made for 230 V" in row["Reasons"]


def test_strict_turns_an_assumption_into_a_reason(listed):
    words = CASTEL, "fluid=water", "inlet_pressure=6 barg"
    usual, strict = (listed(*words, *more)["1132/03A6"] for more in ([], ["--strict"]))
    assert (usual["Verdict"], strict["Verdict"]) == ("valid", "confirm")
    assert "PS is missing" in usual["Assumptions"] and "PS is missing" in strict["Reasons"]


def test_cheapest_first_with_limit_and_skip(listed):
    words = CASTEL, "--prices", PRICES, "--cheapest"
    # 77.77 + 1.11 = 55.55 + 22.22 + 1.11; 55.55 + 33.33 + 1.11; and the three of 1132/06.
    prices = ["78.88", "78.88", "89.99", "112.21", "112.22", "123.32"]
    assert [row["Price"] for row in listed(*words).values()] == prices + [""] * 84
    assert [row["Price"] for row in listed(*words, "--skip", 2, "--limit", 3).values()] == prices[
        2:5
    ]


def test_with_no_family_it_lists_all_but_the_leads(cli, tmp_path):
    _, output, _ = cli("solve", "-o", tmp_path / "all.csv")
    rows = read(tmp_path / "all.csv")
    assert len(rows) == 90 + 1280 + 2
    assert f"not orderable: {410 + 11 + 2} leads" in output
    assert cells(rows["SV6001"], "Maker", "Cv", "Coil") == ["Omega", "1.5", ""]
    codes = {row["Family"]: row["Maker's order code"] for row in rows.values()}
    assert codes == {CASTEL: "yes", CAMBRIAN: "no", "omega-solenoid": "yes"}


@pytest.mark.parametrize(
    ("words", "why"),
    [
        (["smc-process"], "410 leads, and a lead is not an orderable part"),
        (
            [CASTEL, "fluid=water", "temperature=131 °C", "inlet_pressure=6 barg"],
            "no configuration",
        ),
        ([CASTEL, "--skip", 90], "the whole list of 90 rows"),
    ],
)
@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_an_empty_list_is_not_written(cli, tmp_path, words, why, flags):
    (tmp_path / "list.csv").write_text("old")
    status, output, errors = cli("solve", *words, *flags, "-o", tmp_path / "list.csv")
    assert (status, (tmp_path / "list.csv").read_text()) == (1, "old")
    assert why in errors and "unchanged" in errors
    assert not flags or json.loads(output)["total"] == "0"


def test_json_gives_the_totals_of_the_file(cli, tmp_path):
    words = CASTEL, "valve=1132/06", "supply_voltage=230 V AC", "--limit", 4
    status, output, _ = cli("solve", *words, "--json", "-o", tmp_path / "list.csv")
    answer = json.loads(output)
    assert (status, answer["total"], answer["validTotal"]) == (0, "4", "1")
    assert "configurations" not in answer and len(read(tmp_path / "list.csv")) == 4


def test_labels_options_and_a_variable_that_does_not_exist(listed):
    rows = listed("spool-valve", "series=5", "action=1", "voltage=5", "entry=L", "lamp=U", *MADE_UP)
    # Three threads and two push-in ports; of 16 sets of options, 4 have both R and X.
    assert len(rows) == 5 * 12
    shown = "Voltage", "Voltage label", "Port", "Thread label", "Options label", "Price"
    # 34 + 14 + 2.50 + 2 × 5
    assert cells(rows["EV51-5LU-01F-BK"], *shown) == [
        "5", "24 V DC", "01", "G", "Bracket; Locking override", "60.50",
    ]  # fmt: skip
    assert cells(rows["EV51-5LU-C6"], "Thread", "Options", "Price") == ["", "none", "50.50"]


def test_a_range_is_a_number(listed):
    words = "cylinder", "bore=25", "stroke=160", "extension=20", *MADE_UP
    rows = listed(*words, name="list.xlsx")
    # 35 + 7 × 1.50 + 20 × 0.05 + 6 + 2 × 12
    assert cells(rows["CYL25-0160-E20-S2"], "Stroke [mm]", "Switches", "Price") == [160, 2, 76.5]
    assert len(rows) == 3 * 4


def test_an_assembly_is_told_by_its_layout(listed, cli):
    words = "manifold", "stations=2", "wiring=D", "voltage=5", "station.1=EV32-5L-C4"
    rows = listed(*words, *MADE_UP)
    # Beside it a blank, or one of 3 actions × 3 lamps × 3 ports.
    assert len(rows) == 28
    assert {row["Part number"] for row in rows.values()} == {"MFD02-5"}
    # 40 + 2 × 9 + (28 + 2 × 14), and 4 or 28 + 14 + 2.50
    blank = rows["MFD02-5 (station.1=EV32-5L-C4; station.2=blank)"]
    assert cells(blank, "Price", "Station 2", "Station 3") == ["118.00", "Blanking plate", ""]
    full = rows["MFD02-5 (station.1=EV32-5L-C4; station.2=EV31-5LZ-M5)"]
    assert full["Price"] == "158.50"
    _, output, _ = cli("check", "MFD02-5", *full["Variant"].split("; "), "--json", *MADE_UP[:2])
    assert json.loads(output)["total"] == "1"


def sample(folder, name="sample", **spec):
    return write_family(folder / "data", {"format": 2} | spec, name=name)


def test_a_place_names_what_its_products_number_leaves_open(listed, tmp_path):
    variables = {"size": {"values": ["1"]}, "coil": {"values": ["a", "b"]}}
    sample(tmp_path, "valve", variables=variables, part_number="V{size}")
    parts = {"slot": {"family": "valve", "count": "1"}}
    data = sample(tmp_path, variables={"base": {"values": ["B"]}}, parts=parts)
    assert set(listed("sample", "--data", data)) == {
        "B (slot.1=V1; slot.1.coil=a)",
        "B (slot.1=V1; slot.1.coil=b)",
    }


def test_codes_that_run_together_and_numbers_of_two_families(listed, tmp_path):
    variables = {"a": {"values": ["1", "12"]}, "b": {"values": ["23", "3"]}}
    sample(tmp_path, variables=variables, part_number="{a}{b}")
    data = sample(tmp_path, "other", variables={"c": {"values": ["13", "14"]}})
    assert set(listed("--data", data)) == {
        "123 (a=1; b=23)", "123 (a=12; b=3)", "1223", "14",
        "13 (family=sample)", "13 (family=other)",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("orderable", "pattern", "in_one_cluster"),
    [("b == 7", "{}-7", True), ("a == b", "{0}-{0}", False)],
)
def test_limit_and_skip_do_not_count_leads(listed, tmp_path, orderable, pattern, in_one_cluster):
    variables = {name: {"range": "1 to 60"} for name in "ab"}
    data = sample(tmp_path, variables=variables, orderable=orderable)
    compiled = Configurator(data)._families["sample"]
    scope = scope_of(compiled.family.orderable)
    assert (compiled.space.holder(scope) is not None) == in_one_cluster
    whole = list(listed("sample", "--data", data))
    assert set(whole) == {pattern.format(a) for a in range(1, 61)}
    assert list(listed("sample", "--data", data, "--skip", 1, "--limit", 2)) == whole[1:3]


def test_text_stays_text_and_headings_differ(listed, tmp_path):
    variables = {
        "code": {"label": "=Code", "values": {"0012": "=1+1", "@A1": "+x"}},
        "price": {"values": ["low"]},
        "secret": {"values": ["s"], "hidden": True},
    }
    details = [{"name": "price", "value": "'-2+3'"}]
    data = sample(tmp_path, variables=variables, details=details, part_number="{code}")
    rows = listed("--data", data)
    assert list(rows) == ["0012", "'@A1"]
    assert cells(rows["0012"], "'=Code label", "Price (price)", "Price (price 2)") == [
        "'=1+1", "low", "'-2+3",
    ]  # fmt: skip
    assert rows["0012"].keys().isdisjoint(["Price", "Secret"])
    assert listed("--data", data, name="list.xlsx")["0012"]["=Code label"] == "=1+1"
    sheet = openpyxl.load_workbook(tmp_path / "list.xlsx")["Parts"]
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}


def test_a_part_number_from_a_workbooks_number_cell_stays_text(listed, tmp_path):
    book = openpyxl.Workbook()
    for row in (["code", "article"], [1200, 4711]):
        book.active.append(row)
    tables = {"codes": {"variables": ["code"], "columns": {"article": "text"}, "source": "test"}}
    details = [{"name": "article", "value": "article"}]
    data = sample(tmp_path, variables={"code": {"table": "codes"}}, tables=tables, details=details)
    (data / "catalog" / "sample").mkdir(parents=True)
    book.save(data / "catalog" / "sample" / "codes.xlsx")
    row = listed("--data", data, name="list.xlsx")["1200"]
    assert cells(row, "Part number", "Code", "Article") == ["1200", "1200", "4711"]


@pytest.mark.parametrize(
    ("words", "name", "said"),
    [
        (["cylinder"], "list.csv", "32,633,136 rows, and a CSV list holds at most 5,000,000"),
        (["cylinder", "--limit", 1_048_576], "list.xlsx", "holds at most 1,048,575"),
        (["cylinder", "bore=20", "--cheapest"], "list.csv", "first 50,000 can be ranked"),
        (["manifold", "--all"], "list.csv", "NAME=VALUE for stations, voltage or wiring"),
        ([], "list.xlsx", "over 10^33 rows"),
    ],
)
def test_a_list_that_is_too_long_is_refused(cli, tmp_path, words, name, said):
    status, _, errors = cli("solve", *words, *MADE_UP, "-o", tmp_path / name)
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert said in errors and "--limit" in errors


def test_the_longest_list_that_fits(cli, listed, tmp_path, monkeypatch):
    monkeypatch.setitem(part_list.FORMATS, ".csv", (89, "a CSV list"))
    assert cli("solve", CASTEL, "-o", tmp_path / "list.csv")[0] == 2
    assert len(listed(CASTEL, "--skip", 1)) == len(listed(CASTEL, "--limit", 89)) == 89


def test_a_part_of_an_endless_list(listed):
    assert len(listed("manifold", "--skip", 10**30, "--limit", 3, *MADE_UP)) == 3


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("list.txt", "must end in .csv or .xlsx"),
        ("nowhere/list.csv", "does not exist"),
        ("folder.csv", "is a folder"),
        ("prices.csv", "overwrite the price list"),
        ("link.csv", "overwrite the price list"),
        ("words.csv", "overwrite a --columns file"),
        (f"data/catalog/{CASTEL}/valves.csv", "among the tables"),
        (f"data/catalog/{CASTEL}/new.csv", "among the tables"),
        pytest.param("x" * 300 + ".csv", "cannot be written", id="too long"),
    ],
)
def test_a_bad_destination_is_refused_before_all_else(cli, data, tmp_path, name, said):
    shutil.copy(PRICES, tmp_path)
    os.link(tmp_path / "prices.csv", tmp_path / "link.csv")
    (tmp_path / "words.csv").touch()
    (tmp_path / "folder.csv").mkdir()
    inputs = "--prices", tmp_path / "prices.csv#2026", "--columns", tmp_path / "words.csv"
    status, _, errors = cli("solve", "no-family", "--data", data, *inputs, "-o", tmp_path / name)
    assert status == 2 and said in errors


@pytest.mark.parametrize(
    ("words", "said"),
    [(["--cheapest"], "no price list"), (["--page-token", "x"], "--skip"), (["a=b"], "Unknown")],
)
def test_bad_input_writes_nothing(cli, tmp_path, words, said):
    status, _, errors = cli("solve", CASTEL, *words, "-o", tmp_path / "list.csv")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert said in errors


@pytest.mark.parametrize("name", ["list.csv", "list.xlsx"])
def test_a_failure_halfway_leaves_the_old_file(cli, tmp_path, monkeypatch, name):
    def progress(what, done, total):
        if done == total // 2:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr("configurator.cli.part_list.ProgressLine", lambda: progress)
    (tmp_path / name).write_text("old")
    status, _, errors = cli("solve", CASTEL, "-o", tmp_path / name)
    assert status == 2 and "No space left" in errors
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
