import numpy as np
import pytest

from optviz.core.text import num, nums, read_number, read_numbers


@pytest.mark.parametrize(
    ("text", "value"),
    [("0,5", 0.5), (" −2 ", -2), ("1e3", 1000), ("0,125", 0.125), ("1,5e-2", 0.015)],
)
def test_numbers_are_read_as_typed(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["1,000", "1,000,000", "1.5,2"])
def test_an_ambiguous_comma_is_named(text):
    with pytest.raises(ValueError, match="comma"):
        read_number(text)


@pytest.mark.parametrize("text", ["1.5,-2", "(1.5, −2)", "1.5 -2", "1,5; -2", "[1.5 , -2]"])
def test_points_are_read_as_typed(text):
    assert read_numbers(text, "x0") == [1.5, -2]


def test_captions_show_enough_digits():
    assert [num(v) for v in (1234.5, -3.14159e-7, -0.0, 2e12, np.inf)] == [
        "1234",
        "−3.14e−7",
        "0",
        "2e12",
        "∞",
    ]
    assert nums(-5.16212, -5.16218) == ["−5.1621", "−5.1622"]
