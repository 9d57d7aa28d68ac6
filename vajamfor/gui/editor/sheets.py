"""Describes the editor's grids: their columns, their rows, and what can be added."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from typing import NamedTuple

from vajamfor.country.groups import groups_of_municipality
from vajamfor.country.municipalities import find_municipality
from vajamfor.files.drafting.draft import EFFECTS, Draft, get, inserted, put
from vajamfor.files.drafting.standard.shapes import COUNTING
from vajamfor.files.properties import reference_properties
from vajamfor.gui.editor.facts import USUAL_TESTS, grouped
from vajamfor.gui.editor.keys import KEYS, Form, Key, key_for_test
from vajamfor.gui.editor.words import LIMITS, SECTIONS, band_in_words, summary
from vajamfor.language.translation import tr
from vajamfor.model.base import Place, unused
from vajamfor.model.order import ORDER_FIELDS
from vajamfor.model.property import MAY_BE_LEFT_OUT
from vajamfor.model.services import Service, spell_services
from vajamfor.model.tariffs.assumptions import Assumption
from vajamfor.model.tariffs.conditions import FACTS, MEASURES
from vajamfor.model.terms import NoteKind, Vat
from vajamfor.presentation.description import fact_heading

_FIGURE = Key("", Form.NUMBER)


class Slot(NamedTuple):
    """A cell that edits the value at a place."""

    place: Place
    key: Key


class GridRow(NamedTuple):
    place: Place
    cells: Sequence[Slot | str]


Adder = Callable[[Draft], Draft]


@dataclass(frozen=True)
class GridSpec:
    title: str
    headings: Sequence[object]
    lines: Callable[[Draft], Iterator[GridRow]]
    adders: Mapping[str, Adder] = field(default_factory=dict)
    has_details: bool = True
    """Whether the last column summarises the row's other settings, and opens their dialog."""
    schedule: str = ""
    """The one that pasted price text goes to."""
    submenus: Mapping[str, Mapping[str, Adder]] = field(default_factory=dict)
    """The less usual adders, by heading."""


def slots(place: Place, *keys: str) -> list[Slot]:
    return [Slot((*place, key), KEYS[key]) for key in keys]


def appended(draft: Draft, place: Place, item: Mapping[str, object]) -> Draft:
    items = get(draft, place) or []
    if place[-1] == "charges":
        item = {"id": unused("charge", {charge["id"] for charge in items}), **item}
    return inserted(draft, (*place, len(items)), dict(item))


def _adding(place: Place, **item: object) -> Adder:
    return partial(appended, place=place, item=item)


def _items(draft: Draft, place: Place) -> list[Place]:
    return [(*place, index) for index in range(len(get(draft, place) or []))]


def _labels(*keys: str) -> list[object]:
    return [KEYS[key].label for key in keys]


def _list(title: str, place: Place, keys: Sequence[str], adders: Mapping[str, Adder]) -> GridSpec:
    def lines(draft: Draft) -> Iterator[GridRow]:
        for item in _items(draft, place):
            yield GridRow(item, [*slots(item, *keys), summary(draft, item)])

    return GridSpec(title, [*_labels(*keys), tr("Conditions and more")], lines, adders)


def prices(fee: str) -> GridSpec:
    """The price grid, laid out like a tariff document: each charge, then its bands."""
    place = (fee, "charges")

    def lines(draft: Draft) -> Iterator[GridRow]:
        for charge in _items(draft, place):
            bands = _items(draft, (*charge, "bands"))
            has_own_price = any(get(draft, (*charge, vat)) is not None for vat in Vat)
            amounts = slots(charge, "excl", "incl") if has_own_price or not bands else ["", ""]
            shares = [Slot((*charge, "shares", service.value), _FIGURE) for service in Service]
            named, counted = slots(charge, "paragraph", "label"), slots(charge, "per", "category")
            more = summary(draft, charge, *COUNTING)
            yield GridRow(charge, [*named, *amounts, *shares, *counted, more])
            for band in bands:
                name, more = f"– {band_in_words(draft, band)}", summary(draft, band)
                yield GridRow(band, ["", name, *slots(band, "excl", "incl"), *[""] * 6, more])

    headings = [
        *_labels("paragraph", "label", "excl", "incl"),
        *(f"{service} %" for service in Service),
        *_labels("per", "category"),
        tr("Conditions and more"),
    ]
    return GridSpec(
        tr("Prices"), headings, lines, {tr("Add a charge"): _adding(place)}, schedule=fee
    )


