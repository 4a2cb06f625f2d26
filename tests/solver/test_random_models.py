"""Sets, counts, states, conflicts and repairs against brute force."""

import random

import pytest

from configurator import Configurator
from configurator.engine.compiling import solving
from configurator.messages.enum_words import state_word
from configurator.model import narrowing
from configurator.solver import (
    clauses,
    cluster,
    compiler,
    conflict,
    diagram,
    joining,
    searching,
    tree,
)
from configurator.v1 import configurator_pb2 as pb
from tests.samples import VALID, everything
from tests.solver.random_models import random_model


@pytest.fixture(params=range(120))
def trial(request, tmp_path, monkeypatch):
    seed = request.param
    # Small models would otherwise all end up in one cluster, solved in one way.
    monkeypatch.setattr(tree, "MERGED_CELLS", [0, 0, 40, 6000][seed % 4])
    monkeypatch.setattr(cluster, "LARGEST_SEARCH", [0, 2000, 2000][seed % 3])
    if seed % 5 > 1:
        monkeypatch.setattr(compiler, "by_joining", searching.by_searching)
        monkeypatch.setattr(searching, "_TRIES", [(seed % 3, [1, 3, 14][seed % 7 % 3], 10**7)])
        monkeypatch.setattr(diagram, "_FEW", [0, 8][seed % 7 > 4])
        monkeypatch.setattr(clauses, "_MOST_FORBIDDEN", [0, 500][seed % 2])
        monkeypatch.setattr(clauses, "_MOST_LISTED", [20, 1000, 1000][seed % 11 % 3])
        monkeypatch.setattr(conflict, "_FEW_RULES", -1)
    if seed % 9 > 2:
        monkeypatch.setattr(solving, "MOST_PLAIN", 10)
        monkeypatch.setattr(narrowing, "_MOST_PLAIN", 6)
        monkeypatch.setattr(joining, "_MOST_PLAIN", 0)
    model, rng = random_model(seed, tmp_path), random.Random(seed)
    questions = [
        (
            {name: rng.randint(-2, 2) for name in "xy" if rng.random() < 0.7},
            {
                name: str(rng.choice(values))
                for name, values in model.domains.items()
                if rng.random() < share
            },
        )
        for share in (0, 0.3, 0.7)
    ]
    return model, Configurator(tmp_path), questions


def keeping(solutions, choices):
    return [(values, valid) for values, valid in solutions if choices.items() <= values.items()]


def without(mapping, name):
    return {key: value for key, value in mapping.items() if key != name}


def some_values(model, seed):
    values = [(name, str(value)) for name, domain in model.domains.items() for value in domain]
    return random.Random(str(seed)).sample(values, min(len(values), 4))


def test_sets_counts_and_pages(trial):
    model, engine, questions = trial
    for duty, choices in questions:
        expected = keeping(model.solutions(duty), choices)
        found = everything(engine, "sample", duty=duty, choices=choices)
        assert sorted((sorted(c.choices.items()), c.verdict == VALID) for c in found) == sorted(
            (sorted(values.items()), valid) for values, valid in expected
        )
        assert [each.verdict for each in found] == sorted(each.verdict for each in found)
        skip = len(found) // 2
        page = engine.solve("sample", duty=duty, choices=choices, skip=skip, page_size=5)
        assert list(page.configurations) == found[skip : skip + 5]
        assert (int(page.total), int(page.valid_total)) == (
            len(expected),
            sum(v for _, v in expected),
        )
        for each in page.suggestions:
            kind, name = each.field.split(".")
            changed = {"duty": dict(duty), "choices": dict(choices)}
            changed[kind][name] = float(each.value) if kind == "duty" else each.value
            assert (
                len(keeping(model.solutions(changed["duty"]), changed["choices"]))
                == int(each.total)
                > 0
            )


def test_states(trial):
    model, engine, questions = trial
    for duty, choices in questions:
        solutions, forced = model.solutions(duty), {}
        answer, kept = (
            engine.options("sample", duty=duty, choices=choices),
            keeping(solutions, choices),
        )
        assert int(answer.total) == len(kept)
        for variable in answer.variables:
            name = variable.name
            possible, reachable, valid, swappable = (
                {values[name] for values, _ in some}
                for some in (
                    solutions,
                    kept,
                    [s for s in kept if s[1]],
                    keeping(solutions, without(choices, name)),
                )
            )
            for option in variable.values:
                value, state = option.value, state_word(option.state)
                states = {
                    "selected": [choices.get(name)],
                    "selectable": reachable,
                    "conflicting": possible,
                }
                assert state == next((s for s in states if value in states[s]), "excluded")
                assert option.confirm_only == (value in reachable - valid)
                assert option.swappable == (state == "conflicting" and value in swappable)
            if len(reachable) == 1 and name not in choices:
                forced[name] = reachable.pop()
        assert answer.forced == forced


def test_conflicts_are_minimal(trial):
    model, engine, questions = trial

    def blocks(rules, duty, choices):
        return not keeping(model.solutions(duty, rules), choices)

    for duty, choices in questions:
        for name, value in some_values(model, choices):
            answer, pick = (
                engine.explain("sample", name, value, duty=duty, choices=choices),
                {name: value},
            )
            if not blocks(model.tests, duty, choices | pick):
                assert not answer.conflict.rules
                assert answer.HasField("conflict") == (choices.get(name, value) != value)
                continue
            conflict = answer.conflict
            rules, blamed = [each.rule for each in conflict.rules], dict(conflict.choices)
            fields = {field: duty[field] for field in conflict.duty_fields}
            assert conflict.minimal and blamed.items() <= choices.items()
            assert blocks(rules, fields, blamed | pick)
            assert not any(blocks(set(rules) - {spare}, fields, blamed | pick) for spare in rules)
            assert not any(blocks(rules, without(fields, spare), blamed | pick) for spare in fields)
            assert not any(blocks(rules, fields, without(blamed, spare) | pick) for spare in blamed)
            assert not (blamed and answer.state == pb.OPTION_STATE_EXCLUDED)


def test_repairs_give_up_the_fewest(trial):
    model, engine, questions = trial
    for duty, choices in questions:
        solutions = model.solutions(duty)
        for name, value in some_values(model, choices):
            repair = engine.repair("sample", name, value, duty=duty, choices=choices)
            losses = [
                len(choices.items() - v.items()) for v, _ in keeping(solutions, {name: value})
            ]
            assert repair.possible == bool(losses)
            if losses:
                assert len(repair.given_up) == min(losses)
                assert repair.choices == dict(choices.items() - repair.given_up.items()) | {
                    name: value
                }
                assert int(repair.result.total) == len(keeping(solutions, dict(repair.choices))) > 0
