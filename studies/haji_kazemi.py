"""Haji-Kazemi's straight and belled shafts by finite elements, with the base held and free."""

from pathlib import Path

import numpy as np

import anchorcase
from anchorcase.calc.figures import Chart
from anchorcase.calc.record import Analysis
from studies.pages import page, table

CASES = Path(__file__).parent.parent / "cases/verification/slow"
PAPER = {"straight": (137.9, 74.7), "belled": (262.4, 330.1)}  # kN, by finite elements and by the cylinder
BASES = {"held": "held by suction", "open": "free"}


def capacity(analysis: Analysis) -> float:
    return (analysis.results["uplift_capacity"].value or 0.0) / 1e3


def movement(analysis: Analysis) -> float:
    return (analysis.stages["pull"]["displacement"].value or 0.0) * 1e3


def peak_depth(analysis: Analysis, stress: str) -> float:
    """At capacity, which is the chart's last series."""
    (chart,) = (item for item in analysis.body if isinstance(item, Chart) and item.x.label == stress)
    return chart.series[-1].y[int(np.argmax(chart.series[-1].x))]


def write() -> str:
    solved = {
        shaft: anchorcase.solve(anchorcase.load(CASES / f"shaft-fe-{shaft}.yaml")).analyses for shaft in PAPER
    }
    straight, belled = solved.values()
    for base in BASES:
        if capacity(belled[base]) <= capacity(straight[base]) or movement(belled[base]) >= movement(
            straight[base]
        ):
            raise ValueError(f"with the base {BASES[base]}, the bell does not hold more and move less")
    rows = [
        (
            shaft,
            BASES[base],
            PAPER[shaft][0] if base == "held" else "",
            f"{capacity(found):.1f}",
            f"{1e3 * found.curves['uplift']()[-1][0]:.0f}",
            f"{100 * (found.results['mesh_change'].value or 0.0):.1f}",
            f"{movement(found):.2f}",
        )
        for shaft, analyses in solved.items()
        for base, found in analyses.items()
    ]
    shifts, loads = zip(*belled["held"].curves["uplift"](), strict=True)
    reached = 1e3 * np.interp(1e3 * PAPER["belled"][0], loads, shifts)
    shares = [100 * capacity(straight[base]) / capacity(belled[base]) for base in BASES]
    (straight_paper, _), (belled_paper, cylinder) = PAPER.values()
    shortfall = abs(100 * (capacity(straight["open"]) / 60.2 - 1))
    return page(
        "# Haji-Kazemi's shafts",
        """
Haji-Kazemi, *Pullout load analysis of reinforced concrete anchor shafts*, analyses a straight and a belled
shaft in hyperbolic clay, with a hyperbolic interface and a bonded base. The inputs here are his, in
`cases/verification/slow/shaft-fe-*.yaml`. The sizes are inferred from his Table 2, and his misprinted
interface law is read as Clough and Duncan's. `python -m studies haji_kazemi` writes this page.
""",
        "## Capacity",
        table(
            [
                "shaft",
                "base",
                "paper, kN",
                "ours, kN",
                "read at, mm",
                "change between meshes, %",
                "movement at 40 kN, mm",
            ],
            rows,
        ),
        "Ours are read at a tenth of the base's diameter, or sooner on a plateau. The paper states "
        "no criterion.",
        f"""
**Straight.** The paper's {straight_paper} kN is more than the shaft can hold. The whole side gives 58 kN,
the weight 3 kN, and full reverse bearing under the base, at nine times the cohesion, 32 kN: 93 kN in all.
With a free base ours is within {shortfall:.1f} % of the side and the weight alone, 60.2 kN. Suction adds
less than full reverse bearing, because this clay's friction weakens it in tension and a gap opens at the
top of the side.
""",
        f"""
**Belled.** With a free base ours is close to the paper's cylinder, {cylinder} kN, which also has nothing
under the base. A held base pulls on the clay below it as well, and that about doubles the load. The paper's
{belled_paper} kN is below its own cylinder although its base is bonded. Our curve passes that load at
{reached:.0f} mm, still rising steeply, so it is probably where the paper's steps ended and not a collapse
load.
""",
        "## The paper's findings",
        "The first two are conclusions of the paper, and the study fails if either is lost.",
        table(
            ["finding", "here"],
            [
                ("A bell raises the capacity", "holds, with either base"),
                ("The belled shaft moves less under the same load", "holds, with either base"),
                (
                    "The straight shaft holds about half as much",
                    f"not found: {shares[0]:.0f} % with the bases held and {shares[1]:.0f} % with "
                    "them free; the "
                    "half comes from the two figures above",
                ),
                (
                    "Shear on the straight shaft is greatest near its top",
                    f"not found. It is at {peak_depth(straight['held'], 'Shear stress'):.2f} m at capacity: "
                    "the strength rises with the normal stress, and the top parts from the clay",
                ),
                (
                    "Normal stress on the belled shaft is greatest at the neck, 1.05 m down",
                    f"not found. It is at {peak_depth(belled['held'], 'Effective normal stress'):.2f} "
                    "m at capacity: "
                    "it jumps at the neck, and stays high over the bell",
                ),
            ],
        ),
    )
