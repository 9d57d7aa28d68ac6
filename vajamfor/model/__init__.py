"""Internal. What a tariff, a property and a study are: frozen models, no I/O."""
