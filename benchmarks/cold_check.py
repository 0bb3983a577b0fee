"""A `check` of one case in a new process, against importing the usual numerical and input libraries."""

from collections.abc import Iterator

from benchmarks.harness import ROOT, Ratio, compare, python

# An idle BLAS thread spins while numpy starts, which would add CPU time that nobody waits for.
BASELINE = "import os; os.environ['OPENBLAS_NUM_THREADS'] = '1'; import numpy, yaml, jsonschema"


def measure() -> Iterator[Ratio]:
    check = python("-m", "anchorcase", "check", ROOT / "cases/examples/tower-leg-on-rock.yaml")
    yield compare(
        "cold check / import numpy, yaml, jsonschema", check, python("-c", BASELINE), limit=2, runs=9
    )
