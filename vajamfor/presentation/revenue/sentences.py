"""An impact in words. They hold sums and counts, and nothing from a register's rows."""

from decimal import Decimal

from vajamfor.analysis.revenue.impact import Impact
from vajamfor.analysis.revenue.sums import Revenue
from vajamfor.language.formats import kronor, rounded
from vajamfor.language.translation import tr, tr_count
from vajamfor.model.property import FIELDS, default_of
from vajamfor.model.tariffs.conditions import mentions
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.presentation.description import value_in_words
from vajamfor.presentation.tables import Figure, change_cells
from vajamfor.presentation.today import today_under
from vajamfor.presentation.working import note_in_words

_OF_METERS = {"meters", "meter_size"}


def base_sentence(impact: Impact) -> str:
    if not impact.customers:
        return tr("No customer's fee can be determined, so the revenue is unknown.")
    return f"{_brings_in(impact, impact.base)}."


def _brings_in(impact: Impact, revenue: Revenue) -> str:
    return tr(
        "{tariff} brings in {amount} a year without VAT from {customers}",
        tariff=revenue.tariff.name,
        amount=kronor(revenue.total, 0),
        customers=customers_in_words(impact.customers),
    )


def impact_sentence(impact: Impact) -> str:
    if not (impact.customers and impact.has_proposal):
        return base_sentence(impact)
    old, new = impact.base.total, impact.proposal.total
    sentence = _brings_in(impact, impact.proposal)
    if not rounded(new - old, 0):
        return tr("{sentence}, as {now}.", sentence=sentence, now=today_under(impact.base.tariff))
    return f"{sentence}: {_change_in_words(old, new)}."


def impact_notes(impact: Impact) -> list[str]:
    """What a reader must know of who is counted, and how."""
    notes = []
    if impact.undetermined:
        customers = customers_in_words(impact.undetermined)
        notes.append(
            tr("Left out of all sums: {customers} with an undetermined fee.", customers=customers)
        )
    if impact.unreadable:
        customers = customers_in_words(impact.unreadable)
        notes.append(
            tr("Left out of all sums: {customers} with an unreadable row.", customers=customers)
        )
    if impact.interpreted:
        notes.append(
            tr(
                "For {customers}, the fee rests on a reading of the tariff (*).",
                customers=customers_in_words(impact.interpreted),
            )
        )
    if impact.without_plot:
        notes.append(
            tr(
                "For {customers}, the fee depends on a plot area that is given as 0 m².",
                customers=customers_in_words(impact.without_plot),
            )
        )
    unimportant = set() if any(map(_goes_by_meters, impact.tariffs)) else _OF_METERS
    for name, count in impact.register.assumed.items():
        if name in unimportant:
            continue
        notes.append(
            tr(
                "“{fact}” is not given for {customers}, and is taken as {value}.",
                fact=FIELDS[name].label,
                customers=customers_in_words(count),
                value=value_in_words(name, 1 if name == "dwellings" else default_of(name)),
            )
        )
    return notes


def _goes_by_meters(tariff: Tariff) -> bool:
    """Whether the number or the size of a customer's meters can change the yearly fee."""
    if (usage := tariff.usage) is None:
        return False
    said = (*mentions(usage), *mentions(tariff.definitions))
    has_sizes = any(band.meter for charge in usage.charges for band in charge.bands)
    return has_sizes or any(_OF_METERS & mention.keys() for mention in said)


def reading_notes(impact: Impact) -> list[str]:
    return [
        f"{note_in_words(note)} ({customers_in_words(n)})" for note, n in impact.readings.items()
    ]


def left_out_reasons(impact: Impact) -> list[str]:
    """Why a row is unreadable is not told, since the reason may quote the row."""
    reasons = {note_in_words(note): len(rows) for note, rows in impact.gaps().items()}
    if impact.unreadable:
        reasons[tr("The row is unreadable. The program lists which, and why.")] = impact.unreadable
    texts = [f"{customers_in_words(count)}. {reason}" for reason, count in reasons.items()]
    if sum(reasons.values()) > impact.undetermined + impact.unreadable:
        texts.insert(0, tr("A customer may be left out for more than one reason."))
    return texts


def from_and_to(impact: Impact) -> str:
    base, proposal = (tariff.name for tariff in impact.tariffs)
    return tr("From {base} to {proposal}.", base=base, proposal=proposal)


def basis_of(impact: Impact) -> str:
    scope = tr("Only yearly fees are counted.")
    return f"{from_and_to(impact)} {scope}" if impact.has_proposal else scope


def _change_in_words(old: Decimal, new: Decimal) -> str:
    share = change_cells(Figure(old), Figure(new))[1]
    return kronor(new - old, 0, signed=True) + (f" ({share})" if share else "")


def customers_in_words(count: int) -> str:
    return tr_count("{count} customer", "{count} customers", count)


def spread_title(*, in_percent: bool) -> str:
    unit = "%" if in_percent else tr("kr/year with VAT")
    return tr("Customers by change in the bill, {unit}", unit=unit)
