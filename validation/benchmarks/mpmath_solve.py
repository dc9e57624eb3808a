"""The natural cubic's tridiagonal solve in mpmath at 50 digits: the peer of fifty_digits.cpp.

Prints the best time in seconds, and the second derivative at the middle knot.
"""

import sys
import time
from typing import Any

import mpmath

Real = Any  # mpmath has no type annotations


def second_derivatives(x: list[Real], y: list[Real]) -> list[Real]:
    steps = [right - left for left, right in zip(x, x[1:])]
    secants = [(right - left) / h for left, right, h in zip(y, y[1:], steps)]
    factors = [mpmath.mpf(0)]
    values = [mpmath.mpf(0)]
    for i in range(1, len(steps)):
        pivot = 2 * (steps[i - 1] + steps[i]) - steps[i - 1] * factors[-1]
        factors.append(steps[i] / pivot)
        values.append((6 * (secants[i] - secants[i - 1]) - steps[i - 1] * values[-1]) / pivot)
    values.append(mpmath.mpf(0))
    for i in reversed(range(1, len(steps))):
        values[i] -= factors[i] * values[i + 1]
    return values


def main() -> None:
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("mpmath is not using gmpy2: install python3-gmpy2")
    mpmath.mp.dps = 50
    x = [i + mpmath.sin(i) / 3 for i in range(int(sys.argv[1]))]
    y = [mpmath.sin(point / 3) for point in x]
    best = float("inf")
    for _ in range(7):
        start = time.process_time()
        result = second_derivatives(x, y)
        best = min(best, time.process_time() - start)
    print(best, result[len(x) // 2])


if __name__ == "__main__":
    main()
