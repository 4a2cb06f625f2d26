"""What a line leaves open of a product that is made to order, and is no detail for us to pick."""

import numpy as np

from configurator.engine.answers import Description
from configurator.engine.compiling.families import Families
from configurator.engine.judging.question import Question, inquire_of_one
from configurator.model.types import scope_of
from configurator.text.wording import listed_choices

_MOST_NAMED = 8


def unsaid(
    families: Families, product: Description, question: Question, by_number: bool
) -> list[str]:
    """An open point, unless the line, the defaults, the rules and the sort keys settle it all.

    A family with no default, range or part is a list of stock, from which the best is picked.
    """
    compiled = families[product.family]
    family, space, codes = compiled.written, compiled.space, product.codes
    if not (family.defaults or family.places or any(each.step for each in family.by_index)):
        return []
    inquiry = inquire_of_one(families, question._replace(family=compiled.name))
    settled = [
        *(family.part_number.variables if by_number else ()),
        *scope_of(*family.rank, *([family.sizing.size] if family.sizing else [])),
        *(v for v, code in family.defaults.items() if codes[v] == code),
    ]
    masks = space.restrict(inquiry.allowed, {**inquiry.picks, **{v: codes[v] for v in settled}})
    counts = np.add.reduceat(space.supported_values(masks, np.dtype(bool)), space.offsets[:-1])
    free = (each for each in family.by_index if counts[each.index] > 1 and not each.is_hidden)
    names = list(dict.fromkeys(each.member_of or each.name for each in free))
    if not (names := [name for name in names if name in product.choices]):
        return []
    return [
        f"The line does not say the {listed_choices(names, _MOST_NAMED)}. Check what is quoted."
    ]
