import pytest

from configurator import Configurator, InputError
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, EXAMPLE_WORDS, ROOT, edit, write_family

VALVES, RULES = f"catalog/{CASTEL}/valves.csv", f"rules/{CASTEL}/family.yaml"


@pytest.mark.parametrize(
    ("file", "old", "new", "why"),
    [
        (VALVES, ",5.5,", ",5.4,", None),
        (VALVES, ",5.5,", ",2.4,", "1132/06 has Kv 2.4; the duty needs Kv 2.426."),
        (VALVES, ",5.5,", ",,", "does not give the kv"),
        (
            f"catalog/{CASTEL}/mopd.csv",
            "1132/06,9100 | 9110 | 9300",
            "1132/06,9100",
            "The catalogue has no",
        ),
        (RULES, 'part_number: "{valve}', 'part_number: "C{valve}', "now C1132/06A6"),
        (RULES, "item: connector", "item: plug", "1 x plug"),
        (
            RULES,
            "variables:\n  valve",
            "variables:\n  lever: {values: [a, b]}\n  valve",
            "a choice of lever",
        ),
        (RULES, "\ntables:", "  lever: {values: [a]}\n\ntables:", None),
    ],
)
def test_a_saved_answer_after_a_change_of_data(engine, data, file, old, new, why):
    saved = engine.check("1132/06A6", duty=EXAMPLE).saved
    assert (saved.duty, saved.data_hash) == (EXAMPLE, engine.data_hash)
    assert not engine.recheck(saved).data_changed

    edit(data / file, old, new)
    answer = Configurator(data).recheck(saved)
    assert (answer.data_changed, answer.holds) == (True, why is None)
    assert why is None or why in " ".join(answer.reasons)


def test_a_variable_that_is_gone_is_named_and_breaks_nothing(tmp_path):
    spec = {"variables": {"size": {"values": ["1", "2"]}, "finish": {"values": ["raw"]}}}
    spec["part_number"] = "P-{size}"
    saved = Configurator(write_family(tmp_path, spec)).check("P-2").saved
    for variables, pattern in (({"size"}, "P-{size}"), ({"bore"}, "P-{bore}")):
        spec = {"variables": {name: {"values": ["1", "2"]} for name in variables}}
        answer = Configurator(write_family(tmp_path, spec | {"part_number": pattern})).recheck(
            saved
        )
        assert answer.holds and "'finish', which was 'raw'" in answer.changes[0]


def test_an_empty_saved_answer_is_refused(engine):
    with pytest.raises(InputError, match="saved answer"):
        engine.recheck(pb.SavedAnswer())


@pytest.mark.parametrize("name", ["quote.csv", "quote.xlsx", "quote.json", "check.json"])
def test_recheck_reads_what_the_commands_write(cli, data, tmp_path, name):
    file, schedule = tmp_path / name, ROOT / "examples" / "schedule.csv"
    if name == "check.json":
        file.write_text(cli("check", "1132/06A6", *EXAMPLE_WORDS, "--json")[1])
    elif name == "quote.json":
        file.write_text(cli("quote", schedule, "--json")[1])
    else:
        assert cli("quote", schedule, "-o", file)[0] == 0
    assert cli("recheck", file)[0] == 0
    edit(data / VALVES, ",5.5,", ",2.4,")
    status, output, _ = cli("recheck", file, "--data", data)
    assert status == 1 and "has Kv 2.4" in output
