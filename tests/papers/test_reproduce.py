"""The papers' tables and protocols, through the command line."""

import csv
import json

import numpy as np
import pytest

import optviz
from optviz.cli.paper_reruns import chosen_experiments
from optviz.papers import results
from optviz.papers.registry import PAPERS, TABLES
from optviz.problems.benchmarks.sis2005 import FOLDER_VARIABLE


@pytest.fixture
def reproduce(cli, tmp_path, monkeypatch):
    """Gives the rows of cells.csv, by column and measure."""
    monkeypatch.setenv(FOLDER_VARIABLE, "")

    def run(line):
        status, _, error = cli(f"reproduce {line} --out {tmp_path}")
        assert status == 0, error
        rows = csv.DictReader((tmp_path / "cells.csv").read_text("utf-8").splitlines())
        return {(row["column"], row["measure"]): row for row in rows}

    return run


def test_every_printed_number_is_a_number_and_every_name_means_one_experiment():
    named = {}
    for table in TABLES.values():
        for row in table.rows:
            for experiment in row.experiments:
                assert named.setdefault(experiment.name, experiment) == experiment
            for cell in (cell for line in row.lines for cell in line):
                assert all(np.isfinite(n.value) for n in map(cell.printed, cell.numbers) if n)
    sizes = [len(table.rows) for table in TABLES.values()]
    assert sizes[:10] == [7, 7, 7, 3, 3, 2, 10, 10, 5, 20]
    assert sizes[10:] == [13, 10, 13, 10, 13, 10, 13, 12, 12, 11, 12, 12, 7, 6, 10, 0, 23]


@pytest.mark.parametrize("paper", PAPERS)
def test_the_recorded_results_are_whole_and_say_how_they_were_made(paper):
    recorded = results.recorded(paper)
    wanted = {e.name: e for e in chosen_experiments(PAPERS[paper].tables, None)}
    assert recorded.runs.keys() == wanted.keys()
    for name, runs in recorded.runs.items():
        size, budget = wanted[name].runs, wanted[name].budget
        if not wanted[name].on_map:
            size, budget = wanted[name].plan().size, wanted[name].case.budget
        assert (len(runs), runs.first_seed, runs.shift) == (size, 1, 0)
        assert np.isfinite(runs.best).all()
        assert runs.nfev.max() <= budget
    assert recorded.command.startswith(f"optviz reproduce {paper} ")
    assert "with optviz " in recorded.provenance
    assert recorded.encode() == (results.RECORDED / f"{paper}.json").read_bytes()


@pytest.mark.parametrize(
    "content", ["", '{"format": 2}', '{"format": 1, "command": null, "experiments": {}}']
)
def test_damaged_recorded_results_are_named(content, tmp_path, monkeypatch):
    monkeypatch.setattr(results, "RECORDED", tmp_path)
    (tmp_path / "other.json").write_text(content)
    with pytest.raises(optviz.InputError, match=r"Cannot read .*other\.json"):
        results.recorded("other")


def test_table_xii_follows_the_protocol_and_the_papers_counting(reproduce):
    cells = reproduce("fan-zahara-XII --row 3 --runs 6 --jobs 1")
    for column, method, extra in [("NM", "nelder-mead", 1), ("NM-PSO", "nm-pso", 3)]:
        protocol = {"bounds": [(-50, 50)] * 2, "preset": "paper", "bounded": False}
        runs = [
            optviz.minimize(optviz.benchmark("beale"), method=method, seed=seed, **protocol)
            for seed in range(1, 7)
        ]
        good = [run.nfev + extra * run.nit for run in runs if run.fun < 1e-3]
        assert float(cells[column, "success, %"]["ours"]) == pytest.approx(100 * len(good) / 6)
        assert float(cells[column, "evaluations"]["ours"]) == pytest.approx(np.mean(good))
    assert cells["NM", "evaluations"]["printed"] == "325.0"
    assert (cells["NM", "gap"]["printed"], cells["NM", "gap"]["verdict"]) == ("", "no verdict")


