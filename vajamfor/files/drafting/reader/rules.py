"""The rules that a document states in words and percentages: shares, caps, units and the like."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from vajamfor.files.drafting.draft import Draft
from vajamfor.files.drafting.reader import words
from vajamfor.files.drafting.reader.charges import kind_names, kinds_of
from vajamfor.files.drafting.reader.rows import Line
from vajamfor.files.drafting.reader.words import HOMES, M2, M3, WHOLE_NUMBER, swedish
from vajamfor.language.amounts import read_number
from vajamfor.language.translation import tr
from vajamfor.model.terms import Category

_NUMBER = rf"(?=[1-9])({WHOLE_NUMBER})"
_PERCENT = r"(?<![\d,])(?P<percent>\d{1,3}(?:,\d{1,4})?) ?%"
_CITATION = r"(\d{1,2}\.\d{1,2}) ?([a-h¢])\)"


def text_of(lines: Iterable[Line]) -> str:
    return " ".join(line.text for line in lines)


def _ids(charges: Iterable[Draft]) -> list[str]:
    return [charge["id"] for charge in charges]


def _cited(number: str, letter: str) -> str:
    return f"{number} {letter.replace('¢', 'c')}"  # OCR may take a c for a cent sign.


def _meant_by(line: Line, charges: Sequence[Draft]) -> list[Draft]:
    """The charges that a line refers to by their paragraph, or else by their name."""
    if cited := {_cited(*citation) for citation in re.findall(_CITATION, line.text)}:
        return [charge for charge in charges if charge["paragraph"] in cited]
    return [charge for charge in charges if charge["category"] == words.category_in(line.text)]


# Dwelling units, and the volume without a meter

_PREMISES_BLOCK = swedish(rf"påbörja\w+ {_NUMBER}[- ]?(?:tal)? ?{M2} (?:brutto|våning|BTA|lokal)")
_WAREHOUSES_DIFFER = swedish(r"lager\w*.{0,200}påbörja")
_SMALL_DWELLINGS = swedish(rf"max 30 ?{M2}")
_VOLUME = rf"{_NUMBER} ?(?:{M3}|m[*?]3?)"
_ASSUMED_VOLUME = swedish(rf"antagen (?:års)?förbrukning (?:om|av|på) {_VOLUME}([^.]{{0,160}})")
_HOLIDAY_VOLUME = swedish(rf"{_VOLUME}[^.]*fritid")
_BY_DWELLING = swedish(r"^.{0,30}(?:\blägenh|\blgh|bostadsenh|boendeenh|hushåll\b|per bostad\b)")
_BY_USE = swedish("fritid|permanent")


def definitions_in(lines: Sequence[Line]) -> Draft:
    text = text_of(lines)
    return {"units": list(_units(text)), "unmetered_volume": list(_unmetered_volumes(text))}


def _units(text: str) -> Iterator[Draft]:
    if block := _PREMISES_BLOCK.search(text):
        yield {"per": "dwellings" if _SMALL_DWELLINGS.search(text) else "homes"}
        unless = {"kind": ["warehouse"]} if _WAREHOUSES_DIFFER.search(text) else {}
        yield {"per": "premises_area", "started": read_number(block[1]), "unless": unless}


def _unmetered_volumes(text: str) -> Iterator[Draft]:
    if not (found := _ASSUMED_VOLUME.search(text)):
        return
    volume, rest = found.groups()
    per = "units" if _BY_DWELLING.search(rest) else None
    when = {"kind": kind_names(HOMES), "holiday_home": False if _BY_USE.search(rest) else None}
    yield {"per": per, "times": read_number(volume), "when": when}
    if holiday := _HOLIDAY_VOLUME.search(rest):
        yield {"per": per, "times": read_number(holiday[1]), "when": when | {"holiday_home": True}}


# Each service's share

_SERVICE_HEADINGS = re.compile(r"\bV\b.{0,60}\bS\b")
_SERVICE = re.compile(r"\b(?:V|S|Df|Dg)\b")
_PERCENT_OR_DASH = re.compile(rf"{_PERCENT}|(?<=\s)[-–](?=\s|$)")


def add_shares(charges: Sequence[Draft], lines: Sequence[Line]) -> None:
    """From a table of percentages under the headings V, S, Df and Dg."""
    for line in (line for line in lines if "%" in line.text and not line.has_figures):
        if not _is_for_unbuilt(line) and (shares := _shares_in(line)):
            for charge in _meant_by(line, charges):
                if not charge.get("parts") and not charge.get("shares"):
                    charge["shares"] = shares


def _shares_in(line: Line) -> dict[str, Decimal]:
    """Empty unless they add up to 100."""
    services = _SERVICE.findall(next(filter(_SERVICE_HEADINGS.search, line.context.columns), ""))
    cells = zip(services, _PERCENT_OR_DASH.findall(line.text), strict=False)
    shares = {service: read_number(cell) for service, cell in cells if cell}
    return shares if sum(shares.values()) == 100 and len(set(services)) == len(services) else {}


# Reductions of the connection fee

_FEWER_LINES = r"\b(?P<label>(?:(?P<one>en)|två) ledning\w*)"
_LINES_FIRST = swedish(rf"{_FEWER_LINES}:?\s+{_PERCENT}")
_PERCENT_FIRST = swedish(rf"{_PERCENT} (?:för|vid) {_FEWER_LINES}")
_SERVICE_LINE_FEE = swedish("servisavgift")
_UNBUILT = swedish(r"^(?!.*bebyggs).*obebyggd")
_PERCENT_OF_AN_ITEM = re.compile(rf"{_CITATION}\W*{_PERCENT}")


def reductions(charges: Sequence[Draft], lines: Sequence[Line]) -> Iterator[Draft]:
    yield from _for_fewer_lines(charges, lines)
    yield from _for_unbuilt(charges, lines)


def _is_for_unbuilt(line: Line) -> bool:
    return bool(_UNBUILT.search(line.context.intro))


def _for_fewer_lines(charges: Sequence[Draft], lines: Sequence[Line]) -> Iterator[Draft]:
    """Only if both one and two lines have a percentage, or the other would pay in full."""
    stated: dict[str, dict[int, Draft]] = defaultdict(dict)
    for line, category, found in _fewer_lines_in(charges, lines):
        count = 1 if found["one"] else 2
        stated[category].setdefault(
            count,
            {
                "label": found["label"],
                "paragraph": line.context.paragraph,
                "percent": read_number(found["percent"]),
                "when": {"service_lines": dict.fromkeys(("at_least", "up_to"), Decimal(count))},
            },
        )
    for category, rules in stated.items():
        on = _ids(c for c in charges if c["category"] == category and not c.get("bands"))
        if on and len(rules) == 2 and rules[1]["percent"] <= rules[2]["percent"]:
            yield from (rules[count] | {"on": on} for count in (1, 2))


def _fewer_lines_in(
    charges: Sequence[Draft], lines: Sequence[Line]
) -> Iterator[tuple[Line, str, re.Match[str]]]:
    """A table's row may be about any charge, and a sentence only about the service lines."""
    for at, line in enumerate(lines):
        if found := _LINES_FIRST.match(line.text.lstrip("-–•* ")):
            meant = _meant_by(line, charges)
            yield line, meant[0]["category"] if meant else Category.SERVICE_LINE, found
        if named := _SERVICE_LINE_FEE.search(line.text):
            sentence = text_of(lines[at : at + 3])[named.end() :].partition(". ")[0]
            form = _PERCENT_FIRST if _PERCENT_FIRST.search(sentence) else _LINES_FIRST
            yield from ((line, Category.SERVICE_LINE, found) for found in form.finditer(sentence))


