"""The bounds are those that an independent solution of the same problems keeps to."""

from pytest import approx

from studies import rowe_booker


def test_table_1_agrees_with_an_independent_solution():
    assert [ours for *_, ours in rowe_booker.table_1()] == approx([36, 24, 4, 4], abs=0.5)


def test_table_2():
    assert max(abs(ours - paper) for *_, paper, ours in rowe_booker.table_2()) <= 0.015


def test_table_4():
    assert max(abs(ours / paper - 1) for *_, paper, ours in rowe_booker.table_4()) <= 0.005


def test_table_5():
    assert max(abs(ours / paper - 1) for *_, paper, ours in rowe_booker.table_5()) <= 0.02
