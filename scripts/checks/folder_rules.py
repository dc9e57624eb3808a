"""Checks the layout. Reads the project's file names from standard input, one on each line."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

TOP_LEVEL = {"fitters", "reference", "validation", "reports", "scripts",
             "CMakeLists.txt", "README.md", "CMakePresets.json"}  # CMake looks nowhere else

# What a source may include beside the standard library. The longest matching folder decides.
POSIX = r"(sys/\w+|fcntl|malloc|poll|semaphore|signal|spawn|unistd)\.h"
REFERENCE = r"reference/|boost/(multiprecision|math/constants)/|(mpfr|gmp)\.h"
VALIDATION = REFERENCE + "|validation/"
PEERS = "gsl/|libalglib/|boost/math/"
REPORTS = (VALIDATION + r"|reports/|fmt/|nlohmann/|CLI/|gnuplot-iostream\.h|boost/locale/utf\.hpp|"
           + POSIX)
MAY_INCLUDE = {
    "fitters": r"splineref/|immintrin\.h|sys/mman\.h",
    "reference": REFERENCE + rf"|Eigen/|fast_float/|iconv\.h|{POSIX}",
    "validation": VALIDATION + r"|fnmatch\.h",
    "validation/fitting": VALIDATION + "|splineref/",
    "validation/tests": VALIDATION + "|splineref/|boost/test/",
    "validation/benchmarks": VALIDATION + f"|splineref/|benchmark/|{PEERS}|{POSIX}",
    "validation/adapters": rf"serve\.hpp|validation/|nlohmann/|{PEERS}|{POSIX}",
    "reports": REPORTS,
    "reports/tests": REPORTS + "|boost/test/",
    "scripts": "splineref/",
}

MAY_PRINT = ("reports/", "scripts/", "validation/tests/", "validation/benchmarks/",
             "validation/adapters/")
PRINTING = re.compile(r"std::(cout|cerr|clog)\b|\b(f?printf|f?puts)\(|\bstd(out|err)\b")
INCLUDE = re.compile(r'\s*#\s*include\s*[<"](.+)[>"]')
STANDARD_HEADER = re.compile(r"[a-z_]+")


def faults_of_source(name: str) -> Iterator[str]:
    folder = max((key for key in MAY_INCLUDE if name.startswith(key + "/")), key=len)
    for number, line in enumerate(Path(name).read_text(encoding="utf-8").splitlines(), start=1):
        if include := INCLUDE.match(line):
            header = include[1]
            if not STANDARD_HEADER.fullmatch(header) and not re.match(MAY_INCLUDE[folder], header):
                yield f"{name}:{number}: {folder}/ may not include {header}"
        elif not name.startswith(MAY_PRINT) and PRINTING.search(line.split("//")[0]):
            yield f"{name}:{number}: {folder}/ may not print"


def faults(names: list[str]) -> Iterator[str]:
    for name in names:
        if name.split("/")[0] not in TOP_LEVEL and not name.startswith("."):
            yield f"{name}: does not belong at the top level"
        elif name.endswith((".cpp", ".hpp")):
            yield from faults_of_source(name)


if __name__ == "__main__":
    sys.exit("\n".join(faults(sys.stdin.read().splitlines())) or None)
