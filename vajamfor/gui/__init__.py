"""Internal. The window: it shows the study and edits it, and computes nothing."""
