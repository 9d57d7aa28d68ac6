"""Internal. Charts that the window, saved pictures and the brief all draw alike."""
