"""Lays out the model text's lines, and keeps them in step with the draft."""

from functools import partial
from itertools import pairwise, zip_longest

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from vajamfor.files.drafting.draft import Draft
from vajamfor.files.drafting.standard.blanks import Blank, Style
from vajamfor.files.drafting.standard.model_text import GAP, MODEL_TEXT, Line, Section, not_shown
from vajamfor.gui.editor.form.fields import BlankControl, FigureField
from vajamfor.gui.editor.form.remarks import Remark, also_has, heading_of, other_tabs, remark_on
from vajamfor.gui.widgets.builders import (
    Part,
    Scrolling,
    column,
    holder,
    label,
    row,
    small_print,
)
from vajamfor.gui.widgets.fields import Choice
from vajamfor.gui.widgets.store import Store
from vajamfor.language.translation import tr
from vajamfor.model.services import Service
from vajamfor.model.terms import Vat
from vajamfor.qt.overrides import qt_override

_UNIT, _TOTAL, _COLUMNS = 5, 6, 7
_COLUMN_OF = {service.value: at for at, service in enumerate(Service, start=1)}
_COLUMN_OF |= {"total": _TOTAL, "size": _TOTAL}
_WIDEST = 52
"""In line heights. In a wider form, a price would be far from its words."""
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class StandardForm(QWidget):
    place_wanted = Signal(tuple)
    price_chosen = Signal(object, str, str)
    """Emitted with the price, its fee and its paragraph."""

    def __init__(self, store: Store[Draft]) -> None:
        super().__init__()
        self._store = store
        self._controls: list[BlankControl] = []
        self._figures: list[dict[str, FigureField]] = []
        self._units: list[tuple[QLabel, BlankControl]] = []
        self._remarks: list[tuple[Remark, Line]] = []
        self._headings: list[tuple[QLabel, Line]] = []
        self._also: list[tuple[Remark, Section]] = []
        self._stops: list[QWidget] = []
        choices = self._build_choices(Style.of(store.value))
        self._grid = QGridLayout()
        self._grid.setSpacing(4)
        self._grid.setColumnStretch(0, 1)
        for section in MODEL_TEXT:
            self._add_section(section)
        self._elsewhere = self._add_remark()
        hint = small_print(tr("Fill in what the tariff has. An empty blank means no such charge."))
        sheet = holder(column(hint, self._grid, None))
        sheet.setMaximumWidth(_WIDEST * self.fontMetrics().height())
        self._scrolling = Scrolling(holder(row((sheet, 100), None, margin=2)))
        self.setLayout(column(choices, (self._scrolling, 1)))
        for earlier, later in pairwise([self.vat, self.split, *self._stops]):
            QWidget.setTabOrder(earlier, later)
        store.changed.connect(self._follow)

    @qt_override
    def showEvent(self, _: QShowEvent) -> None:
        self._follow()

    def _build_choices(self, style: Style) -> Part:
        self.vat = Choice(tr("Prices are"), Vat)
        self.vat.show_value(style.vat)
        self.split = Choice(tr("Services have"))
        self.split.offer([(False, tr("a price each")), (True, tr("percentages of the total"))])
        self.split.show_value(style.has_percentages)
        parts: list[Part] = []
        for choice in (self.vat, self.split):
            choice.edited.connect(self._follow)
            parts += [row(label(choice.accessibleName()), choice)]
        return row(*parts, None, spacing=16)

    def _add_section(self, section: Section) -> None:
        at = self._grid.rowCount()
        self._grid.setRowMinimumHeight(at, 2 * self.fontMetrics().height())
        bottom = Qt.AlignmentFlag.AlignBottom
        self._grid.addWidget(label(str(section.title), 1.1, bold=True), at, 0, bottom)
        if any("total" in line.blanks for line in section.lines):
            headings = {_COLUMN_OF[s]: s.value for s in Service} | {_TOTAL: tr("Total, kr")}
            for place, text in headings.items():
                heading = label(text, bold=True)
                self._grid.addWidget(heading, at, place, bottom | Qt.AlignmentFlag.AlignRight)
        for line in section.lines:
            self._figures.append({})
            is_priced = not _COLUMN_OF.keys().isdisjoint(line.blanks)
            (self._add_prices if is_priced else self._add_sentence)(section, line)
            self._remarks.append((self._add_remark(), line))
        self._also.append((self._add_remark(), section))

    def _add_prices(self, section: Section, line: Line) -> None:
        at, text = self._grid.rowCount(), str(line.text)
        if "size" in line.blanks:
            self._grid.addWidget(label(text), at, 1, 1, _UNIT, _RIGHT)
        else:
            self._headings.append((own := label(text, wrap=True), line))
            self._grid.addWidget(own, at, 0)
        for key, blank in line.blanks.items():
            heading = {"total": tr("Total, kr"), "size": "kr", "payers": tr("paid by")}.get(
                key, key
            )
            control = self._add_control(key, blank, f"{section.title}, {text}, {heading}")
            if key in _COLUMN_OF:
                self._grid.addWidget(control.widget, at, _COLUMN_OF[key])
            else:
                choice = row(None, label(heading), control.widget)
                self._grid.addLayout(choice, at + 1, 0, 1, _COLUMNS)
            if key == Service.DG:
                self._units.append((unit := label("kr "), control))
                self._grid.addWidget(unit, at, _UNIT)

    def _add_sentence(self, section: Section, line: Line) -> None:
        parts: list[Part] = []
        if "rule" in line.blanks:
            widget = self._add_control("rule", line.blanks["rule"], str(line.text)).widget
            parts += [label(str(line.text)), widget] if isinstance(widget, Choice) else [widget]
        else:
            for words, key in zip_longest(str(line.text).split(GAP), line.blanks):
                parts.append(label(words.strip()))
                if key:
                    parts.append(self._add_control(key, line.blanks[key], words.strip()).widget)
        self._grid.addLayout(row(*parts, None, spacing=4), self._grid.rowCount(), 0, 1, _COLUMNS)

    def _add_control(self, key: str, blank: Blank, name: str) -> BlankControl:
        self._controls.append(control := BlankControl(self._store, blank, name))
        self._stops.append(control.widget)
        if isinstance(control.widget, FigureField):
            key = "total" if key == "size" else key
            self._figures[-1][key] = control.widget
            control.widget.focused.connect(partial(self._choose, control.widget, blank))
            control.widget.entered.connect(partial(self._step_down, len(self._figures), key))
        return control

    def _choose(self, field: FigureField, blank: Blank) -> None:
        if field.is_price:
            paragraph = blank.shape.piece(self._store.value).get("paragraph") or ""
            price = field.value or blank.implied(
                self._store.value, Style(self.vat.value, self.split.value)
            )
            self.price_chosen.emit(price, blank.shape.home[0], paragraph)

    def _add_remark(self) -> Remark:
        remark = Remark()
        remark.place_wanted.connect(self.place_wanted)
        self._grid.addWidget(remark, self._grid.rowCount(), 0, 1, _COLUMNS)
        self._stops.append(remark)
        return remark

    def _step_down(self, next_line: int, key: str) -> None:
        """Enter moves down a column of prices, and elsewhere to the next blank."""
        below = (line[key] for line in self._figures[next_line:] if key in line)
        if field := next((field for field in below if field.isEnabled()), None):
            field.setFocus(Qt.FocusReason.TabFocusReason)
            self._scrolling.ensureWidgetVisible(field)
        else:
            self._scrolling.focusNextChild()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        draft, style = self._store.value, Style(self.vat.value, self.split.value)
        for control in self._controls:
            control.present(style)
        for unit, control in self._units:
            unit.setText("% " if control.is_percentage() else "kr ")
        for heading, line in self._headings:
            heading.setText(heading_of(line, draft))
        for remark, line in self._remarks:
            remark.say(*remark_on(line, draft, style))
        others = list(not_shown(draft))
        for remark, section in self._also:
            own = [place for place in others if place[0] == section.key]
            in_a_grid = next((place for place in own if isinstance(place[-1], int)), ())
            remark.say(also_has(draft, own, section.title), in_a_grid)
        self._elsewhere.say(other_tabs(draft, [place for place in others if len(place) == 1]))
