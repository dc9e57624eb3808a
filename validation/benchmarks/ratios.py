"""Runs the benchmarks and writes their tables into validation/speed.md.

usage: ratios.py BUILD_FOLDER [REGEX]      with REGEX, prints the rows that match and writes nothing
       ratios.py --targets [REGEX]         names the build targets that those rows need

Each time is the best of several runs, taken in turns with its peers, so that a busy moment on the
machine cannot favour one of them.
"""

import json
import math
import platform
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

PAGE = Path(__file__).parents[1] / "speed.md"
ROUNDS = 5
SLOW_ROUNDS = 3  # of whatever takes about a second

COMMAND = "`splineref fit`, whole process"
FIFTY_DIGITS = "fit in 50 digits"
EXPORTED = "exported erf to 1e-9"
SMOOTHING = "smoothing"
SCALE = "scale"

# The rows that other programs than against_peers time, and the target of each.
TARGETS = {COMMAND: "splineref", FIFTY_DIGITS: "fifty_digits", SMOOTHING: "smoothing",
           SCALE: "scale", EXPORTED: "splineref exported_erf"}

Run = dict[str, Any]
Row = list[str]


def best_runs(command: list[str | Path], repetitions: int) -> tuple[dict[str, Run], Run]:
    """The best run of each benchmark, in the order of registration, and the program's context."""
    done = subprocess.run(
        [*command, "--benchmark_format=json", f"--benchmark_repetitions={repetitions}",
         "--benchmark_min_time=0.02", "--benchmark_enable_random_interleaving=true"],
        capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed: {done.stderr}")
    output = json.loads(done.stdout or '{"benchmarks": [], "context": {}}')  # if none matches
    best: dict[str, Run] = {}
    for run in sorted(output["benchmarks"],
                      key=lambda one: (one["family_index"], one["per_family_instance_index"])):
        name = run["name"]
        if run.get("error_occurred"):
            sys.exit(f"{name}: {run['error_message']}")
        if run["run_type"] == "iteration" and run["cpu_time"] < best.get(name, {}).get(
                "cpu_time", math.inf):
            best[name] = run
    return best, output["context"]


def figure(number: float) -> str:
    """Three digits, with no exponent."""
    return f"{float(f'{number:.3g}'):g}"


def ratio_row(work: str, size: int, ours: float, peer: str, theirs: float) -> Row:
    return [work, f"{size:,}", figure(ours), peer, figure(theirs), f"{figure(theirs / ours)}×"]


def library_rows(runs: dict[str, Run]) -> Iterator[Row]:
    """A run is named ours;LABEL;KNOTS;WORK or peer;NAME;KNOTS;WORK."""
    times = [(name.split(";"), run["cpu_time"] / run["units"]) for name, run in runs.items()]
    for (side, label, *work), ours in times:
        if side == "ours":
            theirs, peer = min((each, name) for (other, name, *same), each in times
                               if other == "peer" and same == work)
            yield ratio_row(label, int(work[0]), ours, peer, theirs)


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
                       process_seconds(theirs, their_output)) for _ in range(SLOW_ROUNDS)]
            require_same_curve(our_output, their_output)
            our_time, their_time = (min(times) * 1e9 / rows for times in zip(*rounds))
            yield ratio_row(COMMAND + (", tension" if our_flags else ""),
                            rows, our_time, f"`spline {their_flags}".strip() + "`", their_time)


def fifty_digit_row(build: Path) -> Row:
    our_times, their_times = [], []
    for _ in range(SLOW_ROUNDS):
        (name, run), = best_runs([build / "benchmarks/fifty_digits"], ROUNDS)[0].items()
        knots = name.split("/")[1]
        seconds, value = subprocess.check_output(
            [sys.executable, Path(__file__).with_name("mpmath_solve.py"), knots], text=True).split()
        if abs(Decimal(value) - Decimal(run["label"])) > Decimal("1e-45"):
            sys.exit("the 50-digit fit and mpmath disagree")
        our_times.append(run["cpu_time"] / int(knots))
        their_times.append(float(seconds) * 1e9 / int(knots))
    return ratio_row(FIFTY_DIGITS, int(knots), min(our_times), "mpmath", min(their_times))


