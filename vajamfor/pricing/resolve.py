"""A tariff and a customer's choices resolve to a rule.

Each charge goes through the same steps: limits on its quantity, price, share of services,
factors, rounding, and last the caps, which need the other lines.
"""

from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from vajamfor.language.translation import Phrase
from vajamfor.model.charges import Adjustment, Charge
from vajamfor.model.property import FIELDS
from vajamfor.model.services import spell_services
from vajamfor.model.tariff import Schedule, Tariff
from vajamfor.model.terms import Fee, NoteKind, Vat
from vajamfor.pricing import expression as ex
from vajamfor.pricing.coverage import (
    missing_numbers,
    outside_coverage,
    silence_on,
    unspoken_circumstances,
)
from vajamfor.pricing.expression import Expression
from vajamfor.pricing.facts import Customer, Facts
from vajamfor.pricing.prices import charged_services, held_services, terms_of
from vajamfor.pricing.rule import (
    BillNote,
    Caveat,
    Effect,
    LineRule,
    Rule,
    Term,
    any_applies,
    gap,
    only_if,
)


@lru_cache(maxsize=16_384)
def resolve(tariff: Tariff, fee: Fee, customer: Customer, vat: Vat) -> Rule:
    schedule = tariff.schedule(fee)
    if schedule is None:
        return Rule((), (gap(Phrase("The source gives no prices for this fee."), ex.ALWAYS),))
    facts = Facts(customer.property, tariff.definitions)
    unspoken = unspoken_circumstances(tariff, fee, customer.property)
    overall = [
        *_schedule_notes(schedule, facts),
        *outside_coverage(schedule, facts),
        *(silence_on(field) for field in unspoken if not FIELDS[field].only_adds),
    ]
    void = any_applies(NoteKind.GAP, overall)
    concerned = ex.any_of(facts.concerns(charge) for charge in schedule.charges)
    unpriced = gap(Phrase("The tariff has no price for such a property."), ex.unless(concerned))

    lines = _Lines(schedule, facts, vat).all()
    nothing_due = Caveat(
        BillNote(NoteKind.REMARK, "", Phrase("No charge falls on this property.")),
        ex.all_of(concerned, *(ex.unless(ex.any_of([line.due, line.unknown])) for line in lines)),
    )
    details = [
        unpriced,
        nothing_due,
        *(caveat for line in lines for caveat in line.caveats),
        *(silence_on(field) for field in unspoken if FIELDS[field].only_adds),
    ]
    # A gap in the fee as a whole leaves no line known, and their notes beside the point.
    in_force = ex.unless(void)
    return Rule(
        tuple(replace(line, due=ex.all_of(line.due, in_force)) for line in lines),
        (*only_if(ex.ALWAYS, overall), *only_if(in_force, details)),
    )


def _schedule_notes(schedule: Schedule, facts: Facts) -> list[Caveat]:
    return [
        caveat
        for note in schedule.notes
        for caveat in only_if(facts.concerns(note), facts.caveats([note], ""))
    ]


