"""Exported files, read back by other programs' parsers."""

import csv
import io
import json
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import optviz
from tools.chromium import system_chromium

LABELS = ["=1+1", "<b>a|b_c$ & 5%</b>"]


@pytest.fixture(scope="module")
def study():
    methods = [{"method": "pso", "label": LABELS[0]}, {"method": "de", "label": LABELS[1]}, "cfo"]
    return optviz.compare(methods, ["six-hump-camel", "booth"], runs=4, budget=2500, jobs=1)


def test_csv_keeps_every_digit_and_no_formula(study, tmp_path):
    study.export(tmp_path, "csv")
    for name, rows, column in (
        ("runs", study.runs, "best"),
        ("summary", study.summary, "median"),
        ("pairs", study.pairs, "p_holm"),
    ):
        read = list(csv.DictReader(io.StringIO((tmp_path / f"{name}.csv").read_text("utf-8"))))
        assert [float(row[column]) for row in read] == [row[column] for row in rows]
        cells = {cell for row in read for cell in row.values()}
        assert {"'=1+1", LABELS[1]} <= cells
        assert "=1+1" not in cells


def test_markdown_parses_into_tables_with_labels_as_text(study, tmp_path):
    from markdown_it import MarkdownIt

    (path,) = study.export(tmp_path, "md")
    page = ElementTree.fromstring(
        f"<div>{MarkdownIt().enable('table').render(path.read_text('utf-8'))}</div>"
    )
    assert page[0].text == study.verdict
    assert len(page.findall("table")) == 2 * 2 + 3
    assert set(LABELS) <= {cell.text for cell in page.iter("td")}
    assert not list(page.iter("b"))


def test_latex_is_ascii_with_even_rows(study, tmp_path):
    (path,) = study.export(tmp_path, "latex")
    text = path.read_text("ascii")
    assert r"\textless{}b\textgreater{}a\textbar{}b\_c\$ \& 5\%" in text
    tabulars = text.split(r"\begin{tabular}{")[1:]
    assert len(tabulars) == 7
    for tabular in tabulars:
        rows = [line for line in tabular.splitlines() if line.endswith(r"\\")]
        assert {row.count(" & ") + 1 for row in rows} == {tabular.index("}")}


def test_iohprofiler_files_hold_each_runs_history(study, tmp_path):
    study.export(tmp_path, "ioh")
    path = tmp_path / "ioh/1-1-1/IOHprofiler_f1_six-hump-camel.json"
    about, problem = json.loads(path.read_text()), optviz.benchmark("six-hump-camel")
    assert (about["algorithm"]["name"], about["attributes"]) == ("=1+1", ["evaluations", "raw_y"])
    (scenario,) = about["scenarios"]
    blocks = (path.parent / scenario["path"]).read_text().split("evaluations raw_y\n")[1:]
    assert len(blocks) == 4
    for seed, (block, run) in enumerate(zip(blocks, scenario["runs"], strict=True), 1):
        result = optviz.minimize(problem, method="pso", budget=2500, seed=seed)
        rows = np.loadtxt(io.StringIO(block))
        assert (rows[0, 0], rows[-1, 0], run["evals"]) == (1, 2500, 2500)
        errors = np.maximum(0, result.history[:, 1] - problem.f_min)
        assert rows[: len(errors)].tolist() == np.c_[result.history[:, 0], errors].tolist()
        assert run["best"]["x"] == result.x.tolist()


def test_two_studies_iohprofiler_files_are_not_mixed(study, tmp_path):
    assert study.export(tmp_path, "ioh") == study.export(tmp_path, "ioh")
    with pytest.raises(optviz.InputError, match="of another study"):
        optviz.compare("cfo", "booth", budget=50, jobs=1).export(tmp_path, "ioh")


def test_figures_are_valid_plotly_with_a_dot_for_each_run(study):
    figures = study.figures()
    assert len(figures) == 2 * 3 + 1
    dots = [
        y for trace in figures["errors-booth"].select_traces({"type": "scatter"}) for y in trace.y
    ]
    assert dots == [max(1e-8, row["error"]) for row in study.runs if row["function"] == "booth"]


def test_svg_and_png_from_the_command_line(cli, tmp_path, monkeypatch):
    if system_chromium():
        monkeypatch.setenv("BROWSER_PATH", system_chromium())
    methods = [{"method": "pso", "label": LABELS[1]}, "de"]
    optviz.compare(methods, "booth", runs=3, budget=100, jobs=1, out=tmp_path)
    assert cli(["report", tmp_path, "--export", "svg,png"])[0] == 0
    drawing = ElementTree.parse(tmp_path / "export/curves-booth.svg").getroot()
    assert LABELS[1] in drawing.itertext()
    picture = Image.open(tmp_path / "export/errors-booth.png").convert("RGB")
    assert picture.size == (1440, 880)
    assert (0x00, 0x63, 0xB2) in {colour for _, colour in picture.getcolors(10**6)}  # PSO's blue


def test_a_bad_format_is_refused_before_the_study_runs(cli, tmp_path):
    status, _, err = cli(f"compare pso de --function booth --out {tmp_path / 'x'} --export laetx")
    assert (status, err) == (2, "optviz: Unknown export format 'laetx'. Did you mean 'latex'?\n")
    assert not (tmp_path / "x").exists()
