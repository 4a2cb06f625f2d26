"""The Python API. Each method answers as the RPC of the same name does."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping

from configurator.engine.compiling.families import Families
from configurator.engine.judging.inquiry import Inquiry, find_value, inquire
from configurator.engine.responding import alternatives, check, options, overview, solve
from configurator.engine.responding import recheck as saved
from configurator.engine.responding.duty_reading import echo
from configurator.engine.responding.explain import Explainer
from configurator.engine.responding.repair import picks_to_keep
from configurator.fluid import curve, size
from configurator.model.folder import DataFiles
from configurator.v1 import configurator_pb2 as pb

# Names to values as people type them. A number is read as its text, and None as left out.
Values = Mapping[str, str | int | float | None] | None


def texts(values: Values) -> dict[str, str]:
    if not values:
        return {}
    # The text may come from a command line, where bytes that are no UTF-8 become surrogates.
    return {
        _text(name): value if type(value) is str and value.isascii() else _text(value)
        for name, value in values.items()
    }


def _text(value: object) -> str:
    text = "" if value is None else str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()


class Configurator:
    """Loads a data folder once, then answers from any number of threads.

    `data` is a folder with `catalog/` and `rules/`; by default, the one that is shipped.
    `families` loads only those named. `progress` is called with a family's name, the steps
    done and the steps in all while it is compiled. Broken files raise DataError.

    Methods return the messages of `configurator.v1`, whose comments are the reference, and
    raise InputError for a request that cannot be answered.
    """

    def __init__(
        self,
        data: str | os.PathLike[str] | None = None,
        *,
        families: Iterable[str] | None = None,
        progress: Callable[[str, int, int], None] | None = None,
    ) -> None:
        only = [families] if isinstance(families, str) else families
        self._families = Families.load(DataFiles.read(data), only, progress)

    @classmethod
    def _of(cls, families: Families) -> "Configurator":
        configurator = cls.__new__(cls)
        configurator._families = families
        return configurator

    @property
    def data_hash(self) -> str:
        """Names the rules and tables that were loaded."""
        return self._families.data_hash

    def list_families(self) -> pb.ListFamiliesResponse:
        """The product lines on offer."""
        return overview.list_families(self._families)

    def describe_family(self, family: str = "") -> pb.DescribeFamilyResponse:
        """A family's variables, duty fields and rules; with none, the search across families."""
        return overview.describe_family(self._families, family)

    def solve(
        self,
        family: str = "",
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
        page_size: int = 0,
        page_token: str = "",
        skip: int = 0,
    ) -> pb.SolveResponse:
        """A page of what no rule rejects, best first. With no family, it searches all."""
        wire = solve.solve_wire(
            self._families, family, texts(duty), texts(choices), strict, page_size, page_token, skip
        )
        return pb.SolveResponse.FromString(wire)

    def stream_solve(
        self, family: str = "", *, duty: Values = None, choices: Values = None, strict: bool = False
    ) -> Iterator[pb.StreamSolveResponse]:
        """All that `solve` would page through, in batches and in constant memory."""
        return solve.stream_solve(self._families, family, texts(duty), texts(choices), strict)

    def check(
        self,
        part_number: str,
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
        family: str = "",
    ) -> pb.CheckResponse:
        """Whether a part number suits a duty, with every rule's outcome."""
        return check.check(self._families, family, part_number, texts(duty), texts(choices), strict)

    def options(
        self,
        family: str,
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
        explain: bool = False,
    ) -> pb.OptionsResponse:
        """The state of every value of every variable."""
        return options.options(
            self._inquire(family, duty, choices, strict), explain, self.data_hash
        )

    def explain(
        self, family: str, variable: str, value: str, *, duty: Values = None, choices: Values = None
    ) -> pb.ExplainResponse:
        """A minimal set of choices, duty fields and rules that blocks a value."""
        inquiry = self._inquire(family, duty, choices)
        found, code = find_value(inquiry.compiled, variable, _text(value))
        response = pb.ExplainResponse(
            state=options.state_of(inquiry, found.index, code),
            conflict=Explainer(inquiry).conflict(found.index, code),
            data_hash=self.data_hash,
        )
        echo(inquiry.duty, response.duty, [inquiry.compiled])
        return response

    def repair(
        self,
        family: str,
        variable: str,
        value: str,
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
    ) -> pb.RepairResponse:
        """Pick a value, giving up the fewest of the earlier `choices`."""
        inquiry = self._inquire(family, duty, choices, strict)
        found, code = find_value(inquiry.compiled, variable, _text(value))
        kept = picks_to_keep(inquiry, found.index, code)
        response = pb.RepairResponse(possible=kept is not None, data_hash=self.data_hash)
        picks = inquiry.picks
        if kept is not None:
            response.given_up.update(inquiry.choices({v: picks[v] for v in picks if v not in kept}))
            picks = kept | {found.index: code}
        elif conflict := Explainer(inquiry).conflict(found.index, code):
            response.conflict.CopyFrom(conflict)
        response.choices.update({**inquiry.wishes, **inquiry.choices(picks)})
        result = self.solve(family, duty=duty, choices=response.choices, strict=strict)
        response.result.CopyFrom(result)
        return response

    def alternatives(
        self,
        part_number: str,
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
        family: str = "",
        page_size: int = 0,
        page_token: str = "",
    ) -> pb.AlternativesResponse:
        """Other part numbers, of any maker, with the same function and fit for the duty."""
        return alternatives.alternatives(
            self._families, family, part_number, texts(duty), texts(choices), strict,
            page_size, page_token,
        )  # fmt: skip

    def size(
        self, method: str = "", *, duty: Values = None, valve: Values = None
    ) -> pb.SizeResponse:
        """Solve a flow equation for the coefficient, the flow or the drop."""
        response = size.size(method, texts(duty), texts(valve))
        response.data_hash = self.data_hash
        return response

    def curve(
        self, family: str, *, duty: Values = None, choices: Values = None
    ) -> pb.CurveResponse:
        """Flow against pressure drop for the valve that the choices leave."""
        return curve.curve(self._inquire(family, duty, choices), self.data_hash)

    def recheck(self, saved_answer: pb.SavedAnswer, /) -> pb.RecheckResponse:
        """Whether the `saved` field of a check or a quote line still holds on this data."""
        return saved.recheck(self._families, saved_answer)

    def _inquire(self, family: str, duty: Values, choices: Values, strict: bool = False) -> Inquiry:
        name = self._families[family].name
        read = self._families.duty(name, texts(duty))
        return inquire(self._families, name, read, texts(choices), strict)[0]
