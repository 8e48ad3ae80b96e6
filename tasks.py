"""Set up and run optviz from a checkout, with nothing but Python 3.11 or later.

python tasks.py run  [--port N ...]   serve the app and open it
python tasks.py test [pytest options] run the tests, in a browser too
python tasks.py lint                  run the linters and type checkers (needs Node.js)
python tasks.py bench [name ...]      measure speed; the names are those in benchmarks/
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(arguments: list[str]) -> None:
    install("requirements.txt")
    call(PYTHON, "app.py", *arguments)


def test(arguments: list[str]) -> None:
    install("requirements.txt", "requirements-dev.txt")
    call(PYTHON, "-m", "tools.chromium")
    in_parallel = ["--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
    call(PYTHON, "-m", "pytest", *in_parallel, *arguments)


def lint(arguments: list[str]) -> None:
    install("requirements.txt", "requirements-dev.txt")
    call(PYTHON, "-m", "ruff", "check", *arguments)
    call(PYTHON, "-m", "ruff", "format", "--check")
    call(PYTHON, "-m", "mypy")
    call(PYTHON.with_name("lint-imports"))
    npm = shutil.which("npm") or sys.exit("Checking the player needs Node.js, with npm.")
    call(npm, "install", "--no-audit", "--no-fund")
    call(npm, "run", "check")


def bench(arguments: list[str]) -> None:
    install("requirements.txt", "requirements-dev.txt", "requirements-bench.txt")
    call(PYTHON, "-m", "tools.chromium")
    names = arguments or sorted(file.stem for file in ROOT.glob("benchmarks/[a-z]*.py"))
    statuses = [subprocess.call([PYTHON, "-m", f"benchmarks.{name}"], cwd=ROOT) for name in names]
    sys.exit(any(statuses))


def install(*requirements: str) -> None:
    """Make .venv, and install each requirements file that is new or has changed."""
    if not PYTHON.exists() or not any(PYTHON.parent.glob("pip*")):
        print("Making .venv", flush=True)
        try:
            venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit):
            sys.exit("Could not make .venv. On Debian and Ubuntu, install python3-venv first.")
    for name in requirements:
        wanted, installed = (ROOT / name).read_bytes(), VENV / f"installed-{name}"
        if not installed.exists() or installed.read_bytes() != wanted:
            print(f"Installing {name}", flush=True)
            call(PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-r", name)
            installed.write_bytes(wanted)


def call(*command: str | Path) -> None:
    status = subprocess.call(command, cwd=ROOT)
    if status:
        sys.exit(status)


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may be asked to run this file
        sys.exit(f"optviz needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    tasks = {task.__name__: task for task in (run, test, lint, bench)}
    if len(sys.argv) < 2 or sys.argv[1] not in tasks:
        print(__doc__, file=sys.stderr)
        sys.exit(2)
    try:
        tasks[sys.argv[1]](sys.argv[2:])
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
