"""Goes through a text line by line, and finds its paragraphs, headings, columns and rows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from vajamfor.files.drafting.reader import words
from vajamfor.files.drafting.reader.figures import Figure, figures_in
from vajamfor.files.drafting.reader.rows import Context, Item, Line, Row
from vajamfor.files.drafting.reader.words import M2, M3, swedish
from vajamfor.language.amounts import speaks_of_vat, without_vat_words
from vajamfor.model.terms import Category, Fee

_FOREIGN_DIGIT = re.compile(r"(?![0-9])\d")
_PARAGRAPH = re.compile(
    r"""\W*?(?:§\ ?\d{1,2}\s+(?=\d{1,2}\.\d{1,2}\s+[A-ZÅÄÖ]))?(?:  # § 5 before 5.1 on one line
        §\ ?(\d{1,2}(?:\.\ ?\d{1,2})?)(?![\d,.]|\ ?[a-h]\))  # § 5.1, but not § 5.1 a)
        |(\d{1,2})\ ?§\s*$                                   # 5 §
        |(\d{1,2}\.\ ?\d{1,2})\s+(?=[A-ZÅÄÖ])                # 5.1 För …
    )""",
    re.VERBOSE,
)
_SENTENCE_GOES_ON = re.compile(r" ?[a-zåäö,]")
_ITEM_LETTER = re.compile(r"[\s|\[]*([a-j])(?:\)|\.(?=\s))\ ?\*?[\s|\[]*")
_FOOTNOTE_OR_NUMBERED_HEADING = re.compile(r"\s*(?:\*\)? ?|\d\. )[A-ZÅÄÖ]")
_NEW_SENTENCE = re.compile(r"[A-ZÅÄÖ]\w+ \w+")
_SENTENCE = re.compile(r".+?(?:(?<!kl)(?<!ex)(?<!\bm)[.!?] (?=[A-ZÅÄÖ])|$)")
_BETWEEN_PRICES = re.compile(r",|;|\t| (?:och|samt|plus|varav|till) (?!år)|\+")
_PERCENT = re.compile(r"(?<!\d)(\d+(?:,\d+)?) ?%(?! ?moms)")
_UNIT = swedish(
    rf"[lIt]?kr(?:onor)?\b|sek\b|öre\b|{M2}|{M3}|meter|moms",
    r"\bper\b|\båre?t?\b|\bmån\w*|kvartal|\boch\b(?= år)|\blgh\b",
    r"(?<=/)(?:lägenhet|bostadsenhet|mätare|fastighet|st)\b|\d{1,3}(?:,\d+)? ?%|[\W_]",
)
_UNITS = re.compile(rf"(?:{_UNIT.pattern})*", re.IGNORECASE)
_COLUMN_WORD = swedish(
    r"\b(?:V|S|VS|Df|Dg|D|\w*vatten|\w*avlopp|endast|enbart|tillsammans|totalt?|summa)\b",
    r"\b(?:årsavgift|avgift|pris|kr|kronor|belopp|med|utan|år|(?:19|20)\d\d|st|och|per)\b",
    rf"{M2}|{M3}|[\W_]",
)
_SERVICE = swedish(r"(?:spill|dag|dricks)?vatten|avlopp|V|S|D[fg]?")
_PRICE_WORD = swedish(r"\bkr|avgift|pris|moms")
_NOT_A_PRICE_LINE = re.compile(
    r"""\.{4}|\ufffd                                # a table of contents
        |\b(?:om|med|till|av|och|den)\ [\d\ ]+$     # a sentence that goes on below
        |(?i:telefon|tel\b|\bbox\b|\bsida\b)        # an address or a footer""",
    re.VERBOSE,
)
_FOR_UNBUILT = swedish(r"(?:betalas|erläggas) för obebyggd")

# In characters
_LONGEST_LINE = 2_000
_LONGEST_HEADING = 70
_LONGEST_WEB_HEADING = 100
_LONGEST_VAT_HEADING = 90
_LONGEST_INTRO = 100
_LONGEST_BARE_ROW = 60
_SHORTEST_WRAPPED_LINE = 56

