"""Memory and speed while reading a large USPTO weekly file, made by repeating a small one.

python benchmarks/weekly_file.py [WEEKLY.xml] [--megabytes 500]
"""

import argparse
import resource
import sys
import tempfile
import time
from pathlib import Path

from patentkb.corpora import Document, read_file

SPECIMEN = Path(__file__).resolve().parents[2] / "shared/data/patents/uspto-xml/ipg120103.xml"


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("specimen", nargs="?", type=Path, default=SPECIMEN)
    arguments.add_argument("--megabytes", type=int, default=500)
    options = arguments.parse_args()
    specimen = options.specimen.read_bytes()
    copies = -(-options.megabytes * 1_000_000 // len(specimen))
    expected = copies * sum(isinstance(result, Document) for result in read_file(options.specimen))
    with tempfile.TemporaryDirectory() as folder:
        weekly = Path(folder, "weekly.xml")
        with weekly.open("wb") as file:
            file.writelines(specimen for _ in range(copies))
        count, started = 0, time.process_time()
        for result in read_file(weekly):
            count += isinstance(result, Document)
            if count % max(1, expected // 5) == 0:
                print(f"{count:7} documents   peak memory {peak_megabytes():4.0f} MB")
        seconds = time.process_time() - started
    print(f"{copies * len(specimen) / 1e6:.0f} MB, {count} of {expected} documents, {seconds:.0f} s of processor time")
    sys.exit(count != expected)


if __name__ == "__main__":
    main()
