"""Step 3: the proposal, and what it changes."""

from functools import partial

from PySide6.QtWidgets import QMenu, QStackedWidget

from vajamfor.analysis.proposals.decision import alternatives, ready_proposals
from vajamfor.analysis.proposals.making import new_proposal
from vajamfor.gui.decide.findings import CustomerPricing, StepPage
from vajamfor.gui.decide.proposal.change_dialog import ChangeDialog
from vajamfor.gui.decide.proposal.pages import (
    AlternativesPage,
    ChangesPage,
    PricesPage,
    TargetPage,
)
from vajamfor.gui.decide.steps import OpenStep, Step
from vajamfor.gui.session.exports import export_tariff
from vajamfor.gui.widgets.builders import (
    Headline,
    Switch,
    add_action,
    button,
    column,
    holder,
    label,
    menu_button,
    row,
)
from vajamfor.gui.widgets.fields import Choice
from vajamfor.gui.widgets.invitation import Inviting
from vajamfor.gui.widgets.store import Store
from vajamfor.language.translation import tr
from vajamfor.model.proposal import Decision
from vajamfor.model.study import Study
from vajamfor.presentation.proposals.decision import decision_headline
from vajamfor.presentation.revenue.sentences import impact_sentence

TARGET = 3
_MOST_BUTTONS = 2


class ProposalStep(StepPage):
    def __init__(self, store: Store[Study], pricing: CustomerPricing, open_step: OpenStep) -> None:
        super().__init__(store, pricing, open_step)
        self.proposal = Choice(tr("Proposed")).narrowed()
        self.proposal.edited.connect(self._decide_on)
        self.new = button(tr("New proposal…"), self._start_proposal)
        menu = QMenu(self)
        add_action(menu, tr("Save as a file to send…"), self._send)
        self._remove = add_action(menu, tr("Remove the proposal"), self._remove_proposal)
        self.menu_button = menu_button(tr("More"), menu)
        self.headline, self.revenue = Headline(), label(wrap=True)
        self.page = Switch(
            [tr("Changes"), tr("Prices"), tr("Alternatives and years"), tr("Reach a revenue")]
        )
        self.page.switched.connect(lambda: self.present(self.study))
        self.changes, self.prices = ChangesPage(store), PricesPage(store)
        self.alternatives = AlternativesPage(store)
        self.target = TargetPage(store, pricing, open_step)
        self._stack = QStackedWidget()
        for page in (self.changes, self.prices, self.alternatives, self.target):
            self._stack.addWidget(page)
        self.pages = Inviting(self._stack)
        choices = row(label(tr("Proposed")), (self.proposal, 1), self.new, self.menu_button)
        said = column(self.headline, self.revenue, spacing=2)
        self.whole = Inviting(
            holder(column(choices, said, row(self.page, None), (self.pages, 1), spacing=8))
        )
        self.setLayout(column(self.whole))

    def present(self, study: Study) -> None:
        base, pair = study.in_force(), study.under_decision()
        if base is None:
            advice = tr("A proposal is a change to the tariff in force, so choose that first.")
            self.whole.invite(tr("There is no proposal yet"), advice, self.way_to(Step.BASIS))
            return
        self.whole.show_content()
        others = alternatives(study, base)
        self.proposal.offer([(None, "–"), *((tariff.id, tariff.name) for tariff in others)])
        self.proposal.show_value(pair and pair[1].id)
        self.menu_button.setEnabled(pair is not None)
        self._remove.setEnabled(study.proposal(self.proposal.value) is not None)
        self._say(study)
        self._stack.setCurrentIndex(self.page.position)
        if pair or self.page.position == TARGET:
            self.pages.show_content()
            return
        changing = {tr("Change the prices…"): self._start_proposal}
        if ready := ready_proposals(study)[-_MOST_BUTTONS:]:
            offers = {t.name.replace("&", "&&"): partial(self._decide_on, t.id) for t in ready}
            advice = tr("Choose one here or in the list above, or make a new proposal.")
            self.pages.invite(self.no_proposal, advice, offers | changing)
            return
        ways = changing | {tr("Reach a revenue"): self.page.buttons[TARGET].click}
        advice = tr(
            "Change the prices of {tariff} by a percentage, to an amount or by an index. Or have "
            "the rise worked out, from a revenue or from the long-term plan.",
            tariff=base.name,
        )
        self.pages.invite(self.no_proposal, advice, ways | self.way_to(Step.PLAN))

    def _say(self, study: Study) -> None:
        pair, findings = study.under_decision(), self.pricing.findings
        self.headline.say(decision_headline(*pair, study.property, study.view.vat) if pair else "")
        has_revenue = pair and self.page.position != TARGET  # That page opens with the sentence.
        self.revenue.setText(impact_sentence(findings.impact) if findings and has_revenue else "")
        for text in (self.headline, self.revenue):
            text.setVisible(bool(text.text()))

    def _decide_on(self, id: str | None) -> None:
        if base := self.study.in_force():
            study = self.study.choosing(filter(None, [base.id, id]))
            self.store.change(study.but(decision=Decision(base=base.id, proposal=id)))

    def _start_proposal(self) -> None:
        if base := self.study.in_force():
            ChangeDialog(self, self.store, new_proposal(self.study, base), base).open()

    def _send(self) -> None:
        if tariff := self.study.tariff(self.proposal.value):
            export_tariff(self, tariff)

    def _remove_proposal(self) -> None:
        if pair := self.study.under_decision():
            study = self.study.removing([pair[1].id])
            self.store.change(study.but(decision=Decision(base=pair[0].id)))
