"""A document's blocks in the window, one below the other."""

from collections.abc import Mapping, Sequence
from dataclasses import fields

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QLabel, QWidget

from vajamfor.gui.widgets.builders import Headline, Scrolling, column, holder, label, small_print
from vajamfor.gui.widgets.chart_frame import ChartFrame
from vajamfor.gui.widgets.store import Store
from vajamfor.gui.widgets.table.view import TableView
from vajamfor.presentation.document import Block, Chart, Paragraph, Style
from vajamfor.presentation.document import small_print as small_paragraphs
from vajamfor.presentation.tables import Table
from vajamfor.reports.charts.makers import drawing_of


class DocumentView(Scrolling):
    row_activated = Signal(object)
    """With the key of a table's row."""

    def __init__(self) -> None:
        self._column = column(None, spacing=6)
        super().__init__(holder(self._column))
        self._kinds: list[object] = []
        self._widgets: list[QWidget] = []

    @property
    def tables(self) -> list[TableView]:
        return [widget for widget in self._widgets if isinstance(widget, TableView)]

    @property
    def charts(self) -> list[ChartFrame]:
        return [widget for widget in self._widgets if isinstance(widget, ChartFrame)]

    def text(self) -> str:
        return "\n".join(widget.text() for widget in self._widgets if isinstance(widget, QLabel))

    def show_blocks(
        self, blocks: Sequence[Block], colours: Mapping[str, str] | None = None
    ) -> None:
        """Widgets are kept while the blocks keep their kinds, so that a slider stays smooth."""
        blocks = [shown for block in blocks for shown in _with_footnotes(block)]
        if (kinds := list(map(_kind_of, blocks))) != self._kinds:
            self._kinds = kinds
            self._rebuild(blocks)
        title = ""
        for block, widget in zip(blocks, self._widgets, strict=True):
            match block, widget:
                case Paragraph(text, style), QLabel():
                    (widget.say if isinstance(widget, Headline) else widget.setText)(block.plain)
                    title = text if style.is_heading else title
                case Table(), TableView():
                    widget.setAccessibleName(title)
                    widget.show_table(block, colours)
                case Chart(), ChartFrame():
                    widget.store.change(block.study, dragging=True)

    def _rebuild(self, blocks: Sequence[Block]) -> None:
        for old in self._widgets:
            self._column.removeWidget(old)
            old.hide()
            old.deleteLater()
        self._widgets = list(map(self._widget_for, blocks))
        for position, widget in enumerate(self._widgets):
            self._column.insertWidget(position, widget)

    def _widget_for(self, block: Block) -> QWidget:
        if isinstance(block, Paragraph):
            return _label_for(block.style)
        if isinstance(block, Chart):
            make, height = drawing_of(block)
            frame = ChartFrame(Store(block.study), make)
            frame.chart.setMinimumHeight(height or 0)
            return frame
        table = _WholeTable("")

        def announce(index: QModelIndex) -> None:
            self.row_activated.emit(table.results.rows[index.row()].key)

        table.activated.connect(announce)
        return table


class _WholeTable(TableView):
    """It is as tall as its rows, and leaves the scrolling to the page."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def _fit(self) -> None:
        super()._fit()
        is_too_wide = self.horizontalHeader().length() > self.viewport().width()
        bar = self.horizontalScrollBar().sizeHint().height() if is_too_wide else 0
        heading = self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(heading + self.verticalHeader().length() + bar + 2)


def _with_footnotes(block: Block) -> list[Block]:
    return [block, *(small_paragraphs(*block.footnotes) if isinstance(block, Table) else ())]


def _kind_of(block: Block) -> object:
    if isinstance(block, Chart):
        settings = [getattr(block, field.name) for field in fields(block) if field.name != "study"]
        return type(block), settings, block.study.is_crowded()
    return block.style if isinstance(block, Paragraph) else Table


def _label_for(style: Style) -> QLabel:
    if style is Style.LEAD:
        return Headline()
    if style is Style.SMALL:
        return small_print()
    scale = 1.1 if style in (Style.HEADING, Style.APPENDIX) else 1
    made = label(scale=scale, bold=style.is_heading, wrap=True)
    made.setContentsMargins(0, 4 if style.is_heading else 0, 0, 0)
    return made
