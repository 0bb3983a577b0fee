"""The package as PDF/A-3b, with its attachments and empty signature fields."""

import contextlib
import io
from collections.abc import Sequence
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
    return package_pdf(render_html(calculation), [calculation])


def package_pdf(page: str, calculations: Sequence[Calculation]) -> bytes:
    """The package's HTML as PDF/A, with the inputs and results of the calculations that it shows."""
    from anchorcase.signing import add_signature_fields
    from anchorcase.signing.attachments import attach

    document = lay_out(page)
    return add_signature_fields(attach(archival(document), calculations), _signature_boxes(document.pages))


def archival(document: Any) -> bytes:
    """Laid-out pages as PDF/A-3b."""
    return bytes(document.write_pdf(pdf_variant="pdf/a-3b", finisher=_drop_empty_resources))


def _drop_empty_resources(document: Any, pdf: Any) -> None:
    """A validator that does not examine patterns and shadings withholds its verdict even for none."""
    for entry in pdf.objects:
        if isinstance(entry, dict) and "ExtGState" in entry:
            for key in ("Pattern", "Shading"):
                if key in entry and not entry[key]:
                    del entry[key]


def lay_out_pages(calculation: Calculation) -> Any:
    return lay_out(render_html(calculation))


def lay_out(page: str) -> Any:
    try:
        # Without Pango the import prints advice of its own, and stdout may be someone's JSON.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
            from weasyprint.text.fonts import FontConfiguration
    except OSError as error:
        raise NoAnswerError(NO_PANGO) from error
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    return weasyprint.HTML(string=page, url_fetcher=fetcher).render(font_config=FontConfiguration())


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
