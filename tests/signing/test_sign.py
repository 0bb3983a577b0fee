import shutil

import pytest

from anchorcase.errors import InputError, NoAnswerError
from anchorcase.signing import ROLES, VerificationError, sign_pdf, verify_pdf
from anchorcase.signing.fonts import font_for

needs_poppler = pytest.mark.skipif(not shutil.which("pdfsig"), reason="poppler-utils is not installed")


@needs_poppler
def test_pdfsig_accepts_all_three_signatures(poppler, signed_by_all):
    text = poppler(signed_by_all, "pdfsig", "-nocert")
    assert text.count("Signature is Valid.") == text.count("ETSI.CAdES.detached") == 3
    assert text.count("- Total document signed") == 1


@needs_poppler
def test_pdfsig_sees_a_changed_byte(poppler, signed_once):
    assert "Digest Mismatch" in poppler(signed_once.replace(b"%PDF-1.7", b"%PDF-1.6"), "pdfsig", "-nocert")


@needs_poppler
@pytest.mark.parametrize("role", ROLES)
def test_the_stamp_shows_name_and_date_inside_its_box(poppler, signed_by_all, names, boxes, role):
    x0, y0, x1, y1 = boxes[role][1]
    crop = map(str, ("-x", x0, "-y", 842 - y1, "-W", x1 - x0, "-H", y1 - y0))
    text = poppler(signed_by_all, "pdftotext", *crop, after=["-"])
    signed_at = verify_pdf(signed_by_all).signatures[ROLES.index(role)].signed_at
    assert names[role] in text
    assert f"{signed_at:%Y-%m-%d %H:%M} UTC" in text
    assert ("THROWAWAY DEMONSTRATION KEY" in text) == (role == "prepared")


def test_signing_keeps_every_earlier_byte(unsigned, signed_once, signed_by_all):
    assert signed_once.startswith(unsigned)
    assert signed_by_all.startswith(signed_once)


def test_roles_may_sign_in_any_order(signed_once, identities):
    result = verify_pdf(sign_pdf(signed_once, identities["approved"], "approved"))
    assert result.passed
    assert result.unsigned_roles == ("checked",)


def test_a_role_signs_once(signed_once, identities):
    with pytest.raises(InputError, match=r"already signed as prepared by Preparer.*checked or approved"):
        sign_pdf(signed_once, identities["checked"], "prepared")


def test_a_package_that_no_longer_verifies_is_refused(signed_once, painted_over, identities):
    for pdf in (painted_over, signed_once + b"\n", signed_once[:-200]):
        with pytest.raises(VerificationError, match="no longer verifies"):
            sign_pdf(pdf, identities["checked"], "checked")


def test_what_cannot_be_signed_is_bad_input(plain, unsigned, identities):
    for pdf, role, message in [
        (plain, "checked", "no signature field"),
        (b"width: 2 m", "checked", "not a PDF"),
        (unsigned, "seen", "not a role"),
    ]:
        with pytest.raises(InputError, match=message):
            sign_pdf(pdf, identities["checked"], role)


def test_a_letter_in_no_font_is_named(monkeypatch):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    with pytest.raises(NoAnswerError, match=r"U\+6821"):
        font_for("Checker 校")
