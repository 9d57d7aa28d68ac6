"""What each column of a table of tariffs probably holds."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from vajamfor.analysis.plausibility import TYPHUS_A
from vajamfor.country.municipalities import find_municipality
from vajamfor.files.tables.columns import (
    UNSURE,
    Role,
    Roles,
    columns_with,
    has_amounts,
    only_counts_rows,
    role_of,
    share_of,
)
from vajamfor.files.tables.table import Skip, Skipped, UserTable
from vajamfor.files.tables.tariffs import columns
from vajamfor.files.tables.tariffs.columns import (
    DESCRIPTIVE,
    ROLES,
    Money,
    heading_in_context,
    service_in,
)
from vajamfor.files.tables.tariffs.doubts import names_a_charge
from vajamfor.files.tables.tariffs.fees import with_fees_settled
from vajamfor.files.tables.tariffs.naming import without_asides
from vajamfor.files.tables.units import is_unit
from vajamfor.files.tables.words import (
    YEAR,
    is_about_last_year,
    truth_of,
    with_dashes_in_dates,
    without_accents,
    words_of,
    years_in,
)
from vajamfor.language.amounts import speaks_of_vat
from vajamfor.model.meters import MeterSize, read_installation
from vajamfor.model.terms import Category, Fee

_NO_PRICE = re.compile(
    r"invanare|folkmangd|befolkning|population|\brang|\brank|\bplats\b|placering|andring|okning"
    r"|hojning|skillnad|\bdiff|%|procent|andel|\bindex|\b(?:nr|id|rad)\b|kod\b|\bantal\b|datum"
    r"|telefon|uppdaterad|beslut"
)
_TERMS = re.compile(r"rabatt|reduk|paslag|tillagg|ingar|\bfri|debitering|faktur")
"""A count or a percentage of such a thing is part of the price."""
_METER_SIZE = re.compile(r"(?i)\b(?:(?:qn|q3|dn)[ =]*\d+(?:[.,]\d)?|\d+ ?mm)\b")
_PARTS_OF_A_TOTAL = words_of("fast rörlig del")
_IN_FORCE = re.compile(r"gall|giltig|\bfr\W*o\W*m\b|\bfran\b|i ?kraft|start|valid|effective")
_OTHER_DATE = re.compile(
    r"\bt\W*o\W*m\b|\btill|\bto\b|until|slut|antag|faststall|uppdat|andrad|hamta|nasta|updated"
)


def is_known_heading(heading: str) -> bool:
    return bool(
        role_of(heading, ROLES) or re.search("typhus|moms$|^nyckeltal|^värde$", heading.lower())
    )


def guess_roles(table: UserTable) -> Roles:
    """A further column of text is a group. One of amounts may be a price, so it is in doubt."""
    roles = [_by_heading(table, at) for at in range(len(table.headings))]
    if columns.MUNICIPALITY not in roles:
        for at, role in enumerate(roles):
            if role in (None, columns.GROUP) and names_municipalities(table, at):
                roles[at] = columns.MUNICIPALITY
                break
    if columns.YEAR not in roles:
        roles = [role or _by_dates(table, at) for at, role in enumerate(roles)]
    amounts = [role for role in roles if isinstance(role, Money)]
    roles = [role or _by_contents(table, at, amounts) for at, role in enumerate(roles)]
    roles = with_fees_settled(table, _by_meter_size(table, roles))
    if _totals_must_be_added_up(table, roles):
        return [
            UNSURE if _may_be_a_part(table, at, role) else role for at, role in enumerate(roles)
        ]
    return roles


def with_corner_as_title(table: UserTable) -> UserTable:
    """A text above Kommun or År alone, such as `Priser exkl. moms`, is about the whole table."""
    naming = (columns.MUNICIPALITY, columns.CODE, columns.YEAR)
    parts = table.heading_parts
    needed = (each[-1:] if each and role_of(each[-1], naming) else each for each in parts)
    in_use = {part for each in needed for part in each}
    corner = dict.fromkeys(part for each in parts for part in each if part not in in_use)
    if not corner:
        return table
    return replace(
        table,
        heading_parts=[tuple(part for part in each if part in in_use) for each in parts],
        skipped=[*table.skipped, Skipped(table.first_heading_row, Skip.TITLE, " ".join(corner))],
    )


def second_list_column(table: UserTable) -> int | None:
    """The column of a second list's municipalities, if two lists stand side by side."""
    roles = guess_roles(table)
    amounts = [at for at, role in enumerate(roles) if role is UNSURE or isinstance(role, Money)]
    names = [
        at
        for at, heading in enumerate(table.headings)
        if role_of(heading, DESCRIPTIVE) in (None, columns.MUNICIPALITY)
        and (roles[at] is columns.MUNICIPALITY or names_municipalities(table, at))
    ]
    for first, second in (*pairwise(names), *pairwise(columns_with(columns.CODE, roles))):
        between = [at for at in amounts if first < at < second]
        if 0 < len(between) < len(amounts) and table.texts(first) != table.texts(second):
            return second
    return None


