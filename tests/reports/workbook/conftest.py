from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from vajamfor import Tariff, load_property
from vajamfor.model.study import Study
from vajamfor.reports.workbook import workbook


class Saved:
    """A workbook as a reader finds it."""

    def __init__(self, content):
        self.book = load_workbook(BytesIO(content))
        with ZipFile(BytesIO(content)) as archive:
            names = sorted(n for n in archive.namelist() if n.startswith("xl/charts/chart"))
            self.charts = [ElementTree.fromstring(archive.read(name)) for name in names]

    def rows(self, sheet):
        """By their first cell."""
        return {row[0].value: row[1:] for row in self.book[sheet].iter_rows()}

    def text(self, sheet):
        cells = (str(value) for row in self.book[sheet].values for value in row if value)
        return "\n".join(cells).replace("\N{NO-BREAK SPACE}", " ")

    def drawn(self, series, part):
        """The cells that a part of a chart's series refers to."""
        sheet, cells = series.find(f"{{*}}{part}//{{*}}f").text.replace("$", "").split("!")
        cells = cells if ":" in cells else f"{cells}:{cells}"
        return [cell.value for (cell,) in self.book[sheet.strip("'")][cells]]


@pytest.fixture
def saved():
    return Saved


@pytest.fixture
def exported():
    def exported(tariffs, property="typhus-a", own=None, **view):
        study = Study(property=load_property(property)).adding(tariffs)
        return Saved(workbook(study.starring(own).with_view(**view)))

    return exported


@pytest.fixture
def made_up():
    """A tariff with a yearly fee alone, whose prices include VAT."""

    def made_up(*charges, name="Testby", notes=()):
        common = {"label": "Avgift", "paragraph": "1", "category": "volume"}
        charges = [{"id": f"c{n}", **common, **charge} for n, charge in enumerate(charges)]
        usage = {"charges": charges, "notes": notes}
        return Tariff(id=name, format=1, municipality=name, year=2025, usage=usage)

    return made_up


@pytest.fixture
def sprawling(made_up):
    """More bands and charges than one formula has room for."""
    bands = [{"up_to": 10 * n, "incl": n} for n in range(1, 81)]
    steps = ({"incl": n, "when": {"consumption": {"above": 50 * n}}} for n in range(1, 13))
    return made_up({"by": "plot_area", "bands": bands}, *steps, name="Storby")