def test_the_settings_that_the_tables_call_for():
    def settings(table, row):
        plan = next(r for r in TABLES[table].rows if r.key == row).experiments[0].plan()
        (entrant,), (case,) = plan.entrants, plan.cases
        return entrant.parameters[case.dim] | case.model_dump()

    original = {"alpha": 1, "gamma": 2, "beta": 0.5, "delta": 0.5, "theta": 2, "mutation": 0.85}
    assert settings("fan-zahara-8", "0.60").items() >= (original | {"c1": 0.6, "c2": 2}).items()
    assert (
        settings("fan-zahara-7", "rand()").items()
        >= {"inertia": 0.5, "inertia_spread": 0.5}.items()
    )
    assert settings("ao-chi-5", "f5").items() >= {"scale": 0.6, "budget": 10**6, "dim": 30}.items()
    assert settings("ao-chi-11", "f1").items() >= {"budget": 500_000, "box": (-5.12, 5.12)}.items()
    assert settings("moa-4", "F10").items() >= {"queue_length": 10, "budget": 29_250}.items()
    assert settings("liu-wang-6", "f20").items() >= {"gravity": 15, "budget": 150_000}.items()


def test_a_quoted_column_is_not_run_and_a_rerun_resumes(reproduce, tmp_path):
    line = "ao-chi-10 --row f17 --runs 3"
    cells = reproduce(f"{line} --jobs 2")
    assert [cells[column, "mean ± std"]["verdict"] for column in ("GNO2DE", "DE")] == [
        "agrees",
        "quoted",
    ]
    (folder,) = (tmp_path / "experiments").iterdir()
    whole = [(tmp_path / name).read_bytes() for name in ("results.json", "runs.csv", "tables.md")]
    log = folder / "runs.jsonl"
    log.write_bytes(log.read_bytes()[: log.stat().st_size // 2])
    reproduce(f"{line} --jobs 1")
    assert [(tmp_path / n).read_bytes() for n in ("results.json", "runs.csv", "tables.md")] == whole
    assert len(optviz.open_study(folder).runs) == 3
    assert (tmp_path / "tables.tex").read_text("utf-8").isascii()


def test_a_shift_takes_away_mcfos_head_start(reproduce):
    assert (
        float(reproduce("mcfo --row f9 --shift 0.2 --jobs 1")["MCFO", "final value"]["ours"]) > 10
    )
    assert results.recorded("mcfo").runs["mcfo-f9"].best.tolist() == [0]


def test_the_recorded_tables_print_without_running(reproduce, tmp_path):
    cells = reproduce("moa-5 --recorded --row f23")
    assert cells["MOA", "mean"]["runs"] == "10"
    assert "10 runs, not 30" in (tmp_path / "tables.md").read_text("utf-8")
    assert not (tmp_path / "experiments").exists()


def test_record_replaces_what_the_page_shows(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(results, "RECORDED", tmp_path)
    monkeypatch.setitem(vars(TABLES["mcfo-23"]), "rows", TABLES["mcfo-23"].rows[15:17])
    assert cli("reproduce mcfo --record --jobs 1")[0] == 0
    stored = json.loads((tmp_path / "mcfo.json").read_bytes())
    assert (stored["format"], stored["command"]) == (1, "optviz reproduce mcfo --record")
    assert stored["experiments"]["mcfo-f17"]["best"] == [pytest.approx(0.397887)]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("moa-33", "Did you mean 'moa-3'"),
        ("moa-3 --row F13", "Unknown row"),
        ("moa-3 --runs 0", "runs must be"),
        ("moa-3 --record", "whole paper"),
        ("moa --record", "add --sis2005"),
        ("moa-7", "den520d.map, with --maps DIR"),
        ("moa-8 --maps nowhere", "Cannot read the folder"),
        ("moa --recorded --runs 3", "takes no --runs"),
        ("moa-3 --sis2005 nowhere", "com_func1_data.mat"),
    ],
)
def test_refusals(line, message, cli, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    status, _, error = cli(f"reproduce {line}")
    assert (status, message in error) == (2, True)


def test_a_folder_with_other_runs_is_refused_before_any_run(cli, tmp_path):
    optviz.compare("de", "booth", runs=1, budget=9, jobs=1, out=tmp_path / "study")
    (tmp_path / "experiments").mkdir()
    assert "holds a study" in cli(f"reproduce fan-zahara-2 --row 0.5 --out {tmp_path}/study")[2]
    assert not (tmp_path / "study/experiments").exists()
    assert "holds other runs" in cli(f"reproduce mcfo --recorded --out {tmp_path}")[2]


def test_table_7_of_liu_and_wang_says_why_it_is_not_run(cli):
    status, printed, _ = cli("reproduce liu-wang-7")
    assert (status, "does not say exactly which" in printed) == (0, True)
