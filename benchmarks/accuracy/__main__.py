"""Print precision and recall, by field, for a folder of labelled reports."""

import argparse
from collections import Counter
from pathlib import Path

from . import judge, rates


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--labels", type=Path, help="where the labels are, if not in the folder")
    parser.add_argument("--misses", action="store_true", help="list each missed and wrong fact")
    parser.add_argument("--undoubted", action="store_true", help="leave out doubted values")
    arguments = parser.parse_args()
    verdicts = judge(arguments.folder, arguments.labels, undoubted=arguments.undoubted)

    for report, field, outcome, fact in verdicts if arguments.misses else ():
        if outcome != "right":
            print(f"{report}: {field} {outcome}: {fact}")
    counts = Counter((verdict.field, verdict.outcome) for verdict in verdicts)
    print("| Field | Right | Missed | Wrong |\n|---|--:|--:|--:|")
    for field in sorted({field for field, _ in counts}):
        right, missed, wrong = (counts[field, outcome] for outcome in ("right", "missed", "wrong"))
        print(f"| {field} | {right} | {missed} | {wrong} |")
    facts = sum(verdict.outcome != "wrong" for verdict in verdicts)
    reports = len({verdict.report for verdict in verdicts})
    precision, recall = rates(verdicts)
    print(f"\nPrecision {precision:.3f}, recall {recall:.3f}: {facts} facts, {reports} reports.")


main()