class _Lines:
    def __init__(self, schedule: Schedule, facts: Facts, vat: Vat) -> None:
        self._schedule = schedule
        self._facts = facts
        self._vat = vat

    def all(self) -> list[LineRule]:
        uncapped = {
            charge.id: self._line(charge, applies)
            for charge in self._schedule.charges
            if (applies := self._applies(charge)) != ex.NEVER
        }
        return [self._capped(line, uncapped) for line in uncapped.values()]

    def _applies(self, charge: Charge) -> Expression:
        priced = self._priced_by(charge)
        served = not charged_services(priced) or held_services(priced, self._facts.property)
        return ex.all_of(self._facts.concerns(charge), ex.known(served))

    def _priced_by(self, charge: Charge) -> Charge:
        return self._schedule.charge(charge.percent_of.charge) if charge.percent_of else charge

    def _adjustments(self, charge: Charge) -> list[tuple[Adjustment, Expression]]:
        return [
            (adjustment, holds)
            for adjustment in self._schedule.adjustments
            if charge.id in adjustment.on and (holds := self._facts.holds(adjustment)) != ex.NEVER
        ]

    def _line(self, charge: Charge, applies: Expression) -> LineRule:
        facts = self._facts
        measured, limits = self._limited(charge)
        quantity = facts.count(charge, measured)
        terms, price_caveats = self._terms(charge, quantity)
        amount, factors = self._scaled(charge, ex.add(*(ex.multiply(*term) for term in terms)))
        due = ex.all_of(applies, ex.above(quantity, ex.ZERO))

        measures = [charge.per, self._priced_by(charge).by, *charge.facts]
        measures += [limit.adjustment.per for limit in limits]
        doubts = [doubt for name in dict.fromkeys(measures) for doubt in facts.doubts(name)]
        notes = [*facts.caveats(charge.notes, charge.paragraph), *price_caveats]
        caveats = [
            *missing_numbers(applies, amount),
            *only_if(applies, doubts),
            *only_if(applies, self._notes_of(limits)),
            *only_if(due, [*notes, *self._notes_of(factors)]),
        ]
        amount = ex.multiply(applies, ex.to_ore(amount))
        effects = (*limits, *factors)
        paid_for = self._paid_for(charge)
        return LineRule(charge, due, tuple(terms), effects, amount, tuple(caveats), paid_for)

    def _paid_for(self, charge: Charge) -> str:
        priced = self._priced_by(charge)
        held = held_services(priced, self._facts.property)
        return "" if held == charged_services(priced) else spell_services(held)

    def _limited(self, charge: Charge) -> tuple[Expression, list[Effect]]:
        measured = self._facts.measure(charge.per)
        effects = []
        for adjustment, holds in self._adjustments(charge):
            if adjustment.limit is None:
                continue
            limit = ex.multiply(adjustment.limit, self._facts.measure(adjustment.per))
            if adjustment.at_most is None:
                bites, limited = ex.above(limit, measured), ex.greatest(measured, limit)
            else:
                bites, limited = ex.above(measured, limit), ex.least(measured, limit)
            effects.append(Effect(adjustment, ex.all_of(holds, bites), limit, measured))
            measured = ex.choose(holds, limited, measured)
        return measured, effects

    def _terms(self, charge: Charge, quantity: Expression) -> tuple[list[Term], list[Caveat]]:
        base = self._priced_by(charge)
        terms, caveats = terms_of(base, quantity, self._facts, self._vat)
        if charge.percent_of is None:
            return terms, caveats
        (term,) = terms
        share = ex.multiply(term.share, charge.percent_of.percent / 100)
        caveats += self._facts.caveats([note for note in base.notes if note.gap], base.paragraph)
        if charge.percent_of.whole_kronor:
            price = ex.floor(ex.add(ex.multiply(term.price, share), Decimal("0.5")))
            return [Term(quantity, price, ex.ONE)], caveats
        return [term._replace(share=share)], caveats

    def _scaled(self, charge: Charge, amount: Expression) -> tuple[Expression, list[Effect]]:
        effects = []
        for adjustment, holds in self._adjustments(charge):
            if adjustment.percent is not None:
                effects.append(Effect(adjustment, holds, adjustment.percent, amount))
                amount = ex.multiply(amount, ex.choose(holds, adjustment.percent / 100, ex.ONE))
            elif adjustment.divide_by and (among := self._facts.property.shared_by) > 1:
                effects.append(Effect(adjustment, holds, Decimal(among), amount))
                amount = ex.choose(holds, ex.divide(amount, Decimal(among)), amount)
        return amount, effects

    def _capped(self, line: LineRule, others: dict[str, LineRule]) -> LineRule:
        for adjustment, holds in self._adjustments(line.charge):
            if not adjustment.cap:
                continue
            parts = [others[name] for name in adjustment.cap if name in others]
            cap = ex.add(*(part.amount for part in parts))
            effect = Effect(
                adjustment, ex.all_of(holds, ex.above(line.amount, cap)), cap, line.amount
            )
            # Without all of its parts the cap is unknown, and so is the line.
            gaps = [c for part in parts for c in part.caveats if c.note.kind is NoteKind.GAP]
            cap_is_known = ex.unless(any_applies(NoteKind.GAP, gaps))
            line = replace(
                line,
                effects=(*line.effects, effect),
                amount=ex.choose(holds, ex.least(line.amount, cap), line.amount),
                caveats=(
                    *line.caveats,
                    *only_if(cap_is_known, self._notes_of([effect])),
                    *only_if(holds, gaps),
                    *only_if(line.due, missing_numbers(holds, ex.ZERO)),
                ),
            )
        return line

    def _notes_of(self, effects: list[Effect]) -> list[Caveat]:
        return [
            caveat
            for adjustment, applies, *_ in effects
            for caveat in only_if(
                applies, self._facts.caveats(adjustment.notes, adjustment.paragraph)
            )
        ]
