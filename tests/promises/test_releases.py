"""Today's code does what each release did. A failure is mended in the code, not in the record."""

import json

import pytest

import optviz
from tests.promises.observers.commands import printed
from tests.promises.releases import OBSERVERS, changes, observed, recorded

CASES = list(recorded())


@pytest.mark.usefixtures("client")
@pytest.mark.parametrize(
    ("kind", "given", "gave"),
    [
        pytest.param(kind, given, gave, id=f"{release}-{kind}-{json.dumps(given)[:70]}")
        for release, kind, given, gave in CASES
    ],
)
def test_it_still_gives(kind, given, gave):
    assert list(changes(gave, observed(kind, given))) == []


def test_the_flags_that_belong_to_no_command():
    assert printed("--version") == f"optviz {optviz.__version__}\n"
    assert printed("-h") == printed("--help") != ""


def test_every_observer_has_a_record():
    assert {kind for _, kind, *_ in CASES} == set(OBSERVERS)


@pytest.mark.parametrize(
    ("now", "found"),
    [
        ({"x": [0.3 * (1 + 1e-12), 1e-17], "nfev": 10**7, "new": 1}, []),
        ({"x": [0.3001, 0.0], "nfev": 10**7}, ["/x/0 was 0.3, and is 0.3001"]),
        ({"x": [0.3, 0.0], "nfev": 10**7 + 1}, ["/nfev was 10000000, and is 10000001"]),
        ({"x": [0.3]}, ["/x was [0.3, 0.0], and is [0.3]", "/nfev is gone"]),
    ],
)
def test_only_rounding_and_additions_are_no_change(now, found):
    assert list(changes({"x": [0.3, 0.0], "nfev": 10**7}, now)) == found
