"""The columns of a table with one tariff to a row."""

import re
from dataclasses import dataclass
from itertools import product

from vajamfor.files.tables import words
from vajamfor.files.tables.columns import Role, role_of
from vajamfor.files.tables.table import UserTable
from vajamfor.files.tables.units import IN_A_YEAR, IN_KRONOR, split_unit
from vajamfor.language.amounts import without_vat_words
from vajamfor.language.translation import Phrase
from vajamfor.model.terms import Category, Fee

MUNICIPALITY = Role(
    "municipality", Phrase("Municipality"), ["Kommun", "Kommunnamn", "Municipality"], "namn name"
)
YEAR = Role(
    "year",
    Phrase("Year"),
    [
        "År",
        "Taxeår",
        "Årtal",
        "Gäller från",
        "Gäller fr.o.m.",
        "Giltig från",
        "Giltig fr.o.m.",
        "Valid from",
    ],
)
CODE = Role(
    "code",
    Phrase("Municipality code"),
    ["Kommunkod", "Kod", "Kommun id", "Kommunnr", "Kommunnummer", "Knkod", "Municipality code"],
    "scb",
)
UTILITY = Role("utility", Phrase("Utility"), ["Huvudman", "VA-huvudman", "Utility"])
VARIANT = Role("variant", Phrase("Variant"), ["Variant", "Taxeområde"])
VAT = Role("vat", Phrase("VAT (incl. or excl.)"), ["Moms", "VAT", "Momssats"], "%")
UNIT = Role("unit", Phrase("Unit"), ["Enhet", "Unit", "Period", "Debiteringsperiod"])
COMMENT = Role(
    "comment",
    Phrase("Comment"),
    ["Kommentar", "Anmärkning", "Anm", "Not", "Notering", "Fotnot", "Comment"],
)
GROUP = Role(
    "group",
    Phrase("Group to compare by"),
    ["Län", "Länskod", "Kommungrupp", "Grupp", "Region", "County", "Group"],
    "skr skl namn",
)
SINGLE = (MUNICIPALITY, YEAR, CODE, UTILITY, VARIANT, VAT)
"""The roles that only one column can have."""
DESCRIPTIVE = (*SINGLE, GROUP, UNIT, COMMENT)


@dataclass(frozen=True, eq=False, kw_only=True)
class Money(Role):
    """A price, or a reference house's total. The first of its headings is the template's."""

    fee: Fee
    code: str
    """In Svenskt Vatten's questionnaire."""
    unit: str
    category: Category = Category.OTHER
    per: str | None = None
    house: str | None = None

    @property
    def is_yearly(self) -> bool:
        """It is an amount a year, which a table may give per month or per quarter."""
        return self.fee is Fee.USAGE and self.per != "volume"

    @property
    def is_large(self) -> bool:
        return self.per in (None, "units", "meters")

    @property
    def can_be_split_by_service(self) -> bool:
        return self.category is not Category.STORMWATER


_LETTERS = {"vatten": "V", "v": "V", "avlopp": "S", "s": "S", "dagvatten": "D", "d": "D"}
_LETTERS |= {"df": "Df", "dg": "Dg"}
_SERVICES = " ".join([*_LETTERS, "va", "och"])
FEE_WORDS = {
    Fee.CONNECTION: "anläggning anläggningsavgift anslutning anslutningsavgift connection",
    Fee.USAGE: "brukning brukningsavgift yearly annual usage",
}
_UNITS = {
    None: ("kr", "fastighet property"),
    "plot_area": ("kr/m²", "tomtyta tomt plot area"),
    "floor_area": ("kr/m²", "våningsyta bta floor area"),
    "units": ("kr/lgh", "flat dwelling"),
    "meters": ("kr/mätare", "st Qn 2,5 Qn2 Q3 4 meter"),
    "volume": ("kr/m³", "liter del"),
}


def charge_id(category: Category, per: str | None) -> str:
    if per == "floor_area":
        return "floor"
    return "stormwater_area" if category is Category.STORMWATER and per else category.value


