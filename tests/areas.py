"""Invented areas."""

from tests.samples import charge, house, tariff_of
from vajamfor.model.planning.area import Area
from vajamfor.model.study import Study

LIST = """Fastighet;Ägarens namn;Fastighetstyp;Lägenheter;Tomtyta;Förbrukning
Ängen 1:1;Ägare Ett;Småhus;1;800;150
Ängen 1:2;Ägare Två;Småhus;1;1000,5;
Ängen 1:3;Ägare Tre;Småhus;1;;150
Ängen 1:4;Ägare Fyra;Småhus;1;stor;150
"""
"""Whole; without consumption; without a plot area; unreadable."""


def simple_tariff(*more, **heading):
    """Without VAT: 100 000 kr + 25 kr/m² to connect, and 2 000 kr + 20 kr/m³ a year."""
    return tariff_of(
        charge("excl = 100_000", "point", "connection_point", "connection"),
        charge('per = "plot_area"\nexcl = 25', "plot", "plot", "connection"),
        charge("excl = 2_000"),
        charge('per = "volume"\nexcl = 20', "volume", "volume"),
        *more,
        **heading,
    )


def area_study(*rows, tariff=None, **keys):
    """Rows are (count, property). By default ten houses, who pay 120 000 kr each to connect."""
    tariff = tariff or simple_tariff()
    properties = [{"count": count, "property": its} for count, its in rows or [(10, house())]]
    study = Study(property=house(), area=Area(properties=properties, **keys))
    return study.adding([tariff]).starring(tariff.id)
