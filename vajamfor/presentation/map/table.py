"""The municipalities in view as a table, the highest figure first."""

from vajamfor.analysis.country.map_figures import Spot
from vajamfor.language.formats import alphabetical
from vajamfor.language.translation import tr
from vajamfor.presentation.map.shown import ShownMap
from vajamfor.presentation.mixed import marked
from vajamfor.presentation.tables import Cell, Row, Table, total_cell


def map_table(shown: ShownMap, *, lists_lacking: bool = True) -> Table:
    """Each row's key is its spot. The user's own municipality has a row even without a tariff."""
    figures, scale = shown.figures, shown.scale

    def row(spot: Spot) -> Row:
        cells: list[Cell] = [marked(spot.municipality.name, spot.is_mixed)]
        if not shown.is_change:
            cells.append(str(spot.fees[0].tariff.year) if spot.fees else "")
        if shown.is_signed:
            fees = [total_cell(fee.bill, scale) for fee in spot.fees]
            cells += fees or [""] * (1 + shown.is_change)
        cells.append(shown.cell(spot))
        is_own = spot.municipality == figures.own
        return Row(cells, spot.municipality.code, is_own, shown.remarks(spot), key=spot)

    if shown.is_change:
        years = (figures.since, figures.year)
        headings = [*(f"{year or ''}\n{scale.label}" for year in years), tr("Change")]
    else:
        headings = [tr("Year"), f"{scale.fee_name}\n{scale.label}"]
        headings += [f"{tr('Difference')}\n{scale.label}"] * shown.is_signed
    known = sorted(shown.known, key=lambda spot: -(spot.value or 0))
    others = [spot for spot in shown.spots if spot.value is None]
    if not lists_lacking:
        others = [spot for spot in others if spot.fees or spot.municipality == figures.own]
    others.sort(key=lambda spot: (not spot.fees, alphabetical(spot.municipality.name)))
    return Table([tr("Municipality"), *headings], [row(spot) for spot in (*known, *others)])
