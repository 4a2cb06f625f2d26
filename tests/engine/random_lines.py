"""Seeded product lines with every feature of an ordering code, and their products by plain loops.

Each rule stands twice: in the rule language, and as Python over a dict of choices.
"""

import itertools
import math
import random

from tests.samples import rule, write_family

PRICES = {"A": 3, "B": 5, "C": 4, "LONG": 2, "TICK": 7, "PLATE": 1, "SLOT": 2}
OPTIONS = "PQR"


def ticked(product):
    return set(product["options"].split(",")) - {"none"}


def product_rules(rng):
    n, m, kind, option = (
        rng.randint(4, 14),
        rng.randint(1, 5),
        rng.choice("ABC"),
        rng.choice(OPTIONS),
    )

    def length(p):
        return int(p["length"])

    def extra(p):
        return int(p.get("extra", 0))

    return [
        (f"length + extra <= {n} mm", lambda p: length(p) + extra(p) <= n),
        (
            f"length - 2 * extra >= ({m} mm if kind == '{kind}' else 0)",
            lambda p: length(p) - 2 * extra(p) >= m * (p["kind"] == kind),
        ),
        (f"length + extra != {n - 1} mm", lambda p: length(p) + extra(p) != n - 1),
        (f"length * extra <= {2 * n} mm * 1 mm", lambda p: length(p) * extra(p) <= 2 * n),
        (
            f"'{option}' in options iff kind == '{kind}'",
            lambda p: (option in ticked(p)) == (p["kind"] == kind),
        ),
        (
            f"ceil(length / 3 mm) >= count(options) or kind == '{kind}'",
            lambda p: math.ceil(length(p) / 3) >= len(ticked(p)) or p["kind"] == kind,
        ),
        (
            f"length % 2 mm == 0 or '{option}' not in options",
            lambda p: length(p) % 2 == 0 or option not in ticked(p),
        ),
        (
            f"floor(length / 4 mm) != 1 or not exists(extra) or kind != '{kind}'",
            lambda p: length(p) // 4 != 1 or "extra" not in p or p["kind"] != kind,
        ),
    ]


def assembly_rules(rng):
    n, kind, option = rng.randint(3, 12), rng.choice("ABC"), rng.choice(OPTIONS)
    return [
        (f"sum(slot.length) <= {n} mm", lambda held, _: sum(int(p["length"]) for p in held) <= n),
        ("count(slot) >= 1", lambda held, _: len(held) >= 1),
        ("count(slot == 'plate') <= 1", lambda held, a: int(a["slots"]) - len(held) <= 1),
        (
            f"any(slot.kind == '{kind}') or count(slot) < 2",
            lambda held, _: any(p["kind"] == kind for p in held) or len(held) < 2,
        ),
        (
            f"all('{option}' not in slot.options) or slots == 1",
            lambda held, a: all(option not in ticked(p) for p in held) or a["slots"] == "1",
        ),
        (
            "not any(slot) or max(slot.length) - min(slot.length) <= 2 mm",
            lambda held, _: all(
                int(p["length"]) - int(q["length"]) <= 2 for p in held for q in held
            ),
        ),
        (f"slot[2].kind != '{kind}'", lambda _, a: a.get("slot.2.kind") != kind),
    ]


