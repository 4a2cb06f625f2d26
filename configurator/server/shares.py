"""How much each caller may have in flight, and how often it may call.

Any caller may fill a limit. As many places again are kept for callers that hold less than a quarter
of it. So a lone caller, such as a proxy, has the whole server, and none can shut the others out.
"""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence

from configurator.server.refusal import RefusalError
from configurator.server.settings import Settings

# The kinds of places. A long call takes one of each of the first two.
CALLS, LONG_CALLS = "calls", "streams and quotes"
REFLECTION, HEALTH = "reflection streams", "health checks"

_MOST_OPEN_CALLS = 16
_FEW_CALLS = 4
_RECENT_SECONDS = 1.0


class Account:
    """One caller's use of this worker."""

    def __init__(self, allowance: float) -> None:
        self.held = Counter[str]()
        self.allowance, self.last_seen = allowance, time.monotonic()
        # Held by the one of its calls that computes in the background.
        self.turn = threading.Lock()


class Shares:
    """`report` is told the number of calls in flight."""

    def __init__(self, settings: Settings, report: Callable[[int], None]) -> None:
        self._report = report
        self._limits = {CALLS: settings.max_calls, LONG_CALLS: settings.max_long_calls}
        self._limits |= dict.fromkeys((REFLECTION, HEALTH), _MOST_OPEN_CALLS)
        self._rate = settings.rate_limit or 0
        self._burst = max(self._rate, 1)
        self._lock = threading.Lock()
        self._accounts: dict[str, Account] = {}
        # The last two callers that came with few calls in flight, and when.
        self._modest = (("", -math.inf),) * 2
        self._held = Counter[str]()

    @property
    def most_in_flight(self) -> int:
        return 2 * sum(self._limits[kind] for kind in (CALLS, REFLECTION, HEALTH))

    def is_greedy(self, caller: str, account: Account) -> bool:
        """Whether it has many calls in flight, while another caller makes do with few."""
        if account.held[CALLS] <= _FEW_CALLS:
            return False
        lately = time.monotonic() - _RECENT_SECONDS
        return any(other != caller and moment > lately for other, moment in self._modest)

    def admit(self, caller: str, kinds: Sequence[str]) -> Account:
        """Give the caller a place of each kind until `leave`, or raise RefusalError."""
        with self._lock:
            account = self._accounts.get(caller)
            if account is None:
                account = self._accounts[caller] = Account(self._burst)
            for kind in kinds:
                limit = self._limits[kind]
                if self._held[kind] >= (2 * limit if account.held[kind] < limit / 4 else limit):
                    message = f"The server is at its limit of {limit} {kind} in flight."
                    raise RefusalError(
                        "RESOURCE_EXHAUSTED", "BUSY", f"{message} Try again shortly."
                    )
            if HEALTH not in kinds:
                self._count(caller, account)
            self._change(account, kinds, 1)
        return account

    def keep(self, account: Account, kinds: Sequence[str]) -> None:
        """Take further places, whatever the limits, for what outlasts a call."""
        with self._lock:
            self._change(account, kinds, 1)

    def leave(self, account: Account, kinds: Sequence[str]) -> None:
        with self._lock:
            self._change(account, kinds, -1)

    def forget_idle(self) -> None:
        """Drop the accounts that are as good as new."""
        long_ago = time.monotonic() - (self._burst / self._rate if self._rate else _RECENT_SECONDS)
        with self._lock:
            self._accounts = {
                caller: account
                for caller, account in self._accounts.items()
                if account.last_seen > long_ago or account.held.total()
            }

    def _change(self, account: Account, kinds: Sequence[str], by: int) -> None:
        for kind in kinds:
            account.held[kind] += by
            self._held[kind] += by
        self._report(self._held[CALLS])

    def _count(self, caller: str, account: Account) -> None:
        now = time.monotonic()
        earned, account.last_seen = (now - account.last_seen) * self._rate, now
        if self._rate:
            account.allowance = min(account.allowance + earned, self._burst)
            if account.allowance < 1:
                message = f"A caller may make {self._rate:g} calls a second. Try again shortly."
                wait = (1 - account.allowance) / self._rate
                raise RefusalError("RESOURCE_EXHAUSTED", "RATE_LIMITED", message, retry_after=wait)
            account.allowance -= 1
        if account.held[CALLS] < _FEW_CALLS:
            self._modest = (caller, now), self._modest[self._modest[0][0] == caller]
