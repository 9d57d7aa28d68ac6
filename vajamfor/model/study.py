"""Everything that the window shows: tariffs, the property, and how they are viewed."""

import re
from collections.abc import Collection, Container, Iterable, Sequence
from functools import cached_property
from itertools import count
from typing import Annotated, Any, Self, cast

from pydantic import AfterValidator, Field

from vajamfor.language.translation import Phrase
from vajamfor.model.base import Model, Option, between, unused
from vajamfor.model.credit import CreditTerms
from vajamfor.model.customers import Customers
from vajamfor.model.map_view import MapView
from vajamfor.model.municipality import Peers
from vajamfor.model.order import Order
from vajamfor.model.over_time import OverTime
from vajamfor.model.planning.area import Area
from vajamfor.model.planning.plan import Plan, Planning
from vajamfor.model.property import Property
from vajamfor.model.proposal import Decision, Proposal
from vajamfor.model.tariffs.index import Indices
from vajamfor.model.tariffs.price_level import at_price_level
from vajamfor.model.tariffs.tariff import SourceKind, Tariff
from vajamfor.model.terms import Unit, Vat

MOST_PICKED = 8
MOST_WITHOUT_CROWD = 12
"""Up to this many tariffs get a named bar each. More are drawn as an unnamed "crowd"."""


class CostMeasure(Option):
    """What a plot shows on its cost axis."""

    CONNECTION = "connection", Phrase("Connection fee")
    USAGE = "usage", Phrase("Yearly fee")
    BOTH = "both", Phrase("Both, over the years")


class View(Model):
    vat: Vat = Vat.INCL
    unit: Unit = Unit.YEAR
    peers: Peers | None = None
    """Those that the user has asked to be compared with. The notices say who of them is missing."""
    by_plot_area: CostMeasure = CostMeasure.CONNECTION
    by_consumption: CostMeasure = CostMeasure.USAGE
    by_both: CostMeasure = CostMeasure.BOTH
    years: Annotated[int, between(1, 100, whole=True)] = 30
    ends: dict[str, Annotated[int, Field(gt=0, le=10**9)]] = Field(default_factory=dict)
    """The axis ends that the user has set. Other axes are scaled to the property."""
    over_time: OverTime = OverTime()
    difference: tuple[str, str] | None = None
    """Two tariffs whose difference the two-axis plot shows."""
    cheapest: bool = False
    """Without a difference, the plot shows the cheapest tariff if this is set, or else a cost."""
    cost_of: str | None = None
    """The tariff whose cost it shows. With None, the user's own or the first one in colour."""
    price_level: Annotated[int, between(1900, 2200, whole=True)] | None = None
    """The year to whose prices all compared tariffs are converted."""
    year: Annotated[int, between(1900, 2200, whole=True)] | None = None
    """The year whose tariffs stand for the municipalities. With None, the latest do."""
    map: MapView = MapView()

    def measure(self, axis: str) -> CostMeasure:
        measure: CostMeasure = getattr(self, f"by_{axis}")
        return measure


class Tariffs(tuple[Tariff, ...]):
    """There may be thousands, and a slider's step must not go through them again."""

    @cached_property
    def by_id(self) -> dict[str, Tariff]:
        return {tariff.id: tariff for tariff in self}

    @cached_property
    def _hash(self) -> int:
        return super().__hash__()

    def __hash__(self) -> int:
        return self._hash


