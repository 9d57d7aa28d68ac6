"""Round numbers along an axis from zero."""

import math

from vajamfor.analysis.sweep import round_up


def tick_step(end: float, most: int) -> float:
    return round_up(1_000 * end / most) / 1_000


def ticks(end: float, most: int) -> list[float]:
    step = tick_step(end, most)
    return [index * step for index in range(int(end / step + 1e-9) + 1)]


def last_tick(highest: float, most: int) -> float:
    """Where an axis must end to hold this value."""
    step = tick_step(highest or 1, most)
    return math.ceil((highest or 1) / step) * step
