"""Results as messages.

Protobuf merges messages that are laid end to end. So each part that results share is encoded once,
and a result is its parts joined. A page has hundreds of fields, and each takes a call to set.
"""

from collections.abc import Iterable
from typing import Any
from weakref import WeakKeyDictionary

from configurator.engine.answers import Assessment, Configuration, Description, Figure, Margin
from configurator.messages.parts import VERDICTS, add_findings
from configurator.v1 import configurator_pb2 as pb

_MOST_CHOICES = 100_000
# The engine hands out one description to many requests. An entry goes when it lets go of that.
_descriptions = WeakKeyDictionary[Description, bytes]()
_VERDICTS = {
    key: pb.Configuration(verdict=each).SerializeToString() for key, each in VERDICTS.items()
}


def encoded_field(number: int, results: Iterable[Configuration]) -> bytes:
    """The results as a response's repeated field of this number."""
    key, assessments, pieces = _varint(number << 3 | 2), _Assessments(), []
    for result in results:
        encoded = _encoded_result(result, assessments)
        pieces += [key, _varint(len(encoded)), encoded]
    return b"".join(pieces)


def _varint(number: int) -> bytes:
    """Seven bits to a byte, the lowest first. The eighth says that more follow."""
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)


def add_configurations(response: Any, results: Iterable[Configuration]) -> None:
    """Append to the field `configurations`."""
    response.MergeFromString(encoded_field(response.CONFIGURATIONS_FIELD_NUMBER, results))


def fill_configuration(message: pb.Configuration, result: Configuration) -> None:
    message.MergeFromString(_encoded_result(result, _Assessments()))


class _Assessments(dict[Assessment, bytes]):
    """Encodes each on first use."""

    def __missing__(self, each: Assessment) -> bytes:
        part = pb.Configuration()
        if isinstance(each, Margin):
            part.margins.add(
                rule=each.rule,
                unit=each.unit,
                limit=each.limit,
                actual=each.actual,
                margin=each.margin,
                point=each.point,
            )
        elif isinstance(each, Figure):
            quantity = getattr(part, each.name)
            quantity.value, quantity.unit = each.value, each.unit
        elif each is not None:
            add_findings(getattr(part, each.among), [each.finding])
        return self.setdefault(each, part.SerializeToString())


class _Choices(dict[tuple[str, str], bytes]):
    """Each name with a value, encoded on first use."""

    def __missing__(self, choice: tuple[str, str]) -> bytes:
        if len(self) > _MOST_CHOICES:
            self.clear()
        return self.setdefault(choice, pb.Configuration(choices=dict([choice])).SerializeToString())


_choices = _Choices()


def _encoded_result(result: Configuration, assessments: _Assessments) -> bytes:
    parts = [_encoded(result.description), _VERDICTS[result.verdict]]
    parts += map(assessments.__getitem__, result.assessments)
    if result.outcomes or result.defaulted:
        part = pb.Configuration(defaulted=result.defaulted)
        add_findings(part.outcomes, result.outcomes)
        parts.append(part.SerializeToString())
    return b"".join(parts)


def _encoded(description: Description) -> bytes:
    if (encoded := _descriptions.get(description)) is None:
        encoded = pb.Configuration(
            family=description.family,
            part_number=description.part_number,
            kind=description.kind,
            orderable=description.orderable,
            kv=description.size,
            bill_of_materials=[
                item._asdict() | {"charges": [each._asdict() for each in item.charges]}
                for item in description.items
            ],
            details=[detail._asdict() for detail in description.details],
            notes=description.notes,
        ).SerializeToString()
        encoded += b"".join(map(_choices.__getitem__, description.choices.items()))
        _descriptions[description] = encoded
    return encoded
