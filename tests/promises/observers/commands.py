"""Every command and flag, the names that `optviz list` offers, and some whole command lines."""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import typer

from optviz.cli import app
from tests.promises.releases import FILES, names, observer
from tools.serving import ROOT

COMMANDS = typer.main.get_command(app).commands
OPTVIZ = [sys.executable, "-X", "utf8", "-m", "optviz"]
MINE = "--load {files}/mine.py"
LINES = [
    "run de rastrigin --dim 3 --shift 0.2 --box -4,5 --preset paper --set scale=0.6 "
    "--set crossover=exp --budget 500 --seed 4 --x0 1,2,3 --json",
    "run nelder-mead -x^2-y^2+x --maximise --unbounded --budget 30 --seed 1 --json",
    "run pso path:{files}/walls.map:start=0,0:goal=11,7:points=2 --budget 200 --seed 1 --json",
    f"{MINE} run climber ridge --set reach=0.2 --set noise=flat --budget 80 --seed 2 --json",
    "compare pso:paper:c1=1.5 de:x0=1,2 --function beale --function x^2+y^4 --runs 2 --budget 90 "
    "--seed 3 --jobs 1 --target 0.1 --floor 1e-4 --export csv,markdown,latex,ioh --out {out}",
    f"sweep climber --function ridge --vary reach=0.1:0.3:2 --runs 2 --budget 40 {MINE} "
    "--metric success --jobs 1 --out {out}",
    "sweep de --suite fan-zahara --design each --vary scale --samples 2 --runs 1 --budget 8 "
    "--jobs 1 --out {out}",
    "reproduce fan-zahara-12 --row 4 --runs 2 --seed 5 --jobs 1 --out {out}",
]


def printed(*arguments, **variables):
    command = [*OPTVIZ, *arguments]
    return subprocess.check_output(command, cwd=ROOT, env=os.environ | variables, encoding="utf-8")


@cache
def listed():
    return json.loads(printed("list", "--json"))


def study_rows(table):
    """What stands for each run in the text of a runs.csv."""
    return [
        [row["label"], row["function"], int(row["seed"]), int(row["nfev"]), float(row["best"])]
        for row in csv.DictReader(table.splitlines())
    ]


@observer(lambda: COMMANDS)
def flags(command):
    options = [each for each in COMMANDS[command].params if each.param_type_name == "option"]
    arguments = [each for each in COMMANDS[command].params if each not in options]
    return {
        "arguments": {place: each.nargs for place, each in enumerate(arguments)},
        "options": {
            flag: {"switch": each.is_flag}
            | names(["repeats"] * each.multiple + ["optional"] * (not each.required))
            | ({} if each.required or each.default is None else {"default": each.default})
            for each in options
            for flag in each.opts
        },
    }


@observer(lambda: LINES)
def command_line(line):
    """The JSON that it prints, or else the files that it writes and the runs in them."""
    with tempfile.TemporaryDirectory() as out:
        text = printed(*(word.format(files=FILES, out=out) for word in line.split()))
        if "--json" in line:
            return json.loads(text) | {"message": None}
        files = [path.relative_to(out).as_posix() for path in sorted(Path(out).rglob("*.*"))]
        rows = study_rows(Path(out, "runs.csv").read_text("utf-8-sig"))
        return {
            "files": names(
                name for name in files if not name.endswith(".lock") and "check-" not in name
            ),
            "runs": [len(rows), rows[:: len(rows) // 12 + 1]],
        }


@observer(lambda: ["format-1", "format-1-sweep", "format-2"])
def report(study):
    """The columns of each table that it exports from a stored study."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(FILES / study, Path(scratch, study))
        printed("report", folder, "--target", "0.5", "--floor", "1e-4", "--export", "csv")
        return {
            table.name: names(table.read_text("utf-8-sig").splitlines()[0].split(","))
            for table in folder.glob("export/*.csv")
        }


@observer(lambda: ["OPTVIZ_MAPS", "OPTVIZ_SIS2005"])
def variable(name):
    """Whether the folder that it names is looked in."""
    if name == "OPTVIZ_MAPS":
        return "walls" in printed("run", "de", "path:walls", "--budget=9", **{name: str(FILES)})
    # The official files may not be shipped, so here it can only be refused by name.
    command = [*OPTVIZ, "run", "de", "cf1-official"]
    refused = subprocess.run(
        command, cwd=ROOT, env=os.environ | {name: str(FILES)}, capture_output=True
    )
    return os.fsencode(FILES) in refused.stderr


def _entry(kind, name):
    return next(entry for entry in listed()[kind] if entry["name"] == name)


def _ranges(name):
    return {p["name"]: [p["min"], p["max"]] for p in _entry("algorithms", name)["parameters"]}


@observer(lambda: [[entry["name"], _ranges(entry["name"])] for entry in listed()["algorithms"]])
def algorithm(case):
    """A parameter's range may widen."""
    name, ranges = case
    entry, parameters = _entry("algorithms", name), {}
    for p in entry["parameters"]:
        low, high = ranges.get(p["name"], (None, None))
        parameters[p["name"]] = {
            "type": p["type"],
            "default": p["default"],
            "choices": names(p["choices"] or ()),
            "narrowed": low is not None and (p["min"] > low or (p["max"] or high) < high),
        }
    return {"keys": names(entry), "presets": names(entry["presets"]), "parameters": parameters}


@observer(lambda: [entry["name"] for entry in listed()["functions"]])
def function(name):
    entry = _entry("functions", name)
    kept = ("alias", "min_dim", "max_dim", "bounds", "f_min", "x_min", "noisy")
    return {key: entry[key] if key in kept else None for key in entry}


@observer(lambda: ["suites", "maps", "tables"])
def other_names(kind):
    if kind == "tables":
        return names(line.split()[0] for line in printed("reproduce", "--list").splitlines())
    return listed()["suites"] if kind == "suites" else names(listed()["maps"])
