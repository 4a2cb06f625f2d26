"""The OpenAPI 3.1 description of the JSON routes, from the proto and its comments."""

from typing import Any

from google.protobuf.descriptor_pb2 import FieldDescriptorProto as Field
from google.protobuf.descriptor_pb2 import FileDescriptorProto, MethodOptions

Json = dict[str, Any]

_SCALARS: dict[int, Json] = {
    Field.TYPE_BOOL: {"type": "boolean"},
    Field.TYPE_BYTES: {"type": "string", "contentEncoding": "base64"},
    Field.TYPE_DOUBLE: {"anyOf": [{"type": "number"}, {"enum": ["Infinity", "-Infinity", "NaN"]}]},
    Field.TYPE_INT32: {"type": "integer", "format": "int32"},
    Field.TYPE_STRING: {"type": "string"},
    Field.TYPE_UINT32: {"type": "integer", "minimum": 0, "maximum": 2**32 - 1},
    Field.TYPE_UINT64: {"type": "string", "pattern": "^[0-9]+$"},
}
_TEXT = _SCALARS[Field.TYPE_STRING]
_REFUSAL = {
    "type": "object",
    "description": "A refusal. Its details hold a google.rpc.ErrorInfo with a stable reason.",
    "required": ["code"],
    "properties": {
        "code": _TEXT,
        "message": _TEXT,
        "details": {
            "type": "array",
            "items": {
                "type": "object",
                "properties": {"type": _TEXT, "value": _SCALARS[Field.TYPE_BYTES]},
            },
        },
    },
}
_PREFACE = """

In JSON, names are in camelCase, and an answer leaves out fields that are zero, false or empty.
The streams, {}, need a Connect or gRPC client and are not described here."""
# The numbers of descriptor.proto's fields, by which a comment's place is given.
_MESSAGE, _ENUM, _SERVICE, _MEMBER = 4, 5, 6, 2


def describe(file: FileDescriptorProto) -> Json:
    comments = {
        tuple(each.path): "\n".join(
            line.removeprefix(" ") for line in each.leading_comments.splitlines()
        )
        for each in file.source_code_info.location
    }

    def about(*path: int) -> Json:
        return {"description": comments[path]} if comments.get(path) else {}

    schemas: Json = {"Refusal": _REFUSAL}
    for i, message in enumerate(file.message_type):
        maps = {each.name: each.field[1] for each in message.nested_type}
        properties = {
            field.json_name: _field(field, maps) | about(_MESSAGE, i, _MEMBER, j)
            for j, field in enumerate(message.field)
        }
        schemas[message.name] = {"type": "object", **about(_MESSAGE, i), "properties": properties}
        if message.name.endswith("Request"):
            # Answers may gain fields, but a request with an unknown one is refused.
            schemas[message.name]["additionalProperties"] = False
    for i, enum in enumerate(file.enum_type):
        notes = [comments.get((_ENUM, i), "")] + [
            f"- {value.name}: {comment}"
            for j, value in enumerate(enum.value)
            if (comment := comments.get((_ENUM, i, _MEMBER, j)))
        ]
        names, description = [value.name for value in enum.value], "\n".join(notes).strip()
        schemas[enum.name] = {"type": "string", "enum": names, "description": description}
    (service,) = file.service
    paths = {
        f"/{file.package}.{service.name}/{method.name}": _operations(
            method, about(_SERVICE, 0, _MEMBER, j)
        )
        for j, method in enumerate(service.method)
        if not method.server_streaming
    }
    streams = " and ".join(each.name for each in service.method if each.server_streaming)
    return {
        "openapi": "3.1.0",
        "info": {
            "title": service.name,
            "version": file.package.rpartition(".")[2],
            "description": comments[_SERVICE, 0] + _PREFACE.format(streams),
        },
        "security": [{}, {"bearer": []}, {"apiKey": []}],
        "paths": paths,
        "components": {
            "schemas": schemas,
            "securitySchemes": {
                "bearer": {"type": "http", "scheme": "bearer"},
                "apiKey": {"type": "apiKey", "in": "header", "name": "x-api-key"},
            },
        },
    }


def _reference(type_name: str) -> Json:
    return {"$ref": f"#/components/schemas/{type_name.rpartition('.')[2]}"}


def _field(field: Field, maps: dict[str, Field]) -> Json:
    if entry := maps.get(field.type_name.rpartition(".")[2]):
        return {"type": "object", "additionalProperties": _field(entry, {})}
    one = _reference(field.type_name) if field.type_name else _SCALARS[field.type]
    return {"type": "array", "items": one} if field.label == Field.LABEL_REPEATED else one


def _operations(method: Any, about: Json) -> Json:
    def content(type_name: str) -> Json:
        return {"content": {"application/json": {"schema": _reference(type_name)}}}

    request = {"required": True, **content(method.input_type)}
    responses = {
        "200": {"description": "The answer.", **content(method.output_type)},
        "default": {"description": "A refusal.", **content("Refusal")},
    }
    post = {"operationId": method.name, **about, "requestBody": request, "responses": responses}
    if method.options.idempotency_level != MethodOptions.NO_SIDE_EFFECTS:
        return {"post": post}
    encoding = {"type": "string", "enum": ["json"]}
    get = {
        "operationId": f"{method.name}ByGet",
        **about,
        "parameters": [
            {"name": "encoding", "in": "query", "required": True, "schema": encoding},
            {"name": "message", "in": "query", **request},
        ],
        "responses": responses | {"304": {"description": "The answer of the ETag that was sent."}},
    }
    return {"post": post, "get": get}
