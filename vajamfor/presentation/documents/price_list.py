"""The price list: one tariff's prices as its document prints them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from vajamfor.analysis.proposals.price_rows import PricePair, PriceRow, paired, rows_of
from vajamfor.language.formats import decimals_of, kronor, percent, rounded
from vajamfor.language.translation import tr
from vajamfor.model.services import Service, spell_services
from vajamfor.model.tariffs.charges import Band, Charge
from vajamfor.model.tariffs.tariff import Schedule, Tariff
from vajamfor.model.terms import Fee, Kind, Vat
from vajamfor.presentation.description import cited_charge, source_in_words
from vajamfor.presentation.document import Blocks, Document, Paragraph, Style, small_print
from vajamfor.presentation.notices import notice_of
from vajamfor.presentation.proposals.old_and_new import compared_cells, side_headings, units_of
from vajamfor.presentation.proposals.prices import charge_name, price_name, price_unit
from vajamfor.presentation.tables import Cell, Figure, Row, Table, Undetermined
from vajamfor.pricing.prices import charged_services, services_in


def price_list(tariff: Tariff, old: Tariff | None = None) -> Document:
    """With `old`, each price stands beside that tariff's."""
    notice, source = small_print(notice_of(tariff)), small_print(source_in_words(tariff))
    blocks = [*notice, *listed_prices(tariff, old), *source]
    return Document(tr("Price list: {name}", name=tariff.name), blocks)


def listed_prices(tariff: Tariff, old: Tariff | None, headings: Style = Style.HEADING) -> Blocks:
    if old:
        yield Paragraph(tr("“Now” is {name}.", name=old.name))
    titles = {
        "connection": Fee.CONNECTION.label,
        "usage": tr("Yearly fee, per year"),
        "orders": tr("Service fees and temporary supply"),
    }
    listed: list[PricePair] = []
    for name, title in titles.items():
        schedule, before = (getattr(each, name, None) or Schedule() for each in (tariff, old))
        pairs = list(filter(_is_listed, paired(rows_of(before), rows_of(schedule))))
        charges = list({c.id: c for c in (*before.charges, *schedule.charges)}.values())
        table = _beside_old(pairs, charges) if old else _by_service([p.row for p in pairs], charges)
        notes = list(_in_words(tariff, schedule, charges))
        earlier = _in_words(old, before, charges) if old else ()
        notes += [f"{tr('Now')}: {note}" for note in earlier if note not in notes]
        if contents := [
            *([_without_empty_paragraphs(table)] if pairs else []),
            *small_print(*notes),
        ]:
            yield Paragraph(title, headings)
            yield from contents
        listed += pairs
    yield from small_print(" ".join(_method(listed)))


def _is_listed(pair: PricePair) -> bool:
    return pair.is_charged or any(not side.price.has_price for side in pair.sides)


def _name(row: PriceRow, charges: Sequence[Charge]) -> str:
    """A price that no small house pays says who does."""
    name, kinds = price_name(row, charges), row.charge.when.get("kind")
    if not isinstance(kinds, tuple) or Kind.HOUSE in kinds:
        return name
    payers = [Kind(kind).label.lower() for kind in kinds]
    is_said = any(payer in name.lower() for payer in payers)
    return name if is_said else f"{name}, {' / '.join(payers)}"


def _by_service(listed: Sequence[PriceRow], charges: Sequence[Charge]) -> Table:
    """Two rows for each price, without and with VAT, and a column for each service."""
    listed = [row for row in listed if not _is_term(row)]
    keys = {key for row in listed for key in _split_of(row)}
    services = sorted(keys, key=lambda key: [s not in services_in(key) for s in Service])
    rows = []
    for row in listed:
        name = _name(row, charges)
        if not row.price.has_price:
            rows.append(
                Row([row.charge.paragraph, name, "", *[""] * len(services), Undetermined()])
            )
            continue
        names: list[Cell] = [row.charge.paragraph, f"{name}, {price_unit(row.charge)}"]
        for vat in [Vat.EXCL] if row.charge.vat_free else [Vat.EXCL, Vat.INCL]:
            cells = [*names, tr("no VAT") if row.charge.vat_free else vat.label]
            cells += [*(_part(row, key, vat) for key in services), _figure(row, vat)]
            rows.append(Row(cells, is_continued=not names[1]))
            names = ["", ""]
    total = tr("Total") if services else tr("Price")
    return Table(["§", tr("Charge"), tr("VAT"), *services, total], rows)


def _beside_old(pairs: Sequence[PricePair], charges: Sequence[Charge]) -> Table:
    """Each service has a row under its total, since the page has no room for more columns."""
    rows = []
    for pair in pairs:
        row, is_term = pair.row, all(map(_is_term, pair.sides))
        words = [_name(row, charges)]
        words += [units_of(pair)] if pair.is_charged else []
        words += [tr("no VAT")] if row.charge.vat_free else []
        lines = filter(None, [", ".join(words), *_compared_shares(pair)])
        names = [row.charge.paragraph, "\n".join(lines)]
        if is_term:
            names = ["", tr("of which {services}", services=row.part)]
        *figures, _, change = compared_cells(pair, Vat.INCL, _decimals)
        rows.append(Row([*names, *figures, change], is_continued=is_term))
    change = f"{tr('Change')}\n{Vat.INCL.label}"
    return Table(["§", tr("Charge"), *side_headings(), change], rows)


