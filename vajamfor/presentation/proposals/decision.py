"""What a proposal means for a few properties, beside the tariff in force."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.analysis.proposals.decision import (
    bills_under,
    fee_at_issue,
)
from vajamfor.language.formats import percent, rounded
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.model.terms import FEES, Fee, Unit, Vat
from vajamfor.presentation.comparison.headline import one_off, place_in_words, readings_behind
from vajamfor.presentation.description import property_name, within_a_sentence
from vajamfor.presentation.scale import Scale
from vajamfor.presentation.tables import (
    Cell,
    Figure,
    Row,
    Table,
    change_cells,
    section_row,
    total_cell,
)
from vajamfor.presentation.today import now_heading, today_under
from vajamfor.presentation.working import note_in_words
from vajamfor.pricing.bill import Bill, caveats, is_interpreted


def decision_headline(base: Tariff, proposal: Tariff, property: Property, vat: Vat) -> str:
    if (fee := fee_at_issue(base, proposal, property, vat)) is None:
        return tr("What this property pays is undetermined under one of the two tariffs, or both.")
    bills, scale = (
        bills_under([base, proposal], fee, property, vat),
        Scale(Unit.YEAR, fee, property),
    )
    old, new = (one.total or Decimal(0) for one in bills)
    names = {"property": within_a_sentence(property), "proposal": proposal.name}
    names["now"] = today_under(base)
    amount = f"{scale.text(new)} {vat.label}"
    names["amount"] = amount if fee is Fee.USAGE else one_off(amount, property)
    size = abs(new - old)
    others = [Scale(Unit.MONTH, fee, property).text(size)] if fee is Fee.USAGE else []
    others += [percent(100 * size / old, 1)] if old else []
    names["change"] = scale.text(size) + (f" ({'; '.join(others)})" if others else "")
    if not rounded(size, 0):
        sentence = tr("With {proposal}, {property} pays {amount}, as {now}.", **names)
    elif new > old:
        sentence = tr(
            "With {proposal}, {property} pays {amount}. That is {change} more than {now}.", **names
        )
    else:
        sentence = tr(
            "With {proposal}, {property} pays {amount}. That is {change} less than {now}.", **names
        )
    if any(map(is_interpreted, bills)):
        return f"{sentence} {tr('This rests on a reading of the tariff.')}"
    return sentence


def places_in_words(study: Study, base: Tariff, proposal: Tariff) -> str:
    """Among the other municipalities, as the comparison has them."""
    comparison = Comparison.of(study.choosing([base.id, proposal.id]))
    ranking, by_id = comparison.rankings[Fee.USAGE], {q.tariff.id: q for q in comparison.quotes}
    quotes = [by_id[base.id], by_id[proposal.id]]
    now, then = map(ranking.place, quotes)
    if not now or not then or now.among < 2:
        return ""
    year = study.view.price_level
    sentence = tr(
        "Beside the other municipalities' tariffs, {level}, the yearly fee {today} is {now}, and "
        "with the proposal {then}.",
        level=tr("at {year} prices", year=year) if year else tr("each at its own year's prices"),
        today=today_under(base),
        now=place_in_words(now),
        then=place_in_words(then),
    )
    return " ".join([sentence, *readings_behind(ranking, quotes)])


def before_and_after(
    base: Tariff,
    proposal: Tariff,
    properties: Sequence[Property],
    vat: Vat,
    fees: Sequence[Fee] = FEES,
) -> Table:
    def row(property: Property, scale: Scale) -> Row:
        bills = bills_under([base, proposal], scale.fee, property, vat)
        old, new = (total_cell(one, scale) for one in bills)
        cells = [property_name(property), scale.label, old, new, *change_cells(old, new)]
        return Row(cells, notes=_caveats(bills))

    sections: dict[str, list[Row]] = defaultdict(list)
    for fee in fees:
        for property in properties:
            for unit in usual_units(property) if fee is Fee.USAGE else [Unit.YEAR]:
                scale = Scale(unit, fee, property)
                sections[scale.fee_name].append(row(property, scale))
    rows = [row for name, own in sections.items() for row in (section_row(name, 6), *own)]
    headings = [tr("Property"), vat.label, now_heading(base), tr("Proposed"), tr("Change"), "%"]
    seems_off = any(_seems_off(*row.cells[2:5]) for row in rows)
    return Table(headings, rows, [tr("Each figure is rounded by itself.")] * seems_off)


def _seems_off(*cells: Cell) -> bool:
    """As 840 and 908 do beside a change of 67."""
    shown = [rounded(cell.value, cell.decimals) for cell in cells if isinstance(cell, Figure)]
    return len(shown) == 3 and shown[1] - shown[0] != shown[2]


def side_by_side(tariffs: Sequence[Tariff], properties: Sequence[Property], vat: Vat) -> Table:
    """Several proposals, or the years of one, each measured from the first tariff."""
    scales = [Scale(usual_units(property)[0], Fee.USAGE, property) for property in properties]
    bills = [bills_under(tariffs, Fee.USAGE, property, vat) for property in properties]
    rows = []
    for index, tariff in enumerate(tariffs):
        cells: list[Cell] = [tariff.name]
        for scale, own in zip(scales, bills, strict=True):
            old, new = total_cell(own[0], scale), total_cell(own[index], scale)
            cells += [new, *change_cells(old, new if index else "")]
        rows.append(Row(cells, tariff.id, notes=_caveats([own[index] for own in bills])))
    headings = [
        heading
        for property, scale in zip(properties, scales, strict=True)
        for heading in (f"{property_name(property)}\n{scale.label}", tr("Change"), "%")
    ]
    return Table([f"{Fee.USAGE.label}\n{vat.label}", *headings], rows)


def usual_units(property: Property) -> tuple[Unit, Unit]:
    """The sector states a block of flats per flat."""
    is_block = property.has("dwellings") and property.homes > 2
    return (Unit.DWELLING_YEAR, Unit.DWELLING_MONTH) if is_block else (Unit.YEAR, Unit.MONTH)


def _caveats(bills: Sequence[Bill]) -> list[str]:
    return list(dict.fromkeys(note_in_words(note) for one in bills for note in caveats(one)))
