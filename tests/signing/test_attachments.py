import hashlib
import io
import json
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest

from anchorcase.calc.record import SourceFile
from anchorcase.case import load
from anchorcase.dispatch import solve
from anchorcase.errors import InputError
from anchorcase.signing.attachments import MANIFEST, attach, read_attached

FILES = {
    "żółć.yaml": b"\xef\xbb\xbfa: 1\r\n",
    "../a/test.csv": b"\xff\x00",
    "b/test.csv": b"",
    MANIFEST: b"{}",
}


def pdf_with(files):
    with pikepdf.new() as document:
        document.add_blank_page()
        for name, content in files.items():
            document.attachments[name] = content
        document.save(output := io.BytesIO())
    return output.getvalue()


def format_one(**changes):
    """Written out by hand: packages in this layout exist, so it must be read for ever."""
    files = {"x": b"title: A", "y": b'{"status": "fail"}'}
    x, y = ({"attachment": n, "sha256": hashlib.sha256(c).hexdigest()} for n, c in files.items())
    case = {"files": [{"name": "a.yaml", **x}], "overrides": ["k=1"], "result": y, "status": "fail"}
    manifest = {"format": changes.pop("format", 1), "software": "0.1.0", "cases": [case | changes]}
    return files | {"anchorcase-manifest.json": json.dumps(manifest).encode()}


def test_cases_come_back_byte_for_byte_whatever_their_names():
    solved = solve(load(Path(__file__).parents[2] / "cases/examples/tower-leg-on-rock.yaml"))
    sources = [SourceFile(name, content, "") for name, content in FILES.items()]
    cases = [replace(solved, sources=sources), replace(solved, sources=sources[:1], overrides=["a=ł"])]
    blank = pdf_with({})
    pdf = attach(blank, cases)
    first, second = read_attached(pdf)
    assert list(first.files.items()) == list(FILES.items())
    assert (list(second.files), second.overrides, second.status) == (["żółć.yaml"], ("a=ł",), "pass")
    assert attach(blank, cases) == pdf
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert len(document.Root.AF) == len(document.attachments) == 8
        for entry in document.Root.AF:  # ISO 19005-3, 6.8 and annex E
            assert entry.F == entry.UF
            assert "/" not in str(entry.F)
            assert entry.AFRelationship in ("/Source", "/Data", "/Supplement")
            assert str(entry.EF.F.Subtype).count("/") == 2


def test_format_one_is_read():
    (case,) = read_attached(pdf_with(format_one()))
    assert (case.files, case.overrides, case.result) == (
        {"a.yaml": b"title: A"},
        ("k=1",),
        {"status": "fail"},
    )


def test_a_pdf_without_a_manifest_has_no_cases():
    assert read_attached(pdf_with({"case.yaml": b"a"})) == []


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (format_one() | {"x": b"title: B"}, "'x' does not match"),
        ({name: content for name, content in format_one().items() if name != "y"}, "'y' is missing"),
        (format_one(status="pass"), "different statuses"),
        (format_one(format=2), "update anchorcase"),
        (format_one(files=[]), "damaged"),
        (format_one(overrides="k=1"), "damaged"),
        *(({MANIFEST: text}, "damaged") for text in (b"", b"\xff", b"[]", b"{}", b"[" * 100_000)),
    ],
)
def test_damage_is_refused(files, message):
    with pytest.raises(InputError, match=message):
        read_attached(pdf_with(files))


def test_what_is_not_a_pdf_is_refused():
    with pytest.raises(InputError, match="cannot be read"):
        read_attached(b"title: A")
