import json
import subprocess
import sys

import pytest
from google.protobuf.json_format import MessageToDict

from configurator.cli.main import COMMANDS
from tests.samples import CASTEL, EXAMPLE, EXAMPLE_WORDS, ROOT, write_family


def test_the_worked_example_as_a_real_command():
    command = [sys.executable, "-m", "configurator", "solve", CASTEL, *EXAMPLE_WORDS]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "Required Kv 2.43. 36 configurations" in output
    rows = output.split("PART NUMBER")[1].splitlines()[1:]
    assert [row[:9] for row in rows[:4]] == ["1132/06A6", "1132/06S ", " " * 9, " " * 9]
    assert "Showing 20 of 36" in output


@pytest.mark.parametrize(
    ("words", "ask"),
    [
        (["solve", CASTEL], lambda e: e.solve(CASTEL, duty=EXAMPLE)),
        (
            ["solve", "--limit=3", "current=DC"],
            lambda e: e.solve(duty=EXAMPLE, choices={"current": "DC"}, page_size=3),
        ),
        (
            ["solve", CASTEL, "--all", "--strict"],
            lambda e: e.solve(CASTEL, duty=EXAMPLE, strict=True, page_size=36),
        ),
        (
            ["solve", CASTEL, "valve=1512/01"],
            lambda e: e.solve(CASTEL, duty=EXAMPLE, choices={"valve": "1512/01"}),
        ),
        (["options", CASTEL, "--explain"], lambda e: e.options(CASTEL, duty=EXAMPLE, explain=True)),
        (["check", "1132/06 s"], lambda e: e.check("1132/06S", duty=EXAMPLE)),
        (
            ["explain", CASTEL, "valve=1512/01"],
            lambda e: e.explain(CASTEL, "valve", "1512/01", duty=EXAMPLE),
        ),
        (
            ["repair", CASTEL, "current=DC", "suffix=A6"],
            lambda e: e.repair(CASTEL, "current", "DC", duty=EXAMPLE, choices={"suffix": "A6"}),
        ),
        (["alternatives", "1132/04S"], lambda e: e.alternatives("1132/04S", duty=EXAMPLE)),
        (["size", "cv"], lambda e: e.size("cv", duty=EXAMPLE)),
    ],
)
def test_json_is_the_rpc_s_response(cli, engine, words, ask):
    assert json.loads(cli(*words, *EXAMPLE_WORDS, "--json")[1]) == MessageToDict(ask(engine))
    assert "200 Nm3/h" in cli(*words, *EXAMPLE_WORDS)[1]


def test_all_goes_past_one_page(cli):
    answer = json.loads(cli("solve", "cambrian-wafer-check", "--all", "--json")[1])
    assert len({each["partNumber"] for each in answer["configurations"]}) == 4 * 16 * 4 * 5
    assert "nextPageToken" not in answer


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        (["families"], 0, "Castel solenoid valves"),
        (["families", CASTEL], 0, "opens-against-differential"),
        (["solve", CASTEL, "fluid=steam"], 1, "not made for steam"),
        (["options", CASTEL, "fluid=steam"], 1, "0 configurations"),
        (["check", "1522/02S", "fluid=air"], 1, "rejected"),
        (["check", "1522/02S", "supply_voltage=24 VDC"], 0, "confirm"),
        (["size", "kv=1", *EXAMPLE_WORDS], 1, "cannot pass"),
        (["solve", CASTEL, "flow=200", "Nm3/h"], 2, "Put quotes"),
        (["solve", CASTEL, "flw=2 m3/h"], 2, "Did you mean flow"),
        (["solve", CASTEL, "coil=9100", "coil=9300"], 2, "twice"),
        (["solve", "--data", "nowhere"], 2, "No family is here"),
        (["slove"], 2, "Did you mean solve"),
        (["quote", "nowhere.csv"], 2, "cannot be read"),
        (
            ["quote", ROOT / "examples/schedule.csv", "--prices", ROOT / "examples/prices.csv"],
            0,
            "Total: incomplete",
        ),
    ],
)
def test_exit_statuses(cli, words, status, said):
    found, output, errors = cli(*words)
    assert found == status
    assert said in (errors if status == 2 else output)


@pytest.mark.parametrize("name", COMMANDS)
def test_help(cli, capsys, name):
    with pytest.raises(SystemExit, match="0"):
        cli(name, "--help")
    assert f"usage: configurator {name}" in capsys.readouterr().out


def test_control_characters_never_reach_the_terminal(cli, tmp_path):
    write_family(tmp_path, {"variables": {"colour": {"values": ["\x1b[31mred"]}}})
    output = cli("solve", "--data", tmp_path)[1]
    assert "[31mred" in output and "\x1b" not in output
