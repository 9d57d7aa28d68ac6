"""A table that has a row for each fee, rearranged to have a column for each."""

from bisect import bisect
from dataclasses import replace

from vajamfor.files.tables.columns import has_amounts, role_of, share_of
from vajamfor.files.tables.table import Skip, Skipped, UserTable
from vajamfor.files.tables.tariffs.columns import (
    COMMENT,
    DESCRIPTIVE,
    MONEY,
    MUNICIPALITY,
    UNIT,
    VAT,
)
from vajamfor.files.tables.tariffs.customers import customers_named_in
from vajamfor.files.tables.tariffs.doubts import is_limiting, other_unit_in
from vajamfor.files.tables.tariffs.guessing import names_municipalities
from vajamfor.files.tables.words import words_of, years_in
from vajamfor.language.amounts import speaks_of_vat

_QUALIFIERS = words_of("vatten avlopp dagvatten v s d df dg va typhus hus a b totalt")
_PLAIN_HEADINGS = words_of("värde belopp pris avgift value amount")


def with_a_column_for_each_fee(table: UserTable) -> UserTable:
    """Unchanged, unless some column says which fee, house or service each row is for."""
    columns = range(len(table.headings))
    roles = [role_of(heading, DESCRIPTIVE) for heading in table.headings]
    roles = [
        role or (MUNICIPALITY if names_municipalities(table, at) else None)
        for at, role in enumerate(roles)
    ]
    naming = [
        at for at in columns if not roles[at] and share_of(table.sample(at), _names_a_fee) >= 0.4
    ]
    if not naming:
        return table
    values = [at for at in columns if not roles[at] and at not in naming and has_amounts(table, at)]
    naming += [
        at for at in columns if roles[at] is UNIT or (roles[at] is VAT and _says_vat(table, at))
    ]
    comments = [at for at in columns if roles[at] is COMMENT]
    keys = [at for at in columns if roles[at] and at not in (*naming, *comments)]
    others = [at for at in columns if at not in (*naming, *values, *keys, *comments)]
    texts = [table.texts(at) for at in columns]
    fees = list(zip(*(texts[at] for at in (*keys, *naming)), strict=True))
    # If a fee comes twice, a further column may say whose each is.
    keys += [
        at for at in others if len(set(fees)) < len(fees) or customers_named_in(set(texts[at]))
    ]
    comments += [at for at in others if at not in keys and any(map(is_limiting, texts[at]))]
    others = [at for at in others if at not in (*keys, *comments)]
    block_starts = [note.row for note in table.notes_among_rows if _begins_a_block(note.text)]
    on_cells: dict[tuple[int, tuple[str, ...]], str] = {}
    rows: dict[tuple[object, ...], tuple[int, dict[tuple[str, ...], object]]] = {}
    for index, (row, number) in enumerate(zip(table.rows, table.row_numbers, strict=True)):
        what = [_with_house(texts[at][index], table.headings[at]) for at in naming]
        cells = {(*what, *_telling_parts(table, at)): row[at] for at in values if texts[at][index]}
        key: tuple[object, ...] = (*(texts[at][index] for at in keys), bisect(block_starts, number))
        while key in rows and cells.keys() & rows[key][1].keys():
            key = (*key, None)  # The same fee again begins another tariff.
        first_row, its = rows.setdefault(key, (number, {}))
        its.update(cells)
        for at in (at for at in comments if texts[at][index]):
            heading, text = table.heading_parts[at], texts[at][index]
            if _is_about_its_own_fee(text):
                on_cells |= {(first_row, fee): text for fee in cells}
            else:
                its[heading] = f"{its.get(heading, '')} {text}".strip()
    headings = list(dict.fromkeys(heading for _, cells in rows.values() for heading in cells))
    asides = [
        Skipped(number, Skip.NOTE, text)
        for at in others
        for number, text in zip(table.row_numbers, texts[at], strict=True)
        if text
    ]
    return replace(
        table.with_comments_as_notes(),
        heading_parts=[
            *(table.heading_parts[at] for at in keys),
            *(tuple(filter(None, h)) for h in headings),
        ],
        rows=[
            [*key[: len(keys)], *(cells.get(h, "") for h in headings)]
            for key, (_, cells) in rows.items()
        ],
        row_numbers=[number for number, _ in rows.values()],
        skipped=[*table.skipped, *asides],
        origins={},
        comments={(n, len(keys) + headings.index(h)): text for (n, h), text in on_cells.items()},
    )


def _begins_a_block(note: str) -> bool:
    return bool(years_in(note) or customers_named_in([note]))


def _is_about_its_own_fee(comment: str) -> bool:
    """A unit or VAT beside one fee says nothing of the municipality's other fees."""
    is_about_all = words_of(comment) & {"alla", "samtliga", "priser", "priserna", "all"}
    return not is_about_all and (speaks_of_vat(comment) or other_unit_in(comment))


def _names_a_fee(text: str) -> bool:
    words = words_of(text)
    is_qualifier = bool(words) and words <= _QUALIFIERS and words != {"va"}
    return is_qualifier or "typhus" in words or bool(role_of(text, MONEY))


def _with_house(text: str, heading: str) -> str:
    """`A` under the heading Typhus."""
    return f"Typhus {text}" if text.lower() in ("a", "b") and "hus" in heading.lower() else text


def _says_vat(table: UserTable, column: int) -> bool:
    return all("moms" in text.lower() for text in table.sample(column))


def _telling_parts(table: UserTable, column: int) -> list[str]:
    """A heading such as Värde says nothing that the row does not."""
    return [
        " ".join(word for word in part.split() if not words_of(word) & _PLAIN_HEADINGS)
        if len(words_of(part) & _PLAIN_HEADINGS) and not role_of(part, MONEY)
        else part
        for part in table.heading_parts[column]
    ]