def orders() -> GridSpec:
    place, item = ("orders", "charges"), key_for_test("item")
    keys = ("paragraph", "label", "excl", "incl", "per")

    def lines(draft: Draft) -> Iterator[GridRow]:
        for charge in _items(draft, place):
            kind = Slot((*charge, "when", "item"), item)
            yield GridRow(charge, [*slots(charge, *keys), kind, summary(draft, charge, *COUNTING)])

    headings = [*_labels(*keys), item.label, tr("Conditions and more")]
    adders = {tr("Add a charge"): _adding(place, category="other", when={"item": None})}
    return GridSpec(tr("Prices"), headings, lines, adders, schedule="orders")


def omissions() -> GridSpec:
    place, keys = ("omissions",), ("paragraph", "label", "reason")

    def lines(draft: Draft) -> Iterator[GridRow]:
        return (GridRow(item, slots(item, *keys)) for item in _items(draft, place))

    adders = {tr("Add a row"): _adding(place)}
    return GridSpec(str(SECTIONS["omissions"]), _labels(*keys), lines, adders, has_details=False)


def adjustments(fee: str) -> GridSpec:
    place = (fee, "adjustments")

    def lines(draft: Draft) -> Iterator[GridRow]:
        for item in _items(draft, place):
            effect = next(key for key in EFFECTS if key in get(draft, item))
            named, rule = slots(item, "paragraph", "label", "on"), str(KEYS[effect].label)
            yield GridRow(item, [*named, rule, *slots(item, effect), summary(draft, item, "per")])

    adders = {
        tr("A cap in kronor"): _adding(place, cap=None),
        tr("A reduction or a surcharge, in percent"): _adding(place, percent=None),
        tr("A largest quantity"): _adding(place, at_most=None),
        tr("A smallest quantity"): _adding(place, at_least=None),
        tr("Division among those who share"): _adding(place, divide_by="shared_by"),
    }
    headings = _labels("paragraph", "label", "on")
    headings += [tr("Rule"), tr("Value"), tr("Conditions and more")]
    return GridSpec(str(SECTIONS["adjustments"]), headings, lines, adders)


def bands(charge: Place) -> GridSpec:
    place = (*charge, "bands")
    keys = ("label", "above", "at_least", "up_to", "below", "excl", "incl", "meter", "lowest_for")
    return _list(tr("Price table"), place, keys, {tr("Add a row"): _adding(place)})


def counts(name: str) -> GridSpec:
    place = ("definitions", name)
    keys = ("paragraph", "per", *COUNTING)
    own = _list(str(SECTIONS[name]), place, keys, {tr("Add a row"): _adding(place)})
    return _with_assumed(own, keys) if name == "unmetered_volume" else own


def _with_assumed(volume: GridSpec, keys: Sequence[str]) -> GridSpec:
    """The volume without a meter is an assumed value too, so they share a grid."""
    place = ("definitions", "assumed")

    def lines(draft: Draft) -> Iterator[GridRow]:
        yield from (GridRow(item, [volume.title, *cells]) for item, cells in volume.lines(draft))
        for item in _items(draft, place):
            cells = (slots(item, key)[0] if key in Assumption.model_fields else "" for key in keys)
            yield GridRow(item, [*slots(item, "field"), *cells, summary(draft, item)])

    adders = {volume.title: _adding(("definitions", "unmetered_volume"))}
    adders |= {fact_heading(name): _adding(place, field=name) for name in MAY_BE_LEFT_OUT}
    headings = [*_labels("field"), *volume.headings]
    return GridSpec(str(KEYS["assumed"].label), headings, lines, adders)