def _money(
    fee: Fee,
    code: str,
    names: str,
    category: Category = Category.OTHER,
    per: str | None = None,
    *,
    names_its_fee: bool = False,
    house: str | None = None,
) -> Money:
    """A name that both fees use fits the yearly fee, unless the heading names the other."""
    headings = names.split(", ")
    if names_its_fee:
        # Only the yearly fee has a total per year or per month.
        naming = FEE_WORDS[fee].split() + (
            ["år", "mån", "kvartal", "m3", "liter"] if house and fee is Fee.USAGE else []
        )
        headings = [" ".join(pair) for pair in product(headings, naming)]
    if house:
        headings.insert(0, f"{FEE_WORDS[fee].split()[1].title()} {names.split(', ')[0]}")
    unit, unit_words = _UNITS[per]
    time = "" if fee is Fee.CONNECTION else "år" if per == "volume" else " ".join(IN_A_YEAR)
    services = "" if category is Category.STORMWATER else _SERVICES
    shares = "lgh m2 m3 liter taxa villa småhus flerbostadshus" if house else ""
    extras = (
        f"{unit} {unit_words} {time} {services} {shares} {FEE_WORDS[fee]} {' '.join(IN_KRONOR)}"
    )
    return Money(
        "-".join([fee, house or charge_id(category, per)]),
        headings[0],
        [*headings, code] if code else headings,
        f"{extras} per i och för for avgift fee charge pris price belopp total totalt summa "
        "nuvarande gällande aktuell",
        fee=fee,
        code=code,
        unit=unit,
        category=category,
        per=per,
        house=house,
    )


def _total(fee: Fee, code: str, letter: str) -> Money:
    names = f"typhus {letter}, typhus{letter}, hus {letter}, house {letter}, total {letter}"
    return _money(fee, code, names, names_its_fee=True, house=f"typhus-{letter.lower()}")


_BASE = (
    "Grundavgift, Fast avgift, Fast, Fast del, Abonnemangsavgift, Base fee, Fixed fee",
    Category.FIXED,
)
_PLOT = "Tomtyteavgift, Tomtavgift, Avgift tomtyta, Plot fee", Category.PLOT, "plot_area"
_DWELLING = (
    "Lägenhetsavgift, Bostadsenhetsavgift, Avgift per lägenhet, Dwelling fee",
    Category.DWELLING,
    "units",
)
_FLOOR = "Våningsyteavgift, Avgift våningsyta, Floor area fee", Category.DWELLING, "floor_area"
_LINE = "Servisavgift, Servisledningsavgift, Servisledning, Service line", Category.SERVICE_LINE
_POINT = "Förbindelsepunktsavgift, Förbindelsepunkt, Connection point", Category.CONNECTION_POINT
_METER = "Mätaravgift, Avgift per mätare, Meter fee", Category.METER, "meters"
_STORMWATER = "Dagvattenavgift, Dagvatten, Stormwater", Category.STORMWATER
_VOLUME = (
    "Rörlig avgift, Förbrukningsavgift, Avgift m³, Pris m³, Price m³, Volume fee, Variable fee, "
    "Rörlig, Kubikmeterpris, Kubikmeteravgift, Volymavgift, Kubikpris, kr/m³"
)

_VOLUMES = {"typhus-a": 150, "typhus-b": 2_000}

VOLUME = _money(Fee.USAGE, "Ba7", _VOLUME, Category.VOLUME, "volume")
METER_FEE = _money(Fee.USAGE, "Ba2", *_METER)
TOTAL_OF_A = _total(Fee.USAGE, "", "A")
_STORMWATER_FEE = _money(Fee.USAGE, "", *_STORMWATER)
MONEY = (
    _money(Fee.CONNECTION, "Aa1", *_LINE),
    _money(Fee.CONNECTION, "Aa2", *_POINT),
    _money(Fee.CONNECTION, "Aa3", *_BASE, names_its_fee=True),
    _money(Fee.CONNECTION, "Aa4", *_PLOT, names_its_fee=True),
    _money(Fee.CONNECTION, "Aa5", *_DWELLING, names_its_fee=True),
    _money(Fee.CONNECTION, "Aa6", *_FLOOR, names_its_fee=True),
    _total(Fee.CONNECTION, "Aa9", "A"),
    _total(Fee.CONNECTION, "Aa10", "B"),
    _money(Fee.USAGE, "Ba1", *_BASE),
    METER_FEE,
    _money(Fee.USAGE, "Ba3", *_DWELLING),
    _money(Fee.USAGE, "Ba4", *_FLOOR),
    _money(Fee.USAGE, "Ba5", *_PLOT),
    _STORMWATER_FEE,
    _money(
        Fee.USAGE,
        "",
        "Dagvattenavgift tomtyta, Dagvattenavgift m², Dagvatten m²",
        Category.STORMWATER,
        "plot_area",
    ),
    VOLUME,
    TOTAL_OF_A,
    _total(Fee.USAGE, "", "B"),
)
ROLES = (MUNICIPALITY, YEAR, GROUP, *MONEY, CODE, UTILITY, VARIANT, VAT, UNIT, COMMENT)
_TOTALS = [money for money in MONEY if money.house]


