import json
import socket

import pytest

import optviz
from optviz.web.server import serve


def test_run_gives_what_python_gives(cli):
    status, out, _ = cli(
        "run de Rastrigin --dim 3 --shift 0,2 --preset paper --set scale=0.6 --set crossover=exp "
        "--budget 5e2 --seed 4 --x0 1,2,3 --json"
    )
    expected = optviz.minimize(
        optviz.benchmark("rastrigin", dim=3, shift=0.2),
        method="de",
        preset="paper",
        options={"scale": 0.6, "crossover": "exp"},
        budget=500,
        seed=4,
        x0=[1, 2, 3],
    )
    report = json.loads(out)
    assert status == 0
    assert (report["fun"], report["x"], report["nfev"]) == (expected.fun, expected.x.tolist(), 500)


def test_run_prints_the_seed_that_it_drew(cli):
    report = dict(line.split(maxsplit=1) for line in cli("run pso booth")[1].splitlines())
    assert report["fun"] in cli(f"run pso booth --seed {report['seed']}")[1]


def test_list(cli):
    listing = json.loads(cli("list --json")[1])
    moa = next(entry for entry in listing["algorithms"] if entry["name"] == "moa")
    assert moa["presets"] == ["default", "paper", "printed"]
    assert (
        moa["parameters"][0].items()
        >= {"name": "queue_length", "default": 4, "min": 1, "max": 130}.items()
    )
    table = cli("list")[1]
    assert all(entry["name"] in table for entry in listing["algorithms"] + listing["functions"])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run pos booth", "Did you mean 'pso'"),
        ("run pso both", "Did you mean 'booth'"),
        ("run pso booth --set c1", "NAME=VALUE"),
        ("run pso booth --set c1=lots", "c1 must be a number"),
        ("run pso booth --budget 1e99", "budget must be"),
        ("run pso sphere --dim 5000", "1,000"),
        ("run pso:paper booth", "--preset"),
        ("compare pso de --function booth,ackley --out unmade", "its own --function"),
        ("run pso", "Missing argument"),
        ("run pso booth --sed 1", "--sed"),
        ("walk", "No such command"),
        ("--port 99999", "--port"),
        ("--prefix http://school/optviz", "such as /optviz"),
        ("--prefix /api", "of its own"),
    ],
)
def test_a_refusal_is_one_line_and_exits_2(cli, line, cause):
    status, out, err = cli(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(cli, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, err = cli(f"--no-browser --port {port}")
        assert status == 2
        assert f"Port {port} is taken" in err

        monkeypatch.setattr(serve, "FIRST_PORT", port)
        with serve.listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] > port


def test_report_says_that_a_comparison_has_no_metric(cli, tmp_path):
    optviz.compare("de", "booth", runs=2, budget=50, jobs=1, out=tmp_path)
    status, out, _ = cli(f"report {tmp_path.as_posix()} --metric ert")
    assert (status, "--metric is for sweeps" in out, "does not keep" in out) == (0, True, False)
