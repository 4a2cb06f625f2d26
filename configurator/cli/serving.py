"""The command serve."""

import json
import shlex
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from functools import partial

from configurator.cli.terminal import ProgressLine, say
from configurator.server import run
from configurator.server.settings import Settings, flag
from configurator.server.snapshot import Snapshot
from configurator.v1 import configurator_pb2 as pb


def serve(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    parser.epilog = (
        "Each flag can be set in the environment too: CONFIGURATOR_HTTP_PORT for --http-port."
    )
    for name, field in Settings.model_fields.items():
        if field.annotation is bool:
            parser.add_argument(
                flag(name), action="store_const", const=True, help=field.description
            )
        else:
            usual = ",".join(field.default) if isinstance(field.default, tuple) else field.default
            default = f" (default {usual})" if usual not in (None, "") else ""
            parser.add_argument(
                flag(name),
                action="append" if name == "data" else "store",
                metavar=name.split("_")[-1].upper(),
                help=f"{field.description}{default}",
            )
    settings = Settings.read(vars(parser.parse_args(arguments)))
    line = ProgressLine()

    def report(name: str, done: int, total: int) -> None:
        line(f"Compiling {name}", done, total)

    run.serve(
        settings,
        partial(_announce, settings),
        # Elsewhere, standard error is the log.
        report if sys.stderr.isatty() else None,
    )
    return 0


def _announce(settings: Settings, snapshot: Snapshot, ports: tuple[int, int]) -> None:
    engine = snapshot.configurator
    families = [engine.describe_family(each.name) for each in engine.list_families().families]
    sample = max(families, key=lambda each: len(each.rules))
    request = {
        "family": sample.family.name,
        "duty": dict(sorted(sample.example.items())),
        "pageSize": 1,
    }
    url = f"{'https' if settings.tls_cert else 'http'}://{settings.address(ports[1])}"
    service = pb.DESCRIPTOR.services_by_name["ConfiguratorService"].full_name
    body = shlex.quote(json.dumps(request, ensure_ascii=False))
    plaintext = "" if settings.tls_cert else " -plaintext"
    say(f"Serving gRPC on {settings.address(ports[0])} and the page on {url}/")
    say(f"Data hash {engine.data_hash}. SIGHUP reloads; Ctrl-C stops. Try:\n")
    say(f"  curl {url}/{service}/Solve -H 'content-type: application/json' \\\n    -d {body}\n")
    say(f"  grpcurl{plaintext} -d {body} \\\n    {settings.address(ports[0])} {service}/Solve\n")
    sys.stdout.flush()
