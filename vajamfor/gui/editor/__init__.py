"""Internal. The tariff editor: grids and forms over a draft, described in `sheets` and `keys`."""