class Line:
    """`products` and `assemblies` are lists of choices; `defaults` those of both families."""

    def __init__(self, seed, folder):
        rng = random.Random(seed)
        self.least, self.most = rng.choice([0, 0, 1]), rng.choice([1, 2, 3])
        self.plain, rules = rng.choice("ABC"), rng.sample(product_rules(rng), rng.randint(1, 3))
        self.defaults = {"kind": rng.choice("ABC"), "extra": str(rng.randint(0, 4))}
        variables = {
            "kind": {"values": {"A": "Ay", "B": {"code": ""}, "C": "See"}},
            "length": {"range": "1 to 9 mm"},
            "extra": {"range": "0 to 4 mm", "when": f"kind != '{self.plain}'"},
            "options": {"values": list(OPTIONS), "several": True},
        }
        variables["options"] |= {"at_least": self.least, "at_most": self.most}
        for name, value in self.defaults.items():
            variables[name]["default"] = value
        charges = [
            {"item": "{kind.label}"},
            {"item": "LONG", "quantity": "ceil(length / 2 mm)"},
            {"item": "TICK", "quantity": "count(options)"},
        ]
        product = {
            "format": 2,
            "domain": "",
            "inputs": {"reach": {"unit": "mm"}},
            "variables": variables,
            "rules": [rule(text, f"r{n}") for n, (text, _) in enumerate(rules)]
            + [rule("length >= duty.reach", "reach")],
            "part_number": "X{kind}-{length:02}[/{extra}][-{options}]",
            "bill_of_materials": [{"item": "{part_number}", "priced_as": charges}],
        }
        write_family(folder, product, name="product")
        self.products = [p for p in self._candidates() if all(test(p) for _, test in rules)]
        self._assemble(rng, folder)
        rows = {"Ay": PRICES["A"], "B": PRICES["B"], "See": PRICES["C"]} | PRICES
        text = "".join(f"{item},{price},XTS\n" for item, price in rows.items())
        (folder / "prices.csv").write_text("item,price,currency\n" + text)

    def _candidates(self):
        for kind, length, count in itertools.product(
            "ABC", range(1, 10), range(self.least, self.most + 1)
        ):
            extras = [{}] if kind == self.plain else [{"extra": str(n)} for n in range(5)]
            for options, extra in itertools.product(itertools.combinations(OPTIONS, count), extras):
                yield {
                    "kind": kind,
                    "length": str(length),
                    "options": ",".join(options) or "none",
                } | extra

    def _assemble(self, rng, folder):
        rules, self.assemblies = rng.sample(assembly_rules(rng), rng.randint(1, 3)), []
        fitting = {
            tick: [
                {name: value for name, value in p.items() if name != "options"}
                for p in self.products
                if p["options"] == tick and p["length"] in "25" and p.get("extra", "1") == "1"
            ]
            for tick in "PQ"
        }
        if not any(fitting.values()):
            return
        settings = {"length": "2 | 5", "extra": "1 | none", "options": "{tick}"}
        slot = {"family": "product", "count": "slots", "with": settings}
        charges = [{"item": "SLOT", "quantity": "slots"}]
        assembly = {
            "format": 2,
            "domain": "",
            "variables": {"slots": {"range": "1 to 3"}, "tick": {"values": ["P", "Q"]}},
            "parts": {"slot": slot | {"or": {"plate": {"item": "PLATE"}}}},
            "rules": [rule(text, f"r{n}") for n, (text, _) in enumerate(rules)],
            "part_number": "M{slots}{tick}",
            "bill_of_materials": [{"item": "{part_number}", "priced_as": charges}],
        }
        write_family(folder, assembly, name="assembly")
        for slots, tick in itertools.product((1, 2, 3), "PQ"):
            for layout in itertools.product([None, *fitting[tick]], repeat=slots):
                choices = {"slots": str(slots), "tick": tick}
                for n, held in enumerate(layout, 1):
                    choices[f"slot.{n}"] = "product" if held else "plate"
                    choices |= {f"slot.{n}.{name}": value for name, value in (held or {}).items()}
                products = [each | {"options": tick} for each in layout if each]
                if all(test(products, choices) for _, test in rules):
                    self.assemblies.append(choices)


def products_in(choices):
    if "slots" not in choices:
        return [choices]
    held = [name for name, value in choices.items() if value == "product"]
    own = (
        {n.split(".")[2]: v for n, v in choices.items() if n.startswith(f"{each}.")}
        for each in held
    )
    return [each | {"options": choices["tick"]} for each in own]


def number_of(product):
    extra = f"/{product['extra']}" if product.get("extra", "0") != "0" else ""
    options = "".join(sorted(ticked(product)))
    return f"X{product['kind'].strip('B')}-{product['length']:0>2}{extra}{options and '-'}{options}"


def price_of(choices):
    base = PRICES["SLOT"] * int(choices.get("slots", 0)) + list(choices.values()).count("plate")
    return base + sum(
        PRICES[p["kind"]]
        + PRICES["LONG"] * math.ceil(int(p["length"]) / 2)
        + PRICES["TICK"] * len(ticked(p))
        for p in products_in(choices)
    )
