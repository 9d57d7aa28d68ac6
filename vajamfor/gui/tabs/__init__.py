"""Internal. The tabs of the window, one module each."""
