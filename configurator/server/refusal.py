"""Why a call ends without an answer, in the form that both transports send."""

import datetime
from urllib.parse import quote

from google.protobuf.any_pb2 import Any
from google.protobuf.message import Message
from google.rpc import code_pb2, error_details_pb2, status_pb2

from configurator.errors import InputError
from configurator.server.settings import LARGEST_MESSAGE_BYTES
from configurator.text.wording import shortened

DOMAIN = "configurator"

_CODES = {"STALE_PAGE_TOKEN": "FAILED_PRECONDITION", "NO_PRICES": "FAILED_PRECONDITION"}
# nginx has 4 KB for all the headers of an answer, and takes more for a broken server.
_MOST_HEADER_BYTES = 3000
# What gRPC leaves unescaped in a status message.
_PLAIN = "".join(chr(code) for code in range(32, 127) if chr(code) != "%")


class RefusalError(Exception):
    """`code` is the name of a gRPC status. `retry_after` is in seconds."""

    def __init__(
        self,
        code: str,
        reason: str,
        message: str,
        cause: InputError | None = None,
        retry_after: float = 0,
    ) -> None:
        super().__init__(message)
        self.code, self.reason, self.message, self._cause = code, reason, message, cause
        self.retry_after = retry_after

    @classmethod
    def of(cls, error: InputError) -> "RefusalError":
        return cls(_CODES.get(error.reason, "INVALID_ARGUMENT"), error.reason, str(error), error)

    def details(self) -> list[Any]:
        """ErrorInfo, and BadRequest or RetryInfo where they apply, packed for a Status."""
        info = error_details_pb2.ErrorInfo(reason=self.reason, domain=DOMAIN)
        details: list[Message] = [info]
        if cause := self._cause:
            info.metadata["field"] = cause.field
            violation = error_details_pb2.BadRequest.FieldViolation(
                field=cause.field, description=cause.description
            )
            details.append(error_details_pb2.BadRequest(field_violations=[violation]))
        if self.retry_after:
            delay = datetime.timedelta(seconds=self.retry_after)
            details.append(error_details_pb2.RetryInfo(retry_delay=delay))
        packed = [Any() for _ in details]
        for holder, detail in zip(packed, details, strict=True):
            holder.Pack(detail)
        return packed

    def in_headers(self) -> tuple[str, bytes]:
        """The message and the encoded google.rpc.Status, shortened to fit a proxy's buffer."""
        refusal, most = self, len(self.message)
        while True:
            message, code = refusal.message, code_pb2.Code.Value(self.code)
            status = status_pb2.Status(code=code, message=message, details=refusal.details())
            if len(quote(message, _PLAIN)) + status.ByteSize() * 4 / 3 <= _MOST_HEADER_BYTES:
                return message, status.SerializeToString()
            most = most * 3 // 4
            refusal = self._shortened(most)

    def _shortened(self, most: int) -> "RefusalError":
        if cause := self._cause:
            field, *texts = cause.field, cause.problem, cause.suggestion
            problem, suggestion = (shortened(text, most) for text in texts)
            return self.of(InputError(shortened(field, most), problem, suggestion, cause.reason))
        return RefusalError(self.code, self.reason, shortened(self.message, most))


def too_large() -> RefusalError:
    message = f"A request may have {LARGEST_MESSAGE_BYTES >> 20} MiB at most."
    return RefusalError("RESOURCE_EXHAUSTED", "TOO_LARGE", message)


def malformed(message: str) -> RefusalError:
    return RefusalError("INVALID_ARGUMENT", "MALFORMED_REQUEST", message)


def unknown_method() -> RefusalError:
    return RefusalError("UNIMPLEMENTED", "UNKNOWN_METHOD", "The service has no such method.")
