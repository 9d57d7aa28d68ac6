"""The words that a register's cells use for kinds of property, services, meters and the rest."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from vajamfor.files.tables.words import split_marker, truth_of, words_of
from vajamfor.language.translation import speaking, tr
from vajamfor.model.meters import read_installation
from vajamfor.model.services import read_services
from vajamfor.model.tariffs.conditions import FACT_TYPES, options_of
from vajamfor.model.terms import Kind

Fields = dict[str, Any]

HOLIDAY_HOME: Fields = {"kind": Kind.HOUSE, "holiday_home": True}
_KINDS = {
    Kind.HOUSE: "småhus, småhusfastighet, småhusenhet, villa, villor, villafastighet, "
    "enfamiljshus, enbostadshus, tvåfamiljshus, tvåbostadshus, radhus, kedjehus, parhus, "
    "tvåfamiljsvilla, 1 2 familjshus, 2 familjshus, 220",
    Kind.HOUSE_GROUP: "gruppanslutna småhus, grupphus, gruppanslutning",
    Kind.FLATS: "flerbostadshus, flerfamiljshus, flerbostadsfastighet, hyreshus, hyreshusenhet, "
    "hyresfastighet, flerbostad, flerfamilj, fbh, brf, bostadsrättsförening, "
    "flerbost, flerbost hus, flerfam, flerfam hus, lägenhetshus, 320, 321",
    Kind.PREMISES: "lokal, lokaler, lokalfastighet, kontor, butik, handel, affär, skola, förskola, "
    "hotell, restaurang, 325",
    Kind.WAREHOUSE: "lager, lagerlokal",
    Kind.CAMPING: "camping, campingplats",
    Kind.OTHER: "annan, annan fastighet, industri, industrifastighet, industrienhet",
    Kind.PUBLIC_LAND: "allmän platsmark, allmän plats",
}
"""The numbers are Skatteverket's type codes."""
_HOLIDAY_HOMES = "fritidshus, fritidsbostad, fritidsfastighet, sommarstuga, fritid, fritidsboende"
_TWO_DWELLINGS = "tvåfamiljshus, tvåbostadshus, tvåfamiljsvilla, 2 familjshus"
_FILLERS = words_of("en och eller permanent permanentbostad permanentboende helår friliggande")
_NOT_GIVEN = {
    "",
    "null",
    "(null)",
    "\\n",
    "-",
    "–",
    "−",
    "—",
    "n/a",
    "..",
    "saknas",
    "(tom)",
    "okänd",
}
_NO_METER = words_of("ingen utan mätare omätt schablon nej")


def is_not_given(text: str) -> bool:
    return text.lower() in _NOT_GIVEN


def in_both_languages(text: object) -> list[str]:
    with speaking("sv"):
        swedish = str(text)
    with speaking("en"):
        return [swedish, str(text)]


def fields_in(name: str, text: str) -> Fields:
    """What a cell that is no number says of a property. Raises ValueError."""
    text, truth = split_marker(text)[0], truth_of(text)
    if is_not_given(text) or (name == "special_area" and truth is False):
        return {}
    if name == "kind" and (kind := _kind_in(text)):
        return kind
    if name == "meter_size":
        return _meter_in(text)
    if name == "services":
        return {name: read_services(text)}
    if FACT_TYPES[name] is bool and truth is not None:
        return {name: truth}
    for option in options_of(name):
        if words_of(text) in map(words_of, [option.value, *in_both_languages(option.phrase)]):
            return {name: option}
    if allowed := choices_for(name):
        labels = ", ".join(label for label, _ in allowed.values())
        raise ValueError(
            tr("“{text}” is not allowed: use one of {allowed}", text=text[:80], allowed=labels)
        )
    return {name: text}


def dwellings_of_kind(text: str) -> int | None:
    """Two for Tvåbostadshus, but not for a wider class such as `En- och tvåbostadshus`."""
    words = words_of(split_marker(text)[0]) - (_FILLERS - {"en"})
    words -= {word for word in words if word.isdigit() and len(word) == 3}  # A type code.
    return 2 if words in map(words_of, _TWO_DWELLINGS.split(", ")) else None


def choices_for(name: str) -> dict[str, tuple[str, Fields]]:
    """What the user can say that an unknown word means: a label and fields, by the answer."""
    if FACT_TYPES[name] is bool:
        return {"yes": (tr("yes"), {name: True}), "no": (tr("no"), {name: False})}
    if name == "services":
        sets = ("V+S+D", "V+S", "V", "S", "D")
        return {key: (key, {name: read_services(key)}) for key in sets}
    choices = {option.value: (option.label, {name: option}) for option in options_of(name)}
    return choices | (
        {"holiday_home": (tr("Holiday home"), HOLIDAY_HOME)} if name == "kind" else {}
    )


def system_of_sizes(heading: str, texts: Sequence[str]) -> str:
    """What to put before a bare number in a column of meter sizes: Qn, Q3, DN or nothing."""
    if named := re.findall(r"\b(qn|q3|dn|mm)\b", heading.lower()):
        return "" if named[1:] and named != ["dn", "mm"] else named[0].replace("mm", "dn")
    bare = [text for text in texts if re.fullmatch(r"[0-9.,]+", text) and text != "0"]
    fitting = [s for s in ("qn", "q3", "dn") if all(_is_a_size(f"{s} {text}") for text in bare)]
    return fitting[0] if len(fitting) == 1 else ""


def _is_a_size(text: str) -> bool:
    with suppress(ValueError):
        return bool(read_installation(text))
    return False


def _meter_in(text: str) -> Fields:
    if words_of(text) <= _NO_METER and words_of(text) - {"matare"}:
        return {"meters": 0}
    size, number = read_installation(text)
    return {"meter_size": size} | ({"meters": number} if number else {})


def _kind_in(text: str) -> Fields | None:
    """Several names will do if they mean one kind, as in `Villa/radhus`."""
    words = words_of(text) - _FILLERS
    if words - (codes := {word for word in words if word.isdigit()}) - {"familjshus"}:
        words -= codes
    found = [(name, fields) for name, fields in _kind_names() if name <= words]
    found = [(name, f) for name, f in found if not any(name < other for other, _ in found)]
    if not found or words - {word for name, _ in found for word in name}:
        return None
    if len({fields["kind"] for _, fields in found}) > 1:
        return None
    return max((fields for _, fields in found), key=len)


@cache
def _kind_names() -> list[tuple[frozenset[str], Fields]]:
    names = [(name, {"kind": kind}) for kind, text in _KINDS.items() for name in text.split(", ")]
    names += [(name, HOLIDAY_HOME) for name in _HOLIDAY_HOMES.split(", ")]
    return [(words_of(name), fields) for name, fields in names]