_LEAST_BARE_PRICE = 100
"""Kronor. A smaller number on its own is more often a page or a count."""


class Layout:
    def __init__(self, text: str, pasted_in: Fee | None = None) -> None:
        """Text that is pasted in a fee's grid needs no heading to say that it holds prices."""
        self.rows: list[Row] = []
        self.lines: list[Line] = []
        self._is_pasted = pasted_in is not None
        self._context = Context(pasted_in)
        self._section = ""
        self._item: Item | None = None
        self._since_row: list[str] = []
        text = _FOREIGN_DIGIT.sub("?", text)
        for line in re.finditer(rf"[^\n]{{1,{_LONGEST_LINE}}}", text):
            if line[0].strip():
                self._read(line[0], line.start())

    def lines_of(self, fee: Fee) -> list[Line]:
        """Those under the fee's heading, or all if the text has no such headings."""
        has_sections = any(line.context.fee for line in self.lines)
        return [line for line in self.lines if line.context.fee is fee or not has_sections]

    def _read(self, line: str, offset: int) -> None:
        start = self._begin_paragraph(line) or self._begin_item(line)
        figures = figures_in(" " * start + line[start:], offset)
        has_figures = self._are_prices(figures, line)
        if has_figures:
            self._add_rows(line, start, offset, figures)
        else:
            self._add_text(line[start:].strip(), is_numbered=bool(start))
        self.lines.append(Line(line.strip(), self._context, self._item, has_figures))

    def _begin_paragraph(self, line: str) -> int:
        """Returns where the text after the paragraph's number starts, or 0 if it has none."""
        found = _PARAGRAPH.match(line)
        if not found or _SENTENCE_GOES_ON.match(line, found.end()):
            return 0
        number = (found[1] or found[2] or found[3]).replace(" ", "")
        section, _, subsection = number.partition(".")
        if not subsection:
            self._section = line[found.end() :].strip()
        elif section != self._context.paragraph.partition(".")[0]:
            self._section = ""
        self._context = Context(self._context.fee, number, self._section)
        self._item, self._since_row = None, []
        return found.end()

    def _begin_item(self, line: str) -> int:
        """Returns where the text after the item's letter starts, or 0 if it has none."""
        if found := _ITEM_LETTER.match(line):
            self._item = Item(found[1])
            return found.end()
        if _FOOTNOTE_OR_NUMBERED_HEADING.match(line):
            self._item = None
        return 0

    def _are_prices(self, figures: list[Figure], line: str) -> bool:
        """Numbers without "kr" are prices only in a table of prices."""
        if any(figure.is_money for figure in figures):
            return True
        lead = self._context.lead
        if not figures or _NOT_A_PRICE_LINE.search(line) or "".join(lead[:1]).endswith("%"):
            return False
        is_a_rate = words.PER_M2.search(line) or words.PER_M3.search(line)
        is_too_small = figures[0].value < _LEAST_BARE_PRICE and not is_a_rate
        is_prose = len(line) > _LONGEST_BARE_ROW and "\t" not in line
        if len(figures) == 1 and (is_too_small or is_prose):
            return False
        near = [line, *self._context.columns, *lead[:2], self._item.text if self._item else ""]
        return self._is_pasted or any(map(_PRICE_WORD.search, near))

    # A line without prices

    def _add_text(self, text: str, *, is_numbered: bool) -> None:
        if self.rows and not self._since_row and not is_numbered and _is_a_wrapped_unit(text):
            self.rows[-1].units[-1] += f" {text}"
            return
        heads_columns = _heads_columns(text)
        self._continue_item(text, heads_columns=heads_columns)
        is_heading, is_wrapped = self._looks_like_a_heading(text), self._continues_a_line()
        self._note_fee(text, is_heading=is_heading, may_begin=not is_numbered and not is_wrapped)
        self._note_intro(text)
        is_a_name = words.category_in(text) or words.fee_in(text)
        if is_heading and not is_wrapped and (is_a_name or not heads_columns):
            self._context = replace(self._context, headings=(text, *self._context.headings[:8]))
        if not self._item:
            self._since_row.append(text)
            self._context = replace(self._context, lead=_nearest_first(self._since_row))
        if heads_columns or ("\t" in text and words.kinds_in(text)):
            is_new_table = not self.lines or self.lines[-1].has_figures
            earlier = () if is_new_table else self._context.columns[:7]
            self._context = replace(self._context, columns=(text, *earlier))

    def _continue_item(self, text: str, *, heads_columns: bool) -> None:
        """Adds the line to the lettered item, or ends the item if the line begins anew."""
        if not (item := self._item):
            return
        if self.rows and self.rows[-1].item is item:
            self.rows[-1].percents += _percents(text)
        is_complete = item.row_count or (item.text.endswith(".") and "\t" not in text)
        names_another_fee = words.fee_in(text) not in (None, self._context.fee)
        begins_anew = _NEW_SENTENCE.match(text) or (names_another_fee and not text[0].islower())
        if is_complete and begins_anew and not heads_columns:
            self._item = None
        elif not (heads_columns and item.row_count) or text[:1].islower():
            item.text += f" {text}"

    def _looks_like_a_heading(self, text: str) -> bool:
        """A web page's lines are not wrapped, so its headings may be longer."""
        longest = _LONGEST_HEADING if self._context.paragraph else _LONGEST_WEB_HEADING
        is_a_title = text.lstrip("0123456789.) ")[:1].isupper() and not text.endswith((".", ","))
        return is_a_title and len(text) <= longest and not self._item

    def _continues_a_line(self) -> bool:
        above = "".join(self._since_row[-1:])
        return len(above) >= _SHORTEST_WRAPPED_LINE and not above.endswith((".", ":"))

    def _note_fee(self, text: str, *, is_heading: bool, may_begin: bool) -> None:
        """Further down a numbered paragraph, a fee's name is only a reference to it."""
        context, fee = self._context, words.fee_in(text)
        if fee is None or fee is context.fee:
            return
        if is_heading and may_begin:
            self._context, self._since_row = Context(fee), []
        elif is_heading or not context.paragraph or len(context.intro) < _LONGEST_INTRO:
            self._context = replace(context, fee=fee)

    def _note_intro(self, text: str) -> None:
        context = self._context
        if not context.paragraph:
            return
        has_rows = self.rows and self.rows[-1].context.paragraph == context.paragraph
        is_complete = len(context.intro) >= _LONGEST_INTRO or len(context.lead) > 3
        if _FOR_UNBUILT.search(text):  # Its own paragraph's number may have been lost.
            self._context = replace(context, intro=text)
        elif not (is_complete or has_rows or self._item):
            self._context = replace(context, intro=f"{context.intro} {text}".strip())

    # A line with prices

    def _add_rows(self, line: str, start: int, offset: int, figures: list[Figure]) -> None:
        starts = [figure.span.start - offset for figure in figures]
        label = line[start : starts[0]]
        follows_a_row = not start and not self._since_row and self.rows
        if follows_a_row and self.lines[-1].has_figures and _is_no_label(label):
            row = self.rows[-1]
            row.units[-1] += f" {label}"
        else:
            row = self._new_row(self._whole_label(label), line, starts[0])
        for figure, end in zip(figures, [*starts[1:], len(line)], strict=True):
            after = line[figure.span.end - offset : end]
            unit, next_label = _unit_and_next_label(after, is_last=figure is figures[-1])
            row.figures.append(figure)
            row.units.append(unit)
            row.percents += _percents(unit)
            if next_label is not None:
                row = self._new_row(next_label, line, end)
        self._since_row = []

    def _whole_label(self, label: str) -> str:
        """With the lines above that it begins on. These then no longer count as its context."""
        above = [] if self._item else _beginning_of(label, self._since_row)
        if not above:
            return label
        lead = _nearest_first(self._since_row[: -len(above)])
        lead = lead or (self.rows[-1].context.lead if self.rows else ())
        headings = tuple(heading for heading in self._context.headings if heading not in above)
        self._context = replace(self._context, lead=lead, headings=headings)
        return " ".join([*above, label])

    def _new_row(self, label: str, line: str, at: int) -> Row:
        sentence = next((s[0] for s in _SENTENCE.finditer(line) if at < s.end()), line)
        label = "".join(_SENTENCE.findall(label)[-1:]).strip(" |[•·-–")
        self.rows.append(Row(self._context, label, self._item, sentence))
        if self._item:
            self._item.row_count += 1
        return self.rows[-1]