def names_municipalities(table: UserTable, at: int) -> bool:
    names = [without_asides(text)[0] for text in table.sample(at) if not text.isdigit()]
    return share_of(names, find_municipality) >= 0.5


def _by_meter_size(table: UserTable, roles: list[Role | None]) -> list[Role | None]:
    """Of a column for each meter size, that of the typhus is read. Others are undetermined."""
    sizes = {at: size for at, text in enumerate(table.headings) if (size := _size_priced_in(text))}
    if TYPHUS_A.meter_size not in sizes.values():
        return roles
    read = {at: columns.METER_FEE if sizes[at] is TYPHUS_A.meter_size else None for at in sizes}
    return [read.get(at, role) for at, role in enumerate(roles)]


def _size_priced_in(heading: str) -> MeterSize | None:
    rest = role_of(_METER_SIZE.sub(" ", heading), ROLES)
    if (
        isinstance(rest, Money)
        and rest.fee is Fee.USAGE
        and rest.category in (Category.FIXED, Category.METER)
    ):
        with suppress(ValueError):
            return read_installation(" ".join(_METER_SIZE.findall(heading))).size
    return None


def _totals_must_be_added_up(table: UserTable, roles: Roles) -> bool:
    """Whether all totals are per service, and no price per m³ gives the fee instead."""
    totals = [at for at, role in enumerate(roles) if isinstance(role, Money) and role.house]
    services = [service_in(heading_in_context(table, at)) for at in totals]
    return bool(services) and all(services) and columns.VOLUME not in roles


def _may_be_a_part(table: UserTable, at: int, role: Role | None) -> bool:
    if isinstance(role, Money):
        return role.is_yearly and not role.house
    return role is None and has_amounts(table, at) and not _is_for_information(table.headings[at])


def _is_for_information(heading: str) -> bool:
    """A column such as Invånare, or last year's price."""
    plain = without_accents(heading)
    return is_about_last_year(heading) or bool(_NO_PRICE.search(plain) and not _TERMS.search(plain))


def _by_heading(table: UserTable, at: int) -> Role | None:
    heading, sample = table.headings[at], table.sample(at)
    says_yes_or_no = sample and all(truth_of(text) is not None for text in sample)
    if speaks_of_vat(heading) and (says_yes_or_no or not has_amounts(table, at)):
        named = role_of(heading, ROLES)
        return named if isinstance(named, Money) and not says_yes_or_no else columns.VAT
    # A name above a group of columns adds nothing to Kommun or Län.
    descriptive = (role_of(part, DESCRIPTIVE) for part in table.heading_parts[at])
    role = role_of(heading_in_context(table, at), ROLES) or next(filter(None, descriptive), None)
    if role is columns.YEAR and has_amounts(table, at) and re.search(r"\d{4}|kr", heading):
        return None  # "År 2024" heads that year's amounts.
    return role


def _by_dates(table: UserTable, at: int) -> Role | None:
    """The day when the tariff came into force gives its year. A bare Datum may be any day."""
    heading = without_accents(table.headings[at])
    if _OTHER_DATE.search(heading) or is_about_last_year(heading) or YEAR.search(heading):
        return None
    if share_of(table.sample(at), lambda text: years_in(with_dashes_in_dates(text))) <= 0.5:
        return None
    if _IN_FORCE.search(heading) and not words_of(heading) & {"kr", "avgift", "pris"}:
        return columns.YEAR
    return UNSURE if re.search(r"datum|\bdate\b", heading) else None


def _by_contents(table: UserTable, at: int, amounts: list[Money]) -> Role | None:
    """`amounts` are the roles of the columns whose headings name a price or a total."""
    heading, sample = table.headings[at], table.sample(at)
    if not sample or only_counts_rows(table, at):
        return None
    if has_amounts(table, at):
        return UNSURE if _may_change_a_figure(heading, amounts) else None
    if all(speaks_of_vat(text) and not words_of(text) for text in sample):
        return columns.VAT
    if all(map(is_unit, sample)):
        return columns.UNIT
    if names_a_charge(heading) and any(truth_of(text) is not None for text in sample):
        return UNSURE  # Ja and Nej may say who pays the charge.
    return columns.GROUP if heading else columns.COMMENT


def _may_change_a_figure(heading: str, amounts: list[Money]) -> bool:
    words = words_of(heading)
    if _is_for_information(heading):
        return False
    if amounts and words & {"varav", "darav"}:  # It is already in another column's amount.
        return False
    if amounts and all(money.house for money in amounts):  # Beside totals, only totals matter.
        return (
            bool(re.search(r"(?i)typhus|tillk|tillägg|^\W*\d{4}\W*$", heading))
            and not words & _PARTS_OF_A_TOTAL
        )
    return True
