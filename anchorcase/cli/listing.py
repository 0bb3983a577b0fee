"""Verdicts as they come: a line a case, and what went wrong beneath it."""

from collections.abc import Iterable

from anchorcase.batch.verdict import Verdict, tally
from anchorcase.cli.terminal import complain, say, say_status

INDENT = " " * 10


def list_verdicts(verdicts: Iterable[Verdict]) -> list[Verdict]:
    listed = []
    for verdict in verdicts:
        say_status(verdict.status, f"{verdict.name}: {verdict.summary}" if verdict.summary else verdict.name)
        for fault in verdict.faults:
            if verdict.status == "fail":
                say(INDENT + fault)
            else:
                complain(fault)  # at the margin, where an editor finds file:line:column
        for warning in verdict.warnings:
            say(f"{INDENT}warning: {warning}")
        listed.append(verdict)
    if len(listed) > 1:
        say(tally(listed))
    return listed
