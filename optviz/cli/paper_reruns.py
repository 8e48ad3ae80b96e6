"""Runs the papers' experiments, and prints or saves their tables."""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from optviz.cli.terminal import print_tables, progress_bar
from optviz.core.errors import InputError
from optviz.papers import report, results
from optviz.papers.experiment import Experiment, Runs
from optviz.papers.registry import PAPER_OF
from optviz.papers.results import Results
from optviz.papers.table import PaperTable
from optviz.papers.verdict import RULE
from optviz.reports import typeset
from optviz.studies import encoding
from optviz.studies.folder import write_files
from optviz.studies.plan import Plan
from optviz.studies.records import COLUMNS, Study
from optviz.studies.running.execute import carry_out_all
from optviz.studies.running.workers import Workers


def chosen_experiments(tables: Sequence[PaperTable], row: str | None) -> list[Experiment]:
    """Of every row, or of this one in each table that has it."""
    rows, refusals = [], []
    for table in tables:
        try:
            rows += table.rows if row is None else [table.find_row(row)]
        except InputError as refusal:
            refusals.append(refusal)
    if refusals and not rows:
        raise refusals[0]
    return list(dict.fromkeys(experiment for each in rows for experiment in each.experiments))


def runnable(experiments: Sequence[Experiment], shift: float, quietly: bool) -> list[Experiment]:
    """Paths need their maps and cannot be shifted. Beside other tables, they are then left out."""
    kept, obstacles = [], list[str]()
    for each in experiments:
        obstacle = "A path has no optimum to shift." if shift and each.on_map else each.lacking
        obstacles += filter(None, [obstacle])
        kept += [each] * (not obstacle)
    if obstacles and not kept:
        raise InputError(obstacles[0])
    if obstacles and not quietly:
        print(f"optviz: Path planning is left out. {obstacles[0]}", file=sys.stderr)
    return kept


def check_folder(out: Path, with_runs: bool) -> None:
    """Before anything is run."""
    if (out / encoding.PLAN).exists():
        raise InputError(f"Folder {out} holds a study. Name another folder.")
    if not with_runs and (out / "experiments").exists():
        raise InputError(f"Folder {out} holds other runs than the recorded. Name another folder.")


def reproduce(
    tables: Sequence[PaperTable],
    plans: Mapping[str, Plan],
    workers: Workers,
    out: Path | None,
    command: str,
) -> Results:
    """With `out`, each experiment is a study in a folder of its own there."""
    places = [(plan, out and out / "experiments" / name) for name, plan in plans.items()]
    with progress_bar(resumes=out is not None) as advance:
        studies = carry_out_all(places, workers, advance)
    made = Results(command, dict(zip(plans, map(Runs.of, studies), strict=True)))
    show(tables, made, out, studies)
    return made


def show(
    tables: Sequence[PaperTable], made: Results, out: Path | None, studies: Sequence[Study] = ()
) -> None:
    cells = [
        entry
        for entry in report.entries(tables, made.runs)
        if any(experiment.name in made.runs for experiment in entry.row.experiments)
    ]
    grids = [report.as_table(table, cells) for table in tables]
    notes = [RULE, f"{made.provenance} Made by: {made.command}".strip()]
    summary = report.summary(report.tally(cells))
    print_tables(grids, notes, summary)
    if out is None:
        return
    sentences = [summary, *notes]
    files = {}
    if cells:
        rows = [report.as_row(entry, made.runs) for entry in cells]
        files["cells.csv"] = encoding.encode_sheet(rows, results.FORMAT)
    if runs := [row for study in studies for row in _plain_rows(study)]:
        files["runs.csv"] = encoding.encode_sheet(runs)
    files["tables.md"] = typeset.markdown(sentences, grids).encode()
    files["tables.tex"] = typeset.latex(sentences, grids).encode()
    write_files(out, files | {"results.json": made.encode()})
    print(f"Saved in {out}")


def recorded(tables: Sequence[PaperTable], experiments: Sequence[Experiment]) -> Results:
    parts = [
        results.recorded(name) for name in dict.fromkeys(PAPER_OF[t.name].name for t in tables)
    ]
    wanted = {experiment.name for experiment in experiments}
    runs = {name: each for part in parts for name, each in part.runs.items() if name in wanted}
    return Results("; ".join(part.command for part in parts), runs)


def record(paper: str, made: Results) -> None:
    (path,) = write_files(results.RECORDED, {f"{paper}.json": made.encode()})
    print(f"Recorded in {path}")


def _plain_rows(study: Study) -> list[dict[str, object]]:
    """Without the parameters, which differ between experiments and are in their own folders."""
    rows = (study.row(run) for run in study.in_order())
    return [{name: row[name] for name in COLUMNS} for row in rows]
