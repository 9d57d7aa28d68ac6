"""A table that has a column for each municipality, turned to have a row for each."""

from dataclasses import replace

from vajamfor.country.municipalities import find_municipality
from vajamfor.files.tables.columns import has_amounts, role_of
from vajamfor.files.tables.table import Skip, Skipped, UserTable
from vajamfor.files.tables.tariffs.columns import COMMENT, MONEY, MUNICIPALITY, YEAR
from vajamfor.files.tables.tariffs.naming import without_asides
from vajamfor.files.tables.words import YEAR as A_YEAR
from vajamfor.files.tables.words import years_in_heading


def municipality_in(heading: str) -> bool:
    return bool(find_municipality(without_asides(_without_year(heading))[0]))


def has_a_column_for_each_municipality(table: UserTable) -> bool:
    return sum(any(map(municipality_in, parts)) for parts in table.heading_parts) > 1


def with_a_row_for_each_municipality(table: UserTable) -> UserTable:
    """Unchanged, unless the headings are municipalities."""
    if not table.rows or not has_a_column_for_each_municipality(table):
        return table
    named = [
        at
        for at, parts in enumerate(table.heading_parts)
        if any(map(municipality_in, parts)) or (at and has_amounts(table, at))
    ]
    labels = [table.texts(at) for at in range(len(table.headings)) if at not in named]
    fees = [
        tuple(filter(None, [*_section_of(table, row), *(texts[index] for texts in labels)]))
        for index, row in enumerate(table.row_numbers)
    ]
    own = {
        role.headings[0]: cells
        for role, cells in zip(
            (MUNICIPALITY, YEAR, COMMENT),
            zip(*(_described(table.heading_parts[at]) for at in named), strict=True),
            strict=True,
        )
        if any(cells)
    }
    row = table.first_heading_row
    corner = (
        [Skipped(row, Skip.TITLE, table.headings[0])]
        if 0 not in named and table.headings[0]
        else []
    )
    return replace(
        table.with_comments_as_notes(),
        heading_parts=[*((heading,) for heading in own), *fees],
        rows=[
            [*(cells[n] for cells in own.values()), *table.cells(at)] for n, at in enumerate(named)
        ],
        row_numbers=[row] * len(named),
        skipped=[*table.skipped, *corner],
        notes_among_rows=[],
        merged={},
        origins={
            (index, column): (number, table.column_name(at))
            for index, at in enumerate(named)
            for column, number in enumerate([*[row] * len(own), *table.row_numbers])
        },
    )


def _described(parts: tuple[str, ...]) -> tuple[str, str, str]:
    """A column's heading as its municipality, its year, and whatever else it says."""
    texts = list(filter(None, map(_without_year, parts)))
    name = next(filter(municipality_in, texts), " ".join(texts))
    year = " ".join(map(str, years_in_heading(" ".join(parts))))
    return name, year, " ".join(text for text in texts if text not in name)


def _without_year(text: str) -> str:
    return A_YEAR.sub("", text).replace("()", "").strip(" ,")


def _section_of(table: UserTable, row: int) -> list[str]:
    """A lone text such as Anläggningsavgift heads the fees below it, unless it is an empty fee."""
    above = [note.text for note in table.notes_among_rows if note.row < row]
    return [text for text in above if not role_of(text, MONEY)][-1:]
