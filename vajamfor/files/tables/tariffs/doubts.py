"""The words by which a text casts doubt on a table's amounts."""

import re

from vajamfor.files.tables.tariffs.columns import MONEY, is_one_service, other_volumes_in
from vajamfor.files.tables.units import kronor_in
from vajamfor.files.tables.words import FEWER_SERVICES, YEAR, marker_of_note, words_of
from vajamfor.language.amounts import speaks_of_vat

_LIMITING = re.compile(
    r"\b(?:endast|enbart|bara|avser|ingår (?:ej|inte)|tillkommer|exkl\w*|utan|only)\b"
    r"|\d ?(?:kr|m3|m³|kbm)\b|rabatt|trapp|minimi|minsta|lägst|därutöver|därefter|plus\b|tillägg",
    re.IGNORECASE,
)
_CHARGE = re.compile(
    r"(?:fast[a ]*|grund|abonnemangs|servis\w*|punkts|förbruknings|volym)avg|\bfasta? del|\brörlig"
    r"|lägenhet|\blgh|bostadsenhet|mätar|\btomt|våningsyt|dagvatten|kubik",
    re.IGNORECASE,
)
"""One of a fee's charges, or what it is counted by."""
_ANY_FEE = re.compile(r"avgift|\bavg\b|särtaxa|schablon|\b(?:fee|charge)s?\b", re.IGNORECASE)
_CONDITION = re.compile(
    r"\b(?:ej|inte|ingen|inget|inga|endast|enbart|bara|(?:för)?utom|om|tas ut|gäller för|max|högst"
    r"|minst|gratis|fri(?:a|tt)?|halva?|dubb(?:el|la)|första|andra|not|only|except|unless)\b"
    r"|undant|debiter|befri|reduc|nedsatt|rabatt|tillkom|\b(?:över|under|upp till) \d{1,3}\b"
    r"|\b(?:fr\.? ?o\.? ?m|t\.o\.m|från och med)\b(?!\.? ?(?:19|20)\d\d)",
    re.IGNORECASE,
)
_OTHER_CUSTOMERS = re.compile(
    r"flerbostad|flerfamilj|hyreshus|industri|verksamheter|företag|fritidshus|annan fastighet", re.I
)
_HOUSES = re.compile(r"vill(?:a|or)|småhus|enfamilj|typhus", re.I)
_NOT_THE_FEE = re.compile(
    r"^(?:årlig |total )?(?:\w*ökning|\w*ändring|\w*höjning|skillnad|avvikelse)"
    r"|^(?!.*fast.*rörlig)(?:fasta?|rörliga?) (?:del|avgift|kostnad)"
    r"|^(?!.*(?:\bva\b|vatten)).*(?:avfall|renhållning|fjärrvärme|elnät)"
    r"|^(?!.*(?:vatten.*(?:avlopp|spill)|\bva\b)).*"
    r"(?:(?:avgift|kostnad)\w*,? (?:för )?(?:dricks)?vatten\b|avlopp|spillvatten|dagvatten)",
    re.IGNORECASE,
)
"""A title that names a change in the fee, a part of it, another utility's, or one service."""
_OTHER_KRONOR = re.compile(
    r"\bårs (?:pris|penning)|fasta priser|penningvärde|(?:kpi|inflations)\W?just|\breala\b",
    re.IGNORECASE,
)
_UNNAMED_VAT = re.compile(r"\b25 ?(?:%|procent)")
_PLAIN_WORDS = words_of(
    "anges avser är den det de alla samt respektive fasta rörliga avgiften avgifterna priser "
    "priset priserna beloppen angivet angiven angivna"
).union(*(money.vocabulary for money in MONEY))
"""A note that has no other words repeats what the headings say."""


def limits_all(note: str, *, has_prices: bool, has_totals: bool) -> bool:
    """Whether a note on the whole table, wherever it stands, may change what its amounts are."""
    return bool(
        FEWER_SERVICES.search(note)
        or _OTHER_KRONOR.search(note)
        or (_UNNAMED_VAT.search(note) and not speaks_of_vat(note))
        or (has_prices and names_a_charge(note) and _CONDITION.search(note))
        or (has_totals and other_volumes_in(note))
    )


def heads_something_else(title: str, *, has_totals: bool) -> bool:
    """Whether the amounts below a title may be other than a small house's whole fee."""
    if is_one_service(title):
        return True
    if has_totals:
        return bool(_NOT_THE_FEE.search(title))
    return bool(_OTHER_CUSTOMERS.search(title)) and not _HOUSES.search(title)


def says_more_of_a_charge(note: str) -> bool:
    """Whether a note names a charge, and has words that are not understood.

    Units and VAT have their own questions, and a typhus is described by its dwellings and plot.
    """
    if not names_a_charge(note) or "typhus" in note.lower():
        return False
    words = words_of(YEAR.sub(" ", note)) - {marker_of_note(note)}
    return not (words <= _PLAIN_WORDS or other_unit_in(note) or _is_only_about_vat(note))


def other_unit_in(text: str, *, is_yearly: bool = True) -> bool:
    """Whether the text speaks of another period than a year, or of other money than kronor."""
    rates = re.search(r"(?:per|/|varannan) ?(?:mån|kvartal|tertial|halvår|dygn|month)", text, re.I)
    compounds = re.search(r"(?:månads|kvartals)(?:avg|kost|belopp|pris|vis)", text, re.I)
    return bool(is_yearly and (rates or compounds)) or kronor_in(text) not in (None, 1)


def is_limiting(note: str) -> bool:
    """Whether a row's note may say that its amounts are not the whole fee."""
    is_plain = _LIMITING.search(note) and not speaks_of_vat(note)
    return bool(is_plain) or names_a_charge_or_condition(note)


def names_a_charge_or_condition(text: str) -> bool:
    """Words that do not occur in a name, a figure or a plain statement of VAT."""
    if FEWER_SERVICES.search(text) or names_a_charge(text):
        return True
    return not _is_only_about_vat(text) and bool(_ANY_FEE.search(text) or _CONDITION.search(text))


def names_a_charge(text: str) -> bool:
    return bool(_CHARGE.search(text))


def _is_only_about_vat(text: str) -> bool:
    return all(map(speaks_of_vat, re.split(r"[,;] | men ", text)))
