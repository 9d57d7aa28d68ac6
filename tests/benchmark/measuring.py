"""Processes, timed, and the rows of the table."""

import os
import subprocess
import sys
import time
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


class Result(NamedTuple):
    work: str
    seconds: float
    baseline: float
    most_times: float
    megabytes: float = 0
    most_megabytes: int = 0

    def __str__(self):
        ratio = self.seconds / self.baseline
        is_met = ratio <= self.most_times and self.megabytes <= self.most_megabytes
        used, allowed = (f", {mb:.0f} MB" if mb else "" for mb in self[-2:])
        cells = [self.work, _time(self.seconds) + used, _time(self.baseline), f"{ratio:.2f}"]
        cells += [f"{self.most_times:.2g}{allowed}", "met" if is_met else "**missed**"]
        return f"| {' | '.join(cells)} |"


def _time(seconds):
    return f"{seconds:.2f} s" if seconds > 0.3 else f"{1_000 * seconds:.1f} ms"


def run(*command, **environment):
    environment["PYTHONDONTWRITEBYTECODE"] = ""  # An installed program is compiled.
    began = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=os.environ | environment
    ) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return Run(time.perf_counter() - began, usage.ru_maxrss / 1_024, output)


def python(*words, **environment):
    return run(sys.executable, *map(str, words), **environment)


def quickest(times, *works):
    """Of each, taken in turns, so that a busy moment falls on all alike."""
    rounds = [[work() for work in works] for _ in range(times)]
    return [min(runs) for runs in zip(*rounds, strict=True)]
