"""The window beside bare pyqtgraph. Each is a process of its own: see `subjects`."""

import json

from tests.benchmark.measuring import Result, python, quickest
from tests.crowd import crowd
from vajamfor.files.tariffs import write_tariff


def subject(name, home, *arguments):
    return python("-m", "tests.benchmark.subjects", name, *arguments, VAJAMFOR_HOME=str(home))


def home_with(folder, count):
    """A data folder with so many tariffs of the user's own."""
    own = folder / f"home-{count}" / "tariffs"
    if not own.exists():
        own.mkdir(parents=True)
        for tariff in crowd(count):
            write_tariff(tariff, own / f"{tariff.id}.toml")
    return own.parent


def start(folder):
    ours, bare = quickest(
        7, *(lambda n=name: subject(n, folder) for name in ("start", "bare_start"))
    )
    yield Result(
        "Start, to the first painted answer", ours.seconds, bare.seconds, 1.5, ours.megabytes, 200
    )


def slider(folder):
    for count, most_times in ((7, 2.5), (290, 2)):
        times = json.loads(subject("slider", home_with(folder, 0 if count == 7 else count)).output)
        for view, (seconds, baseline) in times.items():
            yield Result(f"A slider's step, {count} tariffs: {view}", seconds, baseline, most_times)


def tenfold(folder):
    usual, large = (home_with(folder, count) for count in (290, 2_900))
    runs = quickest(2, *(lambda h=home: subject("start", h) for home in (large, usual)))
    yield Result(
        "Start with 2 900 tariffs, against 290",
        runs[0].seconds,
        runs[1].seconds,
        12,
        runs[0].megabytes,
        1_500,
    )
    runs = [subject("slider", home) for home in (large, usual)]
    slowest = [max(seconds for seconds, _ in json.loads(run.output).values()) for run in runs]
    yield Result(
        "A slider's slowest step, 2 900 tariffs against 290", *slowest, 12, runs[0].megabytes, 1_500
    )
