"""Write a feature model in the Universal Variability Language as an ordinary family.

python benchmarks/uvl.py MODEL.uvl OUT_DIR
configurator options MODEL --data OUT_DIR

It is written the plain way, in format 1: a variable for each alternative group and each optional
feature, and a rule for each constraint.
"""

import argparse
import json
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

# A feature's name, or an operator and its operands.
Formula = str | tuple[str, list["Formula"]]

_NAME = r'"[^"]+"|[^\s"!&|()<=>{}]+'
_TOKEN = re.compile(rf"<=>|=>|{_NAME}|\S")
_COMMENT = re.compile(r'("[^"\n]*")|//[^\n]*|/\*.*?\*/', re.DOTALL)
_GROUPS = ("mandatory", "optional", "or", "alternative")
# From the loosest to the tightest.
_OPERATORS = ("<=>", "=>", "|", "&")


class ModelError(ValueError):
    """The file is no UVL model of features that are either in or out."""


@dataclass
class Group:
    kind: str
    parent: str
    children: list[str] = field(default_factory=list)
    # Of the kind `some`: how many of them are in.
    least: int = 0
    most: int | None = None


@dataclass
class Model:
    """Each group comes after the one that has its parent."""

    root: str = ""
    groups: list[Group] = field(default_factory=list)
    constraints: list[Formula] = field(default_factory=list)

    @property
    def features(self) -> list[str]:
        return [self.root, *(child for group in self.groups for child in group.children)]


def _formula(tokens: list[str], level: int = 0) -> Formula:
    """Takes what it reads off the end of `tokens`."""
    if level < len(_OPERATORS):
        parts = [_formula(tokens, level + 1)]
        while tokens and tokens[-1] == _OPERATORS[level]:
            tokens.pop()
            parts.append(_formula(tokens, level + 1))
            if level < 2:
                parts = [(_OPERATORS[level], parts)]
        return parts[0] if len(parts) == 1 else (_OPERATORS[level], parts)
    token = tokens.pop() if tokens else ""
    if token == "!":
        return "!", [_formula(tokens, level)]
    if token == "(":
        inner = _formula(tokens)
        if tokens and tokens.pop() == ")":
            return inner
    elif re.fullmatch(_NAME, token):
        return token.strip('"')
    raise ModelError("The constraint is no formula of !, &, |, => and <=>.")


def _read_feature(model: Model, above: list[tuple[int, str | Group]], line: str) -> None:
    depth, text = len(line) - len(line.lstrip()), line.strip()
    while above and above[-1][0] >= depth:
        above.pop()
    parent = above[-1][1] if above else None
    if isinstance(parent, str):
        if bounds := re.fullmatch(r"\[(\d+)(?:\s*\.\.\s*(\d+|\*))?\]", text):
            most = None if bounds[2] == "*" else int(bounds[2] or bounds[1])
            model.groups.append(Group("some", parent, [], int(bounds[1]), most))
        elif text in _GROUPS:
            model.groups.append(Group(text, parent))
        else:
            raise ModelError(f"A group is {', '.join(_GROUPS)} or [1..2], not {text[:40]}.")
        above.append((depth, model.groups[-1]))
        return
    match = re.fullmatch(rf"(?:Boolean )?({_NAME})\s*(?:\{{.*\}})?", text)
    if match is None or (parent is None and model.root):
        raise ModelError("This is no plain feature of the one tree.")
    if re.search(r"[{,]\s*constraints?\b", text):
        raise ModelError("Move a feature's own constraints to the section `constraints`.")
    name = match[1].strip('"')
    if parent is None:
        model.root = name
    else:
        parent.children.append(name)
    above.append((depth, name))


def read_model(path: Path) -> Model:
    model, section = Model(), ""
    above: list[tuple[int, str | Group]] = []
    text = _COMMENT.sub(lambda m: m[1] or "\n" * m[0].count("\n"), path.read_text("utf-8-sig"))
    for number, line in enumerate(text.splitlines(), 1):
        try:
            if not line.strip():
                continue
            if not line[0].isspace():
                if (section := line.split()[0]) not in (
                    "namespace",
                    "include",
                    "features",
                    "constraints",
                ):
                    raise ModelError(f"The section {section[:40]} cannot be read.")
            elif section == "features":
                _read_feature(model, above, line)
            elif section == "constraints":
                tokens = _TOKEN.findall(line)[::-1]
                model.constraints.append(_formula(tokens))
                if tokens:
                    raise ModelError(f"The constraint goes on with {tokens[-1]}.")
        except ModelError as error:
            raise ModelError(f"Line {number}: {error}") from None
    if not model.root or len(set(model.features)) < len(model.features):
        raise ModelError("The file has no features, or two of one name.")
    return model


