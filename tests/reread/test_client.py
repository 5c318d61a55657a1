"""The real `llm` client, against a stand-in for a model's server on loopback."""

import json
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from iccdb.schema import UsageError
from second_reading import REPORT, answer, make_database, numbered_reports, public_rows, rows, run

GOOD = json.dumps(answer())
PADDED = REPORT + "\n\nThe wind blew over the prairie all that day." * 70


class Handler(BaseHTTPRequestHandler):
    """The server's `reply` gives the model's text, that with a count of tokens, or an error."""

    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        request["prompt"] = request["messages"][-1]["content"]
        self.server.requests.append(request)
        match self.server.reply(request):
            case int(status), str(message):
                self.send(status, "application/json", json.dumps({"error": {"message": message}}))
            case str(text), int(tokens):
                self.stream(text, tokens)
            case str(text):
                self.stream(text, 5000)

    def stream(self, text, tokens):
        usage = {"prompt_tokens": tokens, "completion_tokens": 90, "total_tokens": tokens + 90}
        chunk = {"choices": [{"index": 0, "delta": {"content": text}}], "usage": usage}
        self.send(200, "text/event-stream", f"data: {json.dumps(chunk)}\n\ndata: [DONE]\n\n")

    def send(self, status, content_type, body):
        self.send_response(status)
        self.send_header("Content-Type", content_type)
        self.send_header("X-Should-Retry", "false")  # so that the retries seen are our own
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.requests, server.reply, server.ended = [], lambda _: GOOD, threading.Event()
    server.address = f"http://127.0.0.1:{server.server_port}/v1"
    model = {"model_name": "m", "api_base": server.address, "supports_schema": True}
    models = [model | {"model_id": "near"}, model | {"model_id": "locked", "api_key_name": "lock"}]
    (tmp_path / "extra-openai-models.yaml").write_text(json.dumps(models))
    monkeypatch.setenv("LLM_USER_PATH", str(tmp_path))
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.delenv("OPENAI_API_KEY", raising=False)
    monkeypatch.setattr("iccdb.ingest.reread.client.WAITS_SECONDS", (0, 0))
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield server
    server.ended.set()
    server.shutdown()
    server.server_close()


def ask(db, *options):
    return run(db, "--model", "near", "--yes", *options)


def read_reports(db):
    return [id for (id,) in rows(db, "SELECT DISTINCT report_id FROM second_readings ORDER BY 1")]


def test_it_asks_first_and_then_pays_only_once(server, tmp_path):
    db = make_database(tmp_path, *numbered_reports(3))
    refused = run(db, "--model", "near", typed="n\n")
    assert "3 reports, about" in refused.output and server.address in refused.output
    assert not server.requests
    assert "5,000 tokens sent" in run(db, "--model", "near", "--limit", 1, typed="y\n").output
    assert ask(db).exit_code == 0
    first = public_rows(db)
    assert ask(db).exit_code == 0
    assert len(server.requests) == 3 and public_rows(db) == first
    assert read_reports(db) == ["9301", "9302", "9303"]


def test_under_a_new_prompt_the_old_answers_count_and_it_asks_before_paying_again(
    server, tmp_path, monkeypatch
):
    db = make_database(tmp_path)
    ask(db)
    monkeypatch.setattr("iccdb.ingest.reread.prompts.prompt_hash", lambda: "0123abcd")
    assert "answered 1 of them under an earlier" in run(db, "--model", "near", typed="n\n").output
    assert len(server.requests) == 1 and read_reports(db) == ["9301"]


def test_several_reports_are_asked_about_at_once(server, tmp_path):
    together = threading.Barrier(3, timeout=60)
    server.reply = lambda _: GOOD if together.wait() >= 0 else None
    assert ask(make_database(tmp_path, *numbered_reports(3))).exit_code == 0