def notes(owner: Place) -> GridSpec:
    place = (*owner, "notes")

    def lines(draft: Draft) -> Iterator[GridRow]:
        for item in _items(draft, place):
            kind = next(kind for kind in NoteKind if kind in get(draft, item))
            paragraph, text = slots(item, "paragraph", kind.value)
            yield GridRow(item, [paragraph, kind.label, text, summary(draft, item)])

    adders = {str(KEYS[kind].label): _adding(place, **{kind.value: None}) for kind in NoteKind}
    return GridSpec(tr("Notes"), ["§", "", tr("Text"), tr("Conditions and more")], lines, adders)


def examples() -> GridSpec:
    keys = ("label", "fee", "total", "vat", "unit", "within")

    def lines(draft: Draft) -> Iterator[GridRow]:
        for item in _items(draft, ("examples",)):
            yield GridRow(
                item, [*slots(item, *keys), get(draft, (*item, "property", "name")) or ""]
            )

    adders = {
        str(house.name): _adding(
            ("examples",), label=house.name, fee="usage", property=house.written()
        )
        for house in reference_properties().values()
    }
    return GridSpec(tr("Examples"), [*_labels(*keys), tr("Property")], lines, adders)


def conditions(title: str, place: Place) -> GridSpec:
    def lines(draft: Draft) -> Iterator[GridRow]:
        for fact in get(draft, place) or {}:
            test = (*place, fact)
            if fact in MEASURES:
                yield GridRow(test, [fact_heading(fact), "", *slots(test, *LIMITS)])
            else:
                yield GridRow(test, [fact_heading(fact), Slot(test, key_for_test(fact)), *[""] * 4])

    def adding(fact: str) -> Adder:
        return lambda draft: put(draft, (*place, fact), get(draft, (*place, fact)))

    facts = (fact for fact in FACTS if place[0] == "orders" or fact not in ORDER_FIELDS)
    menus = {
        heading: {fact_heading(fact): adding(fact) for fact in group}
        for heading, group in grouped(facts, USUAL_TESTS).items()
    }
    headings = ["", tr("Is"), *_labels(*LIMITS)]
    return GridSpec(title, headings, lines, menus.pop(""), has_details=False, submenus=menus)


def services(price: Place) -> GridSpec:
    """A grid with a row for each set of services, and a column for each way to price it."""
    sets = [spell_services(some) for size in (1, 2, 3, 4) for some in combinations(Service, size)]
    tables = {"parts": tr("Part"), "combinations": tr("These alone")}

    def lines(draft: Draft) -> Iterator[GridRow]:
        for name in sets:
            share = Slot((*price, "shares", name), _FIGURE) if price[-2] == "charges" else ""
            amounts = (slot for t in tables for slot in slots((*price, t, name), "excl", "incl"))
            yield GridRow((), [name, share, *amounts])

    amounts = (f"{name}, {vat.label}" for name in tables.values() for vat in (Vat.EXCL, Vat.INCL))
    return GridSpec(tr("Services"), ["", tr("Share, %"), *amounts], lines, has_details=False)


def groups() -> GridSpec:
    def lines(draft: Draft) -> Iterator[GridRow]:
        municipality = find_municipality(draft.get("municipality", ""))
        known = groups_of_municipality(municipality) if municipality else {}
        for name in dict.fromkeys(["Län", "Kommungrupp", *draft.get("groups", {})]):
            yield GridRow((), [name, known.get(name) or Slot(("groups", name), Key(name))])

    return GridSpec(tr("Groups to compare by"), ["", tr("Is")], lines, has_details=False)
