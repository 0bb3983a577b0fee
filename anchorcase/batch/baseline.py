"""A file of results to commit, and what today's results do to it. docs/diff.md gives the format."""

import hashlib
import json
import math
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import anchorcase
from anchorcase.batch.diff_inputs import Input, Items, Number, inputs_of
from anchorcase.batch.diff_results import ROW_NAMES, Pair, new_failures, noise, pairs, shown, with_named_rows
from anchorcase.batch.mesh_scatter import MeshScatter
from anchorcase.batch.targets import Target
from anchorcase.batch.verdict import Verdict, verdict_on_error
from anchorcase.calc.result_json import Json, result_json
from anchorcase.errors import InputError, Location, Problem

FORMAT = 1
DIGITS = 9  # significant; the rest is round-off, which would only fill git's diffs
_ROW_KEYS = {
    "checks": (*ROW_NAMES["checks"], "passed", "utilisation", "demand", "capacity"),
    "expectations": (*ROW_NAMES["expectations"], "met"),
}


class Finding(NamedTuple):
    """How one case stands against the baseline."""

    changed_inputs: list[str]  # sections of the case
    differences: list[str]
    within_scatter: bool = False  # all that moved rests on a mesh, and another processor may move it as far


def name_in(file: Path, target: Target) -> str:
    """From the baseline's folder, so that it holds in any clone and from any working folder."""
    case = Path(os.path.realpath(target.path.parent), target.path.name)
    name = Path(os.path.relpath(case, os.path.realpath(file.parent))).as_posix()
    return f"{name}[{target.row}]" if target.row else name


def record(target: Target) -> Json | Verdict:
    """The case's entry, or why it has none. Never raises."""
    try:
        case = target.load()
        inputs = {key: _digest(value) for key, value in sorted(inputs_of(case).items())}
        return {"inputs": inputs, **_kept(result_json(anchorcase.solve(case)))}
    except Exception as error:
        return verdict_on_error(target.name, error)


def compare_entry(stored: Json, today: Json, tolerance: float, fe_tolerance: float = 0.0) -> Finding:
    was, now = stored["inputs"], today["inputs"]
    old, new = with_named_rows(_kept(stored)), with_named_rows(_kept(today))
    scatter = MeshScatter(today)
    moved = [
        pair for pair in pairs(old, new) if not (pair.agrees(tolerance) or scatter.covers(pair, fe_tolerance))
    ]
    moved.sort(
        key=lambda pair: (pair.path[-1] not in ("status", "passed", "met"), pair.path[0] == "analyses")
    )
    differences = [_told(pair) for pair in moved]
    differences += [f"checks > {name}: fails, and is not in the baseline" for name in new_failures(old, new)]
    changed = [key for key in sorted(was | now) if was.get(key) != now.get(key)]
    return Finding(changed, differences, sum(map(scatter.covers, moved)) == len(differences))


def baseline_bytes(entries: Mapping[str, Json]) -> bytes:
    document = {"anchorcase_baseline": FORMAT, "cases": dict(sorted(entries.items()))}
    return f"{_laid_out(document, '')}\n".encode()


def read_baseline(file: Path) -> dict[str, Json]:
    def refusal(what: str, mend: str, line: int | None = None) -> InputError:
        return InputError(Problem(what, mend, location=Location(str(file), line)))

    anew = "restore it from git, or remove it and write it again with --update"
    try:
        document = json.loads(file.read_bytes(), parse_float=_finite, parse_constant=_finite)
    except OSError as error:
        mend = "write it with --update" if isinstance(error, FileNotFoundError) else "name a baseline file"
        raise refusal(f"cannot be read ({error.strerror})", mend) from error
    except (ValueError, RecursionError) as error:
        raise refusal("is not sound JSON", anew, getattr(error, "lineno", None)) from error
    if not isinstance(document, dict) or type(version := document.get("anchorcase_baseline")) is not int:
        raise refusal("is not a baseline", "name another file")
    if version > FORMAT:
        raise refusal(f"has format {version}, from a later anchorcase", "upgrade anchorcase")
    if not isinstance(cases := document.get("cases"), dict):
        raise refusal("has no cases", anew)
    for name, entry in cases.items():
        try:
            sound = isinstance(entry["inputs"], dict) and _kept(entry)
        except (KeyError, TypeError, AttributeError, ValueError, OverflowError):
            sound = False
        if not sound:
            raise refusal(f"has a damaged entry for {name}", anew)
    return cases


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def _kept(result: Json) -> Json:
    """The numbers and verdicts that this format knows, sorted. Prose and any other key are left out."""
    if result["status"] not in ("pass", "fail", "unchecked"):
        raise ValueError(result["status"])
    analyses = {
        name: {
            "method": analysis["method"],
            "results": _values(analysis["results"]),
            "stages": {stage: _values(values) for stage, values in sorted(analysis["stages"].items())},
        }
        for name, analysis in sorted(result["analyses"].items())
    }
    return {
        "status": result["status"],
        **{key: _rows(result, key) for key in _ROW_KEYS},
        "analyses": analyses,
    }


def _rows(result: Json, key: str) -> list[Json]:
    rows = [{name: _cell(row[name]) for name in _ROW_KEYS[key] if name in row} for row in result[key]]
    return sorted(rows, key=lambda row: [row.get(name) or "" for name in ROW_NAMES[key]])


def _cell(cell: Any) -> Any:
    if isinstance(cell, dict):
        return _value(cell)
    return _rounded(cell, "") if isinstance(cell, float) else cell


def _values(values: Json) -> Json:
    return {key: _value(value) for key, value in sorted(values.items())}


def _value(value: Json) -> Json:
    number, unit = value["value"], value["unit"]
    return {"value": None if number is None else _rounded(number, unit), "unit": unit}


def _rounded(number: float, unit: str) -> float:
    return 0.0 if abs(number) < noise(unit) / 2 else float(f"{number:.{DIGITS}g}")


def _told(pair: Pair) -> str:
    was, now = (shown(value, pair.unit, DIGITS) for value in (pair.old, pair.new))
    if isinstance(pair.old, float) and isinstance(pair.new, float) and pair.old * pair.new > 0:
        now += f", {100 * (pair.new / pair.old - 1):+.3g} %"
    return f"{pair.place}: {was} -> {now}"


def _digest(value: Input) -> str:
    return hashlib.sha256(json.dumps(_canonical(value), sort_keys=True).encode()).hexdigest()[:12]


def _canonical(value: Input) -> Any:
    if isinstance(value, Number):
        return [f"{value.value + 0.0:.{DIGITS}e}", value.measure]
    if isinstance(value, Items):
        value = list(value.by_label.values())
    if isinstance(value, list):
        return [_canonical(item) for item in value]
    return {key: _canonical(item) for key, item in value.items()} if isinstance(value, dict) else value


def _laid_out(value: Any, indent: str) -> str:
    """A result or a check on each line, so that git shows what moved."""
    is_number = isinstance(value, dict) and isinstance(value.get("unit"), str)
    if not value or is_number or not isinstance(value, dict | list):
        return json.dumps(value, allow_nan=False)
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    lines = ",\n".join(f"{indent} {member}" for member in _members(value, f"{indent} "))
    return f"{opening}\n{lines}\n{indent}{closing}"


def _members(value: Json | list[Any], indent: str) -> Iterator[str]:
    if isinstance(value, dict):
        return (f"{json.dumps(key)}: {_laid_out(member, indent)}" for key, member in value.items())
    return (json.dumps(row, allow_nan=False) for row in value)
