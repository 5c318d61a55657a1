"""The `iccdb reread` command, and what it prints."""

import signal
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from ...schema.errors import UsageError
from .display import counted, progress_bar, say, warn

if TYPE_CHECKING:
    from ..batch.reread import Outcome, Rereading, Unread
    from ..reread.client import Client

_VERDICTS = {
    "agrees": "agreed",
    "differs": "differ",
    "adds": "only the model read",
    "omits": "only the rules read",
}


class Reader(StrEnum):
    rules = "rules"
    model = "model"


def reread(
    model: Annotated[
        str | None, Option(metavar="NAME", help="The model, as `llm models` lists it.")
    ] = None,
    db: Annotated[Path, Option(metavar="FILE", readable=False, help="The database.")] = Path(
        "icc.db"
    ),
    report: Annotated[
        list[str] | None, Option(metavar="ID", help="Only this report; may be repeated.")
    ] = None,
    limit: Annotated[
        int | None, Option(min=1, metavar="N", help="Only this many of the unanswered reports.")
    ] = None,
    prefer: Annotated[
        Reader, Option(help="Whose value to store where the two differ.")
    ] = Reader.rules,
    yes: Annotated[bool, Option("--yes", help="Send without asking first.")] = False,
    workers: Annotated[int, Option(min=1, metavar="N", help="Reports to ask about at once.")] = 4,
    part_size: Annotated[
        int, Option(min=1000, metavar="N", help="Send a report of more characters in parts.")
    ] = 100_000,
    time_limit: Annotated[
        float, Option(min=0.1, max=86_400, metavar="SECONDS", help="Wait this long for an answer.")
    ] = 600,
    write_prompts: Annotated[
        Path | None, Option(metavar="FILE", help="Write the prompts to a file, and send nothing.")
    ] = None,
    answers: Annotated[
        Path | None, Option(metavar="FILE", help="Take the model's answers from a file.")
    ] = None,
    forget: Annotated[
        str | None, Option(metavar="NAME", help="Remove all that this model said.")
    ] = None,
) -> None:
    """Have a language model read the reports too, and compare its values with the rules'."""
    _check_choice(model, write_prompts, answers, forget, db)
    from ..batch import reread as work
    from ..reread.client import Client

    client = Client(model, time_limit) if model and not (write_prompts or answers) else None
    with progress_bar() as progress:
        opening = work.open_for_rereading(db, progress)
    with opening as store:
        if forget:
            say(f"Removed what {forget} said of {counted(work.forget(store, forget), 'report')}.")
            return
        run = work.Rereading(store, model or "", prefer == Reader.model, report or ())
        if write_prompts:
            run.write_prompts(unread := run.unread(limit, part_size), write_prompts)
            say(f"Wrote the prompts for {_size(unread)} to {write_prompts}.")
            return
        unread = run.unread(limit, part_size) if client else []
        if client and unread:
            _announce(client, str(model), unread, must_ask=not yes)
        _carry_out(run, answers, client, unread, workers)
        _show_outcome(run.outcome, client, store.answers.count_verdicts(str(model)), prefer)
    raise typer.Exit(1 if run.outcome.failures or run.outcome.stopped_because else 0)


def _check_choice(
    model: str | None, prompts: Path | None, answers: Path | None, forget: str | None, db: Path
) -> None:
    if sum(map(bool, (prompts, answers, forget))) > 1 or (forget and model):
        raise UsageError("choose one: ask a model, --write-prompts, --answers or --forget")
    if not (model or prompts or forget) or not (model or "-").isprintable():
        raise UsageError("name the model that reads the reports, with --model NAME")
    if prompts and prompts.exists() and db.exists() and prompts.samefile(db):
        raise UsageError(f"{prompts} is the database; name another file for the prompts")


def _size(unread: "list[Unread]") -> str:
    tokens = round(sum(report.tokens for report in unread), -2)
    return f"{counted(len(unread), 'report')}, about {tokens:,} tokens,"


def _announce(client: "Client", model: str, unread: "list[Unread]", must_ask: bool) -> None:
    client.check_key()
    say(f"The text of {_size(unread)} will go to {model} at {client.destination}.")
    say("The answers will come to about a third as many tokens again.")
    if again := sum(report.has_earlier_answer for report in unread):
        say(f"It has answered {again:,} of them under an earlier prompt, which still counts.")
    if must_ask:
        typer.confirm("Send them?", abort=True)


def _carry_out(
    run: "Rereading",
    answers: Path | None,
    client: "Client | None",
    unread: "list[Unread]",
    workers: int,
) -> None:
    try:
        with progress_bar("Rereading") as bar:
            progress = bar or (lambda done, total: None)
            if answers:
                run.take_answers(answers, progress)
            run.use_kept_answers(progress)
            if client:
                run.ask(client, unread, workers, progress)
    except KeyboardInterrupt:
        warn("Interrupted. The answers that came are kept: run again to carry on.")
        raise typer.Exit(128 + signal.SIGINT) from None


def _show_outcome(
    outcome: "Outcome", client: "Client | None", verdicts: dict[str, int], prefer: Reader
) -> None:
    for problem in outcome.failures:
        warn(f"Failed: {problem}")
    for report_id, tally in outcome.tallies.items():
        if tally.is_set_aside:
            warn(
                f"Not used: the answer on report {report_id} agrees with the rules on only"
                f" {tally.agreed} of {counted(tally.plain, 'plain field')}, such as date and place."
            )
    if outcome.stopped_because:
        warn(f"Stopped early: {outcome.stopped_because}")
    say(f"{counted(len(outcome.tallies), 'report')} newly answered.")
    if client and any(sent for sent, _ in client.tokens):
        sent, received = map(sum, zip(*client.tokens, strict=True))
        say(f"The service counted {sent:,} tokens sent and {received:,} received.")
    if dropped := sum(len(tally.dropped) for tally in outcome.tallies.values()):
        say(
            f"{counted(dropped, 'value')} dropped, as not borne out by the text."
            " `iccdb explain REPORT` lists them."
        )
    counts = ", ".join(f"{verdicts.get(name, 0):,} {words}" for name, words in _VERDICTS.items())
    say(f"Values in all: {counts}.", bold=True)
    if verdicts.get("differs"):
        whose = "model's" if prefer == Reader.model else "rules'"
        say(f"Where the two differ, the {whose} value is stored and doubted.")