class Study(Model):
    tariffs: Annotated[tuple[Tariff, ...], AfterValidator(Tariffs)] = Tariffs()
    """All available tariffs. `chosen` has the ids of those that are compared."""
    in_library: frozenset[str] = frozenset()
    """Ids of the bundled tariffs and the user's own files. Others may exist only in this study."""
    chosen: tuple[str, ...] = ()
    picked: dict[str, Annotated[int, Field(ge=0, lt=MOST_PICKED)]] = Field(default_factory=dict)
    """The chosen tariffs that are drawn in colour: the colour's number, by tariff id."""
    own: str | None = None
    """The id of the user's own tariff, which the others are measured from while it is chosen."""
    municipality: str | None = None
    """The code of the user's own municipality."""
    property: Property
    saved_properties: tuple[Property, ...] = ()
    view: View = View()
    proposals: tuple[Proposal, ...] = ()
    """The proposals from which some of the tariffs were generated."""
    decision: Decision | None = None
    indices: Indices = Field(default_factory=dict)
    customers: Customers = Customers()
    planning: Planning = Planning()
    area: Area = Area()
    order: Order = Order()
    credit: CreditTerms = CreditTerms()

    def but(self, **changes: Any) -> Self:
        """A changed copy. Only the changes are validated, so that sliders stay fast.

        Tariffs were validated when they were made, and there may be thousands.
        """
        unchecked = {"tariffs": Tariffs(changes.pop("tariffs"))} if "tariffs" in changes else {}
        checked = self.model_validate({"property": self.property, **changes})
        return self.model_copy(update={key: getattr(checked, key) for key in changes} | unchecked)

    def __hash__(self) -> int:
        return hash(self.property)

    def ticked(self) -> list[Tariff]:
        """The chosen tariffs, at their own prices."""
        return list(filter(None, map(cast(Tariffs, self.tariffs).by_id.get, self.chosen)))

    def compared(self) -> list[Tariff]:
        tariffs = self.ticked()
        if year := self.view.price_level:
            return [at_price_level(tariff, year, self.indices) for tariff in tariffs]
        return tariffs

    def tariff(self, id: str | None) -> Tariff | None:
        return cast(Tariffs, self.tariffs).by_id.get(id or "")

    def proposal(self, id: str | None) -> Proposal | None:
        return next((proposal for proposal in self.proposals if proposal.id == id), None)

    def origin_of(self, tariff: Tariff) -> tuple[Proposal, Tariff] | None:
        """The proposal that generated the tariff, for any year, and that proposal's base."""
        proposal = next((p for p in self.proposals if tariff.id in p.tariff_ids), None)
        base = proposal and self.tariff(proposal.base)
        return (proposal, base) if proposal and base else None

    def base_of(self, tariff: Tariff) -> Tariff | None:
        """The tariff in force that this one is proposed in place of, if the study knows it."""
        pair, made = self.under_decision(), self.origin_of(tariff)
        return pair[0] if pair and pair[1].id == tariff.id else made and made[1]

    def made_by_proposals(self) -> set[str]:
        return {id for proposal in self.proposals for id in proposal.tariff_ids}

    def held_alone(self) -> list[Tariff]:
        """The tariffs that exist only in this study: not in the library, nor from a proposal."""
        replaceable = self.in_library | self.made_by_proposals()
        return [tariff for tariff in self.tariffs if tariff.id not in replaceable]

    def under_decision(self) -> tuple[Tariff, Tariff] | None:
        """The tariff in force and the proposed one, each at its own prices."""
        ids = (self.decision.base, self.decision.proposal) if self.decision else (None, None)
        base, proposed = map(self.tariff, ids)
        return (base, proposed) if base and proposed else None

    def decided_proposal(self) -> Proposal | None:
        """None also if the proposed tariff has its own prices."""
        return self.proposal(self.decision.proposal) if self.decision else None

    def in_force(self) -> Tariff | None:
        """The tariff that a decision starts from.

        Until the user has chosen one: the starred one, or else a ticked one that she has entered.
        """
        entered = (
            tariff.id
            for tariff in self.compared()
            if tariff.source.kind is SourceKind.OWN and not tariff.proposal
        )
        ids = (self.decision.base if self.decision else None, self.own, next(entered, None))
        return next(filter(None, map(self.tariff, ids)), None)

    def picked_out(self) -> list[Tariff]:
        return [tariff for tariff in self.compared() if tariff.id in self.picked]

    def is_crowded(self) -> bool:
        return len(self.chosen) > MOST_WITHOUT_CROWD

    def with_view(self, **changes: object) -> Self:
        return self.but(view=self.view.but(**changes))

    def with_plan(self, plan: Plan) -> Self:
        return self.but(planning=self.planning.with_plan(plan))

    def at_decided_scenario(self) -> Self:
        """The plan is the scenario that the proposal under decision was made from, if any."""
        proposal = self.decided_proposal()
        if not (proposal and proposal.from_plan):
            return self
        return self.but(planning=self.planning.but(current=proposal.from_plan.scenario))

    def with_area(self, **changes: object) -> Self:
        return self.but(area=self.area.but(**changes))

    def with_customers(self, **changes: object) -> Self:
        return self.but(customers=self.customers.but(**changes))

    def choosing(self, ids: Iterable[str], chosen: bool = True) -> Self:
        """Tick or untick tariffs.

        New ones get colours if there are enough for all, or if no tariff has one yet. In a crowd
        the first few would be an arbitrary choice. The starred one always gets one.
        """
        named = dict.fromkeys(ids)
        if not chosen:
            rest = tuple(id for id in self.chosen if id not in named)
            return self.but(chosen=rest).unpicking(named)
        already = set(self.chosen)
        new = [id for id in named if id not in already]
        study = self.but(chosen=(*self.chosen, *new))
        if not (self.picked or study.is_crowded()) or len(self.picked) + len(new) <= MOST_PICKED:
            for id in new[:MOST_PICKED]:
                study = study.picking(id)
        return study.picking(self.own) if self.own and self.own in new else study

    def choosing_only(self, ids: Collection[str]) -> Self:
        """Tick only these tariffs and the user's own, which they are compared with."""
        wanted = [*ids, self.own] if self.own else ids
        study = self.choosing(set(self.chosen).difference(wanted), False).choosing(wanted)
        for id in study.chosen if len(study.chosen) <= MOST_PICKED else ():
            study = study.picking(id)
        return study

    def picking(self, id: str) -> Self:
        """Give the tariff a colour. If none is free, take the one that was given out first."""
        if id in self.picked:
            return self
        picked = dict(self.picked)
        if len(picked) == MOST_PICKED:
            del picked[next(other for other in picked if other != self.own)]
        picked[id] = min(set(range(MOST_PICKED)) - set(picked.values()))
        return self.but(chosen=tuple(dict.fromkeys([*self.chosen, id])), picked=picked)

    def unpicking(self, ids: Collection[str]) -> Self:
        return self.but(picked={id: n for id, n in self.picked.items() if id not in ids})

    def starring(self, id: str | None) -> Self:
        return (self.picking(id) if id else self).but(own=id)

    def adding(self, tariffs: Iterable[Tariff], *, chosen: bool = True) -> Self:
        """Add the tariffs. One whose id or name is taken gets a number."""
        at_hand = {tariff.id: tariff for tariff in self.tariffs}
        names = {tariff.name for tariff in self.tariffs}
        added = []
        for tariff in tariffs:
            if at_hand.get(tariff.id) != tariff:
                tariff = _distinct(tariff, at_hand, names)
            at_hand[tariff.id] = tariff
            names.add(tariff.name)
            added.append(tariff.id)
        study = self.but(tariffs=tuple(at_hand.values())).choosing(added if chosen else [])
        # These are named one by one, so their order is the caller's choice.
        for id in added[:MOST_PICKED] if chosen and not study.picked else ():
            study = study.picking(id)
        return study

    def adding_from_library(self, tariffs: Collection[Tariff], *, chosen: bool = True) -> Self:
        study = self.adding(tariffs, chosen=chosen)
        added = {*study.tariffs[len(self.tariffs) :], *set(self.tariffs).intersection(tariffs)}
        return study.but(in_library=self.in_library | {tariff.id for tariff in added})

    def replacing(self, tariffs: Sequence[Tariff], *, chosen: bool = True) -> Self:
        """Add the tariffs, replacing any that have the same ids."""
        ids = {tariff.id for tariff in tariffs}
        others = tuple(tariff for tariff in self.tariffs if tariff.id not in ids)
        return self.but(tariffs=others).adding(tariffs, chosen=chosen)

    def removing(self, ids: Collection[str]) -> Self:
        """Remove the tariffs, and the later years of any proposal among them.

        A proposal whose base is removed stays as an ordinary tariff.
        """
        ids = {*ids, *(id for p in self.proposals if p.id in ids for id in p.tariff_ids)}
        kept = tuple(tariff for tariff in self.tariffs if tariff.id not in ids)
        proposals = tuple(p for p in self.proposals if not ids & {p.id, p.base})
        return self.choosing(ids, False).but(
            tariffs=kept,
            in_library=self.in_library - ids,
            own=None if self.own in ids else self.own,
            proposals=proposals,
        )

    def merging(self, ids: Collection[str], tariff: Tariff) -> Self:
        """Replace several tariffs with one, and redirect all references to it."""
        others = tuple(other for other in self.tariffs if other.id not in ids)
        study = self.but(tariffs=others).adding([tariff], chosen=False)
        new_ids: dict[str | None, str] = dict.fromkeys(ids, study.tariffs[-1].id)

        def moved(id: str | None) -> str | None:
            return new_ids.get(id, id)

        picked: dict[str | None, int] = {}
        for id, colour in self.picked.items():
            picked.setdefault(moved(id), colour)
        if decision := self.decision:
            base, proposal = moved(decision.base), moved(decision.proposal)
            decision = decision.but(base=base, proposal=None if proposal == base else proposal)
        pair = tuple(dict.fromkeys(map(moved, self.view.difference or ())))
        return study.but(
            in_library=frozenset(map(moved, self.in_library)),
            chosen=tuple(dict.fromkeys(map(moved, self.chosen))),
            picked=picked,
            own=moved(self.own),
            proposals=tuple(p.but(base=moved(p.base)) for p in self.proposals),
            decision=decision,
        ).with_view(difference=pair if len(pair) == 2 else None, cost_of=moved(self.view.cost_of))

    def with_property(self, property: Property, presets: Iterable[Property] = ()) -> Self:
        """Set the property. It has a name only if it equals a named one, such as Typhus A."""
        unnamed = property.model_copy(update={"name": None})
        candidates = (self.property, *self.saved_properties, *presets)
        same = (p for p in candidates if p.model_copy(update={"name": None}) == unnamed)
        return self.but(property=next(same, unnamed))

    def saving_property(self, name: str) -> Self:
        named = self.property.but(name=name)
        others = self.forgetting_property(named.name).saved_properties
        return self.but(property=named, saved_properties=(*others, named))

    def forgetting_property(self, name: str | None) -> Self:
        return self.but(saved_properties=tuple(p for p in self.saved_properties if p.name != name))


def unnumbered(tariff: Tariff) -> Tariff:
    """Remove the `(2)` that a study adds to a name that is taken."""
    return tariff.model_copy(update={"variant": re.sub(r"( ?\(\d+\))+$", "", tariff.variant)})


def _distinct(tariff: Tariff, ids: Container[str], names: Container[str]) -> Tariff:
    if tariff.id in ids:
        tariff = tariff.but(id=unused(tariff.id, ids))
    if tariff.name in names:
        variant = unnumbered(tariff).variant
        numbered = (tariff.but(variant=f"{variant} ({number})") for number in count(2))
        tariff = next(other for other in numbered if other.name not in names)
    return tariff
