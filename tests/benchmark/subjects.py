"""The processes that `window` times. They import late, since importing is part of the work."""

import gc
import json
import os
import sys
import time
from statistics import median

SIZE = (1_366, 730)
STEPS = 25


def leave_after(widget_class):
    paint = widget_class.paintEvent
    widget_class.paintEvent = lambda widget, event: (paint(widget, event), os._exit(0))


def start():
    from vajamfor.cli import main
    from vajamfor.reports.charts.bars import RankedBars

    leave_after(RankedBars)
    main([])


def bare_start():
    import pyqtgraph as pg
    from pydantic import BaseModel

    class Point(BaseModel):
        y: float

    application = pg.mkQApp()
    leave_after(pg.PlotWidget)
    plot = pg.PlotWidget()
    plot.plot([Point(y=y).y for y in range(10)])
    plot.resize(*SIZE)
    plot.show()
    application.exec()


def painted(change):
    from PySide6.QtWidgets import QApplication

    began = time.perf_counter()
    change()
    for _ in range(3):  # The change, the layout that it asks for, and the painting.
        QApplication.processEvents()
    return time.perf_counter() - began


def bare_redrawing(count):
    """Straight lines of 200 points, without smoothing, on axes that stand still."""
    import numpy as np
    import pyqtgraph as pg

    plot, xs = pg.PlotWidget(), np.linspace(0, 4_000, 200)
    curves = [
        plot.plot(pen=pg.mkPen(number, width=2 if count < 10 else 1)) for number in range(count)
    ]
    plot.resize(*SIZE)
    plot.setRange(xRange=(0, 4_000), yRange=(0, 1_000 * count + 4_000 * min(count + 10, 60)))

    def redraw(step):
        for number, curve in enumerate(curves):
            curve.setData(xs, 1_000 * number + step + xs * (10 + number % 50))

    plot.show()
    times = [painted(lambda step=step: redraw(step)) for step in range(5 + STEPS)]
    plot.close()
    return median(times[5:])


def slowest_step(workspace, positions):
    sliders = workspace.property_panel.sliders.values()
    moves = [(slider, next(positions)) for _ in range(STEPS // 2) for slider in sliders]
    medians = []
    for slider in sliders:
        slider.setSliderDown(True)
        own = [position % slider.maximum() for which, position in moves if which is slider]
        medians.append(median(painted(lambda p=p, s=slider: s.setValue(p)) for p in own))
        slider.setSliderDown(False)
    return max(medians)


def beside_bare(workspace, positions, lines):
    """A step and the bare redrawing, each at its quickest. Taken in turns, since load varies."""
    rounds = [(slowest_step(workspace, positions), bare_redrawing(lines)) for _ in range(3)]
    return tuple(map(min, zip(*rounds, strict=True)))


def slider():
    """For each view, the slower slider's median step, to values that no cache has seen."""
    from PySide6.QtWidgets import QApplication

    application = QApplication([])
    application.setStyle("Fusion")
    from vajamfor.analysis.proposals.making import new_proposal, proposing
    from vajamfor.files.home.library import own_paths
    from vajamfor.gui.widgets.builders import Switch
    from vajamfor.gui.window import Window
    from vajamfor.model.study import MOST_PICKED

    window = Window()
    study, crowd = window.store.value, list(own_paths())
    study = study.choosing_only(crowd) if crowd else study.choosing(["bollebygd-2025-plus13"])
    for id in crowd[:MOST_PICKED]:
        study = study.picking(id)
    proposal = new_proposal(study, study.picked_out()[0]).but(changes=[{"percent": 10}])
    window.store.change(proposing(study, proposal))
    gc.freeze()  # As the program does after its start.
    window.showNormal()
    window.resize(*SIZE)
    workspace, times = window.workspace, {}
    positions, lines = iter(range(10, 10_000)), min(len(crowd), 290) or 7

    for tab in range(workspace.tabs.count()):
        painted(lambda tab=tab: workspace.tabs.setCurrentIndex(tab))
        switches = (s for s in workspace.page.findChildren(Switch) if s.parent() is workspace.page)
        pages = [button for switch in switches for button in switch.buttons if button.isVisible()]
        pairs = [] if pages else [beside_bare(workspace, positions, lines)]
        for button in pages:
            painted(button.click)
            pairs.append(beside_bare(workspace, positions, lines))
        times[workspace.tabs.tabText(tab)] = max(pairs)
    print(json.dumps(times), flush=True)
    os._exit(0)


if __name__ == "__main__":
    globals()[sys.argv[1]]()
