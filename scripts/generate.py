"""`make generate`: the Python code and the OpenAPI description, from the proto."""

import json
import re
import tempfile
from pathlib import Path

from google.protobuf.descriptor_pb2 import FileDescriptorSet
from grpc_tools import protoc

from scripts.openapi import describe

_PROTO = "proto/configurator/v1/configurator.proto"
# protoc makes its code refuse any runtime older than itself. CI runs ours on the oldest we allow.
_VERSION_CHECKS = {
    "configurator_pb2.py": r"^from google.protobuf import runtime_version .*?\n"
    r"|^_runtime_version.ValidateProtobufRuntimeVersion\(.*?^\)\n",
    "configurator_pb2_grpc.py": r"^GRPC_GENERATED_VERSION = .*?^    \)\n",
}


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        descriptors = Path(scratch, "descriptors")
        outputs = [f"--{kind}_out=." for kind in ("python", "pyi", "grpc_python")]
        outputs += ["--include_source_info", f"--descriptor_set_out={descriptors}"]
        if protoc.main(["protoc", "-Iproto", *outputs, _PROTO]):
            raise SystemExit("protoc failed.")
        (file,) = FileDescriptorSet.FromString(descriptors.read_bytes()).file
    for name, check in _VERSION_CHECKS.items():
        path = Path("configurator/v1", name)
        code, count = re.subn(check, "", path.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
        if not count:
            raise SystemExit(f"{path} no longer has the version check that was to be taken out.")
        path.write_text(code, "utf-8")
    description = json.dumps(describe(file), indent=1, ensure_ascii=False)
    Path("configurator/server/static/openapi.json").write_text(description + "\n", "utf-8")


if __name__ == "__main__":
    main()
