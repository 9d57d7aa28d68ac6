"""From a proposal to its tariffs, and keeping them in step with it in a study."""

from collections.abc import Iterator

from pydantic import ValidationError

from vajamfor.analysis.changes import ChangeError, changed
from vajamfor.analysis.indexation import regulated, regulation
from vajamfor.analysis.price_list import price_rows
from vajamfor.language.formats import kronor, percent
from vajamfor.language.translation import tr
from vajamfor.model.base import unused
from vajamfor.model.index import Indices, MissingValueError
from vajamfor.model.proposal import Decision, PriceChange, Proposal
from vajamfor.model.study import Study
from vajamfor.model.tariff import Source, Tariff


def applied(tariff: Tariff, change: PriceChange, indices: Indices) -> Tariff:
    """Raises ChangeError or MissingValueError."""
    if change.index_month:
        return regulated(tariff, regulation(tariff, change, indices))
    return changed(tariff, change)


def tariffs_of(proposal: Proposal, base: Tariff, indices: Indices) -> Iterator[Tariff]:
    """One for each of its years. The base's examples are left out: they no longer hold."""
    origin = tr("Computed from {name}.", name=base.name)
    heading = {
        "variant": proposal.name or _short_name(proposal),
        "proposal": True,
        "valid_from": None,
        "notice": base.notice,
        "source": Source(transcription=origin),
        "examples": (),
    }
    tariff, changes = base, proposal.changes
    for later, id in enumerate(proposal.tariff_ids):
        for change in changes:
            tariff = applied(tariff, change, indices)
        tariff = tariff.model_copy(update=heading | {"id": id, "year": proposal.year + later})
        try:
            yield Tariff.model_validate(tariff.written())
        except ValidationError as error:
            raise ChangeError(tr("The prices or the year would be unreasonable.")) from error
        changes = tuple(change for change in changes if change.percent is not None)


def scope_in_words(change: PriceChange, base: Tariff) -> str:
    """`Yearly fee, Consumption`, after the change's own name if it has one."""
    rows = [
        row for row in price_rows(base) if (row.fee, row.charge.id) == (change.fee, change.charge)
    ]
    charge = [row.name for row in rows if row.band == change.band] or [
        row.charge.label for row in rows
    ]
    limits = [option.label for option in (change.fee, change.category, change.service) if option]
    scope = ", ".join([*limits, *charge[:1]]) or tr("All prices")
    return f"{change.name} ({scope})" if change.name else scope


def change_in_words(change: PriceChange, base: Tariff) -> str:
    """`Yearly fee, Consumption: +10 %`."""
    if change.percent is not None:
        effect = percent(change.percent, signed=True)
    elif change.amount is not None:
        effect = f"{kronor(change.amount)} {change.vat.label}"
    else:
        effect = tr("by index to {month}", month=change.index_month)
    return f"{scope_in_words(change, base)}: {effect}"


def regulations_in_words(study: Study, proposal: Proposal) -> Iterator[str]:
    """The working of each change by index, with what the clause's transcription remarks."""
    if tariff := study.tariff(proposal.base):
        for change in proposal.changes:
            try:
                if change.index_month:
                    by = regulation(tariff, change, study.indices)
                    yield f"{by} {'' if change.index_from else by.clause.remark}".strip()
                tariff = applied(tariff, change, study.indices)
            except (ChangeError, MissingValueError) as error:  # The base has changed since.
                yield tr("A proposal keeps its old prices: {cause}", cause=error)
                return


def new_proposal(study: Study, base: Tariff) -> Proposal:
    id = unused(f"{base.id[:100]}-forslag", {tariff.id for tariff in study.tariffs})
    return Proposal(id=id, base=base.id, year=min(base.year + 1, 2200))


def proposing(study: Study, proposal: Proposal) -> Study:
    """With this proposal new or changed, and under decision. Raises as `applied` does."""
    proposals = {p.id: p for p in study.proposals} | {proposal.id: proposal}
    before = study.proposal(proposal.id)
    gone = set(before.tariff_ids if before else ()) - set(proposal.tariff_ids)
    study = recomputed(study.removing(gone).but(proposals=tuple(proposals.values())))
    decision = Decision(base=proposal.base, proposal=proposal.id)
    return (study if before else study.choosing([proposal.base, proposal.id])).but(
        decision=decision
    )


def recomputed(study: Study) -> Study:
    """After a change to a proposal, a base or an index."""
    for proposal in study.proposals:
        if base := study.tariff(proposal.base):
            tariffs = list(tariffs_of(proposal, base, study.indices))
            study = study.replacing(tariffs, chosen=False)
    return study


def _short_name(proposal: Proposal) -> str:
    """`+10 %`, if that is all that there is to say of a fee."""
    first, *others = proposal.changes or [None]
    if (
        not first
        or others
        or first.percent is None
        or first.category
        or first.service
        or first.charge
    ):
        return ""
    rise = percent(first.percent, signed=True)
    return rise if proposal.years == 1 else tr("{percent} a year", percent=rise)
