"""The Python API. Each method answers as the RPC of the same name does."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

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
from configurator.messages import arguments, parts, responses
from configurator.messages.arguments import Value, Values, switch, text, values, whole
from configurator.model.folder import DataFiles, Folder
from configurator.v1 import configurator_pb2 as pb

_MOST_KEPT = 4
# What has been unpickled in this process, by data hash and families.
_kept: dict[tuple[str, tuple[str, ...] | None], Families] = {}


def question_of(family: str, duty: Values, choices: Values, strict: bool = False) -> Question:
    """The arguments that most methods have, as text."""
    asked = text("family", family), values("duty", duty), values("choices", choices)
    return Question(*asked, switch("strict", strict))


def paging(page_size: int, page_token: str) -> tuple[int, str]:
    return whole("page_size", page_size), text("page_token", page_token)


def _pick(variable: str, value: Value) -> tuple[str, str]:
    return text("variable", variable), arguments.value("value", value, may_list=True)


class Configurator:
    """Loads a data folder once, then answers from any number of threads. It can be pickled.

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
        names = [text("families", each) for each in arguments.several("families", families)]
        arguments.callback("progress", progress)
        self._only = None if families is None else tuple(names)
        self._files = DataFiles.read(arguments.several("data", data))
        self._families = Families.load(self._files, FLUID, self._only, progress)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the files as they were read, so a copy answers from the same data."""
        return {name: each for name, each in vars(self).items() if name != "_families"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pool sends a copy with each task, but each of its processes compiles only one."""
        vars(self).update(state)
        key = self._files.data_hash, self._only
        families = _kept.pop(key, None) or Families.load(self._files, FLUID, self._only)
        self._families = _kept[key] = families
        for oldest in list(_kept)[:-_MOST_KEPT]:
            _kept.pop(oldest, None)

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
            overview.describe_family(self._families, text("family", family)), self.data_hash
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
        place = *paging(page_size, page_token), whole("skip", skip)
        page = solve.solve(self._families, question, *place, view=parts.view_of(view))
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
        answer = check.check(self._families, text("part_number", part_number), question)
        return responses.check(answer, self.data_hash)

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
        self,
        family: str,
        variable: str,
        value: Value,
        *,
        duty: Values = None,
        choices: Values = None,
    ) -> pb.ExplainResponse:
        """A minimal set of choices, duty fields and rules that blocks a value."""
        question = question_of(family, duty, choices)
        answer = options.explain(self._families, question, *_pick(variable, value))
        return responses.explain(answer, self.data_hash)

    def repair(
        self,
        family: str,
        variable: str,
        value: Value,
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
    ) -> pb.RepairResponse:
        """Pick a value, giving up the fewest of the earlier `choices`."""
        question = question_of(family, duty, choices, strict)
        answer = repair.repair(self._families, question, *_pick(variable, value))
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
            self._families,
            text("part_number", part_number),
            question,
            *paging(page_size, page_token),
        )
        return responses.alternatives(answer, self.data_hash)

    def size(
        self, method: str = "", *, duty: Values = None, valve: Values = None
    ) -> pb.SizeResponse:
        """Solve a flow equation for the coefficient, the flow or the drop."""
        answer = size.size(text("method", method), values("duty", duty), values("valve", valve))
        return responses.size(answer, self.data_hash)

    def curve(
        self, family: str, *, duty: Values = None, choices: Values = None
    ) -> pb.CurveResponse:
        """Flow against pressure drop for the valve that the choices leave."""
        inquiry = inquire_of_one(self._families, question_of(family, duty, choices))
        return responses.curve(curve.curve(inquiry), self.data_hash)

    def datasheet(
        self,
        part_number: str,
        *,
        duty: Values = None,
        choices: Values = None,
        strict: bool = False,
        family: str = "",
    ) -> pb.DatasheetResponse:
        """What `check` finds of its best configuration, as a PDF."""
        from configurator.documents.datasheet import datasheet

        question = question_of(family, duty, choices, strict)
        return datasheet(self._families, text("part_number", part_number), question)

    def recheck(self, saved_answer: pb.SavedAnswer | dict[str, Any], /) -> pb.RecheckResponse:
        """Whether the `saved` field of a check or a quote line still holds on this data."""
        saved = parts.saved_answer(arguments.saved_answer(saved_answer))
        answer = recheck.recheck(self._families, saved)
        return responses.recheck(answer, self.data_hash)