@pytest.mark.parametrize(
    "fault",
    [(429, "Slow down"), (503, "Overloaded"), None, GOOD[:90], "Sorry, I cannot."],
    ids=["rate limit", "busy", "dropped connection", "cut off", "refusal"],
)
def test_a_passing_fault_is_tried_again(server, tmp_path, fault):
    replies = [f"Here it is:\n```json\n{GOOD}\n```", fault]
    server.reply = lambda _: replies.pop()
    db = make_database(tmp_path)
    assert ask(db).exit_code == 0
    assert not replies and read_reports(db) == ["9301"]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ((429, "Slow down"), "Slow down"),
        ((401, "Bad key"), "Bad key"),
        ("Sorry, I cannot.", "gave no JSON, but said: 'Sorry, I cannot.'"),
        ('{"verdict": "guilty"}', "does not follow the form"),
        (GOOD[:90], "cut off"),
    ],
)
def test_a_lasting_fault_is_named_and_the_rest_go_on(server, tmp_path, fault, message):
    server.reply = lambda request: fault if "9301" in request["prompt"] else GOOD
    db = make_database(tmp_path, *numbered_reports(2))
    result = ask(db)
    assert result.exit_code == 1
    assert "Failed: report 9301" in result.output and message in result.output
    assert read_reports(db) == ["9302"]


def test_a_server_that_does_not_answer_is_given_up(server, tmp_path):
    server.reply = lambda _: server.ended.wait()
    result = ask(make_database(tmp_path), "--time-limit", 0.2)
    assert "no answer came within 0.2 seconds" in result.output


def test_a_service_that_fails_every_report_stops_the_run(server, tmp_path):
    server.reply = lambda _: (401, "Bad key")
    result = ask(make_database(tmp_path, *numbered_reports(12)), "--workers", 1)
    assert "10 reports in a row failed" in result.output and len(server.requests) == 10


def test_a_server_that_takes_no_schema_is_asked_without(server, tmp_path):
    server.reply = lambda request: (500, "Oops") if "response_format" in request else GOOD
    assert ask(make_database(tmp_path, *numbered_reports(2)), "--workers", 1).exit_code == 0
    assert ["response_format" in request for request in server.requests] == [True, False, False]


@pytest.mark.parametrize(
    "too_long",
    [(400, "This model's maximum context length is 4096 tokens"), (GOOD, 4096), GOOD[:90]],
    ids=["refused", "cut in silence", "answer cut off"],
)
def test_a_report_too_long_for_the_model_is_read_in_parts(server, tmp_path, too_long):
    server.reply = lambda request: GOOD if "A PART OF" in request["prompt"] else too_long
    db = make_database(tmp_path, PADDED)
    assert ask(db).exit_code == 0
    parts = [request["prompt"] for request in server.requests if "A PART OF" in request["prompt"]]
    assert sum(part.count("prairie") for part in parts) == 70
    assert read_reports(db) == ["9301"]


@pytest.mark.parametrize(("model", "message"), [("locked", "llm keys set"), ("far", "no model")])
def test_a_missing_key_or_model_is_said_before_anything_is_sent(server, tmp_path, model, message):
    with pytest.raises(UsageError, match=message):
        run(make_database(tmp_path), "--model", model, "--yes")
    assert not server.requests


def test_without_the_library_it_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "llm", None)
    with pytest.raises(UsageError, match=r"\[llm\]"):
        ask(make_database(tmp_path))


def test_a_kill_loses_only_the_request_under_way(server, tmp_path):
    db, is_waiting = make_database(tmp_path, *numbered_reports(3)), threading.Event()
    server.reply = lambda request: (
        is_waiting.set() or server.ended.wait() if "9303" in request["prompt"] else GOOD
    )
    command = [sys.executable, "-c", "from iccdb.ingest.cli import main; main()", "reread"]
    options = ["--db", db, "--model", "near", "--yes", "--workers", "1"]
    with subprocess.Popen([*command, *options]) as process:
        is_waiting.wait(120)
        process.kill()
    server.reply, server.requests = lambda _: GOOD, []
    assert ask(db).exit_code == 0
    assert len(server.requests) == 1 and read_reports(db) == ["9301", "9302", "9303"]
