"""Step 2: figures from the accounts on the left, and the rises that they call for on the right."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from vajamfor.analysis.planning.forecast import PlanError, forecast
from vajamfor.analysis.planning.scenarios import made_from, planned_rises
from vajamfor.files.properties import reference_houses
from vajamfor.files.tables.file import SUFFIXES
from vajamfor.gui.decide.findings import CustomerPricing, StepPage
from vajamfor.gui.decide.plan.editing import PlanEditing
from vajamfor.gui.decide.plan.form import PlanForm
from vajamfor.gui.decide.plan.payments import PaymentRows
from vajamfor.gui.decide.plan.proposing import propose_rises
from vajamfor.gui.decide.plan.rises import RiseFields
from vajamfor.gui.decide.plan.scenarios import ScenarioBar
from vajamfor.gui.decide.refusals import Refusals
from vajamfor.gui.decide.steps import OpenStep, Step
from vajamfor.gui.session.tables.investments_dialog import ask_for_investments
from vajamfor.gui.widgets.builders import (
    Banner,
    Headline,
    Scrolling,
    Switch,
    button,
    column,
    holder,
    label,
    row,
    small_print,
)
from vajamfor.gui.widgets.dialogs import ask_to_open
from vajamfor.gui.widgets.document_view import DocumentView
from vajamfor.gui.widgets.invitation import Inviting
from vajamfor.gui.widgets.store import Store
from vajamfor.language.translation import tr
from vajamfor.model.planning.plan import Plan
from vajamfor.model.study import Study
from vajamfor.presentation.document import small_print as small_paragraphs
from vajamfor.presentation.planning import sentences
from vajamfor.presentation.planning.differences import differing_accounts
from vajamfor.presentation.planning.report import PlanPart, PlanReport

_PAYMENTS = None
_PAGES = (PlanPart.RISES, _PAYMENTS, PlanPart.ACCOUNTS, PlanPart.DRIVERS, PlanPart.SCENARIOS)


class PlanStep(StepPage):
    def __init__(
        self, store: Store[Study], pricing: CustomerPricing, refusals: Refusals, open_step: OpenStep
    ) -> None:
        super().__init__(store, pricing, open_step)
        self.editing = editing = PlanEditing(store, refusals)
        refusals.changed.connect(self._refresh)
        self.scenarios, self.form = ScenarioBar(store), PlanForm(editing)
        inputs = column(self.scenarios, (Scrolling(holder(column(self.form, None))), 1))

        self.headline, self.house, self.warnings = Headline(), label(wrap=True), Banner()
        self.page = Switch([part.label if part else tr("Investments") for part in _PAGES])
        self.page.switched.connect(lambda: self.present(self.study))
        self.rises, self.view = RiseFields(editing), DocumentView()
        self.results = Inviting(self.view)
        self.paste = button(tr("Paste from Excel"), lambda: self._read(_clipboard()))
        self.load = button(tr("Load a budget…"), self._ask_for_budget)
        self.investments = PaymentRows(
            editing, "investments", tr("Investments"), self.paste, self.load
        )
        self.fees = PaymentRows(editing, "connection_fees", tr("New connection fees"))
        self._payments = Scrolling(holder(column(self.investments, self.fees, None, spacing=18)))
        self.remarks = small_print()
        self.propose = button(tr("Make it a proposal"), self._propose)
        answer = column(
            editing.fault,
            column(self.headline, self.house, self.warnings, spacing=2),
            row(self.page, None),
            self.rises,
            (self.results, 1),
            (self._payments, 1),
            row((self.remarks, 1), self.propose),
            spacing=8,
        )
        self.setLayout(row(inputs, (answer, 1), spacing=18))

    def present(self, study: Study) -> None:
        plan, part = self.editing.plan, _PAGES[self.page.position]
        self.form.show_plan(plan)
        if part is _PAYMENTS:
            self.investments.show_plan(plan)
            self.fees.show_plan(plan)
        self.rises.show_plan(plan)
        self.editing.fault.say(refused := self.editing.refusals.text)
        report = None if refused else PlanReport.of(study, reference_houses())
        self._say(plan, report)
        self.propose.setEnabled(report is not None)
        self.rises.setVisible(part is PlanPart.RISES and plan.has_accounts)
        self.results.setVisible(part is not _PAYMENTS)
        self._payments.setVisible(part is _PAYMENTS)
        if part is None:
            return
        if refused:
            self.results.invite(tr("Correct the marked figure to see the result."))
        elif report:
            self.view.show_blocks([*report.part(part), *small_paragraphs(_hint(study, part))])
            self.results.show_content()
        elif plan.has_accounts:
            self.results.invite(tr("The plan does not balance"), _fault_in(plan))
        else:
            self.results.invite(
                tr("By how much must the fees rise?"),
                tr(
                    "Type the figures from the latest accounts or forecast, in millions of "
                    "kronor without VAT. Then add the investments, and look over the assumptions."
                ),
            )

    def _say(self, plan: Plan, report: PlanReport | None) -> None:
        house, vat = report and report.house, self.study.view.vat
        self.headline.say(sentences.plan_headline(plan) if report else "")
        self.house.setText(sentences.house_in_words(plan, house, vat) if house else "")
        warnings = sentences.plan_warnings if report else sentences.unlikely_figures
        accounts = differing_accounts(self.study.planning)
        self.warnings.say(" ".join(filter(None, [accounts, *warnings(plan)])))
        remarks = list(sentences.remarks(plan, self.study.in_force() if house else None))
        if report and (findings := self.pricing.findings) and findings.impact.customers:
            remarks.append(sentences.register_beside_accounts(plan, findings.impact))
        self.remarks.setText(" ".join(remarks))
        for text in (self.headline, self.house):
            text.setVisible(bool(text.text()))

    def _ask_for_budget(self) -> None:
        ask_to_open(self, {SUFFIXES: tr("Tables")}, lambda paths: self._read(paths[0]))

    def _read(self, budget: Path | str) -> None:
        ask_for_investments(
            self, budget, self.editing.plan, lambda plan: self.editing.change(lambda _: plan)
        )

    def _propose(self) -> None:
        study, scenario = self.study, self.study.planning.current
        if rises := planned_rises(study, scenario):
            earlier = made_from(study, scenario, base) if (base := study.in_force()) else None
            propose_rises(self, self.store, rises, earlier, partial(self.open_step, Step.PROPOSAL))


def _hint(study: Study, part: PlanPart) -> str:
    if part is PlanPart.SCENARIOS and len(study.planning.scenarios) == 1:
        return tr("To compare scenarios of your own, add one with the button The plan.")
    if part is PlanPart.RISES and not study.in_force():
        return tr("Choose the tariff in force in step 1 to see what Typhus A and B will pay.")
    return ""


def _clipboard() -> str:
    return QApplication.clipboard().text()


def _fault_in(plan: Plan) -> str:
    try:
        forecast(plan)
    except PlanError as error:
        return str(error)
    return ""
