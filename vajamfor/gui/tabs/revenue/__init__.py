"""Revenue and impact: the customers, the solver, and what comes of them."""

from vajamfor.gui.tabs.revenue.page import RevenuePage

__all__ = ["RevenuePage"]
