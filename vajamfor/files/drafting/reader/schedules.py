"""One fee's charges and rules, and the kinds of property that they are enough for."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from vajamfor.files.drafting.draft import Draft
from vajamfor.files.drafting.reader import doubts, rules, words
from vajamfor.files.drafting.reader.charges import charges_of, kind_names, kinds_of
from vajamfor.files.drafting.reader.entries import Entry, Use
from vajamfor.files.drafting.reader.rows import Line
from vajamfor.files.drafting.reader.words import EVERY_KIND, HOMES, swedish
from vajamfor.files.drafting.shares import NOT_DIVIDED, undivided
from vajamfor.language.translation import tr
from vajamfor.model.terms import Category, Fee, Kind

_BASE_CHARGES = words.STANDING_CHARGES | words.PIPE_CHARGES
_PER_METERING_POINT = swedish("mätställe|mätarplats")
_FIXED_FEE_PER_METER = swedish(r"(?:fasta |grund)avgiften [^.]{0,40}(?:per|varje) (?:vatten)?mät")
_PARALLEL_AS_ONE = swedish(r"parallell\w*.{0,120}(?:ett|en) mät")
_REDUCED_PLOT_AREA = swedish(r"tomtyta\w*.{0,60}reduc|reduc\w+.{0,40}tomtyta")
_STORMWATER = swedish(r"dagvatten|\bD[fg]?\b")
_PRICED_APART = (
    (swedish("fritid"), {"holiday_home": True}),
    (swedish(r"utan (?:vatten)?mät|omätt"), {"metered": False}),
)


def schedule_of(fee: Fee, entries: Sequence[Entry], lines: Sequence[Line]) -> Draft:
    text = rules.text_of(lines)
    charges = charges_of(entries)
    rules.add_shares(charges, lines)
    for charge in charges:
        _complete(charge, entries, text)
    adjustments = _adjustments(fee, charges, lines)
    covered = [kind for kind in EVERY_KIND if _is_covered(kind, fee, charges, text)]
    notes = [
        *doubts.open_amounts(entries),
        *doubts.missing_prices(fee, entries, lines),
        *doubts.unread_rules(lines),
        *_for_fewer_services(charges, adjustments, text),
        *_for_those_priced_apart(entries),
    ]
    if not covered and not any(note.get("pending") and not note.get("when") for note in notes):
        notes.append(doubts.pending(tr("The text seems to have only some of this fee's prices.")))
    covers = {"kind": kind_names(covered)}
    return {"covers": covers, "notes": notes, "charges": charges, "adjustments": adjustments}


def _adjustments(fee: Fee, charges: Sequence[Draft], lines: Sequence[Line]) -> list[Draft]:
    if fee is Fee.CONNECTION:
        return [*rules.reductions(charges, lines), *rules.plot_limits(charges, lines)]
    by_area = [charge["id"] for charge in charges if charge["per"] == "plot_area"]
    return list(rules.area_limits(by_area, lines))


def _complete(charge: Draft, entries: Sequence[Entry], text: str) -> None:
    """Adds what the text says elsewhere about how the charge is counted."""
    category = Category(charge["category"])
    if category is Category.DWELLING and words.FIRST_DWELLING_INCLUDED.search(text):
        charge["beyond"] = Decimal(1)
    if category is Category.STORMWATER and not charge.get("parts") and not charge.get("shares"):
        charge["shares"] = {"Df+Dg": Decimal(100)}
    if category in words.STANDING_CHARGES:
        rows = [entry.row for entry in entries if entry.piece and entry.category is category]
        near = " ".join(t for row in rows for t in (row.text, row.item_text, *row.context.lead))
        charge |= _with_several_meters(charge, near, text)


def _with_several_meters(charge: Draft, near: str, text: str) -> Draft:
    """`near` is the wording of the charge's rows, and `text` that of the whole fee."""
    meters = [meter for band in charge.get("bands", []) for meter in band.get("meter", [])]
    if any(" x " in meter for meter in meters):
        return {}  # Its table has rows for several meters.
    is_meter_fee = charge["category"] == Category.METER
    if is_meter_fee and words.PER_METER.search(near):
        return {"per": "meters"}
    may_be_per_meter = _PER_METERING_POINT.search(near) or _FIXED_FEE_PER_METER.search(text)
    if (is_meter_fee or may_be_per_meter) and not _PARALLEL_AS_ONE.search(text):
        gap = tr("The text does not say what a property with several meters pays.")
        return {"notes": [{"gap": gap, "when": {"meters": {"above": Decimal(1)}}}]}
    return {}


def _is_covered(kind: Kind, fee: Fee, charges: Sequence[Draft], text: str) -> bool:
    """A kind is not covered if it lacks a charge that some kind of home has."""
    its = [charge for charge in charges if kind in kinds_of(charge)]
    is_named = any(kinds_of(charge) != EVERY_KIND for charge in its)
    if kind not in HOMES and (not is_named or _REDUCED_PLOT_AREA.search(text)):
        return False
    own = _purposes(its)
    lacking = _purposes([charge for charge in charges if kinds_of(charge) & HOMES]) - own
    if kind in (Kind.HOUSE, Kind.OTHER):
        lacking.discard(Category.DWELLING)
    has_base = bool(own & _BASE_CHARGES)
    if fee is Fee.CONNECTION:
        return has_base and len(own) > 1 and not lacking
    lacking -= _BASE_CHARGES if has_base else set()
    return (has_base or Category.DWELLING in own) and Category.VOLUME in own and not lacking


def _purposes(charges: Sequence[Draft]) -> set[str]:
    """Their categories, but for stormwater each of the two services that is charged for."""
    purposes = set()
    for charge in charges:
        if charge["category"] == Category.STORMWATER:
            purposes.update("+".join(charge.get("parts") or charge["shares"]).split("+"))
        else:
            purposes.add(charge["category"])
    return purposes


def _for_those_priced_apart(entries: Sequence[Entry]) -> Iterator[Draft]:
    """Gaps for properties that have prices of their own among those that are set aside."""
    rows = [entry.row for entry in entries if entry.use is Use.ASIDE]
    texts = [t for r in rows for t in (r.own_text, *r.context.lead, *r.context.headings[:1])]
    gap = tr("The text has prices for such properties that are not entered.")
    for pattern, when in _PRICED_APART:
        if pattern.search(" ".join(texts)):
            yield {"gap": gap, "when": when}


def _for_fewer_services(
    charges: Sequence[Draft], adjustments: Sequence[Draft], text: str
) -> Iterator[Draft]:
    """A gap for properties that lack a service, unless every charge is divided among them."""
    if not undivided(charges, adjustments):
        return
    is_charged_apart = any(charge["category"] == Category.STORMWATER for charge in charges)
    may_be_included = _STORMWATER.search(text) and not is_charged_apart
    needed = ["V", "S", "Df", "Dg"] if may_be_included else ["V", "S"]
    yield {"gap": str(NOT_DIVIDED), "unless": {"services": needed}}
