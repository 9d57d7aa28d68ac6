"""Step 4: what the proposal means for the revenue, the customers and the place among others."""

from decimal import Decimal

from vajamfor.gui.decide.findings import CustomerPricing, StepPage, blocks_about
from vajamfor.gui.decide.steps import OpenStep, Step
from vajamfor.gui.widgets.builders import Headline, Switch, button, column, holder, label, row
from vajamfor.gui.widgets.document_view import DocumentView
from vajamfor.gui.widgets.fields import NumberField
from vajamfor.gui.widgets.invitation import Inviting
from vajamfor.gui.widgets.store import Store
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.presentation.document import Block
from vajamfor.presentation.documents.sections import Topic
from vajamfor.presentation.proposals.decision import decision_headline

REVENUE, WHO_PAYS_MORE, MOST_AFFECTED, STANDING = range(4)


class EffectsStep(StepPage):
    def __init__(self, store: Store[Study], pricing: CustomerPricing, open_step: OpenStep) -> None:
        super().__init__(store, pricing, open_step)
        self.headline = Headline()
        self.page = Switch(
            [tr("Revenue"), tr("Who pays more"), tr("Most affected"), tr("Beside other tariffs")]
        )
        self.page.switched.connect(lambda: self.present(self.study))
        if not self.study.customers.are_known:
            self.page.buttons[STANDING].setChecked(True)
        self.fall = NumberField(tr("If consumption falls by"), digits=4)
        self.fall.edited.connect(self._set_fall)
        self._falling = holder(row(label(tr("If consumption falls by")), self.fall, label("%")))
        self.view = DocumentView()
        self.results = Inviting(self.view)
        onward = (button(*way) for way in self.way_to(Step.PAPER).items())
        controls = row(self.page, None, self._falling)
        self.setLayout(
            column(self.headline, controls, (self.results, 1), row(None, *onward), spacing=8)
        )

    def present(self, study: Study) -> None:
        pair, position = study.under_decision(), self.page.position
        self.headline.say(decision_headline(*pair, study.property, study.view.vat) if pair else "")
        self.headline.setVisible(pair is not None)
        self.fall.show_value(study.customers.consumption_fall)
        self._falling.setVisible(position == REVENUE and self.pricing.findings is not None)
        if blocks := self._blocks(study, position):
            self.view.show_blocks(blocks)
            self.results.show_content()
        elif position != REVENUE and not pair:
            advice = tr("Make a proposal, and see here whom it affects and how much.")
            self.results.invite(self.no_proposal, advice, self.way_to(Step.PROPOSAL))
        elif position == STANDING:
            self.results.invite(tr("No compared tariff determines this property's yearly fee."))
        elif self.pricing.findings:
            self.results.invite(tr("There are no customers to list."))
        else:
            self.pricing.explain(self.results, self.open_step)

    def _blocks(self, study: Study, position: int) -> list[Block]:
        if position == STANDING:
            return blocks_about(study, Topic.STANDING)[1:]
        if not (findings := self.pricing.findings):
            return []
        return (findings.revenue, findings.who_pays_more, findings.most_affected)[position]

    def _set_fall(self, percent: Decimal) -> None:
        within = min(max(percent, Decimal(0)), Decimal(100))
        self.store.change(self.study.with_customers(consumption_fall=within))
