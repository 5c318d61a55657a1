"""Asks a model through the `llm` library, which knows the services and holds the keys."""

import re
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future
from typing import Any

from ...schema.errors import UsageError
from ...schema.records import Question
from . import form, prompts

WAITS_SECONDS = (2, 15, 60)
"""How long to wait before each new try, when the service is busy or does not answer."""

_SHORTEST_PART = 2000
_TOO_LONG = re.compile(
    r"(?i)context.(?:length|window|size)|too long|too large|too many tokens|maximum.{0,30}tokens"
)
_BUSY = re.compile(r"(?i)time.?out|timed out|connect|rate.?limit|overloaded|unavailable")
_USUAL_CONTEXTS = [2**power for power in range(11, 18)]


class NoAnswerError(Exception):
    """One report could not be read. The others may still be."""


class Client:
    """One model. Several threads may ask it at once."""

    def __init__(self, name: str, time_limit: float) -> None:
        try:
            import llm
        except ImportError:
            raise UsageError(
                "asking a model needs the llm library: pip install '.[llm]' in iccdb's folder"
            ) from None
        try:
            self._model: Any = llm.get_model(name)
        except llm.UnknownModelError:
            raise UsageError(f"llm knows no model {name}; `llm models` lists its own") from None
        self._time_limit, self._takes_schema = time_limit, self._model.supports_schema
        self.tokens: list[tuple[int, int]] = []
        """The tokens sent and received for each reply, where the service counts them."""

    @property
    def destination(self) -> str:
        """Where the text goes, as far as the library tells."""
        if address := getattr(self._model, "api_base", None):
            return str(address)
        if service := self._model.needs_key:
            return f"the {service} service, over the internet"
        return f"wherever its plugin {type(self._model).__module__} runs it"

    def check_key(self) -> None:
        try:
            self._model.get_key()
        except Exception as error:
            raise UsageError(f"{self._model.model_id}: {error}") from error

    def read(self, question: Question, text: str) -> Iterator[tuple[Question, Any]]:
        """The answer to the question, or else one to each half of it, and so on."""
        try:
            yield question, self._answer(prompts.prompt_for(question, text))
        except prompts.CutOffError as error:
            size = question.end - question.start
            if size < _SHORTEST_PART:
                raise NoAnswerError(f"{error}, even for a short part of the report") from error
            for part in prompts.in_parts(question, text, size * 3 // 4):
                yield from self.read(part, text)
        except ValueError as error:
            raise NoAnswerError(str(error)) from error

    def _answer(self, prompt: str) -> Any:
        reply = self._reply(prompt)
        try:
            return prompts.answer_in(reply)
        except ValueError:
            return prompts.answer_in(self._reply(prompt))

    def _reply(self, prompt: str) -> str:
        waits, with_schema = list(WAITS_SECONDS), self._takes_schema
        while True:
            try:
                reply = self._in_time(prompt, with_schema)
            except Exception as error:  # each of llm's plugins raises errors of its own
                status = getattr(error, "status_code", None)
                cause = " ".join(str(error).split())[:300] or type(error).__name__
                if status != 429 and (status == 413 or _TOO_LONG.search(cause)):
                    raise prompts.CutOffError("the prompt is too long for the model") from error
                if with_schema and status in (400, 422, 500, 501):
                    with_schema = False  # the prompt has the form too
                elif waits and _may_pass(status, f"{type(error).__name__} {cause}"):
                    time.sleep(waits.pop(0))
                else:
                    raise NoAnswerError(cause) from error
            else:
                self._takes_schema &= with_schema
                return reply

    def _in_time(self, prompt: str, with_schema: bool) -> str:
        """The library has no time limit, so the request is left behind in a thread of its own."""
        reply: Future[str] = Future()

        def request() -> None:
            try:
                reply.set_result(self._request(prompt, with_schema))
            except Exception as error:
                reply.set_exception(error)

        thread = threading.Thread(target=request, daemon=True)
        thread.start()
        thread.join(self._time_limit)
        if not reply.done():
            raise TimeoutError(f"no answer came within {self._time_limit:g} seconds")
        return reply.result()

    def _request(self, prompt: str, with_schema: bool) -> str:
        # The prompt has the descriptions already, and every token is paid for.
        schema = form.schema(with_descriptions=False) if with_schema else None
        response = self._model.prompt(prompt, schema=schema)
        reply, usage = response.text(), response.usage()
        sent = usage.input or 0
        self.tokens.append((sent, usage.output or 0))
        # Ollama cuts a prompt to its context and says nothing, but then it counts just that many.
        is_full = any(0 <= size - sent <= 16 for size in _USUAL_CONTEXTS)
        if is_full and sent < prompts.estimated_tokens(prompt):
            raise ValueError("the prompt was too long, and the server cut it")
        return reply


def _may_pass(status: int | None, cause: str) -> bool:
    return status in (408, 429) or status >= 500 if status else bool(_BUSY.search(cause))
