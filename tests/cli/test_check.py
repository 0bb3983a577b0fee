from pathlib import Path
from xml.etree import ElementTree

import pytest


@pytest.fixture
def line(write_case):
    for name, kind in [("a", "invalid"), ("b", "failing"), ("c", "unchecked"), ("north/d", "passing")]:
        write_case(f"line/{name}.yaml", kind)
    return "line"


def verdicts(result):
    return [row.split(":")[0].split() for row in result.stdout.splitlines() if row[0].isupper()]


@pytest.mark.parametrize(("kind", "code"), [("passing", 0), ("unchecked", 0), ("failing", 1), ("invalid", 2)])
def test_exit_codes(cli, write_case, kind, code):
    assert cli("check", write_case(kind=kind)).exit_code == code


def test_one_bad_case_does_not_hide_the_others(cli, line):
    result = cli("check", line, "-j", 1)
    assert result.exit_code == 2
    assert verdicts(result) == [
        ["INVALID", "line/a.yaml"],
        ["FAIL", "line/b.yaml"],
        ["UNCHECKED", "line/c.yaml"],
        ["PASS", "line/north/d.yaml"],
    ]
    assert result.stdout.endswith("4 cases: 1 pass, 1 unchecked, 1 fail, 1 invalid\n")


def test_workers_give_what_a_serial_run_gives(process, line):
    serial, parallel = (process("check", line, "-j", n, "--junit", f"{n}.xml") for n in (1, 3))
    assert (parallel.returncode, parallel.stdout, parallel.stderr) == (2, serial.stdout, serial.stderr)
    assert Path("3.xml").read_bytes() == Path("1.xml").read_bytes()


def test_junit_has_a_test_a_case(cli, line):
    cli("check", line, "-j", 1, "--junit", "out/junit.xml")
    suite = ElementTree.parse("out/junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "errors", "failures", "skipped")] == ["4", "1", "1", "1"]
    assert [test[0].tag for test in suite] == ["error", "failure", "skipped", "system-out"]
    assert "line/a.yaml:7:" in suite[0][0].text


def test_finding_no_case_is_an_error_even_beside_a_pass(cli, write_case):
    Path("empty").mkdir()
    result = cli("check", "empty", write_case(), "-j", 1)
    assert result.exit_code == 2
    assert "empty: no case found" in result.stderr
    assert verdicts(result) == [["INVALID", "empty"], ["PASS", "case.yaml"]]


def test_junit_never_takes_the_place_of_a_case(cli, write_case):
    first, second = write_case("a.yaml"), write_case("b.yaml")
    assert cli("check", "--junit", first, second).exit_code == 2  # as `--junit *.yaml` expands
    assert first.read_bytes() == second.read_bytes()


def test_a_file_name_cannot_forge_a_line_or_colour_the_terminal(cli, write_case):
    result = cli("check", write_case("a\nPASS \x1b[32m.yaml", "failing"))
    assert result.stdout.startswith("FAIL      a\\nPASS \\x1b[32m.yaml: ")
