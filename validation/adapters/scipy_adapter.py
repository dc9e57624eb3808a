#!/usr/bin/python3
"""SciPy: the cubic with every end, PCHIP, Akima, Hermite and least squares."""

import json
import sys
from typing import Any

import numpy as np
from scipy import interpolate

Request = dict[str, Any]


def boundary(end: Request) -> Any:
    orders = {"slope": 1, "curvature": 2}
    kind = end["kind"]
    return (orders[kind], end["value"]) if kind in orders else kind


def least_squares(request: Request, x: Any, y: Any) -> Any:
    knots = request["knots"]
    padded = [knots[0]] * 3 + knots + [knots[-1]] * 3
    # SciPy's weights multiply the residuals; the request's, their squares.
    weights = np.sqrt(request.get("weights", np.ones_like(x)))
    return interpolate.make_lsq_spline(x, y, padded, w=weights)


def fit(request: Request) -> Any:
    """The spline, or None if SciPy does not offer it."""
    method = request["method"]
    x = np.array(request["x"], dtype=float)
    y = np.array(request["y"], dtype=float)
    if "monotone" in request or "extrapolate" in request:
        return None
    if "knots" in request:
        # make_lsq_spline documents that it needs x in order.
        offered = method == "cubic" and np.all(np.diff(x) >= 0)
        return least_squares(request, x, y) if offered else None
    if "slopes" in request:
        return interpolate.CubicHermiteSpline(x, y, request["slopes"])
    if method == "cubic":
        ends = (boundary(request["left"]), boundary(request["right"]))
        bc_type = "periodic" if "periodic" in ends else ends
        return interpolate.CubicSpline(x, y, bc_type=bc_type)
    if method == "pchip":
        return interpolate.PchipInterpolator(x, y)
    if method == "akima":
        return interpolate.Akima1DInterpolator(x, y)
    return None


def answer(request: Request) -> Request:
    try:
        spline = fit(request)
    except (ValueError, IndexError, np.linalg.LinAlgError) as error:
        return {"error": str(error)}
    if spline is None:
        return {"unsupported": True}
    values = spline(request["at"], request["derivative"])
    return {"values": [float(v) if np.isfinite(v) else None for v in values]}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)
