"""The rules that follow from a variable's `when`, `at_least` and `at_most`."""

from collections.abc import Iterator

from configurator.model.checker import fixed
from configurator.model.choice_checker import ChoiceChecker, exists
from configurator.model.family import Limit, Rule
from configurator.model.schema import RuleSpec, VariableSpec
from configurator.model.template import Template
from configurator.model.types import TRUTH, ExpressionError, Node, Type
from configurator.model.variables import Choosable, Selection, menu_of
from configurator.text.wording import listed

_MOST_NAMED = 3


def implied_rules(
    choice: Choosable, spec: VariableSpec, checker: ChoiceChecker, source: str, line: int
) -> Iterator[Rule]:
    name, label, build = choice.name, menu_of(choice).label.lower(), checker.node
    always, when = checker.name("true"), fixed(checker.check(spec.when or "true", TRUTH))
    if not when.variables.isdisjoint(each.index for each in choice.cells):
        raise ExpressionError(f"Whether {name} exists cannot depend on {name} itself.")

    def rule(key: str, text: str, test: Node, require: Node, *message: str | Node) -> Rule:
        own = RuleSpec.model_construct(id=f"{key}:{name}", require=text, message="", source=source)
        limits = (
            () if key == "when" else (Limit(require.args[0], require.args[1], key == "at_most"),)
        )
        node = build("rule", TRUTH, test, require)
        return Rule(own, line, node, limits, Template(message), None, None, is_implied=True)

    if isinstance(choice, Selection):
        count = checker.call("count", [checker.name(name)])
        for key, op, bound in (("at_least", ">=", spec.at_least), ("at_most", "<=", spec.at_most)):
            if bound:
                require = build(op, TRUTH, count, checker.check(str(bound)))
                message = f"Choose {key.replace('_', ' ')} {bound} of the {label}."
                yield rule(key, f"count({name}) {op} {bound}", when, require, message)
    if not spec.when:
        return
    cause, lacks = _cause(when, checker), f"There is no choice of {label}"
    if isinstance(choice, Selection):
        chosen = checker.call("any", [checker.name(name)])
        yield rule("when", f"{spec.when}, for any of {name}", chosen, when, lacks, *cause)
    else:
        there, text = exists(choice), Type("text")
        either = (build("constant", text, value=t) for t in (lacks, f"The {label} must be chosen"))
        start = build("if", text, there, *either)
        require = checker.iff(there, when)
        yield rule("when", f"exists({name}) iff {spec.when}", always, require, start, *cause)


def _cause(when: Node, checker: ChoiceChecker) -> list[str | Node]:
    """The end of a sentence that names the choices which a condition reads."""
    choices = [
        each
        for each in checker.choosable.values()
        if each.name in checker.names and not when.variables.isdisjoint(c.index for c in each.cells)
    ]
    names = [menu_of(each).label.lower() for each in choices]
    if len(choices) > _MOST_NAMED or any(isinstance(each, Selection) for each in choices):
        return [f" with this choice of {listed(names[:_MOST_NAMED])}."]
    pieces: list[str | Node] = []
    for each, label in zip(choices, names, strict=True):
        pieces += [f" {'and' if pieces else 'with'} {label} ", checker.placeholder(each.name)]
    return [*pieces, "."]
