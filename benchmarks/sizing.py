"""Sizing each example over 50 values under design approach 1, against starting NumPy."""

from collections.abc import Iterator
from functools import partial

from anchorcase.case.loading import read_sources
from anchorcase.case.varying import stepped
from anchorcase.dispatch.points import evaluate, tree_of
from benchmarks.harness import ROOT, Ratio, compare, python

RANGES = {
    "belled-tower-leg": ("foundation.depth", "2.1 m", "7 m", "0.1 m"),
    "guy-anchor-in-clay": ("foundation.plates.1.diameter", "0.11 m", "0.6 m", "0.01 m"),
    "sign-gantry-block": ("foundation.depth", "1.55 m", "4 m", "0.05 m"),
    "slab-against-water": ("foundation.thickness", "0.52 m", "1.5 m", "0.02 m"),
    "tower-leg-on-rock": ("foundation.width", "2.02 m", "3 m", "0.02 m"),
}


def whole_range(name: str) -> None:
    """The most that sizing can cost: no early end."""
    sources = read_sources(ROOT / f"cases/examples/{name}.yaml")
    varied = stepped(tree_of(sources, ()), *RANGES[name])
    for value in varied.values:
        evaluate(sources, ("design.basis=en1997-da1", f"{varied.key}={value}"))


def measure() -> Iterator[Ratio]:
    for name in RANGES:
        work, baseline = partial(whole_range, name), python("-c", "import numpy")
        yield compare(f"50 values of {name}, against starting NumPy", work, baseline, limit=20, runs=2)
