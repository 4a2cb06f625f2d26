"""The Python API. Each method answers as the RPC of the same name does."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from configurator.engine.compiling.families import Families
from configurator.engine.judging.question import Question, inquire_of_one
from configurator.engine.responding import (
    alternatives,
    check,
    options,
    overview,
    recheck,
    repair,
    solve,
)
from configurator.fluid import curve, size
from configurator.fluid.domain import FLUID
from configurator.messages import parts, responses
from configurator.model.folder import DataFiles, Folder
from configurator.v1 import configurator_pb2 as pb

# Names to values as people type them. A number is read as its text, and None as left out.
Values = Mapping[str, str | int | float | None] | None


def question_of(family: str, duty: Values, choices: Values, strict: bool = False) -> Question:
    """The arguments that most methods have, as text."""
    return Question(family, _texts(duty), _texts(choices), strict)


def _texts(values: Values) -> dict[str, str]:
    return {_text(name): _text(value) for name, value in (values or {}).items()}


def _text(value: object) -> str:
    text = "" if value is None else str(value)
    # The text may come from a command line, where bytes that are no UTF-8 become surrogates.
    return text.encode(errors="replace").decode()


class Configurator:
    """Loads a data folder once, then answers from any number of threads.

    `data` is a folder with `catalog/` and `rules/`; by default, the one that is shipped. It may be
    several, with "shipped" among them.
    `families` loads only those named. `progress` is called with a family's name, the steps
    done and the steps in all while it is compiled. Broken files raise DataError.

    Methods return the messages of `configurator.v1`, whose comments are the reference, and
    raise InputError for a request that cannot be answered.
    """

    def __init__(
        self,
        data: Folder | Iterable[Folder] | None = None,
        *,
        families: Iterable[str] | None = None,
        progress: Callable[[str, int, int], None] | None = None,
    ) -> None:
        only = [families] if isinstance(families, str) else families
        self._families = Families.load(DataFiles.read(data), FLUID, only, progress)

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
        return responses.list_families(overview.list_families(self._families), self.data_hash)

    def describe_family(self, family: str = "") -> pb.DescribeFamilyResponse:
        """A family's variables, duty fields and rules; with none, the search across families."""
        return responses.describe_family(
            overview.describe_family(self._families, family), self.data_hash
        )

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
        view: pb.ConfigurationView = pb.CONFIGURATION_VIEW_UNSPECIFIED,
    ) -> pb.SolveResponse:
        """A page of what no rule rejects, best first. With no family, it searches all."""
        question = question_of(family, duty, choices, strict)
        page = solve.solve(
            self._families, question, page_size, page_token, skip, view=parts.view_of(view)
        )
        return responses.solve(page, self.data_hash)

    def stream_solve(
        self,
        family: str = "",
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
        view: pb.ConfigurationView = pb.CONFIGURATION_VIEW_UNSPECIFIED,
    ) -> Iterator[pb.StreamSolveResponse]:
        """All that `solve` would page through, in batches and in constant memory."""
        question = question_of(family, duty, choices, strict)
        stream = solve.stream_solve(self._families, question, parts.view_of(view))
        return responses.stream_solve(stream, self.data_hash)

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
        question = question_of(family, duty, choices, strict)
        return responses.check(check.check(self._families, part_number, question), self.data_hash)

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
        question = question_of(family, duty, choices, strict)
        return responses.options(options.options(self._families, question, explain), self.data_hash)

    def explain(
        self, family: str, variable: str, value: str, *, duty: Values = None, choices: Values = None
    ) -> pb.ExplainResponse:
        """A minimal set of choices, duty fields and rules that blocks a value."""
        question = question_of(family, duty, choices)
        answer = options.explain(self._families, question, variable, _text(value))
        return responses.explain(answer, self.data_hash)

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
        question = question_of(family, duty, choices, strict)
        answer = repair.repair(self._families, question, variable, _text(value))
        return responses.repair(answer, self.data_hash)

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
        question = question_of(family, duty, choices, strict)
        answer = alternatives.alternatives(
            self._families, part_number, question, page_size, page_token
        )
        return responses.alternatives(answer, self.data_hash)

    def size(
        self, method: str = "", *, duty: Values = None, valve: Values = None
    ) -> pb.SizeResponse:
        """Solve a flow equation for the coefficient, the flow or the drop."""
        return responses.size(size.size(method, _texts(duty), _texts(valve)), self.data_hash)

    def curve(
        self, family: str, *, duty: Values = None, choices: Values = None
    ) -> pb.CurveResponse:
        """Flow against pressure drop for the valve that the choices leave."""
        inquiry = inquire_of_one(self._families, question_of(family, duty, choices))
        return responses.curve(curve.curve(inquiry), self.data_hash)

    def recheck(self, saved_answer: pb.SavedAnswer, /) -> pb.RecheckResponse:
        """Whether the `saved` field of a check or a quote line still holds on this data."""
        answer = recheck.recheck(self._families, parts.saved_answer(saved_answer))
        return responses.recheck(answer, self.data_hash)
