"""A revenue to reach, and the prices that reach it."""

from vajamfor.analysis.changes import ChangeError
from vajamfor.analysis.impact import tariffs_at_issue
from vajamfor.analysis.proposals import proposing
from vajamfor.analysis.solver import Goal, Lever, Solution, solution_in_words, solve
from vajamfor.gui.background import Background
from vajamfor.gui.fields import Choice, NumberField
from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.widgets import Banner, button, column, holder, label, row
from vajamfor.language.amounts import read_number
from vajamfor.language.translation import tr
from vajamfor.model.index import MissingValueError
from vajamfor.model.study import Study


class TargetPanel(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.goal = Choice(tr("Target"), Goal).narrowed()
        self.goal.edited.connect(self._show_goal)
        self.figure = NumberField(tr("Target"), digits=13)
        self.figure.edited.connect(self.figure.show_value)
        self.figure.returnPressed.connect(self._solve)
        self._unit = label()
        self.lever = Choice(tr("Prices to change"), Lever).narrowed()
        self._levers = holder(row(label(tr("by changing")), (self.lever, 1)))
        self.solve_button = button(tr("Work out the prices"), self._solve)
        self.solving = Background()
        self.answer, self.fault = label(wrap=True), Banner(Banner.FAULT)
        self.setLayout(
            column(
                label(tr("Target"), bold=True),
                self.goal,
                row(self.figure, self._unit, None),
                self._levers,
                row(self.solve_button, None),
                self.solving,
                self.answer,
                self.fault,
            )
        )
        self._premises: object = None
        self._show_goal()

    def present(self, study: Study) -> None:
        self.setEnabled(study.customers.are_known and bool(tariffs_at_issue(study)))
        if _premises_of(study) != self._premises:
            self._premises = _premises_of(study)
            self._forget()

    def _forget(self) -> None:
        self.solving.stop()
        self.answer.clear()
        self.fault.say("")

    def _show_goal(self) -> None:
        is_share = self.goal.value is Goal.FIXED_SHARE
        self._levers.setVisible(not is_share)
        self._unit.setText("%" if is_share else tr("kr/year without VAT"))
        self.figure.clear()
        self._forget()

    def _solve(self) -> None:
        self._forget()
        study, goal, lever = self.study, self.goal.value, self.lever.value
        if not (text := self.figure.text().strip()):
            self.fault.say(tr("Type the target first."))
            return
        try:
            figure = read_number(text)
        except ValueError as error:
            self.fault.say(str(error))
            return

        def work() -> Solution | str:
            try:
                return solve(study, goal, figure, lever)
            except (ChangeError, MissingValueError) as error:
                return str(error)

        self.solving.run(tr("Searching"), work, lambda found: self._adopt(found, study))

    def _adopt(self, found: Solution | str, asked: Study) -> None:
        if _premises_of(asked) != _premises_of(self.study):
            return  # They changed while the page was hidden.
        if isinstance(found, str):
            self.fault.say(found)
            return
        try:
            self.store.change(proposing(self.study, found.proposal))
        except ChangeError as error:
            self.fault.say(str(error))
        else:
            self._premises = _premises_of(self.study)
            self.answer.setText(solution_in_words(found))


def _premises_of(study: Study) -> object:
    return study.customers.loaded, study.customers.counts, tariffs_at_issue(study)
