"""Internal. What follows from many bills: comparisons, rankings and their wording."""
