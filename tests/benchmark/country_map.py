"""A slider's step with 290 municipalities over ten years, in a process of its own."""

import gc
import json
import os
import sys
from itertools import count

from tests.benchmark.measuring import Result, python
from tests.benchmark.subjects import SIZE, beside_bare, painted

KINDS = {"made_up_country": "totals", "priced_country": "tariffs"}


def slider(folder):
    for kind, name in KINDS.items():
        run = python("-m", __name__, kind, VAJAMFOR_HOME=str(folder / "home-map"))
        for view, times in json.loads(run.output).items():
            yield Result(f"A slider's step, 290 × 10 {name}: {view}", *times, 0.5)


def _time_views(kind):
    from PySide6.QtWidgets import QApplication

    application = QApplication([])
    application.setStyle("Fusion")
    from tests.country import made_up
    from vajamfor.analysis.country.map_figures import showing
    from vajamfor.analysis.country.selection import among
    from vajamfor.gui.compare.tabs import TABS
    from vajamfor.gui.window import Window
    from vajamfor.language.translation import Phrase
    from vajamfor.model.map_view import MapMeasure
    from vajamfor.model.municipality import Peers

    window = Window()
    store, workspace = window.store, window.workspace
    store.change(store.value.adding(getattr(made_up, kind)(), chosen=False))
    gc.freeze()  # As the program does after its start, and after an import.
    window.showNormal()
    window.resize(*SIZE)
    painted(lambda: workspace.tabs.setCurrentIndex(list(TABS).index(Phrase("Map"))))
    positions, times = count(10), []
    for measure in MapMeasure:
        painted(lambda measure=measure: store.change(showing(store.value, measure=measure)))
        times.append(beside_bare(workspace, positions, 290))
    views = {"Map": max(times)}
    painted(lambda: workspace.tabs.setCurrentIndex(list(TABS).index(Phrase("Overview"))))
    painted(lambda: store.change(among(store.value, Peers.COUNTRY)))
    views["Overview"] = beside_bare(workspace, positions, 290)
    print(json.dumps(views), flush=True)
    os._exit(0)


if __name__ == "__main__":
    _time_views(sys.argv[1])