class Translation:
    """`choice` has the variable and the value that say a feature is in; none if it always is."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.variables: dict[str, list[str]] = {}
        self.choice: dict[str, tuple[str, str] | None] = {model.root: None}
        self.rules = [rule for group in model.groups for rule in self._group(group)]
        self.rules += map(self._text, model.constraints)

    def _variable(self, values: list[str]) -> str:
        self.variables[name := f"v{len(self.variables)}"] = values
        return name

    def _group(self, group: Group) -> Iterator[str]:
        parent, is_sure = self._text(group.parent), self.choice[group.parent] is None
        if group.kind == "mandatory":
            self.choice |= dict.fromkeys(group.children, self.choice[group.parent])
        elif group.kind == "alternative":
            values = [f"f{n}" for n in range(len(group.children))]
            name = self._variable(["none"] * (not is_sure) + values)
            self.choice |= {c: (name, v) for c, v in zip(group.children, values, strict=True)}
            if not is_sure:
                yield f"{name} != 'none' if {parent} else {name} == 'none'"
        else:
            for child in group.children:
                self.choice[child] = self._variable(["no", "yes"]), "yes"
                if not is_sure:
                    yield f"not {self._text(child)} or {parent}"
            if group.kind == "some":
                count = " + ".join(f"(1 if {self._text(c)} else 0)" for c in group.children)
                most = len(group.children) if group.most is None else group.most
                yield f"not {parent} or {group.least} <= {count} <= {most}"
            if group.kind == "or":
                yield " or ".join(
                    [f"not {parent}"] * (not is_sure) + [*map(self._text, group.children)]
                )

    def _text(self, formula: Formula) -> str:
        if isinstance(formula, str):
            if formula not in self.choice:
                raise ModelError(f"A constraint names the unknown feature {formula}.")
            return "{} == '{}'".format(*pick) if (pick := self.choice[formula]) else "true"
        op, parts = formula[0], [self._text(part) for part in formula[1]]
        if op in ("&", "|"):
            return f"({(' and ' if op == '&' else ' or ').join(parts)})"
        forms = {"!": "(not {0})", "=>": "(not {0} or {1})", "<=>": "({1} if {0} else not {1})"}
        return forms[op].format(*parts)


def write_family(model: Model, name: str, folder: Path) -> Translation:
    family = Translation(model)
    # JSON is YAML, and quotes whatever a name holds.
    lines = ["format: 1", f"title: {json.dumps(name)}", "variables:"]
    lines += [f"  {v}: {{values: [{', '.join(values)}]}}" for v, values in family.variables.items()]
    lines.append("rules:" if family.rules else "rules: []")
    for n, text in enumerate(family.rules, 1):
        rule = {"id": f"r{n}", "require": text, "message": f"Rule {n} forbids it.", "source": name}
        lines.append(f"  - {json.dumps(rule)}")
    pattern = ".".join(f"{{{variable}}}" for variable in family.variables)
    lines.append(f"part_number: {json.dumps(pattern)}\n")
    (folder / "rules" / name).mkdir(parents=True, exist_ok=True)
    (folder / "rules" / name / "family.yaml").write_text("\n".join(lines), "utf-8")
    return family


def main() -> int:
    parser = argparse.ArgumentParser(description="Write a UVL feature model as a family.")
    parser.add_argument("model", type=Path, metavar="MODEL.uvl")
    parser.add_argument("folder", type=Path, metavar="OUT_DIR")
    args = parser.parse_args()
    try:
        family = write_family(read_model(args.model), args.model.stem, args.folder)
    except (ModelError, OSError, UnicodeError) as error:
        print(f"{args.model}: {error}", file=sys.stderr)
        return 2
    print(f"Wrote {args.model.stem}: {len(family.variables)} variables, {len(family.rules)} rules.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
