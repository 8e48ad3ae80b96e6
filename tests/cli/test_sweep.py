import csv
import json
import shlex

import pytest

import optviz
from optviz.reports.command_lines import study_command
from optviz.studies.folder import read_study


@pytest.mark.parametrize(
    "line",
    [
        "pso:c1=1 --vary inertia=0:1:4",
        "cfo --vary gravity=0.01:1:3 --vary start --vary unit_box --function quartic",
        "pso --design each --samples 2 --metric ert",
        "moa --design sobol --samples 8 --metric success --target 20",
        "nm-pso --design starts --samples 3",
    ],
)
def test_every_design_resumes_reports_exports_and_gives_its_command(
    line, cli, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    command = f"sweep {line} --function booth --runs 2 --budget 60 --jobs 1 --out first"
    status, printed, _ = cli(f"{command} --export csv,md,latex,ioh")
    assert status == 0
    table, log = tmp_path / "first/runs.csv", tmp_path / "first/runs.jsonl"
    whole = table.read_bytes()
    assert (
        len(list(csv.DictReader(whole.decode().splitlines()))) == read_study(log.parent).plan.size
    )

    log.write_bytes(log.read_bytes()[: log.stat().st_size // 2])
    unfinished = optviz.open_study("first")
    assert not unfinished.complete
    assert "nan" not in json.dumps([f.to_dict() for f in unfinished.figures().values()]).lower()
    assert cli(f"{command} --export csv")[1] == printed
    assert table.read_bytes() == whole
    assert all(figure.data for figure in optviz.open_study("first").figures().values())

    assert cli([*shlex.split(study_command(read_study(log.parent).plan))[1:], "--jobs", 1])[0] == 0
    assert (tmp_path / "study/plan.json").read_bytes() == (log.parent / "plan.json").read_bytes()
