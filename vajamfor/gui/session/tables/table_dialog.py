"""How a table was understood: questions and columns to the left, what they give to the right."""

from collections.abc import Callable
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtWidgets import QWidget

from vajamfor.files.errors import InputError
from vajamfor.files.tables.file import TableFile
from vajamfor.files.tables.questions import Answers, ColumnQuestion, Review
from vajamfor.files.tables.remembered import remember_answers, remembered_answers
from vajamfor.gui.session.tables.question_list import QuestionList
from vajamfor.gui.widgets.background import Background
from vajamfor.gui.widgets.builders import (
    Banner,
    Part,
    Scrolling,
    button,
    column,
    holder,
    label,
    row,
    small_print,
    text_box,
)
from vajamfor.gui.widgets.dialogs import Dialog, reporting_faults
from vajamfor.gui.widgets.table.view import TableView
from vajamfor.language.translation import tr, tr_count
from vajamfor.presentation.tables import Table

_Result = TypeVar("_Result")


class Understood(NamedTuple, Generic[_Result]):
    review: Review
    result: _Result | None = None
    preview: Table = Table([], [])
    """A few totals for the user to recognise."""
    action: str = ""
    """What the button that accepts the result says."""


class TableDialog(Dialog, Generic[_Result]):
    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        file: TableFile,
        understand: Callable[[TableFile, Answers], Understood[_Result]],
    ) -> None:
        """`understand` runs in the background after every answer."""
        super().__init__(parent, title, 76, 38)
        self._file, self._understand = file, understand
        self._answers: dict[str, str] = {}
        self._understood: Understood[_Result] = Understood(Review())
        self._once_open: set[str] = set()
        self.work = Background()
        self.work.cancelled.connect(self.reject)
        self.finished.connect(self.work.stop)
        self.questions, self.columns = QuestionList(), QuestionList()
        self.premises = QuestionList()
        """What changes every figure. It stands above the totals, and cannot be scrolled away."""
        for questions in (self.questions, self.columns, self.premises):
            questions.answered.connect(self._answer)
        self._asking = label(tr("Questions"), bold=True)
        self.preview, self._legend = TableView(tr("What the table gives")), small_print()
        self.faults, self.warnings = Banner(Banner.FAULT), Banner()
        self.report = text_box(tr("How the table was read"))
        self.accept_button = button(tr("Continue"), self._accept)

    def begin(self, *footer: Part, answers: Answers | None = None) -> None:
        def begin_with(remembered: Answers) -> None:
            self._answers = {**remembered, **(answers or {})}
            self._read()

        columns = label(tr("Columns"), bold=True)
        left = column(self._asking, self.questions, columns, self.columns, None, spacing=8)
        left.setContentsMargins(0, 0, 8, 0)
        right = column(
            self.faults,
            self.warnings,
            self.premises,
            (self.preview, 3),
            self._legend,
            label(self.report.accessibleName(), bold=True),
            (self.report, 2),
        )
        self.lay_out(
            (row((Scrolling(holder(left)), 1), (right, 1), spacing=14), 1),
            self.work,
            footer=[*footer, self.accept_button],
        )
        self.accept_button.setEnabled(False)
        self.work.run(tr("Loading"), partial(remembered_answers, self._file), begin_with)

    def keep(self, result: _Result, review: Review) -> None:
        """May raise InputError, and the dialog then stays open with the user's answers."""
        raise NotImplementedError

    def _answer(self, key: str, answer: str) -> None:
        self._answers = ({} if key == "sheet" else self._answers) | {key: answer}
        self._read()

    def _read(self) -> None:
        self.accept_button.setEnabled(False)
        self.work.run(tr("Loading"), partial(self._understand_or_fail, self._answers), self._show)

    def _understand_or_fail(self, answers: Answers) -> Understood[_Result]:
        """The questions stay in sight after a fault, so that the user can take an answer back."""
        try:
            return self._understand(self._file, answers)
        except InputError as error:
            return Understood(
                Review(answers, self._understood.review.questions, faults=[*error.faults])
            )

    def _show(self, understood: Understood[_Result]) -> None:
        self._understood, review = understood, understood.review
        self._show_questions(review)
        self.preview.show_table(understood.preview)
        self.preview.setVisible(bool(understood.preview.rows))
        self._legend.setText(" · ".join(understood.preview.footnotes))
        waiting = len(review.open_questions)
        advice = tr_count(
            "{count} marked question awaits your answer.",
            "{count} marked questions await your answers.",
            waiting,
        )
        self.faults.say(_first_of(review.faults))
        self.warnings.say(advice if waiting else _first_of(review.warnings))
        parts = (review.faults[1:], review.warnings[0 if waiting else 1 :], review.remarks)
        said = "\n\n".join("\n".join(part) for part in parts if part)
        self.report.setPlainText(said or ("" if waiting else tr("Every row and column is used.")))
        self.accept_button.setText(understood.action or tr("Continue"))
        self.accept_button.setEnabled(understood.result is not None)

    def _show_questions(self, review: Review) -> None:
        """A column in doubt stands among the questions, and stays there once it is answered."""
        self._once_open |= {question.key for question in review.open_questions}
        columns = {
            key: question
            for key, question in review.questions.items()
            if isinstance(question, ColumnQuestion) and key not in self._once_open
        }
        premises = {key: q for key, q in review.questions.items() if q.changes_all}
        placed = columns | premises
        others = [question for key, question in review.questions.items() if key not in placed]
        others.sort(key=lambda question: question.answer is not None)
        self.questions.show_questions(others, review.units)
        self.columns.show_questions(list(columns.values()), review.units)
        assumed = premises.keys() - review.answers.keys()
        self.premises.show_questions(list(premises.values()), review.units, assumed)
        self.premises.setVisible(bool(premises))
        for part in (self._asking, self.questions):
            part.setVisible(bool(others))

    def _accept(self) -> None:
        review, result, *_ = self._understood
        assert result is not None
        with reporting_faults(self):
            remember_answers(self._file, review.lasting_answers())
            self.keep(result, review)
            self.accept()


def _first_of(messages: list[str]) -> str:
    if len(messages) <= 1:
        return "".join(messages)
    return f"{messages[0]}\n{tr('{count} more below.', count=len(messages) - 1)}"
