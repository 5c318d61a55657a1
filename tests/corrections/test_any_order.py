"""Whatever is done, in any order, no correction is lost unnamed or applied to another fact.

Every correction gets a value of its own, so a value in the database tells which one it came from.
A fact is an accident's place with a station of its train, or with None for the number injured.
"""

import shutil
import tempfile
from itertools import count
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule
from iccdb.ingest import ingest, withdraw_correction
from iccdb.ingest.batch.desk import Desk
from iccdb.schema import UsageError
from journeys import TIMES, journey
from snapshots import query

DAYS = {"Moulton": 9, "Albia": 17, "Keota": 25}
FACTS = """
    SELECT place, NULL, id, 'injured', cast(injured AS text) FROM reports
    UNION ALL
    SELECT r.place, m.place, r.id, 'movements.' || substr(m.id, length(r.id) + 2) || '.time', time
    FROM movements m JOIN trains t ON t.id = train_id JOIN reports r ON r.id = t.report_id
    WHERE m.action = 'passed' ORDER BY 1, 2
"""

files = st.sampled_from(["a.txt", "b.txt"])
numbers = st.sampled_from([2500, 2501, "illegible"])
routes = st.sets(st.sampled_from(list(TIMES)), min_size=1).map(
    lambda chosen: [station for station in TIMES if station in chosen]
)
picks = st.integers(0, 11)


def pick(items, index):
    return list(items)[index % len(items)]


def as_extracted(fact):
    return TIMES[fact[1]].replace("2:", "14:") if fact[1] else "3"


def stored_facts(db):
    """Each fact's present report id, field and value."""
    return {(place, station): tuple(rest) for place, station, *rest in query(db, FACTS)}


class Researcher(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.db, self.file = self.folder / "icc.db", self.folder / "fixes.csv"
        (self.folder / "reports").mkdir()
        self.sources = {}
        self.numbers = {"Moulton": 2500, "Albia": 2501, "Keota": 2500}
        self.serials = count(100)
        self.fact_of = {}  # by value
        self.wanted = {}  # by fact, the value that was last given and not taken back
        self.decisions = []
        self.write_source("a.txt", place="Moulton", stations=["Udell", "Paris"])
        self.write_source("b.txt", place="Albia", stations=["Selma"])
        self.desk = Desk(self.db, self.file)
        self.file.write_text("report,field,value,reason\n")

    def new_value(self, fact):
        serial = next(self.serials)
        value = f"{serial // 60:02}:{serial % 60:02}" if fact[1] else str(serial)
        self.fact_of[value] = fact
        return value

    def write_source(self, name, **changes):
        source = self.sources[name] = self.sources.get(name, {}) | changes
        text = journey(self.numbers[source["place"]], day=DAYS[source["place"]], **source)
        (self.folder / "reports" / name).write_text(text)
        summary = ingest(self.folder / "reports", self.db, workers=0)
        absent = self.wanted.keys() - stored_facts(self.db).keys()
        assert len(summary.unmatched_corrections) == len(absent)

    def save_file(self, lines):
        """Give the numbers of the lines that were refused."""
        self.file.write_text("".join(f"{line}\n" for line in lines))
        summary = ingest([], self.db, corrections=self.file, workers=0)
        return [problem.line for problem in summary.bad_corrections]

    def lines(self):
        return self.file.read_text().splitlines()

    def live_lines(self):
        """By index, the value of each line whose correction stands."""
        values = {i: line.split(",")[2] for i, line in enumerate(self.lines()) if line[0] != "#"}
        return {i: value for i, value in values.items() if value in self.wanted.values()}

    @rule(index=picks)
    def decide(self, index):
        fact, (report_id, field, _) = pick(stored_facts(self.db).items(), index)
        value = self.new_value(fact)
        self.desk.decide(report_id, {field: value}, "desk")
        self.decisions.append((fact, self.wanted.get(fact), value))
        self.wanted[fact] = value

    @precondition(lambda self: self.decisions)
    @rule()
    def undo(self):
        fact, before, value = self.decisions.pop()
        if self.wanted.get(fact) != value:
            with pytest.raises(UsageError, match="has since been"):
                self.desk.undo()
            return
        self.desk.undo()
        del self.wanted[fact]
        self.wanted |= {fact: before} if before else {}

    @precondition(lambda self: self.wanted)
    @rule(index=picks)
    def withdraw(self, index):
        value = self.wanted.pop(pick(self.wanted, index))
        [name] = query(self.db, "SELECT report_id, field FROM corrections WHERE value = ?", value)
        withdraw_correction(*name, self.db)

    @rule(index=picks)
    def add_a_line(self, index):
        fact, (report_id, field, _) = pick(stored_facts(self.db).items(), index)
        self.wanted[fact] = self.new_value(fact)
        self.save_file([*self.lines(), f"{report_id},{field},{self.wanted[fact]},by hand"])

    @precondition(lambda self: self.live_lines())
    @rule(index=picks)
    def change_a_line(self, index):
        at, old = pick(self.live_lines().items(), index)
        fact, lines, before = self.fact_of[old], self.lines(), self.lines()
        value = self.new_value(fact)
        lines[at] = lines[at].replace(f",{old},", f",{value},")
        refused = self.save_file(lines)
        if query(self.db, "SELECT 1 FROM corrections WHERE value = ?", value):
            self.wanted[fact] = value
        else:
            assert at + 1 in refused
            self.save_file(before)

    @precondition(lambda self: self.live_lines())
    @rule(index=picks)
    def delete_the_lines_of_a_fact(self, index):
        fact = self.fact_of[pick(self.live_lines().values(), index)]
        self.save_file(
            line for line in self.lines() if self.fact_of.get(line.split(",")[2]) != fact
        )

    @rule()
    def start_the_review_again(self):
        self.save_file(self.lines())
        self.desk, self.decisions = Desk(self.db, self.file), []

    @rule(name=files, stations=routes)
    def replace_a_text(self, name, stations):
        self.write_source(name, stations=stations)

    @rule(name=files, number=numbers)
    def change_an_id(self, name, number):
        self.numbers[self.sources[name]["place"]] = number
        self.write_source(name)

    @rule(name=files)
    def put_another_accident_in_a_file(self, name):
        [place] = DAYS.keys() - {source["place"] for source in self.sources.values()}
        self.write_source(name, place=place)

    @invariant()
    def each_fact_has_its_own_correction_or_none(self):
        self.assert_as_wanted(self.db)

    @invariant()
    def a_correction_whose_fact_is_away_waits(self):
        present = stored_facts(self.db)
        assert dict(query(self.db, "SELECT value, status FROM corrections")) == {
            value: "applied" if fact in present else "unmatched"
            for fact, value in self.wanted.items()
        }

    def assert_as_wanted(self, db):
        values = {fact: value for fact, (_, _, value) in stored_facts(db).items()}
        assert values == {fact: self.wanted.get(fact, as_extracted(fact)) for fact in values}

    def teardown(self):
        """After one more decision, the desk's file alone gives a new database the same values."""
        try:
            self.decide(0)
            new = self.folder / "new.db"
            assert ingest(self.folder / "reports", new, corrections=self.file, workers=0).ok
            self.assert_as_wanted(new)
        finally:
            shutil.rmtree(self.folder)


TestResearcher = Researcher.TestCase
TestResearcher.settings = settings(
    max_examples=8,
    stateful_step_count=20,
    derandomize=True,
    deadline=None,
    phases=[Phase.generate],  # shrinking a failure takes minutes
    suppress_health_check=list(HealthCheck),
)
