"""What all figures share: their look, their text, and the way to SVG. Lengths on paper are in points."""

import io
import re
import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from anchorcase.reporting.fonts import SANS, SERIF
from anchorcase.reporting.text import pieces, shortened

WIDTH = 490.0
TEXT = 7.0
LINE = 9.0
INK, GREY, RED, BLUE = "#1c2430", "#66707d", "#b3261e", "#1f6fb2"
COLOURS = ("#17466e", "#c8641b", "#2c8068", "#7b5aa6", "#94791a", "#4a9fd1", "#66707d")
STYLE: dict[str, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": TEXT,
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-6, 9),
    "grid.color": "#e2e6ea",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.35,
    "legend.frameon": False,
    "lines.markersize": 3.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "anchorcase",
    **{f"{axis}tick.{key}": value for axis in "xy" for key, value in (("color", GREY), ("labelcolor", INK))},
}
BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}  # no line strikes through the text
Legend = Sequence[tuple[Artist, str]]


def new_canvas(height: float) -> Figure:
    return Figure(figsize=(WIDTH / 72, height / 72), dpi=72)


def lettering(text: str) -> str:
    """Notation becomes matplotlib's mathematics, and nothing else does."""
    lines = []
    for line in text.split("\n"):
        parts = []
        for piece, is_notation in pieces(line):
            if is_notation:
                base, _, below = re.sub(r"[\\${}^#%~]", "", piece).replace(" ", r"\ ").partition("_")
                subscript = rf"_{{\mathrm{{{below.replace('_', ',')}}}}}" if below else ""
                parts.append(f"${{{base}}}{subscript}$")
            else:
                parts.append(piece.replace("$", r"\$") + (" " if piece.endswith("\\") else ""))
        lines.append("".join(parts))
    return "\n".join(lines)


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    font = FontProperties(family="DejaVu Sans", size=TEXT)
    lines = ["".join(piece for piece, _ in pieces(line)) for line in text.split("\n")]
    return max(float(text_to_path.get_text_width_height_descent(line, font, False)[0]) for line in lines)


def wrapped(text: str, characters: int, lines: int = 3) -> str:
    """A symbol stays on the line of the value that follows it."""
    text = re.sub(r"` (?=[\d−])", "`\N{NO-BREAK SPACE}", text)
    rows = [
        row for part in text.split("\n") for row in textwrap.wrap(part, characters + part.count("`") // 2)
    ]
    return "\n".join(rows[:lines]) + ("…" if rows[lines:] else "")


def _legend_columns(entries: Legend) -> int:
    widest = max(text_width(shortened(label, 100)) for _, label in entries)
    return max(1, min(len(entries), int(WIDTH // (widest + 36))))


def legend_height(entries: Legend) -> float:
    return 8 + 11 * -(-len(entries) // _legend_columns(entries)) if entries else 0


def add_legend(canvas: Figure, entries: Legend) -> None:
    if entries:
        labels = [lettering(shortened(label, 100)) for _, label in entries]
        handles = [handle for handle, _ in entries]
        canvas.legend(handles, labels, loc="lower center", ncols=_legend_columns(entries), borderaxespad=0)


def to_svg(canvas: Figure, name: str) -> Markup:
    buffer = io.StringIO()
    canvas.savefig(buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = buffer.getvalue()
    svg = re.sub(r"<!--.*?-->", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r"<style.*?</style>", "", svg, count=1)
    return Markup(re.sub(r"<[^>]+>", lambda tag: _inline(tag[0], name), svg))


def _inline(tag: str, name: str) -> str:
    """Fit a tag to stand in a page: its ids are its own, and its styles are no business of the page's CSS."""

    def attributes(style: re.Match[str]) -> str:
        rules = dict(rule.strip().split(": ", 1) for rule in style[1].split(";") if rule.strip())
        if "font-family" in rules:
            rules["font-family"] = f"{SANS}, {SERIF}, sans-serif"
        return " ".join(f'{key}="{value}"' for key, value in rules.items())

    tag = re.sub(r'^<g id="[^"]*"', "<g", re.sub(r'style="([^"]*)"', attributes, tag))
    return re.sub(r'( id="|url\(#|href="#)', rf"\1{name}-", tag)
