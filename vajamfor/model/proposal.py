"""A proposal: a base tariff and named changes to its prices."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from vajamfor.language.translation import tr
from vajamfor.model.base import Model, Number, Prose, between
from vajamfor.model.charges import Charge, exactly_one
from vajamfor.model.index import Change, Month
from vajamfor.model.services import Service
from vajamfor.model.terms import Category, Fee, Vat


class PriceChange(Model):
    """Which prices, and what becomes of them. Without any limits, it concerns all prices."""

    name: Prose = ""
    fee: Fee | None = None
    category: Category | None = None
    service: Service | None = None
    charge: str | None = None
    band: str | None = None
    """A row of the charge's table, by its `Band.key`."""

    percent: Change | None = None
    amount: Number | None = None
    vat: Vat = Vat.INCL
    """The column that `amount` is in."""
    index_month: Month | None = None
    """Follow the fee's index clause up to this month."""
    index_from: Month | None = None
    """The month that today's prices answer to. Without it, the clause's own base is used."""

    @model_validator(mode="after")
    def _is_one_change(self) -> Self:
        exactly_one(self, "percent", "amount", "index_month")
        if self.amount is not None and not self.charge:
            raise ValueError(tr("only one charge at a time can be set to an amount"))
        if (self.charge or self.index_month) and not self.fee:
            raise ValueError(tr("must name its fee"))
        return self

    def concerns(self, fee: Fee, charge: Charge) -> bool:
        is_in_category = self.category in (None, charge.category)
        return self.fee in (None, fee) and is_in_category and self.charge in (None, charge.id)


class Proposal(Model):
    """It gives a tariff for each of its years, the first of which has the proposal's id."""

    id: str
    base: str
    name: Prose = ""
    year: Annotated[int, between(1900, 2200, whole=True)]
    changes: Annotated[tuple[PriceChange, ...], Field(max_length=200)] = ()
    years: Annotated[int, between(1, 20, whole=True)] = 1
    """The changes in percent come again each year, on the rounded prices of the year before."""

    @property
    def tariff_ids(self) -> list[str]:
        return [self.id, *(f"{self.id}-year-{number}" for number in range(2, self.years + 1))]


class Decision(Model):
    """The two tariffs that a tariff decision sets against each other, by their ids."""

    base: str
    proposal: str | None = None
