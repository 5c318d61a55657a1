"""HTTP as a polite guest of one server. No other is ever contacted."""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cached_property
from importlib.metadata import version
from typing import TypeVar
from urllib.robotparser import RobotFileParser

import httpx

from ...schema.errors import IccdbError

T = TypeVar("T")
SECONDS_BETWEEN = 1.0
_AGENT = "iccdb"
_TRIES = 4
_LONGEST_WAIT = 600
_MOST_REDIRECTS = 5
_MOST_PAGE_BYTES = 50_000_000


class RefusalError(IccdbError):
    """The server will not have us, so the run ends."""


class UnavailableError(Exception):
    """One address cannot be had, which says nothing of the others."""


class Guest:
    def __init__(self, site: httpx.URL, use_proxy: bool) -> None:
        self._site = site
        headers = {"User-Agent": f"{_AGENT}/{version('iccdb')}"}
        self._client = httpx.Client(headers=headers, timeout=60, trust_env=use_proxy)
        self._not_before = 0.0
        self._delay = SECONDS_BETWEEN

    def close(self) -> None:
        self._client.close()

    def here(self, url: httpx.URL) -> httpx.URL:
        """The same path on our server, whichever one the address names."""
        return self._site.copy_with(raw_path=url.raw_path)

    def get(self, url: httpx.URL, take: Callable[[httpx.Response], T]) -> T:
        """What `take` makes of the answer. Raises `UnavailableError` or `RefusalError`."""
        return self._follow(url, take, self._robots)

    def refusal(self, cause: str) -> RefusalError:
        return RefusalError(
            f"{self._site.host} {cause}. What was fetched is kept, so you can run this again later."
            f' Or download by hand: search {self._site} in a browser for "Interstate Commerce'
            ' Commission, Report of the Accident Investigation", save the PDFs in a folder, and'
            " run `iccdb ingest` on it."
        )

    @cached_property
    def _robots(self) -> RobotFileParser:
        robots, lines = RobotFileParser(), []
        with suppress(UnavailableError):
            page = self._follow(self._site.join("/robots.txt"), body_of, None)
            lines = page.decode("utf-8-sig", "replace").splitlines()
        robots.parse(lines)
        self._delay = max(self._delay, float(robots.crawl_delay(_AGENT) or 0))
        self._not_before += self._delay - SECONDS_BETWEEN
        return robots

    def _follow(
        self, url: httpx.URL, take: Callable[[httpx.Response], T], robots: RobotFileParser | None
    ) -> T:
        for _ in range(_MOST_REDIRECTS):
            if robots and not robots.can_fetch(_AGENT, str(url)):
                raise self.refusal(f"asks in its robots.txt that programs leave {url.path} alone")
            answer = self._ask(url, take, is_vital=robots is None)
            if not isinstance(answer, httpx.URL):
                return answer
            if (answer.scheme, answer.netloc) != (url.scheme, url.netloc):
                raise UnavailableError(f"it leads to another server, {answer.host}")
            url = answer
        raise UnavailableError("it leads round in a circle")

    def _ask(
        self, url: httpx.URL, take: Callable[[httpx.Response], T], is_vital: bool
    ) -> T | httpx.URL:
        """What is taken from the answer, or where it leads."""
        cause, is_refusal = "", False
        for attempt in range(_TRIES):
            time.sleep(max(self._not_before - time.monotonic(), 0))
            wait = self._delay * 2**attempt
            try:
                with self._client.stream("GET", url) as response:
                    status = response.status_code
                    cause = f"answered {status} {response.reason_phrase}".strip()
                    if response.next_request:
                        return response.next_request.url
                    if response.is_success:
                        return take(response)
                    if status in (401, 403, 451):
                        raise self.refusal(cause)
                    if status < 500 and status != 429:
                        raise UnavailableError(f"the server {cause}")
                    is_refusal, wait = status in (429, 503), max(wait, _retry_after(response))
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                cause = f"could not be reached, or broke off ({error})"
                is_refusal = isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
            finally:
                self._not_before = time.monotonic() + self._delay
            if wait > _LONGEST_WAIT:
                raise self.refusal(f"{cause}, and asks us to stay away for {wait / 60:.0f} minutes")
            self._not_before = time.monotonic() + wait
        raise (
            self.refusal(cause)
            if is_refusal or is_vital
            else UnavailableError(f"the server {cause}")
        )


def body_of(response: httpx.Response) -> bytes:
    body = bytearray()
    for chunk in response.iter_bytes():
        body += chunk
        if len(body) > _MOST_PAGE_BYTES:
            raise UnavailableError("the answer has no end")
    return bytes(body)


def _retry_after(response: httpx.Response) -> float:
    """It is given in seconds, or as a date."""
    said = response.headers.get("Retry-After", "").strip()
    with suppress(ValueError, TypeError):
        if said.isdecimal():
            return int(said)
        return (parsedate_to_datetime(said) - datetime.now(UTC)).total_seconds() + 1
    return 0
