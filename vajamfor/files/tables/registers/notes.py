"""Texts and gaps in a register that may change what a row's figures mean.

Every remark is listed, and one that touches on water, sewage, meters or billing is asked about.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from zlib import crc32

import numpy as np

from vajamfor.files.tables.cells import text_of
from vajamfor.files.tables.questions import SKIP, Review, citing, leaving_out
from vajamfor.files.tables.registers.columns import ADDRESS, STATUS
from vajamfor.files.tables.registers.merging import CHANGED, REPLACED
from vajamfor.files.tables.registers.records import Coded, Mask, Records
from vajamfor.files.tables.registers.source import Source
from vajamfor.files.tables.table import UserTable, skipping
from vajamfor.files.tables.words import FEWER_SERVICES
from vajamfor.language.formats import first_listed, in_quotes, number
from vajamfor.language.translation import Phrase, tr
from vajamfor.model.services import Service, read_services

ENDED = re.compile(r"avslut|inaktiv|upphör|uppsagd|avstängd|makuler|vilande", re.IGNORECASE)
_OTHER_VOLUME = re.compile(
    r"undermätare|avdragsmätare|\b(?:per|avser) (?:ett |en )?(?:mån|kvartal|tertial|halvår)"
    r"|\b\d+ mån|\bliter\b",
    re.IGNORECASE,
)
_FIXED_FEE = re.compile(r"\b(?:fast |grund|mätar|lägenhets|bostadsenhets)avg", re.IGNORECASE)
_SERVICES = re.compile(
    r"vatt(?:en|n)|avl(?:opp|\b)|spill|dagv|brunn|\bv/?a\b|\b(?:[vs]|d[fg])\b(?![:.])|anslut"
    r"|inkoppl|\btank|sluten|slam|infiltr|reningsv|enskil|water|sew(?:er|age)|\bwell\b",
    re.IGNORECASE,
)
_OTHER_TERMS = re.compile(
    r"särtax|rabatt|befri|avgiftsfri|gratis|kredit|schablon|omätt|avdrag|reduc|nedsätt|dubbl"
    r"|samfäll|obebyg|riv(?:en|et|s)\b|fritid|sommar|prelimin|prognos|avräkn",
    re.IGNORECASE,
)
"""A row is not billed as an ordinary one is."""
_BILLING = re.compile(
    r"mätar|avläs|debit|faktur|avgift|tax[ae]|betal|uppskatt|läck|förbruk|volym|m[3³]|kbm|%|\bdelar"
    rf"|gemensam|ingår|flytt|lägenhet|\blgh|hushåll|intern|avtal|meter|bill|{_OTHER_TERMS.pattern}",
    re.IGNORECASE,
)
_CREDIT = re.compile(r"kredit\w*", re.IGNORECASE)
_TARIFF = re.compile(r"tax[ae]|prislist|\bkommun\b|tariff", re.IGNORECASE)
"""The heading of a column that may say which tariff a customer has."""
_PERSONAL = re.compile(
    r"namn|name|add?ress|ägare|post|mail|\btel|tfn|mobil|c/o|gata|\bort\b|kontakt|område",
    re.IGNORECASE,
)
"""The heading of a column whose texts are names, however few of its cells are filled."""
_PLAIN_CHANGE = re.compile(rf"(?:{CHANGED.pattern}|{REPLACED.pattern})\w*", re.IGNORECASE)
"""`Ny` alone is said of a meter, but `Ny ägare` is a remark."""
_MOST_CATEGORIES = 200
"""A full column with more different texts holds names or addresses."""
_MOST_QUESTIONS = 30
"""With more different remarks in a column, those with the same telling word share a question."""
_MOST_LISTED = 50
_ONLY = {
    "V": Phrase("water only"),
    "S": Phrase("sewage only"),
    "V+S": Phrase("water and sewage only"),
}


class _Doubt(NamedTuple):
    key: str
    quote: str
    rows: Mask


def without_doubted(records: Records, source: Source) -> Records:
    """One question for each remark, however many rows have it."""
    rows: dict[str, Mask] = defaultdict(lambda: np.zeros(len(source.records), bool))
    quotes: dict[str, str] = {}
    for key, quote, concerned in _Texts(source).doubts():
        rows[key] |= concerned
        quotes.setdefault(key, quote)
    for key, concerned in rows.items():
        if (doubted := np.isin(records.rows, source.records.rows[concerned])).any():
            records = _as_answered(records, doubted, key, quotes[key], source.table, source.review)
    return records


def with_services_by_volumes(records: Records, review: Review) -> Records:
    """Beside a column for each, a customer with only one of the volumes may lack a service."""
    water, sewage = records.number("consumption") > 0, records.number("wastewater") > 0
    if not sewage.any():
        return records
    is_open = (records.word("services").codes == 0) | _has_both_services(records)
    left_out = np.zeros(len(records), bool)
    for only, rows, finding in (
        (
            "V",
            water & ~sewage & is_open,
            tr("Some customers have a volume of water, and none of sewage."),
        ),
        (
            "S",
            sewage & ~water & is_open,
            tr("Some customers have a volume of sewage, and none of water."),
        ),
    ):
        if rows.any():
            options = {only: _ONLY[only], "keep": Phrase("both water and sewage"), **leaving_out()}
            text = f"{finding} {_about_rows(records, rows)}"
            answer = review.ask(f"only:{only}", text, options)
            if answer == only:
                _give_services(records, rows, only)
            if answer == only == "S":
                records.numbers["consumption"] = np.where(
                    rows, records.number("wastewater"), records.number("consumption")
                )
            if answer == SKIP:
                left_out |= rows
                review.remarks.append(
                    skipping(sorted(records.rows[rows].tolist()), tr("a volume is missing")).text
                )
    return records.take(~left_out)


def _as_answered(
    records: Records, rows: Mask, key: str, quote: str, table: UserTable, review: Review
) -> Records:
    options = {"keep": Phrase("as they stand"), **_ONLY, **leaving_out()}
    text = table.on_sheet(f"{citing([quote])}. {_about_rows(records, rows)}")
    answer = review.ask(f"{table.prefix}note:{key}", text, options, is_lasting=False)
    if answer == SKIP:
        review.remarks.append(skipping(records.rows[rows].tolist(), in_quotes(quote[:60])).text)
        return records.take(~rows)
    if answer in _ONLY:
        _give_services(records, rows, answer)
    return records


def _about_rows(records: Records, rows: Mask) -> str:
    return tr(
        "How are these rows counted ({count}, from row {row})?",
        row=records.rows[rows].min(),
        count=number(int(rows.sum())),
    )


def _give_services(records: Records, rows: Mask, services: str) -> None:
    values, codes = records.word("services")
    given = Coded([*values, read_services(services)], np.where(rows, len(values), codes))
    records.words["services"] = given.mapped(tuple)


def _has_both_services(records: Records) -> Mask:
    return records.word("services").where(lambda services: {Service.V, Service.S} <= {*services})


class _Texts:
    """All that a register says in words that no field has read."""

    def __init__(self, source: Source) -> None:
        self._source, self._table, self._review = source, source.table, source.review
        self._records = records = source.records
        self._has_services = "services" in records.words
        # On an invoice's line for a fixed fee, the quantity is no volume.
        has_lines = np.bincount(records.word("facility").codes)[1:].max(initial=0) > 1
        self._phrases = [_OTHER_VOLUME, *([_FIXED_FEE] if has_lines else [])]

    def doubts(self) -> Iterator[_Doubt]:
        table, rows = self._table, self._records.rows
        among_rows = table.notes_among_rows
        for note in () if self._has_services else table.notes:
            if (found := FEWER_SERVICES.search(note)) and all(note != n.text for n in among_rows):
                yield _Doubt(found[0].lower(), note, np.ones(len(rows), bool))
        blocks = [None if table.is_like_a_title(n.text) else n.text for n in among_rows]
        places = np.searchsorted([note.row for note in among_rows], rows)
        yield from self._in(Coded([None, *blocks], places), [*self._phrases, ENDED], [_SERVICES])
        for at in sorted({column for _, column in table.comments}):
            comments = Coded.of([table.comments.get((row, at)) for row in rows.tolist()])
            yield from self._in_remarks(comments, at, [*self._phrases, ENDED])
        for at, role in enumerate(self._source.roles):
            cells = self._source.cells(at)
            if role is STATUS:
                # An ended status may be a changed meter's, so it is judged after rows are joined.
                yield from self._in_remarks(cells, at, self._phrases)
            elif role in (None, ADDRESS):
                yield from self._in_unread(cells, at)

    def _in_unread(self, cells: Coded, at: int) -> Iterator[_Doubt]:
        self._warn_if_tariffs_differ(cells, at)
        phrases, is_personal = [*self._phrases, ENDED], _PERSONAL.search(self._table.headings[at])
        if not is_personal and not {"", "-", "NULL"}.isdisjoint(cells.values):
            yield from self._in_remarks(cells, at, phrases)
        elif len(cells.values) <= _MOST_CATEGORIES:
            tells_apart = len(cells.values) > 2 and not is_personal
            topics = [_SERVICES if tells_apart else FEWER_SERVICES]
            yield from self._in(cells, phrases, topics if is_personal else [*topics, _OTHER_TERMS])

    def _warn_if_tariffs_differ(self, cells: Coded, at: int) -> None:
        if _TARIFF.search(self._table.headings[at]):
            named = [text for text in map(text_of, cells.values[1:]) if text]
            if 1 < len(named) <= _MOST_CATEGORIES:
                warning = tr(
                    "Column {column} differs between the customers ({texts}), and is not read. "
                    "All are priced by the same tariff.",
                    column=self._table.column_name(at),
                    texts=first_listed([text[:40] for text in named], 4),
                )
                self._review.warnings.append(warning)

    def _in_remarks(
        self, cells: Coded, at: int, phrases: list[re.Pattern[str]]
    ) -> Iterator[_Doubt]:
        topics = [_SERVICES, _BILLING]
        yield from self._in(cells, phrases, topics)
        unused = [
            text
            for text in cells.values
            if isinstance(text, str)
            and any(map(str.isalpha, text))
            and not _found_in(text, [*phrases, *topics, ENDED])
            and not _PLAIN_CHANGE.fullmatch(text)
        ]
        if unused:
            remark = tr(
                "Texts in column {column} that are not used ({count}): {texts}",
                column=self._table.column_name(at),
                count=number(len(unused)),
                texts=" ".join(in_quotes(text[:100]) for text in unused[:_MOST_LISTED]),
            )
            self._review.remarks.append(remark + " …" * (len(unused) > _MOST_LISTED))

    def _in(
        self, cells: Coded, phrases: list[re.Pattern[str]], topics: list[re.Pattern[str]]
    ) -> Iterator[_Doubt]:
        """A phrase means the same in any text. With a topic's word, each text may mean its own."""
        texts = [text for text in cells.values if isinstance(text, str)]
        keys = {text: phrase for text in texts if (phrase := _found_in(text, phrases))}
        words = {
            t: w
            for t in texts
            if t not in keys and (w := _found_in(t, topics)) and not _is_a_change(t)
        }
        own = {text: _key_of(text, word) for text, word in words.items()}
        keys |= own if len(set(own.values())) <= _MOST_QUESTIONS else words
        if not keys:
            return
        by_key = cells.mapped(keys.get)
        is_open = (self._records.word("services").codes == 0) | _has_both_services(self._records)
        for code, key in enumerate(by_key.values[1:], 1):
            rows = by_key.codes == code
            if not rows.any():
                continue
            quote = cells.values[cells.codes[rows.argmax()]]
            if _CREDIT.fullmatch(quote):  # A negative volume is already taken for one.
                rows &= self._records.number("consumption") > 0
            # A row that is known to lack a service needs no remark to say so.
            is_about_services = quote in words and not _BILLING.search(quote)
            yield _Doubt(key, quote, rows & is_open if is_about_services else rows)


def _is_a_change(text: str) -> bool:
    """A changed meter is dealt with when the rows are joined."""
    words = re.sub(r"(?i)(?:vatten)?mätar", "", text)
    return bool(_found_in(text, [CHANGED, REPLACED])) and not _found_in(
        words, [_SERVICES, _BILLING]
    )


def _key_of(text: str, word: str) -> str:
    """Answers are saved, so a key must not hold a remark's own words, which may be personal."""
    plain = " ".join(re.sub(r"\d+", "#", text.lower()).split()).strip(".")
    return plain if FEWER_SERVICES.fullmatch(plain) else f"{word}-{crc32(plain.encode()):08x}"


def _found_in(text: str, patterns: list[re.Pattern[str]]) -> str:
    return next((found[0].lower() for pattern in patterns if (found := pattern.search(text))), "")
