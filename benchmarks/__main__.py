"""Measure iccdb beside its baselines, and print a Markdown table."""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from .measures import MEASURES, Bench


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description=__doc__,
        epilog="\n".join(f"  {name:9}{measure.__doc__}" for name, measure in MEASURES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help="see below; all if none")
    parser.add_argument("--size", type=float, default=1, help="share of the full size, as 0.1")
    parser.add_argument("--seed", type=int, default=0, help="of the invented reports")
    arguments = parser.parse_args()
    if unknown := set(arguments.measures) - MEASURES.keys():
        parser.error(f"there is no measure {min(unknown)}")

    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Baseline | Measured | Ratio |\n|---|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory(prefix="iccdb-benchmarks-") as folder:
        bench = Bench(Path(folder), arguments.size, arguments.seed)
        for name in arguments.measures or MEASURES:
            for work, figure, baseline, baseline_figure, unit in MEASURES[name](bench):
                digits = 2 if unit == "s" else 0
                ours, theirs = (f"{n:,.{digits}f} {unit}" for n in (figure, baseline_figure))
                ratio = figure / baseline_figure
                print(f"| {work} | {ours} | {baseline} | {theirs} | {ratio:.3f} |", flush=True)


main()
