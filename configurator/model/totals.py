"""A pass that turns sums, counts and the like over options or places into running totals.

`sum(station.solenoids) <= 24` reads every station, which no cluster could hold. So each term gets a
variable for its value, and each step one for the total of the terms from there on. All totals over
the same options or places run in one chain. The visible variables determine the new ones, so no
count changes.
"""

from configurator.errors import data_error
from configurator.model.derived import Derived
from configurator.model.family import Family
from configurator.model.rewriting import changed, expressions_in, solved_parts, substituting
from configurator.model.types import Node, Over
from configurator.solver.constraints import TooLargeError

# A total over no more combinations than this is evaluated as it stands.
_MOST_PLAIN = 2000


def with_running_totals(family: Family) -> Family:
    if not family.places and len(family.choices) == len(family.choosable):
        return family
    groups: dict[Over, dict[Node, None]] = {}
    for node in (part for whole in expressions_in(solved_parts(family)) for part in whole.walk()):
        if isinstance(node.value, Over) and family.combinations(node.variables) > _MOST_PLAIN:
            groups.setdefault(node.value, {})[node] = None
    derived, new = Derived(family), dict[Node, Node]()
    for over, totals in groups.items():
        try:
            new |= zip(totals, derived.totals(list(totals)), strict=True)
        except TooLargeError:
            message = (
                f"The totals over {over.name} can come to too many different values together. "
                "Use fewer of them, or rounder figures."
            )
            raise data_error(family.file, family.lines["rules"], message) from None
    return derived.added_to(changed(family, substituting(new))) if new else family
