"""An archive of our own on loopback, with each quirk that the real one is said to have."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

TITLE = "Interstate Commerce Commission, Report of the Accident Investigation Occurring on the {}"
ENVELOPE = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{}</OAI-PMH>'
RECORD = """<record><header><identifier>oai:dot.stacks:dot:{0}</identifier></header><metadata>
<dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title.alternative>Other</dc:title.alternative>
<dc:title>{1}</dc:title><dc:identifier.uri>https://doi.org/10.21949/{0}</dc:identifier.uri></dc>
</metadata></record>"""


def names(folder):
    return sorted(path.name for path in folder.iterdir() if not path.name.endswith(".json"))


class Archive:
    def __init__(self):
        self.pages = [
            [(11, TITLE.format("WABASH RAILWAY, LYLE, MO")), (12, "Highway Statistics")],
            [
                (13, TITLE.format("ERIE RAILROAD, ../../AVOCA, N. Y")),
                (11, TITLE.format("WABASH RAILWAY, LYLE, MO")),
            ],
            [(14, TITLE.format("ERIE RAILROAD, LIMA, OHIO"))],
        ]
        self.pdf = b"%PDF-1.4 invented\n%%EOF"
        self.asked, self.agents = [], set()
        self.mishaps = {}
        """For part of an address, the answers to give first: status, body and headers."""

    def answer(self, address):
        for part, answers in self.mishaps.items():
            if part in address and answers:
                return answers.pop(0)
        path, query = urlsplit(address).path, parse_qs(urlsplit(address).query)
        if path == "/fedora/oai":
            page = int(query.get("resumptionToken", ["0"])[0])
            token = page + 1 if page + 1 < len(self.pages) else ""
            records = "".join(RECORD.format(*record) for record in self.pages[page])
            listed = (
                f"<ListRecords>{records}<resumptionToken>{token}</resumptionToken></ListRecords>"
            )
            return 200, ENVELOPE.format(listed), {}
        if path.endswith(".pdf"):
            return 200, self.pdf, {}
        if path.startswith("/view/"):
            return (
                200,
                f'<meta content="{self.address}{path}/scan.pdf" name="citation_pdf_url">',
                {},
            )
        return 404, "", {}


@pytest.fixture
def archive(monkeypatch):
    monkeypatch.setattr("iccdb.ingest.fetch.guest.SECONDS_BETWEEN", 0)
    archive = Archive()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            archive.asked.append(self.path)
            archive.agents.add(self.headers["User-Agent"].partition("/")[0])
            status, body, headers = archive.answer(self.path)
            body = body.encode() if isinstance(body, str) else body
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        archive.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield archive
        server.shutdown()
