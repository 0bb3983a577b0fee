"""Rowe and Booker's three plates by both engines, at their default settings and within 1 %."""

from collections.abc import Iterator

import anchorcase
from anchorcase.case import load_text
from anchorcase.finite_layer.plates import forget_solutions
from benchmarks.harness import ROOT, Ratio, Work, compare

THREE_PLATES = ROOT / "cases/verification/underreams-fe-example-2.yaml"
CONVERGED = 0.06665  # m, from an independent solution


def solving(analysis: str) -> Work:
    text = THREE_PLATES.read_text(encoding="utf-8").partition("expect:")[0]
    case = load_text(text.replace("{method: fe}", analysis))
    (found,) = anchorcase.solve(case).analyses.values()  # imports are not part of the cost
    error = (found.stages["load"]["displacement"].value or 0.0) / CONVERGED - 1
    print(f"     {analysis}: {100 * error:+.2f} % from the converged displacement")
    if abs(error) > 0.01:
        raise ValueError(f"{analysis} is not within 1 %")
    return lambda: (forget_solutions(), anchorcase.solve(case))


def measure() -> Iterator[Ratio]:
    layers = solving("{method: finite_layer}")
    yield compare("three plates, finite layers / finite elements", layers, solving("{method: fe}"), limit=0.1)
