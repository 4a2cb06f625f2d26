"""Where a call comes from, which is all that tells callers without a key apart."""

from collections.abc import Iterable
from functools import lru_cache
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address, ip_network
from urllib.parse import unquote

_MOST_HOPS = 8


class Addresses:
    """`proxies` are the networks whose x-forwarded-for is believed."""

    def __init__(self, proxies: Iterable[str]) -> None:
        self._proxies = [ip_network(each, strict=False) for each in proxies]
        self._read = lru_cache(maxsize=4096)(self._name_and_trust)

    def origin(self, host: str, forwarded_for: str) -> str:
        """The nearest hop that is no trusted proxy. A caller can forge those before it."""
        name, is_trusted = self._read(host)
        hops = forwarded_for.rsplit(",", _MOST_HOPS)[-_MOST_HOPS:] if forwarded_for else []
        while is_trusted and hops:
            hop, is_trusted = self._read(hops.pop().strip()[:64])
            name = hop or name
        return name

    def _name_and_trust(self, text: str) -> tuple[str, bool]:
        address = _address(text) or _address(text.rpartition(":")[0])
        if address is None:
            return "", False
        return name_of(address), any(address in each for each in self._proxies)


def _address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text.strip("[]"))
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def name_of(address: IPv4Address | IPv6Address) -> str:
    """One subscriber has a whole /64 of IPv6."""
    address = getattr(address, "ipv4_mapped", None) or address
    return str(address if address.version == 4 else IPv6Network((int(address), 64), False))


def host_of(peer: str) -> str:
    """Of gRPC's `ipv4:127.0.0.1:5000` or `ipv6:%5B::1%5D:5000`."""
    return unquote(peer.partition(":")[2].rpartition(":")[0])
