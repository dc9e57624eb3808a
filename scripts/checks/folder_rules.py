"""Checks the layout. Reads the project's file names from standard input, one on each line."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

TOP_LEVEL = {"fitters", "reference", "validation", "reports", "scripts",
             "CMakeLists.txt", "README.md", "CMakePresets.json"}  # CMake looks nowhere else

# The rooms of each folder. A room uses only those before it, so they form no circle.
ROOMS = {
    "fitters/include/splineref/detail": ["arithmetic", "evaluate", "simd", "solve",
                                         "least_squares"],
    "reference": ["problem", "functions", "datasets", "oracle", "papers", "tests"],
    "validation": ["methods", "metrics", "harness", "studies", "claims", "faults", "advisor",
                   "audit", "gate", "adapters", "benchmarks", "search", "tests"],
    "validation/audit": ["cases", "judging", "properties", "identify"],
    "reports": ["io", "input", "render", "formats", "process", "sections", "cli", "tests"],
}

# What a source may include beside the standard library. The longest matching folder decides.
POSIX = r"(sys/\w+|fcntl|malloc|poll|semaphore|signal|spawn|unistd)\.h"
NUMBERS = r"boost/(multiprecision|math/constants)/|(mpfr|mpfi|gmp)\.h"
REFERENCE = "reference/|" + NUMBERS
VALIDATION = REFERENCE + "|splineref/|validation/"
PEERS = "gsl/|libalglib/|boost/math/|ql/"
REPORTS = (VALIDATION + r"|reports/|fmt/|nlohmann/|CLI/|gnuplot-iostream\.h|boost/locale/utf\.hpp|"
           + POSIX)
MAY_INCLUDE = {
    "fitters": r"splineref/|immintrin\.h|sys/mman\.h",
    "fitters/tests": rf"splineref/|fitters/tests/|Eigen/|{NUMBERS}",
    "reference": REFERENCE + "|Eigen/",
    "reference/functions": REFERENCE + r"|(flint/)?arb\w*\.h",
    "validation": VALIDATION + r"|fnmatch\.h",
    "validation/benchmarks": VALIDATION + f"|benchmark/|{PEERS}|{POSIX}",
    "validation/adapters": rf"splineref/|validation/|{PEERS}|{POSIX}",
    "reports": REPORTS,
    "reports/input": REPORTS + r"|fast_float/|iconv\.h",
    "scripts": "splineref/|boost/test/",
}

# Above validation/methods a fit is a FittedSpline. Of the library, only the headers that declare
# its plain results and options may be included there, directly or through a header of that room.
ABOVE_METHODS = re.compile(r"reports/|validation/(?!methods/)")
PLAIN_DATA = re.compile(r"splineref/(coefficients|curve_options|place|tridiagonal)\.hpp")
ADAPTER_HEADER = "splineref/adapter.hpp"  # installed with the library, but no part of it
# Separate programs, and the tests that compile altered copies of the library.
USES_LIBRARY = re.compile(r"validation/(benchmarks/|adapters/|tests/(faults/)?remedies)")

MAY_PRINT = re.compile(r"reports/|scripts/|\w+/tests/|validation/(benchmarks|adapters|search)/")
PRINTING = re.compile(r"std::(cout|cerr|clog)\b|\b(f?printf|f?puts)\(|\bstd(out|err)\b")
INCLUDE = re.compile(r'\s*#\s*include\s*[<"](.+)[>"]')
STANDARD_HEADER = re.compile(r"[a-z_]+")


def rooms_of(name: str) -> dict[str, str]:
    """The room that holds a file, in each folder around it that has rooms."""
    return {folder: name.removeprefix(folder + "/").split("/")[0]
            for folder in ROOMS if name.startswith(folder + "/")}


def may_include(name: str, header: str) -> bool:
    if STANDARD_HEADER.fullmatch(header) or ("/tests/" in name and "boost/test/" in header):
        return True
    folder = max((key for key in MAY_INCLUDE if name.startswith(key + "/")), key=len)
    here = rooms_of(name)
    there = rooms_of(re.sub("^splineref/", "fitters/include/splineref/", header))
    if shared := here.keys() & there.keys():
        return all(there[key] in ROOMS[key][:ROOMS[key].index(here[key]) + 1] for key in shared)
    return re.match(MAY_INCLUDE[folder], header) is not None


def brings_fitters(header: str) -> bool:
    """Whether including the header brings in more of the library than its plain data."""
    if header.startswith("validation/methods/"):
        lines = Path(header).read_text(encoding="utf-8").splitlines()
        return any(brings_fitters(found[1]) for found in map(INCLUDE.match, lines) if found)
    return (header.startswith("splineref/") and header != ADAPTER_HEADER
            and not PLAIN_DATA.fullmatch(header))


def faults_of_source(name: str) -> Iterator[str]:
    for folder, room in rooms_of(name).items():
        if room not in ROOMS[folder]:
            yield f"{name}: lies in no room of {folder}/"
            return
    for number, line in enumerate(Path(name).read_text(encoding="utf-8").splitlines(), start=1):
        if include := INCLUDE.match(line):
            if not may_include(name, include[1]):
                yield f"{name}:{number}: may not include {include[1]}"
            elif (ABOVE_METHODS.match(name) and not USES_LIBRARY.match(name)
                  and brings_fitters(include[1])):
                yield f"{name}:{number}: {include[1]} brings in the library; use FittedSpline"
        elif not MAY_PRINT.match(name) and PRINTING.search(line.split("//")[0]):
            yield f"{name}:{number}: may not print"


def faults(names: list[str]) -> Iterator[str]:
    for name in names:
        if name.split("/")[0] not in TOP_LEVEL and not name.startswith("."):
            yield f"{name}: does not belong at the top level"
        elif name.endswith((".cpp", ".hpp")):
            yield from faults_of_source(name)


if __name__ == "__main__":
    sys.exit("\n".join(faults(sys.stdin.read().splitlines())) or None)
