"""Runs the examples of the manual.

usage: manual_examples.py BUILD PAGE...

Each page gets an empty folder. Its `sh` blocks run there in order, in one shell, with the program
on the path. Each `cpp` block with a main() is compiled and run. Each `cmake` block that is a whole
project is built against an installed copy, with the page's first such program as main.cpp.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+)")

COMPILE_AND_RUN = """
c++ -std=c++20 -Wall -Wextra -Werror -I"$CMAKE_PREFIX_PATH/include" main.cpp -o main
./main </dev/null
"""
BUILD_PROJECT = """
cmake -S . -B project
cmake --build project
ctest --test-dir project --output-on-failure
"""


def run(script: str, files: dict[str, str], environment: dict[str, str]) -> str:
    """What went wrong, or nothing."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        result = subprocess.run(["bash", "-exc", script], cwd=folder, env=environment,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, errors="replace", timeout=600)
    return "" if result.returncode == 0 else f"status {result.returncode}\n{result.stdout[-3000:]}"


def outcomes(page: Path, environment: dict[str, str]) -> list[str]:
    text = page.read_text(encoding="utf-8")
    blocks = BLOCK.findall(text)
    shell = "".join(code for language, code in blocks if language == "sh")
    programs = [code for language, code in blocks if language == "cpp" and "int main(" in code]
    projects = [code for language, code in blocks
                if language == "cmake" and code.startswith("cmake_minimum_required")]
    results = [run(shell, {}, environment)] if shell else []
    results += [run(COMPILE_AND_RUN, {"main.cpp": code}, environment) for code in programs]
    results += [run(BUILD_PROJECT, {"CMakeLists.txt": code, "main.cpp": programs[0]}, environment)
                for code in projects]
    results += [f"the link to {target} leads nowhere"
                for target in LINK.findall(BLOCK.sub("", text))
                if not (page.parent / target).exists()]
    return [result and f"{page}: {result}" for result in results]


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as prefix:
        subprocess.run(["cmake", "--install", build, "--prefix", prefix],
                       stdout=subprocess.DEVNULL, check=True)
        environment = os.environ | {
            "PATH": f"{prefix}/bin{os.pathsep}{os.environ['PATH']}", "CMAKE_PREFIX_PATH": prefix,
            "SPLINEREF_SOURCE": str(SOURCE), "SPLINEREF_BUILD": str(build)}
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            pages = pool.map(lambda page: outcomes(Path(page), environment), sys.argv[2:])
            results = [result for page in pages for result in page]
    failures = [result for result in results if result]
    print(*failures, sep="\n", end="\n" if failures else "")
    print(f"examples: {len(results) - len(failures)} passed, {len(failures)} failed")
    sys.exit(1 if failures or not results else 0)


if __name__ == "__main__":
    main()
