"""What a register's columns may hold, and what each of them probably does."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from vajamfor.files.tables.columns import (
    UNSURE,
    Role,
    Roles,
    has_amounts,
    only_counts_rows,
    role_of,
    share_of,
)
from vajamfor.files.tables.registers.cells import fields_in, in_both_languages, is_not_given
from vajamfor.files.tables.table import UserTable
from vajamfor.files.tables.units import IN_A_YEAR, is_unit, parts_of_year, without_parts_of_year
from vajamfor.files.tables.words import is_about_last_year, truth_of, without_accents, words_of
from vajamfor.language.amounts import speaks_of_vat
from vajamfor.language.translation import Phrase, Text
from vajamfor.model.property import FIELDS
from vajamfor.model.services import Service

_HEADINGS = {
    "kind": "fastighetstyp, typ, kundtyp, kategori, kundkategori, fastighetskategori, hustyp, "
    "byggnadstyp, typkod, anläggningstyp, taxekategori, användning, typ av fastighet",
    "built": "bebyggd",
    "plot_area": "tomtyta, tomtarea, tomtareal, tomtstorlek, fastighetsarea, tomt, areal, markyta",
    "consumption": "förbrukning, årsförbrukning, vattenförbrukning, volym, årsvolym, mängd, m3, "
    "vattenmängd, årsmängd, vattenvolym, kvantitet, åtgång, vattenåtgång, uttag, helår",
    "dwellings": "bostadsenheter, lägenheter, lgh, bostäder, hushåll, lägenhetsenheter",
    "small_dwellings": "små bostadsenheter, små lägenheter, smålägenheter",
    "persons": "personer, hushållsstorlek, personer i hushåll",
    "premises_area": "lokalyta, lokalarea, loa",
    "floor_area": "våningsyta, bruttoarea, bta",
    "hard_surface": "hårdgjord yta, hårdgjord area",
    "meters": "antal mätare, antal vattenmätare, mätarantal",
    "meter_size": "mätarstorlek, mätardimension, mätartyp, mätare storlek, dimension, mätarstl, "
    "mätardim, mätare, vattenmätare, qn, q3, dn, storlek",
    "services": "tjänster, tjänst, vattentjänster, vattentjänst, nyttigheter, nyttighet, ändamål",
    "stormwater_on_plot": "lod",
    "special_area": "särtaxa, särtaxeområde",
    "wastewater": "avlopp m3, spillvattenmängd, avloppsmängd, avlopp volym, avlopp mängd",
}
_EXTRAS = {
    "m²": "m2 ha i totalt",
    "m³": f"m3 liter tusen 1000 {' '.join(IN_A_YEAR)} per i debiterad beräknad uppmätt fakturerad "
    "såld avläst total totalt summa vatten senaste kund medel snitt",
    "": "antal st av totalt per fastighet kund",
}
_NUMBER = "nr id"


def _role(key: str, label: Text, headings: str, extras: str = "") -> Role:
    return Role(key, label, headings.split(", "), extras)


def _numbers_of(things: str) -> str:
    """Such as anläggningsnummer, anläggning nr and anläggnings-id."""
    endings = ("", "nr", "snr", "nummer", "snummer", "id", "sid", "s")
    return ", ".join(thing + ending for thing in things.split() for ending in endings)


FIELD_ROLES = {
    name: Role(
        name,
        about.label,
        [name, *in_both_languages(about.label), *_HEADINGS.get(name, name).split(", ")],
        "mm m3 h" if name == "meter_size" else _EXTRAS.get(str(about.unit), ""),
    )
    for name, about in FIELDS.items()
}
FACILITY = _role(
    "facility",
    Phrase("Number of the facility"),
    _numbers_of("anläggning anl abonnemang abonn mätpunkt leveranspunkt förbrukningsställe objekt"),
    f"{_NUMBER} va",
)
ESTATE = _role(
    "estate", Phrase("Name of the property"), "fastighet, fastighetsbeteckning, beteckning", _NUMBER
)
CUSTOMER = _role("customer", Phrase("Customer"), _numbers_of("kund abonnent customer"), _NUMBER)
ADDRESS = _role(
    "address",
    Phrase("Address of the property"),
    "adress, anläggningsadress, fastighetsadress, gatuadress, leveransadress, besöksadress, "
    "förbrukningsadress, objektadress, address",
    "anl anläggning anläggningens fastighet fastighetens",
)
METER = _role(
    "meter_number",
    Phrase("Number of the meter"),
    "mätarnummer, mätarnr, mätarid, mätare nr, mätare id, mätar nr, mätar id, serienummer, serienr",
)
PERIOD = _role(
    "period",
    Phrase("Year or period"),
    "år, period, månad, kvartal, tertial, halvår, debiteringsår, förbrukningsår, "
    "debiteringsperiod, faktureringsår",
)
START = _role(
    "from",
    Phrase("From the date"),
    "från, from, fr o m, startdatum, uppsatt, monterad, uppsättningsdatum",
    "datum period och med mätare",
)
END = _role(
    "to",
    Phrase("To the date"),
    "till, tom, t o m, slutdatum, nedtagen, demonterad, nedtagningsdatum, avslutsdatum, "
    "avslutningsdatum, upphörandedatum",
    "datum period och med mätare",
)
STATUS = _role(
    "status",
    Phrase("Status"),
    "status, mätarstatus, aktiv, händelse, kommentar, anmärkning, anm, notering",
    "mätare",
)
COUNT = _role(
    "count",
    Phrase("Number of customers"),
    "antal, antal kunder, antal abonnenter, antal fastigheter, antal anläggningar, "
    "antal abonnemang",
    "st",
)
DAYS = _role(
    "days",
    Phrase("Days that the consumption covers"),
    "dagar, antal dygn, days, periodlängd, förbrukningsdagar, debiteringsdagar",
    "antal debiterade i period perioden mellan avläsningar avläsningarna",
)
MONTHS = _role(
    "months",
    Phrase("Months that the consumption covers"),
    "månader, antal mån, months",
    "debiterade",
)
UNIT = _role("unit", Phrase("Unit of the consumption"), "enhet, sort, unit")
SERVICE_ROLES = {
    _role(
        key,
        Phrase("{service}: yes or no", service=key),
        headings,
        "ansluten anslutning har ja nej x",
    ): services
    for key, headings, services in (
        ("V", "v, vatten", {Service.V}),
        ("S", "s, avlopp", {Service.S}),
        ("D", "d, dagvatten", {Service.DF, Service.DG}),
        ("Df", "df, dagvatten fastighet", {Service.DF}),
        ("Dg", "dg, dagvatten gata", {Service.DG}),
    )
}
_MAIN = [FIELD_ROLES[name] for name in ("kind", "consumption", "dwellings", "plot_area")]
_OF_ROWS = (
    FACILITY,
    ESTATE,
    CUSTOMER,
    ADDRESS,
    METER,
    PERIOD,
    START,
    END,
    DAYS,
    MONTHS,
    STATUS,
    COUNT,
    UNIT,
)
ROLES = list(dict.fromkeys([*_MAIN, *_OF_ROWS, *FIELD_ROLES.values(), *SERVICE_ROLES]))

_HARMLESS = re.compile(
    r"namn|adress|\bgata|\bpost|\bort\b|telefon|mobil|faktura|(?:nr|nummer|\bid|kod)\b|omrade"
    r"|distrikt|koordinat|byggar|autogiro|\brad\b|name|address|\bsumma\b|%|\btel\b|\btfn\b"
    r"|\bdiff|skillnad|forandring|avvikelse"
)
_OF_THE_BILL = re.compile(
    r"dagvatten|avlopp|sartax|rabatt|reduk|nedsatt|befri|andel|lagenhet|enhet|avgift|tillagg"
)
"""A harmless word does not outweigh these, as in `Inom dagvattenområde` or `Rabatt %`."""
_OF_A_RESULT = re.compile(
    r"belopp|\b[tm]?kr\b|\bsek\b|moms|pris|intakt|kostnad|datum|stallning|avlasning"
    r"|(?:lagenhets?|enhets?) ?(?:nr|nummer)|av total"
)


@lru_cache(maxsize=1_024)
def role_for(heading: str) -> Role | None:
    """`Förbrukning Q1 2024` is consumption, as is a bare month. `Förbrukning kr` is not."""
    if speaks_of_vat(heading):
        return None
    if (role := role_of(heading, ROLES)) or not parts_of_year(heading):
        return role
    consumption, rest = FIELD_ROLES["consumption"], without_parts_of_year(heading)
    return consumption if consumption.fits(f"m3 {rest}") else None


def guess_roles(table: UserTable) -> Roles:
    roles = [_by_heading(table, at) for at in range(len(table.headings))]
    for name in ("kind", "meter_size", "services"):
        _settle_by_contents(table, roles, name)
    return [role or _doubt_about(table, at, roles) for at, role in enumerate(roles)]


def second_list_column(table: UserTable) -> int | None:
    """Where a second list begins, if the headings that tell customers apart stand twice."""
    headings = table.headings
    repeated = [at for at, heading in enumerate(headings) if heading in headings[:at]]
    roles = [role_for(headings[at]) for at in repeated]
    has_customers = {FACILITY, CUSTOMER, ESTATE, FIELD_ROLES["kind"]}.intersection(roles)
    known = [at for at, role in zip(repeated, roles, strict=True) if role]
    return known[0] if has_customers and known[1:] else None


def _by_heading(table: UserTable, at: int) -> Role | None:
    """A name above a group of columns may be passed over, unless it is money."""
    heading, (*_, last) = table.headings[at], table.heading_parts[at] or [""]
    is_money = speaks_of_vat(heading) or "kr" in words_of(heading)
    role = role_for(heading) or (None if is_money or is_unit(last) else role_for(last))
    given = [text for text in table.sample(at) if not is_not_given(text)]
    is_yes_or_no = all(truth_of(text) is not None for text in given)
    if role in SERVICE_ROLES and not is_yes_or_no and has_amounts(table, at):
        return {"V": FIELD_ROLES["consumption"], "S": FIELD_ROLES["wastewater"]}.get(
            role.key, UNSURE
        )
    if words_of(heading) == {"q3"} and any(words_of(other) == {"q2"} for other in table.headings):
        return FIELD_ROLES["consumption"]  # The third quarter, and not a meter's size.
    if role is FIELD_ROLES["meter_size"] and words_of(heading) <= {"matare", "vattenmatare"}:
        if all(re.fullmatch(r"[0-5](?: st)?", text) for text in given):
            return FIELD_ROLES["meters"]
        if not share_of(given, reads_as("meter_size")):
            return UNSURE if is_yes_or_no else METER
    if role is FIELD_ROLES["consumption"] and share_of(given, lambda t: "kr" in words_of(t)) > 0.5:
        return None
    if role is COUNT and UNIT in map(role_for, table.headings) and words_of(heading) == {"antal"}:
        return FIELD_ROLES["consumption"]  # The quantity on an invoice's line.
    return role


def _settle_by_contents(table: UserTable, roles: list[Role | None], name: str) -> None:
    """Of Kundtyp and Fastighetstyp, the one whose cells are kinds of property is used."""
    role = FIELD_ROLES[name]
    named = [at for at, its in enumerate(roles) if its is role]
    words = [
        at
        for at, its in enumerate(roles)
        if its in (None, FACILITY, ESTATE)
        # Nej is "no meter" under a heading for meters, and nowhere else.
        and not all(t[0].isdigit() or truth_of(t) is not None for t in table.sample(at))
    ]
    shares = {at: share_of(table.sample(at), reads_as(name)) for at in (*named, *words)}
    best = max(shares.values(), default=0)
    if best >= 0.5 or (named and best > 0):
        chosen = [at for at in named if shares[at] == best] or [max(shares, key=shares.__getitem__)]
        if len(named) == 1 and shares[named[0]] > 0:
            chosen = named
        for at in (*named, *chosen):
            roles[at] = role if at in chosen else None


def reads_as(name: str) -> Callable[[str], object]:
    def reads(text: str) -> object:
        with suppress(ValueError):
            return fields_in(name, text)
        return None

    return reads


def _doubt_about(table: UserTable, at: int, roles: Roles) -> Role | None:
    """An unknown column of figures, or of yes and no, may change a bill."""
    given = [text for text in table.sample(at) if not is_not_given(text)]
    is_yes_or_no = all(truth_of(text) is not None for text in given)
    if not given or only_counts_rows(table, at):
        return None
    if _is_harmless(without_accents(table.headings[at]), is_yes_or_no=is_yes_or_no):
        return None
    if is_about_last_year(table.headings[at]) and FIELD_ROLES["consumption"] in roles:
        return None
    if share_of(given, lambda text: "kr" in words_of(text)) > 0.5:
        return None
    return UNSURE if is_yes_or_no or has_amounts(table, at) else None


def _is_harmless(heading: str, *, is_yes_or_no: bool) -> bool:
    """An amount under a fee's name is what was billed. A yes or a count says who pays it."""
    is_billed = "avgift" in heading and not is_yes_or_no and "antal" not in heading
    if is_billed or _OF_A_RESULT.search(heading):
        return True
    return bool(_HARMLESS.search(heading)) and not _OF_THE_BILL.search(heading)
