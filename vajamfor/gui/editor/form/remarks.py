"""What the form says of the things that it cannot show."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLabel

from vajamfor.files.drafting.draft import Draft, as_list, get, is_priced
from vajamfor.files.drafting.standard.blanks import ForMeter, HasCap, PaidBy, Style
from vajamfor.files.drafting.standard.model_text import Line
from vajamfor.files.drafting.standard.shapes import COUNTING, ChargeShape, Shape
from vajamfor.gui.editor.keys import KEYS
from vajamfor.gui.editor.words import (
    SECTIONS,
    band_in_words,
    keys_in_words,
    summary,
    value_in_words,
)
from vajamfor.language.formats import NBSP
from vajamfor.language.translation import Phrase, tr, tr_count
from vajamfor.model.base import Place
from vajamfor.model.terms import Vat
from vajamfor.qt.text import styled

_MOST_NAMED = 4
_NAMES = {
    "covers": Phrase("a limit on which properties it covers"),
    "index": Phrase("an index clause"),
    "notes": Phrase("notes"),
    "alterations": Phrase("Changes and payment"),
    "payment": Phrase("Changes and payment"),
    "omissions": Phrase("Changes and payment"),
}


class Remark(QLabel):
    """Small print that may end in a link to a place in the grids. Hidden while it is empty."""

    place_wanted = Signal(tuple)

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        self._place: Place = ()
        self.setFont(styled(self.font(), 0.92))
        self.setMinimumWidth(1)
        flags = Qt.TextInteractionFlag
        self.setTextInteractionFlags(flags.LinksAccessibleByMouse | flags.LinksAccessibleByKeyboard)
        self.linkActivated.connect(lambda: self.place_wanted.emit(self._place))
        self.hide()

    def say(self, text: str, place: Place = ()) -> None:
        self._place = place
        words = escape(tr("Show in the table")).replace(" ", NBSP)
        link = f' <a href="#">{words}</a>' if place else ""
        self.setText(f"<i>{escape(text)}</i>{link}" if text else "")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if place else Qt.FocusPolicy.NoFocus)
        self.setVisible(bool(text))


def remark_on(line: Line, draft: Draft, style: Style) -> tuple[str, Place]:
    """What the line's pieces say beyond its blanks, and where the first of them is."""
    if any(isinstance(blank, ForMeter) for blank in line.blanks.values()):
        return "", ()  # The line above the sizes speaks for them.
    if isinstance(rule := line.blanks.get("rule"), HasCap) and rule.read(draft, style) is None:
        text = tr("Until you answer, the fee is undetermined where a cap would lower it.")
        return text, rule.shape.places(draft)[0]
    shapes = dict.fromkeys(blank.shape for blank in line.blanks.values())
    places = [p for s in shapes if _says_more(s, line, draft) for p in s.places(draft)]
    if places:
        return " · ".join(_in_words(draft, place, style.vat) for place in places) + ".", places[0]
    shape = next(iter(shapes))
    if isinstance(shape, ChargeShape) and not shape.is_editable(draft):
        rival = next(place for other in shape.replaces for place in other.places(draft))
        return tr("No fee of its own: other property pays as homes do."), rival
    if cap := shape.piece(draft).get("cap"):
        charges = get(draft, (shape.home[0], "charges"))
        names = [c.get("label") or "" for c in charges if c["id"] in as_list(cap) and is_priced(c)]
        if names:
            return tr("At most the sum of: {charges}.", charges=", ".join(names)), shape.places(
                draft
            )[0]
    return "", ()


def heading_of(line: Line, draft: Draft) -> str:
    """The model text, unless that would give the line's price another unit than it has."""
    text, total = str(line.text), line.blanks.get("total")
    shape = total.shape if total else None
    if not isinstance(shape, ChargeShape) or not shape.counts_otherwise(draft):
        return text
    letter, place = text[:3] if text[1] == ")" else "", shape.places(draft)[0]
    counting = [_counted(draft, place), *keys_in_words(draft, place, *COUNTING)]
    return f"{letter}{_name(draft, place)}, {', '.join(counting)}"


def _counted(draft: Draft, place: Place) -> str:
    return f"{KEYS['per'].label} {value_in_words(draft, (*place, 'per'))}".lower()


def also_has(draft: Draft, places: Sequence[Place], tab: object) -> str:
    names = list(dict.fromkeys(_name(draft, place) for place in places))
    if len(names) > _MOST_NAMED + 1:
        rest = len(names) - _MOST_NAMED
        names = [*names[:_MOST_NAMED], tr_count("{count} more", "{count} more", rest)]
    return tr("Also, under {tab}: {names}.", tab=tab, names=", ".join(names)) if names else ""


def other_tabs(draft: Draft, places: Sequence[Place]) -> str:
    names = ", ".join(dict.fromkeys(_name(draft, place) for place in places))
    return tr("The tariff has more under: {tabs}.", tabs=names) if names else ""


def _says_more(shape: Shape, line: Line, draft: Draft) -> bool:
    if not shape.is_editable(draft) or not isinstance(shape, ChargeShape):
        return not shape.is_editable(draft)
    piece, payers = shape.piece(draft), line.blanks.get("payers")
    if isinstance(payers, PaidBy):
        if not payers.is_open(draft):
            return True
        draft = payers.write(draft, None, Style())  # Its choice already says who pays.
    return shape.is_peculiar(draft) or bool(piece.get("parts") and piece.get("shares"))


def _name(draft: Draft, place: Place) -> str:
    if isinstance(place[-1], str):
        return str(_NAMES.get(place[-1]) or SECTIONS[place[-1]])
    piece = get(draft, place)
    if place[0] == "definitions":
        counted = value_in_words(draft, (*place, "per")).lower()
        return (
            f"{str(SECTIONS[str(place[1])]).lower()} ({counted})"
            if place[1] != "units"
            else counted
        )
    return piece.get("label") or tr("row {number}", number=place[-1] + 1)


def _in_words(draft: Draft, place: Place, vat: Vat) -> str:
    """`Servisavgift: up to 1: 48 125 incl. VAT; …`."""
    piece = get(draft, place)
    words = [_price(draft, place, vat)]
    bands = [(*place, "bands", index) for index in range(len(piece.get("bands") or []))]
    words += [
        f"{band_in_words(draft, band)}: {_price(draft, band, vat) or '–'}"
        for band in bands[:_MOST_NAMED]
    ]
    words += ["…"] * (len(bands) > _MOST_NAMED)
    if place[1] == "adjustments":
        words.append(summary(draft, place, "on", "percent"))
    else:
        words += [_counted(draft, place), summary(draft, place, *COUNTING)]
    text = "; ".join(filter(None, words))
    return f"{piece['label']}: {text}" if piece.get("label") else text


def _price(draft: Draft, place: Place, vat: Vat) -> str:
    column = next((c for c in (vat, *Vat) if get(draft, (*place, c.value)) is not None), None)
    if column is None:
        return ""
    figure = f"{value_in_words(draft, (*place, column.value))} kr"
    return figure if column is vat else f"{figure} {column.label}"
