"""Conditions, held to Python's own reading of and, or and not."""

import re
from itertools import product

import pytest

from rack.errors import BadValueError
from rack.railway.conditions import Is, parse_condition


@pytest.mark.parametrize(
    "python",
    [
        "a",
        "not a",
        "a or b and c",
        "a and b or c",
        "(a or b) and c",
        "not a and b",
        "not(a and b) or(c)",
        "not not ((a))",
    ],
)
def test_a_condition_means_what_python_means_and_survives_being_written(python):
    text = re.sub(r"\b[abc]\b", lambda name: f"{name[0].upper()} is UP", python)
    condition = parse_condition(text, Is)
    assert parse_condition(str(condition), Is) == condition
    for values in product((False, True), repeat=3):
        truth = dict(zip("abc", values, strict=True))
        assert condition.holds(lambda term, truth=truth: truth[term.part.lower()]) == eval(python, {}, truth)


def test_a_name_may_hold_brackets_or_be_a_keyword():
    terms = parse_condition("(C(50) is UP and NOT is not DOWN)", Is).terms()
    assert list(terms) == [Is("C(50)", "UP"), Is("NOT", "DOWN")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("XR DOWN", "lacks `is` before 'DOWN'"),
        ("XR is", "lacks a state at its end"),
        ("(XR is UP", "lacks a closing bracket"),
        ("XR is UP SR is UP", "lacks `and` or `or`"),
        ("XR is UP and", "lacks a name"),
        ("(" * 500, "nested too deeply"),
    ],
)
def test_a_broken_condition_says_what_it_lacks(text, cause):
    with pytest.raises(BadValueError, match=cause):
        parse_condition(text, Is)
