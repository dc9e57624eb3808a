"""Runs the benchmarks in the given build folder and prints their tables as Markdown.

Each time is the best of several runs, taken in turns with its peers, so that a busy moment on the
machine cannot favour one of them.
"""

import json
import math
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

PEERS = ("GSL", "ALGLIB", "Boost")
QUERIES = 1_000_000
ROUNDS = 7

Run = dict[str, Any]
Row = list[str]

# The workload, our contender, and what the table calls the pair.
COMPARISONS = [
    ("fit", "cubic", "fit, ready to evaluate"),
    ("random", "batch", "batch, random order"),
    ("sorted", "batch", "batch, sorted"),
    ("random", "single", "one point a call, random"),
    ("sorted", "single", "one point a call, sorted"),
    ("random", "avx2", "batch held to AVX2, random"),
    ("sorted", "avx2", "batch held to AVX2, sorted"),
    ("random", "portable", "batch without vector code, random"),
    ("sorted", "portable", "batch without vector code, sorted"),
    ("clustered", "batch", "batch, clustered knots"),
    ("clustered", "single", "one point a call, clustered knots"),
    ("fit", "not-a-knot", "fit, not-a-knot"),
    ("fit", "optimal", "fit, optimal"),
    *((work, shape, f"{label}, {shape.replace('-', ' at tension ')}")
      for shape in ("hyperbolic-1", "hyperbolic-10", "rational-10")
      for work, label in (("fit", "fit"), ("random", "random batch"), ("sorted", "sorted batch"))),
]


def best_runs(program: Path, repetitions: int) -> dict[str, Run]:
    output = subprocess.check_output(
        [program, "--benchmark_format=json", f"--benchmark_repetitions={repetitions}",
         "--benchmark_min_time=0.05", "--benchmark_enable_random_interleaving=true"])
    best: dict[str, Run] = {}
    for run in json.loads(output)["benchmarks"]:
        name = run["name"]
        if run.get("error_occurred"):
            sys.exit(f"{name}: {run['error_message']}")
        if run["run_type"] == "iteration" and run["cpu_time"] < best.get(name, {}).get(
                "cpu_time", math.inf):
            best[name] = run
    return best


def ratio_row(work: str, size: int, ours: float, peer: str, theirs: float) -> Row:
    their_time = f"{float(f'{theirs:.4g}'):g}"  # with no exponent
    return [work, f"{size:,}", f"{ours:.3g}", peer, their_time, f"{theirs / ours:.3g}×"]


def library_rows(build: Path) -> Iterator[Row]:
    times: dict[tuple[str, int], dict[str, float]] = {}
    for name, run in best_runs(build / "benchmarks/against_peers", ROUNDS).items():
        work, knots, contender = name.split("/")
        each = run["cpu_time"] / (int(knots) if work == "fit" else QUERIES)
        times.setdefault((work, int(knots)), {})[contender] = each
    for wanted, ours, label in COMPARISONS:
        for (work, size), row in sorted(times.items()):
            if work == wanted and ours in row:
                peer = min((name for name in PEERS if name in row), key=row.__getitem__)
                yield ratio_row(label, size, row[ours], peer, row[peer])
                if ours == "batch" and "copy" in row and size < QUERIES:
                    yield ratio_row(label, size, row[ours], "copying the array", row["copy"])


def process_seconds(command: list[str], output: Path) -> float:
    with output.open("wb") as sink:
        start = time.perf_counter()
        subprocess.run(command, stdout=sink, check=True)
        return time.perf_counter() - start


def require_same_curve(ours: Path, theirs: Path) -> None:
    """GNU spline prints six digits, of values near 1."""
    pairs = zip(ours.read_text().splitlines()[1:], theirs.read_text().splitlines(), strict=True)
    if any(abs(float(a.split(",")[1]) - float(b.split()[1])) > 1e-5 for a, b in pairs):
        sys.exit("splineref fit and GNU spline disagree")


def command_rows(build: Path) -> Iterator[Row]:
    rows = 1_000_000
    draw = random.Random(1)
    with tempfile.TemporaryDirectory() as scratch:
        table, our_output, their_output = (Path(scratch, name) for name in ("table", "a", "b"))
        with table.open("w") as file:
            x = 0.0
            for _ in range(rows):
                x += draw.uniform(0.1, 1.9)
                file.write(f"{x!r} {math.sin(x / 3) + draw.random() / 10!r}\n")
        for our_flags, their_flags in (("", ""),
                                       ("--method hyperbolic --tension-per-length 2", "-T 2")):
            ours = [str(build / "splineref"), "fit", str(table), "--grid", str(rows)]
            theirs = ["spline", "-k", "0", "-n", str(rows - 1), *their_flags.split(), str(table)]
            rounds = [(process_seconds(ours + our_flags.split(), our_output),
                       process_seconds(theirs, their_output)) for _ in range(ROUNDS)]
            require_same_curve(our_output, their_output)
            our_time, their_time = (min(times) * 1e9 / rows for times in zip(*rounds))
            yield ratio_row("`splineref fit`, whole process" + (", tension" if our_flags else ""),
                            rows, our_time, f"`spline {their_flags}".strip() + "`", their_time)


def fifty_digit_row(build: Path) -> Row:
    our_times, their_times = [], []
    for _ in range(3):
        (name, run), = best_runs(build / "benchmarks/fifty_digits", ROUNDS).items()
        knots = name.split("/")[1]
        seconds, value = subprocess.check_output(
            [sys.executable, Path(__file__).with_name("mpmath_solve.py"), knots], text=True).split()
        if abs(Decimal(value) - Decimal(run["label"])) > Decimal("1e-45"):
            sys.exit("the 50-digit fit and mpmath disagree")
        our_times.append(run["cpu_time"] / int(knots))
        their_times.append(float(seconds) * 1e9 / int(knots))
    return ratio_row("fit in 50 digits", int(knots), min(our_times), "mpmath", min(their_times))


def scale_rows(build: Path) -> Iterator[Row]:
    runs = best_runs(build / "benchmarks/scale", 3)
    for method in sorted({name.split("/")[0] for name in runs}):
        sized = [(size, runs[f"{method}/{size}"]) for size in (1_000_000, 10_000_000)]
        yield [method, *(f"{run['cpu_time'] / size:.3g}" for size, run in sized),
               *(f"{run['bytes'] / size:.3g}" for size, run in sized)]


def print_table(header: Row, alignment: str, rows: Iterable[Row]) -> None:
    rule = ["---:" if side == "r" else "---" for side in alignment]
    for row in (header, rule, *rows):
        print("| " + " | ".join(row) + " |", flush=True)
    print()


def main() -> None:
    build = Path(sys.argv[1])
    print_table(["work", "knots", "ours, ns", "fastest peer", "its ns", "ratio"], "lrrlrr",
                [*library_rows(build), *command_rows(build), fifty_digit_row(build)])
    print_table(["fit", "ns at 1e6", "ns at 1e7", "bytes at 1e6", "bytes at 1e7"], "lrrrr",
                scale_rows(build))


if __name__ == "__main__":
    main()
