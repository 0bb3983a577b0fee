from dataclasses import replace
from pathlib import Path

from anchorcase import verification
from anchorcase.case.schema import root_rule


def test_the_manual_sets_each_value_beside_its_source(cli):
    done = cli("selftest", "-o", "manual.html")
    assert done.exit_code == 0, done.output
    manual = Path("manual.html").read_text(encoding="utf-8")
    assert all(
        text in manual
        for text in (
            "Rowe and Booker, example 2",
            "7.7\xa0kip/ft",
            "7.47",
            "rounds the displacement",
            "0 do not",
        )
    )


def test_a_miss_fails_and_stands_in_the_manual(cli, monkeypatch, tmp_path):
    (case,) = (case for case in verification.verification_cases() if case.path.stem == "block-poles")
    wrong = tmp_path / "wrong.yaml"
    wrong.write_text(case.path.read_text(encoding="utf-8").replace("2.346 m", "2.5 m"), encoding="utf-8")
    monkeypatch.setattr(verification, "verification_cases", lambda: [replace(case, path=wrong)])
    assert cli("selftest", "-o", "manual.html").exit_code == 1
    assert "MISSED" in Path("manual.html").read_text(encoding="utf-8")


def test_every_method_of_every_foundation_has_a_case():
    for method, rule in root_rule().properties["analyses"].item.variants.items():
        for foundation in rule.keywords["x-foundations"]:
            assert verification.cases_for(foundation, [method]), (foundation, method)


def test_every_discrepancy_names_a_case():
    assert {entry.case for entry in verification.discrepancies()} <= {
        case.path.stem for case in verification.verification_cases()
    }
