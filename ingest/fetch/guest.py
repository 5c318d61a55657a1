"""HTTP as a polite guest of one server. No other is ever contacted."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cached_property
from importlib.metadata import version
from typing import TypeVar

import httpx
from protego import Protego

from ...schema.errors import IccdbError

T = TypeVar("T")
SECONDS_BETWEEN = 1.0
_AGENT = "iccdb"
_TRIES = 4
_LONGEST_WAIT = 600
_LONGEST_ANSWER = 3600  # seconds
_MOST_REDIRECTS = 5
_MOST_PAGE_BYTES = 50_000_000
_WHOLE = (200, 203)  # a 206 is a part, which we never ask for
_FORBIDDEN = (401, 403, 451)
_BUSY = (429, 503)


class RefusalError(IccdbError):
    """The whole service will not have us, so the run ends."""


class UnavailableError(Exception):
    """One address cannot be had, which says nothing of the others."""

    def __init__(self, cause: str, *, is_denial: bool = False, may_pass: bool = False) -> None:
        super().__init__(cause)
        self.is_denial = is_denial
        """We were turned away. If that happens at every address, it is a refusal."""
        self.may_pass = may_pass
        """Asking again may help."""


class Guest:
    def __init__(self, site: httpx.URL, use_proxy: bool) -> None:
        self._site = site
        headers = {"User-Agent": f"{_AGENT}/{version('iccdb')}"}
        self._client = httpx.Client(headers=headers, timeout=60, trust_env=use_proxy)
        self._not_before = 0.0
        self._delay = SECONDS_BETWEEN

    def close(self) -> None:
        self._client.close()

    def get(self, url: httpx.URL, take: Callable[[httpx.Response], T]) -> T:
        """What `take` makes of the answer from our server, whichever one the address names.

        Raises `UnavailableError` or `RefusalError`.
        """
        return self._follow(url, take, self._robots)

    def refusal(self, cause: str) -> RefusalError:
        return RefusalError(
            f"{self._site.host} {cause}. What was fetched is kept, so you can run this again later."
            f' Or download by hand: search {self._site} in a browser for "Interstate Commerce'
            ' Commission, Report of the Accident Investigation", save the PDFs in a folder, and'
            " run `iccdb ingest` on it."
        )

    @cached_property
    def _robots(self) -> Protego:
        """By RFC 9309, a missing robots.txt allows everything, and a failing one nothing."""
        try:
            page = self._follow(self._site.join("/robots.txt"), body_of, None)
        except UnavailableError as error:
            if error.may_pass:
                raise self.refusal(f"did not give its robots.txt: {error}") from error
            page = b""
        robots = Protego.parse(page.decode("utf-8-sig", "replace"))
        self._delay = max(self._delay, robots.crawl_delay(_AGENT) or 0)
        self._stay_away(self._delay, "sets a delay in its robots.txt")
        return robots

    def _follow(
        self, url: httpx.URL, take: Callable[[httpx.Response], T], robots: Protego | None
    ) -> T:
        for _ in range(_MOST_REDIRECTS):
            url = self._site.copy_with(raw_path=url.raw_path)
            if robots and not robots.can_fetch(str(url), _AGENT):
                cause = f"robots.txt asks that programs leave {url.path} alone"
                raise UnavailableError(cause, is_denial=True)
            answer = self._ask_patiently(url, take)
            if not isinstance(answer, httpx.URL):
                return answer
            self._accept_redirect(url := answer)
        raise UnavailableError("it leads round in a circle")

    def _accept_redirect(self, url: httpx.URL) -> None:
        """Stay on our host. Once it has moved us to https, we do not go back to http."""
        site = self._site
        is_our_host = url.raw_host == site.raw_host and url.scheme in ("http", "https")
        if is_our_host and (site.scheme, url.scheme) == ("http", "https"):
            self._site = site.copy_with(scheme="https", port=url.port)
        elif not is_our_host or url.port != site.port:
            raise UnavailableError(f"it leads to another server, {url.netloc.decode()}")

    def _ask_patiently(self, url: httpx.URL, take: Callable[[httpx.Response], T]) -> T | httpx.URL:
        for attempt in range(_TRIES - 1):
            try:
                return self._ask(url, take)
            except UnavailableError as error:
                if not error.may_pass:
                    raise
                self._pause(self._delay * 2**attempt)
        return self._ask(url, take)

    def _ask(self, url: httpx.URL, take: Callable[[httpx.Response], T]) -> T | httpx.URL:
        """What is taken from the answer, or the address that it leads to."""
        time.sleep(max(self._not_before - time.monotonic(), 0))
        try:
            with self._client.stream("GET", url) as response:
                if response.next_request:
                    return response.next_request.url
                self._check_status(response)
                return take(response)
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            raise UnavailableError(
                f"the server could not be reached, or broke off ({error})",
                is_denial=isinstance(error, httpx.TransportError),
                may_pass=True,
            ) from error
        finally:
            self._pause(self._delay)

    def _check_status(self, response: httpx.Response) -> None:
        status = response.status_code
        if status in _WHOLE:
            return
        answered = f"answered {status} {response.reason_phrase}".strip()
        if status in _BUSY:
            self._stay_away(_retry_after(response), f"{answered} for {response.url.path}")
        raise UnavailableError(
            f"the server {answered}",
            is_denial=status in _FORBIDDEN + _BUSY,
            may_pass=status in _BUSY or response.is_server_error or response.is_success,
        )

    def _stay_away(self, seconds: float, why: str) -> None:
        """Wait as the server asks, unless that is too long to sit through."""
        if seconds > _LONGEST_WAIT:
            raise self.refusal(f"{why}, and asks us to stay away for {seconds / 60:.0f} minutes")
        self._pause(seconds)

    def _pause(self, seconds: float) -> None:
        self._not_before = max(self._not_before, time.monotonic() + seconds)


def chunks_of(response: httpx.Response, most_bytes: int) -> Iterator[bytes]:
    """The answer as it arrives. One that goes on without end is given up."""
    size, deadline = 0, time.monotonic() + _LONGEST_ANSWER
    for chunk in response.iter_bytes():
        size += len(chunk)
        if size > most_bytes or time.monotonic() > deadline:
            raise UnavailableError("the answer is too large, or has no end")
        yield chunk


def body_of(response: httpx.Response) -> bytes:
    return b"".join(chunks_of(response, _MOST_PAGE_BYTES))


def _retry_after(response: httpx.Response) -> float:
    """It is given in seconds, or as a date, which is in GMT even where it does not say so."""
    said = response.headers.get("Retry-After", "").strip()
    with suppress(ValueError, OverflowError):
        if said.replace(".", "", 1).isdecimal():
            return float(said)
        until = parsedate_to_datetime(said)
        return (until.replace(tzinfo=until.tzinfo or UTC) - datetime.now(UTC)).total_seconds() + 1
    return 0
