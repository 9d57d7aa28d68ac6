"""From a proposal to its tariffs, and keeping them in step with it in a study."""

from collections.abc import Iterator

from pydantic import ValidationError

from vajamfor.analysis.changes import ChangeError, changed
from vajamfor.analysis.indexation import regulated, regulation
from vajamfor.analysis.price_list import price_rows
from vajamfor.language.formats import kronor, percent
from vajamfor.language.translation import tr
from vajamfor.model.base import unused
from vajamfor.model.index import Indices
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


def change_in_words(change: PriceChange, base: Tariff) -> str:
    """`Yearly fee, Consumption: +10 %`."""
    rows = (r for r in price_rows(base) if (r.fee, r.charge.id) == (change.fee, change.charge))
    charge = next(
        (r.name if change.band else r.charge.label for r in rows if change.band in (None, r.band)),
        None,
    )
    scope = [option.label for option in (change.fee, change.category, change.service) if option]
    if change.percent is not None:
        effect = percent(change.percent, signed=True)
    elif change.amount is not None:
        effect = f"{kronor(change.amount)} {change.vat.label}"
    else:
        effect = tr("by index to {month}", month=change.index_month)
    words = f"{', '.join(filter(None, [*scope, charge])) or tr('All prices')}: {effect}"
    return f"{change.name} ({words})" if change.name else words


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
    match proposal.changes:
        case (change,) if change.percent is not None and change == PriceChange(
            percent=change.percent
        ):
            return percent(change.percent, signed=True)
    return ""
