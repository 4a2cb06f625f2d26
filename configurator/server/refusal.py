"""Why a call ends without an answer, in the form that both transports send."""

from google.protobuf.any_pb2 import Any
from google.protobuf.message import Message
from google.rpc import error_details_pb2

from configurator.errors import InputError

DOMAIN = "configurator"

_CODES = {"STALE_PAGE_TOKEN": "FAILED_PRECONDITION", "NO_PRICES": "FAILED_PRECONDITION"}


class RefusalError(Exception):
    """`code` is the name of a gRPC status."""

    def __init__(
        self, code: str, reason: str, message: str, cause: InputError | None = None
    ) -> None:
        super().__init__(message)
        self.code, self.reason, self.message, self._cause = code, reason, message, cause

    @classmethod
    def of(cls, error: InputError) -> "RefusalError":
        return cls(_CODES.get(error.reason, "INVALID_ARGUMENT"), error.reason, str(error), error)

    def details(self) -> list[Any]:
        """ErrorInfo, and BadRequest for bad input, packed for a google.rpc.Status."""
        info = error_details_pb2.ErrorInfo(reason=self.reason, domain=DOMAIN)
        details: list[Message] = [info]
        if cause := self._cause:
            info.metadata["field"] = cause.field
            violation = error_details_pb2.BadRequest.FieldViolation(
                field=cause.field, description=cause.description
            )
            details.append(error_details_pb2.BadRequest(field_violations=[violation]))
        packed = [Any() for _ in details]
        for holder, detail in zip(packed, details, strict=True):
            holder.Pack(detail)
        return packed
