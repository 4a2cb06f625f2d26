import json

import pytest

from tests.samples import edit


def faults(cli, folder):
    status, output, _ = cli("lint", "--json", "--data", folder)
    assert status == 1
    return [
        f"{f['file'].rsplit('/', 1)[1]}:{f['line']}: {f['message']}"
        for f in json.loads(output)["faults"]
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        (
            "family",
            "<= max_pressure",
            "<= max_presure",
            "family.yaml:38: Unknown name 'max_presure'. Did you mean max_pressure?",
        ),
        ("family", "<= max_pressure", "<= temperature_max", "family.yaml:38: Mismatched types"),
        ("family", "kind: ball valve", "title: Again", "family.yaml:5: Duplicate key"),
        ("family", "id: passes-flow", "id: pressure-rating", "family.yaml:48: Duplicate rule id"),
        (
            "family",
            "size == 'DN15'",
            "handle == 'L'",
            "family.yaml:12: No configuration can use handle T.",
        ),
        (
            "family",
            "duty.line_pressure <= max_pressure",
            "duty.pressure_drop >= -max_pressure",
            "family.yaml:37: The rule pressure-rating can never fail.",
        ),
        (
            "family",
            "size == 'DN15'",
            "kv > 0",
            "family.yaml:24: The rule t-handle-size can never fail.",
        ),
        (
            "family",
            "-{seal}-",
            "-",
            "family.yaml:58: Two products share the part number BV-DN15-L. They differ in seal",
        ),
        ("sizes", "DN25", "DN15", "sizes.csv:3: Duplicate row"),
        (
            "sizes",
            ",25,Made up as an example",
            ",25,",
            "sizes.csv:3: Cell D3 (source): The source is missing.",
        ),
        (
            "seals",
            "-20,110",
            "120,110",
            "seals.csv:2: The minimum temperature_min is above the maximum",
        ),
        (
            "cases",
            "seal: EPDM",
            "seal: EPMD",
            "cases.yaml:36: choices.seal: Unknown seal 'EPMD'. Did you mean EPDM?",
        ),
    ],
)
def test_each_kind_of_fault(cli, starter, file, old, new, fault):
    edit(getattr(starter, file), old, new)
    found = faults(cli, starter.folder)
    assert any(each.startswith(fault) for each in found), found


def test_all_faults_at_once(cli, starter):
    edit(starter.family, "<= max_pressure", "<= max_presure")
    edit(starter.family, "kv >= kv_required()", "kv >= duty.temperature")
    edit(starter.family, "    ask:", "    aks:")
    edit(starter.seals, "-20,110", "120,110")
    edit(starter.sizes, ",25,", ",high,")
    (starter.sizes.parent / "stray.csv").write_text("x")
    places = {each.split(": ")[0] for each in faults(cli, starter.folder)}
    assert places >= {
        "family.yaml:38",
        "family.yaml:45",
        "family.yaml:49",
        "seals.csv:2",
        "sizes.csv:3",
        "stray.csv:0",
    }
