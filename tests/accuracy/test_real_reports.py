"""What the real reports must give beyond the scored fields."""

import pytest
from iccdb.ingest.pipeline import extract_reports


def record(shared, pattern):
    [path] = (shared / "reports").glob(pattern)
    [found] = extract_reports(path.read_text("utf-8"))
    return found


@pytest.mark.parametrize(
    ("number", "contradictions"),
    [
        (2046, {}),
        (2183, {}),
        (2499, {"engine_numbers": ("5364", "5334"), "signal_references": ("4283", "4288")}),
        (2756, {"line_length": ("192.5", "162.5"), "train_numbers": ("2001 North", "2001 South")}),
        (2827, {}),
    ],
)
def test_the_real_contradictions_come_out_and_no_others(shared, number, contradictions):
    checks = record(shared, f"whole/{number}-*.txt").rows["checks"]
    failed = {check["name"]: check["detail"] for check in checks if check["status"] == "fail"}
    assert failed.keys() == contradictions.keys()
    assert all(side in failed[name] for name, sides in contradictions.items() for side in sides)


@pytest.mark.parametrize(
    ("number", "codes"), [(2046, {"S005", "S009"}), (2756, {"H406"}), (2827, {"H404", "H222"})]
)
def test_cause_codes(shared, number, codes):
    assert {
        row["code"] for row in record(shared, f"whole/{number}-*.txt").rows["cause_codes"]
    } == codes


def test_a_barely_legible_report_is_kept_with_little_in_it(shared):
    report = record(shared, "openings/1917-*.txt").report
    assert report["legibility"] < 0.5
    assert (report["accident_date"], report["place"], report["injured"]) == (None, None, None)
