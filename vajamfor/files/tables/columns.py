"""Which sheets are read, and what each column holds: guessed, or asked about."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher
from functools import cached_property
from typing import cast

from vajamfor.files.tables.file import TableFile
from vajamfor.files.tables.questions import SKIP, ColumnQuestion, Review, leaving_out, yes_or_skip
from vajamfor.files.tables.table import Skip, UserTable
from vajamfor.files.tables.words import YEAR, split_marker, words_of
from vajamfor.language.amounts import AmbiguousNumberError, PointMeans
from vajamfor.language.formats import alphabetical, listed, number
from vajamfor.language.translation import Phrase, Text, tr

ADD = "add"
_CELLS_TO_SHOW = 6
_ROLES_TO_SUGGEST = 4


@dataclass(frozen=True, eq=False)
class Role:
    """Something that a column may hold."""

    key: str
    """Its name on the command line."""
    label: Text
    headings: Sequence[str]
    extras: str = ""
    """Words that a heading may add, such as the unit. Any other word may change its meaning."""

    def fits(self, heading: str) -> bool:
        """In any case and order of words, and whatever it says about the year and VAT."""
        words = words_of(YEAR.sub(" ", split_marker(heading)[0]))
        return words <= self.vocabulary and any(words_of(h) <= words for h in self.headings)

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        return words_of(" ".join([*self.headings, self.extras]))


UNSURE = Role("", "", [])
"""The guess for a column that is not understood, and may change a figure."""
Roles = Sequence[Role | None]
"""The role of each column, or None if it is left out."""


def role_of(heading: str, known: Sequence[Role]) -> Role | None:
    """None if no role fits the heading, or several do."""
    fitting = [role for role in known if role.fits(heading)]
    return fitting[0] if len(fitting) == 1 else None


def columns_with(role: Role, roles: Roles) -> list[int]:
    return [column for column, its_role in enumerate(roles) if its_role is role]


def share_of(texts: Sequence[str], holds: Callable[[str], object]) -> float:
    return sum(1 for text in texts if holds(text)) / len(texts) if texts else 0


def has_amounts(table: UserTable, column: int) -> bool:
    """Whether many of its cells have a figure, with or without words around it."""
    texts = [text for text in table.sample(column) if text.strip("-–0,. ")]
    amount = r"(?!\d{4}-\d\d-)(?:[-−+]? ?\d|.*\d ?(?:kr|:-))"
    return share_of(texts, lambda text: re.match(amount, text)) >= 1 / 3


def only_counts_rows(table: UserTable, column: int) -> bool:
    """Whether it is a running number without a name, as programs write before their rows."""
    if not re.fullmatch(r"|#|Unnamed: 0", table.headings[column]):
        return False
    first = table.texts(column, 20)
    return any(first == [str(start + n) for n in range(len(first))] for start in (0, 1))


def tables_in(file: TableFile, review: Review, others: str | None) -> Iterator[UserTable]:
    """The main table, and each other that is to be added. `others` is the default for those."""
    main = file.names[0]
    if chosen := review.answers.get("sheet"):
        main, others = file.sheet_named(chosen), SKIP
    if file.names[1:]:
        names = {name: name for name in (main, *file.names)}
        review.ask("sheet", Phrase("Which sheet is read first?"), names, main, is_lasting=False)
    yield _asking_about_further_tables(file.table(main), review)
    for name in (name for name in file.names if name != main):
        text = Phrase("The sheet “{name}” has a table too. Is it read as well?", name=name)
        default = SKIP if file.is_hidden(name) else others
        answer = review.ask(f"sheet:{name}", text, yes_or_skip(ADD), default)
        if answer == ADD:
            yield _asking_about_further_tables(replace(file.table(name), prefix=f"{name}!"), review)
        elif answer:
            review.remarks.append(tr("The sheet “{name}” is not read.", name=name))


def _asking_about_further_tables(table: UserTable, review: Review) -> UserTable:
    for row in [row for row, why, _ in table.skipped if why is Skip.OTHER_TABLE][:1]:
        text = tr(
            "A table with other headings begins on row {row}. To read it, move it to a sheet of "
            "its own.",
            row=row,
        )
        review.ask(f"{table.prefix}rest", text, leaving_out())
    return table


def side_by_side_fault(table: UserTable, column: int) -> str:
    return tr(
        "Two lists stand side by side: column {column} belongs to the second. Move it below the "
        "first, or to a sheet of its own.",
        column=table.column_name(column),
    )


def ask_for_roles(
    table: UserTable,
    review: Review,
    known: Sequence[Role],
    guesses: Roles,
    candidates: Callable[[str], Sequence[Role]] = lambda heading: (),
) -> list[Role | None]:
    """`candidates` gives the few roles that a heading in doubt can have, if it narrows them."""
    by_key = {role.key: role for role in known}
    roles, unread = [], []
    for at, guess in enumerate(guesses):
        key, name, sample = table.column_key(at), table.column_name(at), table.sample(at)
        default = None if guess is UNSURE else guess.key if guess else SKIP
        answer = review.answer_to(key, _options(known), default)
        roles.append(role := by_key.get(answer or SKIP))
        offered = candidates(table.headings[at]) if guess is UNSURE else ()
        if not offered or (role and role not in offered):
            offered = known
        if sample or table.headings[at]:
            review.questions[key] = ColumnQuestion(
                key,
                tr("What is in column {column}? It may change the figures.", column=name),
                _options(offered),
                answer,
                name=name,
                sample=" · ".join(list(dict.fromkeys(sample))[:_CELLS_TO_SHOW]),
                nearest=() if answer else [SKIP, *_nearest(table.headings[at], offered)],
            )
        if sample and answer == SKIP:
            unread.append(name)
    if unread:
        review.remarks.append(tr("Columns that are not read: {names}.", names=listed(unread)))
    return roles


def _options(roles: Sequence[Role]) -> dict[str, str]:
    in_order = sorted(roles, key=lambda role: alphabetical(str(role.label)))
    labels = leaving_out() | {role.key: role.label for role in in_order}
    return {key: str(label) for key, label in labels.items()}


def _nearest(heading: str, roles: Sequence[Role]) -> list[str]:
    def likeness(role: Role) -> float:
        names = (SequenceMatcher(None, heading.lower(), name.lower()) for name in role.headings)
        shared = len(words_of(heading) & role.vocabulary) / (len(words_of(heading)) or 1)
        return shared + max((name.ratio() for name in names), default=0)

    return [role.key for role in sorted(roles, key=likeness, reverse=True)[:_ROLES_TO_SUGGEST]]


def choose_among(
    table: UserTable, review: Review, role: Role, columns: Sequence[int], *, can_add: bool
) -> Sequence[int]:
    """Which of the columns that have the same role to use. Several are to be added up."""
    keys = [table.column_key(column) for column in columns]
    names = [table.column_name(column) for column in columns]
    text = tr("Which of the columns {names} is “{role}”?", names=listed(names), role=role.label)
    options = dict(zip(keys, names, strict=True)) | ({ADD: tr("their sum")} if can_add else {})
    answer = review.ask("+".join(keys), text, options)
    return columns if answer == ADD else [columns[keys.index(answer or keys[0])]]


def ask_about_point(review: Review, doubt: AmbiguousNumberError) -> None:
    """The answers name what a point marks, so a figure with a comma is read the other way round."""
    figure = doubt.figure
    small = Decimal(re.sub(r"[^\d.]", "", figure.replace(",", ".")))
    readings = number(small.scaleb(3)), number(small.normalize())
    if_thousands, if_decimals = readings[::-1] if "," in figure else readings
    text = tr(
        "“{figure}” can be read in two ways. Is it {if_thousands} or {if_decimals}? The answer "
        "holds for the whole file.",
        figure=figure,
        if_thousands=if_thousands,
        if_decimals=if_decimals,
    )
    options = {
        "thousands": tr("“{figure}” is {value}", figure=figure, value=if_thousands),
        "decimals": tr("“{figure}” is {value}", figure=figure, value=if_decimals),
    }
    review.ask("point", text, options)


def point_means(review: Review) -> PointMeans | None:
    answer = review.answers.get("point")
    return cast(PointMeans, answer) if answer in ("thousands", "decimals") else None
