"""Internal. A tariff and a property give a rule; the rule gives bills and curves."""
