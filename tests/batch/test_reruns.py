import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from iccdb import data
from iccdb.ingest import ingest, pipeline
from iccdb.ingest.batch import api, jobs
from iccdb.ingest.batch.rules import fingerprint
from iccdb.schema import UsageError
from running import report
from snapshots import column, query, report_ids, snapshot


def names(db, where="TRUE"):
    return sorted(Path(path).name for path in column(db, f"SELECT path FROM sources WHERE {where}"))


def write_zip(path, members):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return path


@pytest.fixture
def change_rules(monkeypatch):
    return lambda: monkeypatch.setattr(api, "fingerprint", lambda: "other rules")


def test_a_second_run_leaves_the_file_as_it_was(run, db, folder):
    (folder / "empty.txt").touch()
    (folder / "recipe.txt").write_text("Stir the soup, and add salt to taste.")
    (folder / "notes.xlsx").touch()
    first, before = run(folder), db.read_bytes()
    second = run(folder)
    assert db.read_bytes() == before
    assert (first.files_read, second.files_read, second.files_unchanged) == (3, 0, 3)
    assert [Path(failure.path).name for failure in first.failed_files] == [
        "empty.txt",
        "recipe.txt",
    ]
    assert (second.failed_files, second.files_passed_over) == (first.failed_files, 1)