def _for_unbuilt(charges: Sequence[Draft], lines: Sequence[Line]) -> Iterator[Draft]:
    """Only if every charge has its percentage, since the fee would otherwise be too high."""
    percents = {
        _cited(number, letter): (line.context.paragraph, read_number(percent))
        for line in filter(_is_for_unbuilt, lines)
        for number, letter, percent in _PERCENT_OF_AN_ITEM.findall(line.text)
    }
    if not all(charge["paragraph"] in percents for charge in charges):
        return
    for charge in charges:
        paragraph, percent = percents[charge["paragraph"]]
        if percent != 100:
            yield {
                "label": "Obebyggd fastighet",
                "paragraph": paragraph,
                "on": [charge["id"]],
                "percent": percent,
                "when": {"built": False},
            }


# Limits on the plot fee

_CAP = swedish(
    r"intill ett belopp|begränsas till summan|högst (?:\w+ ){0,3}summan",
    r"(?:inte|aldrig|ej) (?:\w+ ){0,2}(?:överstiga|högre|större)",
)
_ABOUT_THE_PLOT_FEE = swedish(r"tomt|\d\.\d ?[a-h¢]\) tas")
_CITED_ITEMS = re.compile(r"[^;]*?\d\.\d((?: ?,? ?(?:och |samt )?(?:\d\.\d ?)?[a-h]\))+)")
"""As in "5.1 a), b) och d)"."""
_NEAR = 120
"""Characters."""
_AT_MOST = swedish(r"maximera|\bmax\b|högst|upp till|intill|begränsa|\btak\b")
_AREA = swedish(rf"{_NUMBER} ?{M2}( +per (?:lägenh|bostadsenh))?")
_NO_LIMIT = swedish(r"påbörja|per $")