def by_column(row: Row) -> Iterator[Row]:
    """A row for each figure if the table has a column for each charge, and else the row itself."""
    columns: dict[Category, str] = {}
    for cell in "\t".join(reversed(row.context.lead)).split("\t"):
        if category := words.category_in(cell):
            columns[category] = f"{columns.get(category, '')} {cell}"
    is_table = 1 < len(columns) == len(row.figures)
    is_table = is_table and max(map(len, columns.values())) <= _LONGEST_HEADING
    if not is_table or row.item or words.category_in(row.label):
        yield row
        return
    for heading, figure, unit in zip(columns.values(), row.figures, row.units, strict=True):
        yield replace(row, label=f"{heading} {row.label}", figures=[figure], units=[unit])


def _nearest_first(lines: list[str]) -> tuple[str, ...]:
    return tuple(line for line in reversed(lines[-4:]) if line)


def _is_only_units(text: str) -> bool:
    return not _UNIT.sub("", without_vat_words(text))


def _is_no_label(text: str) -> bool:
    """A row that begins "Per m³" has a label, though it is only a unit."""
    return _is_only_units(text) and not text.lstrip().startswith("Per ")


def _is_a_wrapped_unit(text: str) -> bool:
    return bool(re.match(r"[(/a-z]", text)) and "%" not in text and _is_only_units(text)