def test_a_second_run_loads_no_heavy_library_and_starts_no_process(run, db, folder):
    (folder / "empty.txt").touch()
    run(folder)
    script = f"""
import subprocess, sys
from iccdb.ingest import ingest
subprocess.Popen = None
assert ingest({str(folder)!r}, {str(db)!r}).files_unchanged == 3
assert not {{"spacy", "sqlmodel", "pandas", "pypdfium2"}} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_changed_file_replaces_its_reports_though_size_and_time_are_the_same(run, db, folder):
    run(folder)
    path = folder / "2500.txt"
    status = path.stat()
    path.write_text(report(2528))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    summary = run(folder)
    assert (summary.files_read, summary.removed) == (1, ["2500"])
    assert report_ids(db) == ["2501", "2502", "2528"]


def test_a_moved_folder_is_neither_doubled_nor_read_again(run, db, folder):
    run(folder)
    moved = folder.rename(folder.with_name("moved"))
    assert run(moved).files_read == 0
    assert {Path(path).parent for path in column(db, "SELECT path FROM sources")} == {moved}
    assert len(query(db, "SELECT * FROM report_sources")) == 3


def test_files_that_trade_names_are_not_read_again(run, db, folder):
    run(folder)
    (folder / "2500.txt").write_text(report(2501))
    (folder / "2501.txt").write_text(report(2500))
    summary = run(folder)
    assert (summary.files_read, summary.removed, summary.reports) == (0, [], 3)


def test_a_copied_file_is_listed_under_both_names(run, db, folder):
    run(folder)
    run(shutil.copy(folder / "2500.txt", folder / "copy.txt"))
    assert len(query(db, "SELECT * FROM report_sources WHERE report_id = '2500'")) == 2


def test_the_working_directory_makes_no_difference(run, db, folder, monkeypatch):
    run(folder)
    monkeypatch.chdir(folder)
    assert run("2500.txt").files_unchanged == 1
    assert len(names(db)) == 3


def test_a_deleted_file_keeps_its_reports_but_not_its_failure(run, db, folder):
    (folder / "empty.txt").touch()
    run(folder)
    (folder / "empty.txt").unlink()
    (folder / "2500.txt").unlink()
    assert run(folder).ok
    assert names(db) == ["2500.txt", "2501.txt", "2502.txt"]


def test_a_file_that_was_damaged_keeps_its_reports_and_says_so(run, db, folder):
    run(folder)
    before = snapshot(db)
    (folder / "2500.txt").write_bytes(b"%PDF-1.4 cut short")
    (failure,) = run(folder).failed_files
    assert "kept (1 report)" in failure.cause
    assert "2500" in report_ids(db)
    (folder / "2500.txt").write_text(report(2500))
    assert run(folder).ok
    assert snapshot(db) == before


def test_a_file_that_is_no_longer_a_report_loses_it_and_says_so(run, folder):
    run(folder)
    (folder / "2500.txt").write_text("Stir the soup, and add salt to taste.")
    summary = run(folder)
    assert (len(summary.failed_files), summary.removed) == (1, ["2500"])


def test_a_changed_zip_replaces_its_members(run, db, tmp_path):
    path = tmp_path / "reports.zip"
    path.write_text("not yet a zip")
    assert not run(path).ok
    run(write_zip(path, {"a.txt": report(2500), "b.txt": report(2501)}))
    summary = run(write_zip(path, {"x/a.txt": report(2500)}))
    assert (summary.files_read, summary.removed, names(db)) == (0, ["2501"], ["a.txt"])


def test_a_damaged_zip_keeps_its_members(run, db, tmp_path):
    path = write_zip(tmp_path / "reports.zip", {"a.txt": report(2500)})
    run(path)
    path.write_bytes(path.read_bytes()[:100])
    assert not run(path).ok
    assert report_ids(db) == ["2500"]


def test_force_reads_again_and_gives_the_same_rows(run, db, folder):
    run(folder)
    before = snapshot(db)
    assert run(folder, force=True).files_read == 3
    assert snapshot(db) == before


def test_new_rules_need_no_files(run, db, folder, change_rules, monkeypatch):
    run(folder)
    shutil.rmtree(folder)
    extract_reports = pipeline.extract_reports

    def improved(text, doubts):
        records = extract_reports(text)
        records[0].report["weather"] = "sleet"
        return records

    monkeypatch.setattr(pipeline, "extract_reports", improved)
    change_rules()
    assert run().texts_extracted_again == 3
    assert column(db, "SELECT DISTINCT weather FROM reports") == ["sleet"]
    assert run().texts_extracted_again == 0


def test_a_bug_in_the_rules_is_reported_each_run_and_loses_nothing(
    run, db, folder, change_rules, monkeypatch
):
    run(folder)
    change_rules()
    with monkeypatch.context() as patch:
        patch.setattr(pipeline, "extract_reports", lambda *_: 1 / 0)
        for _ in range(2):
            summary = run()
            assert (len(summary.failed_files), summary.reports) == (3, 3)
    assert run().ok
    assert names(db, "status = 'failed'") == []


def test_text_that_was_read_is_kept_when_extraction_fails(run, folder, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(pipeline, "extract_reports", lambda *_: 1 / 0)
        assert "ZeroDivisionError" in run(folder).failed_files[0].cause
    monkeypatch.setattr(jobs, "read_document", lambda *_, **__: 1 / 0)
    summary = run(folder)
    assert (summary.ok, summary.reports) == (True, 3)


def test_rows_that_cannot_be_stored_cost_one_file(run, db, folder, monkeypatch):
    extract_reports = pipeline.extract_reports

    def faulty(text, doubts):
        records = extract_reports(text)
        if "2501" in text:
            records[0].rows["trains"] *= 2
        return records

    monkeypatch.setattr(pipeline, "extract_reports", faulty)
    assert len(run(folder).failed_files) == 1
    assert report_ids(db) == ["2500", "2502"]


def test_the_fingerprint_follows_the_vocabularies(tmp_path, monkeypatch):
    before = fingerprint()
    monkeypatch.setattr(data, "FOLDER", shutil.copytree(data.FOLDER, tmp_path / "data"))
    assert fingerprint() == before
    with (data.FOLDER / "states.toml").open("a") as file:
        file.write("# more\n")
    assert fingerprint() != before


def test_any_workers_in_any_order_give_the_same_rows(run, db, tmp_path):
    for path in sorted(data.SAMPLES.glob("*.txt"), reverse=True):
        run(path)
    ingest(data.SAMPLES, tmp_path / "other.db", workers=2)
    assert snapshot(db) == snapshot(tmp_path / "other.db")


def test_two_real_copies_of_one_report_become_one(run, db, shared):
    run((shared / "reports" / "openings").glob("1938-tortuga*.txt"))
    assert column(db, "SELECT report_id FROM report_sources") == ["2294", "2294"]


@pytest.mark.parametrize(
    "options", [{"paths": "absent"}, {"paths": []}, {"ocr": "yes"}, {"time_limit": 0}]
)
def test_a_bad_argument_makes_no_database(run, db, folder, options):
    with pytest.raises(UsageError):
        run(**{"paths": folder} | options)
    assert not db.exists()
