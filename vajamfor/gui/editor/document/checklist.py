"""The list of what is left to check, and the buttons that settle it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget, QMenu, QWidget

from vajamfor.files.drafting.amounts import figures_of, placed
from vajamfor.files.drafting.checklist import Reading, Task, tasks
from vajamfor.files.drafting.draft import Draft, get
from vajamfor.files.drafting.pasted import in_words
from vajamfor.files.drafting.reader import Use
from vajamfor.files.drafting.source.text import Span
from vajamfor.gui.editor.words import SECTIONS, place_in_words
from vajamfor.gui.widgets.builders import (
    Command,
    add_action,
    button,
    column,
    label,
    row,
    softly_selecting,
)
from vajamfor.gui.widgets.store import Store
from vajamfor.language.formats import as_written
from vajamfor.language.translation import tr
from vajamfor.model.tariffs.tariff import SCHEDULES
from vajamfor.qt.names import Keys


class Checklist(QWidget):
    chosen = Signal(object)
    """Emitted with the task that the user has moved to."""
    place_wanted = Signal(tuple)

    def __init__(self, store: Store[Draft]) -> None:
        super().__init__()
        self._store = store
        self._reading: Reading | None = None
        self._set_aside: set[Span] = set()
        self.tasks: Sequence[Task] = ()
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setAccessibleName(tr("Left to check"))
        self.list.setPalette(softly_selecting(self.palette()))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._choose)
        self.list.itemClicked.connect(self._choose)
        for keys in ("Return", "Enter"):
            add_action(self.list, "", self._use, keys)
        add_action(self.list, "", self._settle, Keys.Delete)
        self.heading = label(bold=True)
        self.use, self.settle = button("", self._use), button("", self._settle)
        self.take_all = button(tr("Take all new prices"), self._take_all)
        buttons = row(self.use, self.settle, None, self.take_all)
        self.setLayout(column(self.heading, (self.list, 1), buttons, spacing=4))

    @property
    def current(self) -> Task | None:
        return self.tasks[self.list.currentRow()] if self.tasks else None

    def present(self, reading: Reading | None) -> None:
        self._reading, draft = reading, self._store.value
        self.tasks = list(tasks(draft, reading, self._set_aside))
        texts = [_in_words(draft, task) for task in self.tasks] or [tr("Nothing is left.")]
        if texts != [self.list.item(number).text() for number in range(self.list.count())]:
            with QSignalBlocker(self.list):
                at = min(max(self.list.currentRow(), 0), len(texts) - 1)
                self.list.clear()
                self.list.addItems(texts)
                self.list.setCurrentRow(at)
        count = sum(bool(task.point) for task in self.tasks)
        self.heading.setText(
            tr(
                "Left to check: {open} open, {unused} not used",
                open=count,
                unused=len(self.tasks) - count,
            )
        )
        self.take_all.setVisible(any(task.offer for task in self.tasks))
        self._name_buttons()

    def offer_choices(self, span: Span, at: QPoint) -> None:
        """For an amount that was clicked in the document."""
        self._set_aside -= {span}
        self.present(self._reading)
        for number, task in enumerate(self.tasks):
            if span in (amount.span for amount in task.amounts):
                self.list.setCurrentRow(number)
                self._pop_up(task, at)

    def _name_buttons(self) -> None:
        task = self.current or Task("")
        self.use.setText(tr("Take the new price") if task.place else tr("Add as a row") + "…")
        self.use.setEnabled(bool(task.offer or task.amounts))
        self.use.setVisible(self._reading is not None)
        is_point = task.point and not task.amounts
        self.settle.setText(
            tr("Keep") if task.place else tr("Settled") if is_point else tr("Dismiss")
        )
        self.settle.setEnabled(bool(self.tasks))

    def _choose(self) -> None:
        self._name_buttons()
        if self.current:
            self.chosen.emit(self.current)

    def _use(self) -> None:
        if (task := self.current) and task.amounts:
            self._pop_up(task, self.use.mapToGlobal(self.use.rect().bottomLeft()))
        elif task:
            self._take([task])

    def _pop_up(self, task: Task, at: QPoint) -> None:
        likeliest = "orders" if task.amounts[0].use is Use.ASIDE else task.schedule
        choices: dict[str, Command] = {
            tr("Add to: {fee}", fee=SECTIONS[name]): partial(self._add, task, name)
            for name in sorted(SCHEDULES, key=lambda name: name != likeliest)
        }
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, command in (choices | {tr("Dismiss"): self._settle}).items():
            add_action(menu, text, command)
        menu.popup(at)
        menu.setActiveAction(menu.actions()[0])

    def _add(self, task: Task, schedule: str) -> None:
        self._store.change(draft := placed(self._store.value, task.amounts[0], schedule))
        self.place_wanted.emit((schedule, "charges", len(draft[schedule]["charges"]) - 1, "label"))

    def _take_all(self) -> None:
        self._take(self.tasks)

    def _take(self, offered: Sequence[Task]) -> None:
        draft = self._store.value
        if renewal := self._reading and self._reading.renewal:
            for task in (task for task in offered if task.offer):
                draft = renewal.taken(draft, task.place)
        self._store.change(draft)
        self._choose()

    def _settle(self) -> None:
        if task := self.current:
            self._set_aside |= {amount.span for amount in task.amounts}
            self._store.change(task.settled_in(self._store.value))
            self.present(self._reading)
            self._choose()


def _in_words(draft: Draft, task: Task) -> str:
    def price(piece: Draft) -> str:
        return " | ".join(map(as_written, figures_of(piece)[:2]))

    if task.place:
        name, old = place_in_words(draft, task.place), price(get(draft, task.place))
        return (
            f"{name}: {old} → {price(task.offer)}"
            if task.offer
            else f"{name} ({old}): {task.point}"
        )
    if task.point:
        text = in_words(task.amounts) if task.amounts else task.point
        return tr("Open in {fee}: {text}", fee=str(SECTIONS[task.schedule]).lower(), text=text)
    return tr("Not used: {text}", text=in_words(task.amounts))