def _compared_shares(pair: PricePair) -> list[str]:
    shares = [_shares_in_words(side) if side else "" for side in pair]
    if shares[0] == shares[1]:
        return shares[:1]
    named = zip((tr("Now"), tr("Proposed")), shares, strict=True)
    return [f"{side}: {text}" for side, text in named if text]


def _without_empty_paragraphs(table: Table) -> Table:
    if any(row.cells[0] for row in table.rows):
        return table
    return Table(table.headings[1:], [replace(row, cells=row.cells[1:]) for row in table.rows])


def _is_term(row: PriceRow) -> bool:
    """A service's part of a total that is listed too."""
    has_total = row.price.is_printed or len(row.price.parts) > 1
    return has_total and bool(row.part) and not row.is_alone


def _split_of(row: PriceRow) -> list[str]:
    is_split = row.price.has_price and not row.part and row.adds_up
    return [*row.shares, *row.price.parts] if is_split else []


def _shares_in_words(row: PriceRow) -> str:
    shares = (key for key in _split_of(row) if key in row.shares)
    return ", ".join(f"{key} {percent(row.shares[key])}" for key in shares)


def _part(row: PriceRow, key: str, vat: Vat) -> Cell:
    if key not in _split_of(row):
        return ""
    if key in row.price.parts:
        return _figure(row._replace(part=key), vat)
    return Figure(row.shares[key], decimals_of(row.shares[key].normalize()), is_percent=True)


def _figure(row: PriceRow, vat: Vat) -> Cell:
    amount = row.figure(vat)
    return "" if amount is None else Figure(amount, _decimals(row, vat))


def _decimals(row: PriceRow, vat: Vat) -> int:
    """Whole kronor, or else öre. It has more decimals only if the tariff prints more."""
    if not (amount := row.figure(vat)):
        return 0
    needed = min(decimals_of(amount.normalize()), max(row.printed_decimals, 2))
    return max(needed, 2) if needed or amount < 100 else 0


def _in_words(tariff: Tariff, schedule: Schedule, charges: Sequence[Charge]) -> Iterator[str]:
    """The prices that are percentages of others, and then why some prices are missing."""

    def cited(charge: Charge) -> str:
        return cited_charge(charge_name(charge, charges), charge.paragraph)

    def share_of(charge: str, share: str, base: str) -> str:
        return tr("{charge}: {percent} of {base}.", charge=charge, percent=share, base=base)

    rows = list(rows_of(schedule))
    for charge in schedule.charges:
        uneven = (row for row in rows if row.charge is charge and not row.adds_up)
        whole = tr("the price for {services}", services=spell_services(charged_services(charge)))
        for key, part in dict.fromkeys(share for row in uneven for share in row.shares.items()):
            alone = tr("{services} alone", services=key)
            yield share_of(f"{cited(charge)}, {alone}", percent(part), whole)
        if share := charge.percent_of:
            base = tariff.priced_by(charge, schedule)
            services = f", {spell_services(share.services)}" if share.services else ""
            name = cited_charge(base.label, base.paragraph) if share.fee else cited(base)
            yield share_of(cited(charge), percent(share.percent), name + services)
    for row in rows:
        if not row.price.has_price:
            notes = row.price.notes if isinstance(row.price, Band) else row.charge.notes
            name = cited_charge(price_name(row, charges), row.charge.paragraph)
            yield f"{name}: {' '.join(note.gap for note in notes if note.gap)}"


def _method(pairs: Sequence[PricePair]) -> Iterator[str]:
    rows = [side for pair in pairs for side in pair.sides]
    if any(pair.old for pair in pairs) and any(len(pair.sides) == 1 for pair in pairs):
        yield tr("A dash means that the tariff, or the source for it, has no such price.")
    if any(map(_shares_in_words, rows)):
        yield tr("A service's percentage is its share of the total.")
    yield tr("A price that the tariff prints in only one VAT column is converted at 25 %.")
    shortened = (
        (amount, shown)
        for row in rows
        for vat in Vat
        if row.charge.per and (amount := row.figure(vat))
        if (shown := rounded(amount, _decimals(row, vat))) != amount
    )
    if example := next(shortened, None):
        yield tr(
            "It is rounded here, but not when a fee is calculated: {shown} stands for {exact}. A "
            "quantity times the price shown can therefore differ a little from the fee.",
            exact=kronor(example[0]),
            shown=kronor(example[1]),
        )
    yield tr("Conditions, caps, reductions and any further fees are in the tariff's text.")
