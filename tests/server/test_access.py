"""Settings, TLS, API keys, and who sees prices."""

import ssl

import grpc
import pytest

from benchmarks.server import Server, connect, stub
from configurator import InputError
from configurator.server.settings import Settings
from configurator.v1 import configurator_pb2 as pb
from tests.samples import CASTEL, EXAMPLE, ROOT
from tests.server.clients import SALES, SHOP, fetch, post, refusal, write_certificate

PRICES = ROOT / "examples" / "prices.csv"


def test_tls_keys_and_prices_on_both_ports(tmp_path, keys):
    certificate, key = write_certificate(tmp_path)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    tls.load_verify_locations(certificate)
    credentials = grpc.ssl_channel_credentials(certificate.read_bytes())
    with (
        Server(
            "--tls-cert", certificate, "--tls-key", key, "--api-keys", keys, "--prices", PRICES
        ) as server,
        grpc.secure_channel(
            server.address, credentials, [("grpc.enable_http_proxy", 0)]
        ) as channel,
    ):
        solve = stub(channel).Solve
        for api_key, flag, code in [
            ("", "strict", "UNAUTHENTICATED"),
            (SHOP[:-1], "strict", "UNAUTHENTICATED"),
            (SHOP, "with_prices", "PERMISSION_DENIED"),
            (SHOP, "cheapest_first", "PERMISSION_DENIED"),
        ]:
            headers = {"authorization": f"Bearer {api_key}".strip()}
            assert (
                refusal(solve, pb.SolveRequest(**{flag: True}), metadata=list(headers.items())).code
                == code
            )
            for method in ("Quote", "Quotation"):
                refused = post(server.url, method, {flag: True}, headers, tls)
                assert refused.json["code"] == code.lower()

        request = {"family": CASTEL, "duty": EXAMPLE}
        plain = solve(pb.SolveRequest(**request), metadata=[("x-api-key", SHOP)])
        assert plain.total == "36" and "price" not in str(plain)
        priced = post(
            server.url, "Solve", request | {"withPrices": True}, {"x-api-key": SALES}, tls
        )
        assert priced.json["configurations"][0]["price"]["amount"] == "112.22"

        statuses = [
            fetch(f"{server.url}/{path}", tls=tls).status for path in ("healthz", "metrics")
        ]
        assert statuses == [200, 401]
        with connect(server.address) as unencrypted:
            assert (
                refusal(stub(unencrypted).Solve, pb.SolveRequest(), timeout=5).code == "UNAVAILABLE"
            )
        assert SALES not in str(server.wait_for("call", 10)) + str(server.events("call"))


def test_anonymous_callers_see_no_prices_and_a_reload_revokes_a_key(keys):
    with Server("--api-keys", keys, "--allow-anonymous", "--prices", PRICES) as server:
        assert post(server.url, "Solve", {}).status == 200
        assert post(server.url, "Solve", {"withPrices": True}).status == 403
        assert post(server.url, "Solve", {"withPrices": True}, {"x-api-key": SALES}).status == 200
        keys.write_text(f"shop {SHOP}\n")
        server.reload()
        assert post(server.url, "Solve", {"withPrices": True}, {"x-api-key": SALES}).status == 401


def test_a_flag_wins_over_the_environment():
    settings = Settings.read({"port": "1"}, {"CONFIGURATOR_PORT": "2", "CONFIGURATOR_WORKERS": "3"})
    assert (settings.port, settings.workers) == (1, 3)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"port": "http"}, "--port or CONFIGURATOR_PORT"),
        ({"prices": "p.csv"}, "who may see"),
        ({"tls_cert": "c.pem"}, "go together"),
        ({"api_keys": ""}, "--api-keys or CONFIGURATOR_API_KEYS: The value is empty"),
        (
            {"tls_cert": "", "tls_key": ""},
            "--tls-cert or CONFIGURATOR_TLS_CERT: The value is empty",
        ),
        ({"data": ["shipped", ""]}, "--data or CONFIGURATOR_DATA: The value is empty"),
        ({"host": " "}, "--host or CONFIGURATOR_HOST: The value is empty"),
        ({"trusted_proxies": "proxy.example"}, "not an address"),
        ({"rate_limit": "nan"}, "--rate-limit"),
        ({"cors_origins": "shop.example"}, "not an origin"),
    ],
)
def test_faulty_settings(flags, words):
    with pytest.raises(InputError, match=words):
        Settings.read(flags, {})


@pytest.mark.parametrize("name", ["API_KEYS", "TLS_CERT", "TLS_KEY"])
def test_an_empty_variable_does_not_turn_a_guard_off(name):
    with pytest.raises(InputError, match="The value is empty"):
        Settings.read({}, {f"CONFIGURATOR_{name}": ""})


def test_the_variables_that_kubernetes_sets_for_a_service_are_passed_over():
    link = "tcp://192.0.2.1:50051"
    settings = Settings.read({}, {"CONFIGURATOR_PORT": link, "CONFIGURATOR_HTTP_PORT": link})
    assert (settings.port, settings.http_port) == (50051, None)