def plot_limits(charges: Sequence[Draft], lines: Sequence[Line]) -> Iterator[Draft]:
    """The largest area that homes pay for, and the cap on what they pay for it."""
    of_homes = [charge for charge in charges if kinds_of(charge) & HOMES]
    plots = _ids(charge for charge in of_homes if charge["category"] == Category.PLOT)
    others = [charge for charge in of_homes if charge["id"] not in plots]
    if not plots or not others:
        return
    lines = [line for line in lines if not _is_for_unbuilt(line)]
    yield from (limits := list(area_limits(plots, lines)))
    cap = {"label": "Begränsningsregel", "on": plots, "cap": _ids(others)}
    if (letters := _items_of_the_cap(text_of(lines))) is not None:
        cited = [charge for charge in others if charge["paragraph"][-1:] in letters]
        yield cap | {"cap": _ids(cited or others)}
    elif not limits:
        gap = tr("The plot fee exceeds the other fees. The text does not say whether it is capped.")
        yield cap | {"notes": [{"gap": gap}]}


def area_limits(on: list[str], lines: Sequence[Line]) -> Iterator[Draft]:
    """Such as at most 1 200 m² for a small house, and 250 m² a dwelling for flats."""
    for at, line in enumerate(lines):
        if on and _AT_MOST.search(line.text) and "tomt" in line.text.lower():
            text = text_of(lines[at : at + 4]) if line.text.endswith(":") else line.text
            for limit in _limits_in(text):
                label = "Största avgiftspliktiga tomtyta"
                yield {"label": label, "paragraph": line.context.paragraph, "on": on, **limit}


def _limits_in(text: str) -> Iterator[Draft]:
    start = 0
    for area in _AREA.finditer(text):
        before, start = re.split("[.:]", text[start : area.start()])[-1], area.end()
        if _NO_LIMIT.search(before):
            continue
        limit = {"at_most": read_number(area[1])}
        if area[2]:
            yield limit | {"per": "homes", "when": {"homes": {"above": 2}}}
        else:
            yield limit | {"when": {"kind": ["house"]} if words.SMALL_HOUSE.search(before) else {}}


def _items_of_the_cap(text: str) -> list[str] | None:
    """The letters of the items whose sum caps the plot fee. None if there is no cap."""
    for cap in _CAP.finditer(text):
        if _ABOUT_THE_PLOT_FEE.search(text, max(cap.start() - _NEAR, 0), cap.end()):
            cited = _CITED_ITEMS.match(text, cap.end(), cap.end() + _NEAR)
            return re.findall(r"([a-h])\)", cited[1]) if cited else []
    return None
