"""An adapter that knows only the audit protocol of release 0.2.0. Do not teach it more.

It offers the polygon with its derivatives, integrals and roots, on up to sys.argv[1] rows, in
rational arithmetic, so that the replies are the same on every machine.
"""

import json
import sys
from bisect import bisect_right
from fractions import Fraction
from typing import Any


def answer(r: dict[str, Any]) -> tuple[str, list[Fraction]]:
    x, y = [Fraction(v) for v in r["x"]], [Fraction(v) for v in r["y"]]
    pieces = list(zip(x, x[1:], y, y[1:]))
    if len(x) != len(y) or min(b - a for a, b, _, _ in pieces) <= 0:
        raise ValueError("x must increase, with one y for each")

    def s(at: Fraction, order: int = 0) -> Fraction:
        a, b, left, right = pieces[min(bisect_right(x, at), len(pieces)) - 1]
        slope = (right - left) / (b - a)
        return [left + (at - a) * slope, slope, Fraction(0)][order]

    def area(to: Fraction) -> Fraction:
        parts = ((min(b, to) - a) * (left + s(min(b, to))) / 2
                 for a, b, left, _ in pieces if a < to)
        return sum(parts, Fraction(0))

    if "integrate" in r:
        return "integrals", [area(Fraction(b)) - area(Fraction(a)) for a, b in r["integrate"]]
    if "solve" in r:
        level = Fraction(r["solve"])
        return "roots", [a + (b - a) * (level - left) / (right - left)
                         for a, b, left, right in pieces if (left < level) != (right < level)]
    return "values", [s(Fraction(at), r["derivative"]) for at in r["at"]]


def reply(r: dict[str, Any]) -> dict[str, Any]:
    if r["method"] != "linear" or len(r["x"]) > int(sys.argv[1]) or "extrapolate" in r:
        return {"unsupported": True}
    try:
        key, numbers = answer(r)
        return {key: [float(number) for number in numbers]}
    except (ValueError, TypeError, OverflowError) as error:
        return {"error": type(error).__name__}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **reply(request)}, separators=(",", ":")), flush=True)
