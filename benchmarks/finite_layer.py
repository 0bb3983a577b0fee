"""The finite layer engine: quick on the paper's three plates, and linear in the number of layers."""

from collections.abc import Iterator

import anchorcase
from anchorcase.finite_layer import Elasticity, Stratum, solve_plates
from anchorcase.finite_layer.plates import forget_solutions
from benchmarks.harness import ROOT, Ratio, Work, compare, python

THREE_PLATES = ROOT / "cases/verification/underreams-example-2.yaml"


def layered(count: int) -> Work:
    step = 10 / count
    ground = tuple(
        Stratum(n * step, (n + 1) * step, 3e6 + 2e6 * (n + 0.5) * step, 0, Elasticity.isotropic(0.3))
        for n in range(count)
    )
    return lambda: (forget_solutions(), solve_plates(ground, [0.5, 1.5, 2.5], [0.5] * 3))


def measure() -> Iterator[Ratio]:
    case = anchorcase.load(THREE_PLATES)
    yield compare(
        "the three-plate example by both elastic methods, against starting NumPy",
        lambda: (forget_solutions(), anchorcase.solve(case)),
        python("-c", "import numpy"),
        limit=0.5,
    )
    yield compare("500 layers against 50", layered(500), layered(50), limit=12)
