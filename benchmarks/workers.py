"""A long study on two workers beside itself on one, and what ten times the runs cost.

Run it with `python tasks.py bench workers`. It exits with 1 if a target is missed.
"""

import statistics
import subprocess
import sys
import tempfile
import time

import psutil

LEAST_RATIO = 1.7
MOST_GROWTH = 11
RUNS, ROUNDS = 100, 3
STUDY = "compare pso de moa gno2de --function rastrigin --dim 30 --budget 20000"


def cost(runs: int, jobs: int) -> tuple[float, float]:
    """The whole command's seconds, and the peak megabytes of its main process."""
    with tempfile.TemporaryDirectory() as folder:
        options = ["--runs", str(runs), "--jobs", str(jobs), "--out", folder]
        command = [sys.executable, "-m", "optviz", *STUDY.split(), *options]
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.05)
        if process.returncode:
            raise RuntimeError(f"{command} failed.")
        return time.perf_counter() - began, peak / 1e6


def main() -> None:
    rounds = [(cost(RUNS, 1), cost(RUNS, 2)) for _ in range(ROUNDS)]
    ratios = [one[0] / two[0] for one, two in rounds]
    (seconds, megabytes), (few_seconds, few_megabytes) = rounds[-1][0], cost(RUNS // 10, 1)
    print(f"optviz {STUDY} --runs {RUNS}: {seconds:.1f} s and {megabytes:.0f} MB on one worker")
    print(f"Two are faster by {', '.join(f'{ratio:.2f}' for ratio in ratios)}")
    print(f"A tenth of the runs: {few_seconds:.1f} s and {few_megabytes:.0f} MB")
    met = statistics.median(ratios) >= LEAST_RATIO and seconds / few_seconds <= MOST_GROWTH
    print(f"Targets ({LEAST_RATIO} times; linear growth): {'met' if met else 'MISSED'}")
    sys.exit(not met)


if __name__ == "__main__":
    main()