def exported_rows(build: Path) -> Iterator[Row]:
    driver = build / "benchmarks/libexported_erf.a"
    with tempfile.TemporaryDirectory() as scratch:
        source, table, program = (Path(scratch, name) for name in ("erf.c", "erf.json", "erf"))
        for steps in ("placed", "even"):
            flags = ["--even"] if steps == "even" else []
            source.write_bytes(subprocess.check_output(
                [str(build / "splineref"), "tabulate", "--function", "erf(x)", "--on", "0,6",
                 "--max-error", "1e-9", "--export", "c", "--json", str(table), *flags],
                stderr=subprocess.DEVNULL))
            subprocess.run(["c++", "-O2", source, driver, "-o", program], check=True)
            lines = subprocess.check_output([program], text=True).splitlines()
            for order, line in zip(("random", "sorted"), lines, strict=True):
                ours, theirs = map(float, line.split())
                yield ratio_row(f"{EXPORTED}, {steps} knots, {order}",
                                len(json.loads(table.read_text())["knots"]), ours, "libm", theirs)


def scale_rows(build: Path) -> Iterator[Row]:
    runs, _ = best_runs([build / "benchmarks/scale"], 1)
    for method in sorted({name.split("/")[0] for name in runs}):
        sized = [(size, runs[f"{method}/{size}"]) for size in (1_000_000, 10_000_000)]
        yield [method, *(figure(run["cpu_time"] / size) for size, run in sized),
               *(figure(run["bytes"] / size) for size, run in sized)]


def markdown(header: Row, alignment: str, rows: Iterable[Row]) -> str:
    rule = ["---:" if side == "r" else "---" for side in alignment]
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, rule, *rows))


def machine(context: Run) -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)", info.read_text() if info.exists() else "", re.M)
    return (f"Measured on {context['num_cpus']} cores of "
            f"{model[1] if model else platform.machine()}, with {context['instructions']} and "
            f"{context['compiler']}.")


def measure(build: Path, pattern: str) -> Iterator[tuple[str, str]]:
    """Each part of the page that has a matching row: its name and its text."""
    runs, context = best_runs([build / "benchmarks/against_peers", pattern], ROUNDS)
    rows = list(library_rows(runs))
    if re.search(pattern, COMMAND):
        rows += command_rows(build)
    if re.search(pattern, FIFTY_DIGITS):
        rows.append(fifty_digit_row(build))
    if re.search(pattern, EXPORTED):
        rows += exported_rows(build)
    if runs:
        yield "machine", machine(context)
    if rows:
        yield "ratios", markdown(["work", "knots", "ours, ns", "peer", "its ns", "ratio"],
                                 "lrrlrr", rows)
    if re.search(pattern, SMOOTHING):
        script = Path(__file__).with_name("smoothing.py")
        yield SMOOTHING, subprocess.check_output([sys.executable, script, build], text=True).strip()
    if re.search(pattern, SCALE):
        yield SCALE, markdown(["fit", "ns at 1e6", "ns at 1e7", "bytes at 1e6", "bytes at 1e7"],
                              "lrrrr", scale_rows(build))


def write_part(name: str, text: str) -> None:
    start, end = f"<!-- measured: {name} -->\n", "<!-- end of measured -->"
    before, found, rest = PAGE.read_text(encoding="utf-8").partition(start)
    if not found or end not in rest:
        sys.exit(f"{PAGE} has no place for the part '{name}'")
    PAGE.write_text(f"{before}{start}\n{text}\n\n{rest[rest.index(end):]}", encoding="utf-8")


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    pattern = sys.argv[2] if len(sys.argv) == 3 else ""
    try:
        re.compile(pattern)
    except re.error as error:
        sys.exit(f"'{pattern}' is no regular expression: {error}")
    if sys.argv[1] == "--targets":
        print("against_peers", *(TARGETS[row] for row in TARGETS if re.search(pattern, row)))
        return
    parts = 0
    for name, text in measure(Path(sys.argv[1]), pattern):
        parts += 1
        print(text, end="\n\n", flush=True)
        if not pattern:
            write_part(name, text)
    if parts == 0:
        sys.exit(f"no row matches '{pattern}': see {PAGE} for their names")


if __name__ == "__main__":
    main()