def _heads_columns(text: str) -> bool:
    has_only_column_words = bool(text) and not _COLUMN_WORD.sub("", without_vat_words(text))
    is_about_vat = speaks_of_vat(text) and len(text) < _LONGEST_VAT_HEADING and text[-1] != "."
    return has_only_column_words or is_about_vat or text.count("\t") > 1


def _beginning_of(label: str, lines_above: list[str]) -> list[str]:
    """Those of the lines above that belong to the label."""
    if not lines_above:
        return []
    if _is_only_units(label):
        if len(lines_above) > 1 and all(map(_SERVICE.fullmatch, lines_above[-2:])):
            return []  # They head its columns.
    else:
        first = label.strip()[:1]
        begins_anew = lines_above[-1][-1:] in ".:" or re.match(r"\s*(?:en|ett) ", label)
        if begins_anew or not (first.islower() or first == "§"):
            return []
    beginning = lines_above[-1:]
    for line in reversed(lines_above[-3:-1]):
        if beginning[0][:1].isupper() or line[-1:] in ".:":
            break
        beginning.insert(0, line)
    return beginning


def _unit_and_next_label(text: str, *, is_last: bool) -> tuple[str, str | None]:
    """Divides the text after a figure. There is no label if the next figure is of the same row."""
    sentence = found[0] if (found := _SENTENCE.match(text)) else ""
    if is_last:
        return sentence, None
    if _is_only_units(text):
        return text, None
    if sentence != text:
        end = len(sentence)
    elif joint := _BETWEEN_PRICES.search(text):
        end = joint.start()
    else:
        end = units.end() if (units := _UNITS.match(text)) else 0
    return text[:end], text[end:]


def _percents(text: str) -> list[Decimal]:
    return [Decimal(digits.replace(",", ".")) for digits in _PERCENT.findall(text)]