def service_in(heading: str) -> str:
    """The one service that a column is for. Empty if it is for several."""
    said = words.words_of(heading)
    services = {_LETTERS[word] for word in said & _LETTERS.keys()}
    is_for_all = said & {"va", "total", "totalt", "summa"}
    return services.pop() if len(services) == 1 and not is_for_all else ""


def is_one_service(text: str) -> bool:
    """Whether the text is a service's name and nothing else."""
    return words.words_of(text) in ({"vatten"}, {"avlopp"}, {"dagvatten"})


def totals_named_by(heading: str) -> list[Money]:
    """`Typhus A` names a house, and may be its total of either fee."""
    return [
        total for total in _TOTALS if total.fits(f"{heading} {FEE_WORDS[total.fee].split()[0]}")
    ]


def heading_in_context(table: UserTable, column: int) -> str:
    """A heading such as `2024`, `Typhus A` or `Vatten` means what the table's title says."""
    heading = _with_unit_of_cells(_with_its_house(table.headings[column]), table.sample(column))
    role = role_of(heading, ROLES)
    if role is _STORMWATER_FEE and _has_totals_by_service(table):
        # Beside Vatten and Avlopp, Dagvatten is the third part of the total, and no price.
        return _as_a_total(re.sub("(?i)dagvattenavgift", "dagvatten", heading), table) or heading
    if role and not _is_a_year(heading):
        return heading
    return _as_a_total(heading, table) or heading


def has_code(heading: str) -> bool:
    """Whether it names a price as Svenskt Vatten's questionnaire and the template do: `Ba7`."""
    return bool(re.search(r"(?i)\b[ab]a\d\b", heading))


def other_volumes_in(text: str, house: str | None = None) -> set[int]:
    """The consumptions that the text speaks of, other than the house's, or else either typhus's."""
    own = {volume for id, volume in _VOLUMES.items() if house in (id, None)}
    volumes = re.findall(r"(?<![\d/,])(\d{1,3}(?: \d{3})+|\d{1,9}) ?(?:m3|m³|kbm|kubik)", text)
    return {int(volume.replace(" ", "")) for volume in volumes} - {0, 1, *own}


def _with_unit_of_cells(heading: str, cells: list[str]) -> str:
    """`Vatten` over cells in kr/m³ is a price per m³, and `Dagvatten` over kr/m² one per m²."""
    units = {words.words_of(split_unit(cell)[1]) for cell in cells}
    role = role_of(heading, ROLES)
    if len(units) != 1 or not (unit := units.pop()) or (role and unit <= role.vocabulary):
        return heading
    whole = f"{heading} {split_unit(cells[0])[1]}"
    return whole if role_of(whole, MONEY) else heading


def _with_its_house(text: str) -> str:
    """A villa that uses 150 m³ is Typhus A. The volume describes the house, and is no unit."""
    house = r"(?i)\b(?:(?:normal)?villa|småhus|typhus a)\b"
    volume = r"(?i)(?:\b(?:med|vid) )?\b150 ?(?:m3|m³|kbm)(?:(?:/| per )år)?"
    if re.search(house, text) and re.search(volume, text):
        return re.sub(house, "typhus A", re.sub(volume, " ", text))
    return text


def _is_a_year(heading: str) -> bool:
    return bool(re.fullmatch(rf"(?i)(?:år )?{words.YEAR.pattern}", words.split_marker(heading)[0]))


def _has_totals_by_service(table: UserTable) -> bool:
    return any(
        words.words_of(heading) & {"vatten", "avlopp", "v", "s", "va"}
        and _as_a_total(heading, table)
        for heading in table.headings
    )


def _as_a_total(heading: str, table: UserTable) -> str | None:
    """The heading with the title's words added, if together they name a house's total."""
    titles = _with_its_house(" ".join(table.titles))
    if other_volumes_in(titles):
        return None
    vocabulary = {word for money in _TOTALS for word in money.vocabulary}
    vocabulary -= {*_SERVICES.split(), "i"}
    if words.words_of(heading) & {"a", "b"}:
        vocabulary -= {"a", "b"}
    # Only a unit says what an amount is divided by: "15 lägenheter" describes the house.
    plain = re.sub(r"\d+ ?(?:m[23²³]|kbm|kvm|lgh)(?:/år)?", " ", without_vat_words(titles))
    said = sorted(words.words_of(plain) & vocabulary)
    whole = " ".join(["" if _is_a_year(heading) else heading, *said])
    return whole if role_of(whole, _TOTALS) else None
