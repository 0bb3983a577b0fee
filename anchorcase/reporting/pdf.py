"""The package as a PDF with empty signature fields."""

import contextlib
import io
from typing import Any

from anchorcase.calc.record import Calculation
from anchorcase.errors import NoAnswerError
from anchorcase.reporting.page import ROLES, render_html

POINTS_PER_PIXEL = 0.75
NO_PANGO = (
    "A PDF needs the Pango library, which was not found. Install it with\n"
    "  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0   (Debian, Ubuntu)\n"
    "  sudo dnf install pango   (Fedora)\n"
    "  brew install pango   (macOS)\n"
    "or write the package as .html, which needs no Pango."
)


def render_pdf(calculation: Calculation) -> bytes:
    document = lay_out_pages(calculation)
    from anchorcase.signing import add_signature_fields

    return add_signature_fields(document.write_pdf(), _signature_boxes(document.pages))


def lay_out_pages(calculation: Calculation) -> Any:
    try:
        # Without Pango the import prints advice of its own, and stdout may be someone's JSON.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
            from weasyprint.text.fonts import FontConfiguration
    except OSError as error:
        raise NoAnswerError(NO_PANGO) from error
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    page = weasyprint.HTML(string=render_html(calculation), url_fetcher=fetcher)
    return page.render(font_config=FontConfiguration())


def _signature_boxes(pages: list[Any]) -> dict[str, tuple[int, tuple[float, float, float, float]]]:
    """Anchors are in pixels from the top of the sheet; fields are in points from its foot."""
    boxes = {}
    for role in ROLES:
        index, page = next((i, page) for i, page in enumerate(pages) if f"signature-{role}" in page.anchors)
        left, top, right, bottom = page.anchors[f"signature-{role}"]
        x0, y0, x1, y1 = (
            POINTS_PER_PIXEL * v for v in (left, page.height - bottom, right, page.height - top)
        )
        boxes[role] = (index, (x0, y0, x1, y1))
    return boxes
