"""What a proposal means for a few properties, beside the tariff in force."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from vajamfor.analysis.comparison import by_category
from vajamfor.analysis.description import property_name
from vajamfor.analysis.price_list import change_cells
from vajamfor.analysis.tables import Cell, Row, Table, is_read, total_cell
from vajamfor.analysis.units import Scale
from vajamfor.analysis.working import note_in_words
from vajamfor.language.formats import percent, rounded
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.study import Study
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import Category, Fee, NoteKind, Unit, Vat
from vajamfor.pricing.bill import Bill, bill


def alternatives(study: Study, base: Tariff) -> list[Tariff]:
    """The municipality's other tariffs, without the later years of a path."""
    later = {id for proposal in study.proposals for id in proposal.tariff_ids[1:]}
    others = (t for t in study.tariffs if t.id != base.id and t.id not in later)
    return sorted((t for t in others if t.municipality == base.municipality), key=lambda t: t.name)


def decision_headline(base: Tariff, proposal: Tariff, property: Property, vat: Vat) -> str:
    """About the yearly fee, unless only the connection fee changes."""
    pairs = {
        fee: _bills([base, proposal], fee, property, vat) for fee in (Fee.USAGE, Fee.CONNECTION)
    }
    known = {
        fee: (old.total, new.total)
        for fee, (old, new) in pairs.items()
        if old.total is not None and new.total is not None
    }
    names = {"property": property_name(property), "proposal": proposal.name}
    if not known:
        return tr("The two tariffs do not both decide what this property pays.")
    fee = next((fee for fee, (old, new) in known.items() if old != new), next(iter(known)))
    (old, new), scale = known[fee], Scale(Unit.YEAR, fee, property)
    amount = f"{scale.text(new)} {vat.label}"
    names["amount"] = amount if fee is Fee.USAGE else tr("{amount} to connect", amount=amount)
    if not rounded(new - old, 0):
        sentence = tr("With {proposal}, {property} pays {amount}, as today.", **names)
    else:
        changes = [scale.text(new - old, signed=True)]
        if fee is Fee.USAGE:
            changes.append(Scale(Unit.MONTH, fee, property).text(new - old, signed=True))
        changes += [percent(100 * (new - old) / old, 1, signed=True)] if old else []
        sentence = tr(
            "With {proposal}, {property} pays {amount}: {change}.",
            change="; ".join(changes),
            **names,
        )
    if any(map(is_read, pairs[fee])):
        return f"{sentence} {tr('This rests on a reading of the tariff.')}"
    return sentence


def before_and_after(
    base: Tariff, proposal: Tariff, properties: Sequence[Property], vat: Vat
) -> Table:
    rows = []
    for name, property, scale in _cases(properties):
        bills = _bills([base, proposal], scale.fee, property, vat)
        old, new = (total_cell(one, scale) for one in bills)
        cells = [name, scale.label, old, new, *change_cells(old, new)]
        rows.append(Row(cells, notes=_caveats(bills)))
    return Table([tr("Property"), vat.label, tr("Now"), tr("Proposed"), tr("Change"), "%"], rows)


def side_by_side(tariffs: Sequence[Tariff], properties: Sequence[Property], vat: Vat) -> Table:
    """Several proposals, or the years of one, each measured from the first tariff."""
    scales = [Scale(_units(property)[0], Fee.USAGE, property) for property in properties]
    bills = [_bills(tariffs, Fee.USAGE, property, vat) for property in properties]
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


def change_by_category(old: Bill, new: Bill) -> dict[Category, Decimal]:
    """They add up to the change in the total."""
    before, after = by_category(old), by_category(new)
    present = (category for category in Category if category in before | after)
    return {c: after.get(c, Decimal(0)) - before.get(c, Decimal(0)) for c in present}


def _cases(properties: Sequence[Property]) -> Iterator[tuple[str, Property, Scale]]:
    for property in properties:
        for unit in _units(property):
            yield property_name(property), property, Scale(unit, Fee.USAGE, property)
    for property in properties:
        name = f"{property_name(property)}, {Fee.CONNECTION.label.lower()}"
        yield name, property, Scale(Unit.YEAR, Fee.CONNECTION, property)


def _units(property: Property) -> tuple[Unit, Unit]:
    """The sector states a block of flats per flat."""
    is_block = property.has("dwellings") and property.homes > 2
    return (Unit.DWELLING_YEAR, Unit.DWELLING_MONTH) if is_block else (Unit.YEAR, Unit.MONTH)


def _bills(tariffs: Sequence[Tariff], fee: Fee, property: Property, vat: Vat) -> list[Bill]:
    return [bill(tariff, fee, property, vat) for tariff in tariffs]


def _caveats(bills: Sequence[Bill]) -> list[str]:
    notes = (note for one in bills for note in one.notes if note.kind is not NoteKind.REMARK)
    return list(dict.fromkeys(map(note_in_words, notes)))
