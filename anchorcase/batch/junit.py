"""Verdicts as JUnit XML, one test a case."""

from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from anchorcase.batch.text import one_line
from anchorcase.batch.verdict import Verdict

# A case without checks is shown as skipped: CI must not paint it as a design that passed.
TAGS = {"fail": "failure", "invalid": "error", "no answer": "error", "unchecked": "skipped"}


def junit_xml(verdicts: Sequence[Verdict]) -> bytes:
    tags = [TAGS.get(verdict.status) for verdict in verdicts]
    totals = {
        "name": "anchorcase",
        "tests": str(len(verdicts)),
        "failures": str(tags.count("failure")),
        "errors": str(tags.count("error")),
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, skipped=str(tags.count("skipped")))
    suite.extend([_test_case(verdict) for verdict in verdicts])
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _test_case(verdict: Verdict) -> Element:
    name = one_line(verdict.name)
    test = Element("testcase", classname="anchorcase", name=name, file=name)
    if tag := TAGS.get(verdict.status):
        message = verdict.faults[0] if verdict.faults else verdict.summary
        SubElement(test, tag, message=one_line(message)).text = _lines(verdict.faults)
    if verdict.summary:
        notes = [f"warning: {warning}" for warning in verdict.warnings]
        notes += [f"not checked: {entry}" for entry in verdict.not_checked]
        SubElement(test, "system-out").text = _lines([verdict.summary, *notes])
    return test


def _lines(lines: Iterable[str]) -> str:
    return "\n".join(map(one_line, lines))
