"""python -m benchmarks.noise learn FOLDER... | spoil FOLDER... [--seeds N]"""

import argparse
from collections import Counter
from pathlib import Path

from iccdb.data import FOLDER

from .learn import learn

parser = argparse.ArgumentParser(prog="python -m benchmarks.noise")
parser.add_argument("action", choices=["learn", "spoil"])
parser.add_argument("folders", nargs="+", type=Path)
parser.add_argument("--seeds", type=int, default=3, help="how many times to spoil each text")
options = parser.parse_args()

if options.action == "learn":
    (FOLDER / "misreadings.toml").write_text(learn(options.folders), "utf-8")
else:
    from .spoil import fates

    count = Counter[str]()
    for path in sorted(path for folder in options.folders for path in folder.glob("*.txt")):
        for seed in range(options.seeds):
            for outcome, cell, value in fates(path.read_text("utf-8"), seed):
                count[outcome] += 1
                if outcome == "changed":
                    print(f"{path.stem}, seed {seed}: {'/'.join(cell)} became {value!r}")
    print(", ".join(f"{name} {n / count.total():.4f} ({n})" for name, n in count.most_common()))
