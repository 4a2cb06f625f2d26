"""Seeded random families, each with its meaning in plain Python for brute force."""

import itertools
import operator
import random
from dataclasses import dataclass
from types import SimpleNamespace

from tests.samples import rule, write_family

COMPARISONS = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, "!=": operator.ne}


@dataclass
class Model:
    domains: dict
    # By id: a test of values and a duty, and whether failing it only asks for confirmation.
    tests: dict

    def assignments(self):
        for values in itertools.product(*self.domains.values()):
            yield dict(zip(self.domains, values, strict=True))

    def solutions(self, duty, only=None):
        """Each solution's values as text, with whether it is valid. `only` names the tests."""
        tests = [self.tests[name] for name in (self.tests if only is None else only)]
        return [
            ({name: str(value) for name, value in v.items()}, all(t(v, duty) for t, _ in tests))
            for v in self.assignments()
            if all(test(v, duty) for test, is_soft in tests if not is_soft)
        ]


def _table(rng, domains, role):
    scope = rng.sample(list(domains), min(rng.randint(1, 3), len(domains)))
    share = 0.8 if role == "allowed" else 0.2
    rows = {row for row in itertools.product(*map(domains.get, scope)) if rng.random() < share}
    text = "".join(",".join(map(str, row)) + "\n" for row in [scope, *sorted(rows)])

    def test(values, _):
        return (tuple(map(values.get, scope)) in rows) == (role == "allowed")

    return {"variables": scope, "role": role, "source": "test"}, text, test


def _formula(rng, domains, depth):
    """Python reads it as the rule language does."""
    a, b = rng.choices(list(domains), k=2)
    if not depth:
        return rng.choice([f"{a} == {rng.choice(domains[a])}", f"{a} != {b}", f"{a} > 0"])
    parts = [_formula(rng, domains, rng.randrange(depth)) for _ in range(rng.randint(3, 5))]
    forms = ["({} or {})", "({} and {})", "(not {})", "({} if {} else {})", "(not {} or {})"]
    return rng.choice([f"({' or '.join(parts)})", *(form.format(*parts) for form in forms)])


def _wide_rule(rng, domains):
    names, number = rng.choices(list(domains), k=5), rng.randint(-2, 6)
    total = rng.choice(
        [
            "{} + {} - {} + {} / 3 + {}",
            "{} * {} + abs({} - {}) - ({} + 1)",
            "max({}, {}, {}) - min({}, {})",
            "({} if {} > {} else {} + {})",
        ]
    ).format(*names)
    text = rng.choice(
        [
            _formula(rng, domains, 2),
            _formula(rng, domains, 3),
            f"{total} <= {number}.125",
            f"{total} <= {number}.125 or {_formula(rng, domains, 1)}",
            f"{total} <= duty.x + 2.125",
            f"duty.x + 3.125 >= {total} and {names[0]} <= duty.x + 3 and {names[1]} > duty.x - 4",
        ]
    )
    code = compile(text, "rule", "eval")
    return (
        text,
        lambda v, d: (
            ("duty" in text and "x" not in d) or eval(code, {"duty": SimpleNamespace(**d)}, v)
        ),
    )


def _rule(rng, domains):
    if rng.random() < 0.6 and "big" not in domains:
        return _wide_rule(rng, domains)
    a, b, c = (rng.choice(list(domains)) for _ in range(3))
    sign, number, field = rng.choice(list(COMPARISONS)), rng.randint(-2, 2), rng.choice("xy")
    compare = COMPARISONS[sign]
    return rng.choice(
        [
            (f"{a} + {b} {sign} {number}", lambda v, _: compare(v[a] + v[b], number)),
            (
                f"{a} {sign} {b} or {c} != {number}",
                lambda v, _: compare(v[a], v[b]) or v[c] != number,
            ),
            (f"duty.{field} {sign} {a}", lambda v, d: field not in d or compare(d[field], v[a])),
            (
                f"{a} - {b} {sign} duty.{field}",
                lambda v, d: field not in d or compare(v[a] - v[b], d[field]),
            ),
        ]
    )


def random_model(seed, folder):
    """Some variables are free, some groups unconnected, and some models have no solution."""
    rng = random.Random(seed)
    domains = {
        f"v{n}": rng.sample(range(-3, 4), rng.randint(1, 4)) for n in range(rng.randint(2, 7))
    }
    if seed % 10 == 0:
        domains = {"big": list(range(-250, 250)), "v0": domains["v0"][:2], "v1": domains["v1"][:2]}
    spec = {
        "inputs": {"x": {"unit": "number"}, "y": {"unit": "number"}},
        "variables": {
            name: {"values": values, "type": "number"} for name, values in domains.items()
        },
        "tables": {},
        "rules": [],
        "rank": rng.sample(list(domains), rng.randint(0, 1)),
        "part_number": "_".join(f"{{{name}}}" for name in domains),
    }
    files, tests = {}, {}
    for n in range(rng.randint(0, 4)):
        role = rng.choice(["allowed", "forbidden"])
        spec["tables"][f"t{n}"], files[f"t{n}.csv"], test = _table(rng, domains, role)
        tests[f"table:t{n}"] = test, False
    for n in range(rng.randint(0, 5)):
        (text, test), is_soft = _rule(rng, domains), rng.random() < 0.35
        spec["rules"].append(rule(text, f"r{n}", otherwise="confirm" if is_soft else "reject"))
        tests[f"r{n}"] = test, is_soft
    write_family(folder, spec, files)
    return Model(domains, tests)
