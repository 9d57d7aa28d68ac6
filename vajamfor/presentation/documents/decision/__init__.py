"""The decision paper (tjänsteskrivelse), under the headings that municipalities use."""

from collections.abc import Iterator
from datetime import date

from vajamfor.language.formats import spans
from vajamfor.language.translation import tr
from vajamfor.model.terms import FEES, Fee
from vajamfor.presentation.document import (
    Blank,
    Blocks,
    Document,
    Paragraph,
    Style,
    heading,
    numbered,
    paragraphs,
    small_print,
    subheading,
)
from vajamfor.presentation.documents.decision import effects, reasons
from vajamfor.presentation.documents.decision.matter import (
    Matter,
    change_sentence,
    details_of,
    fee_title,
)
from vajamfor.presentation.documents.decision.neighbours import neighbours
from vajamfor.presentation.documents.price_list import listed_prices
from vajamfor.presentation.documents.sections import Report
from vajamfor.presentation.proposals.changes import rounding_in_words, workings_in_words


def decision_paper(report: Report) -> Document:
    """The study must have a proposal under decision."""
    matter = Matter(report)
    sections = (_head, _decisions, _summary, _description, _consequences, _papers, _appendix)
    title = tr(
        "Water and sewage tariff {year} for {municipality}",
        year=matter.proposed.year,
        municipality=matter.proposed.municipality,
    )
    return Document(title, [block for section in sections for block in section(matter)])


def _head(matter: Matter) -> Blocks:
    yield Paragraph(tr("Decision paper"), Style.LEAD)
    yield Paragraph.of(tr("Date:"), " ", Blank(tr("the paper's date")))
    yield Paragraph.of(tr("Reference number:"), " ", Blank(tr("the matter's number")))
    yield Paragraph.of(tr("Officer:"), " ", Blank(tr("name and title")))
    # A computed proposal's notice only quotes that of its base.
    tariffs = [matter.base] if matter.proposal else [matter.base, matter.proposed]
    yield from small_print(*(f"{t.name}: {t.notice}" for t in tariffs if t.notice))


def _decisions(matter: Matter) -> Blocks:
    yield heading(tr("Proposed decision"))
    yield Paragraph(tr("The municipal council is proposed to decide the following."))
    yield from numbered(_points(matter))


def _points(matter: Matter) -> Iterator[Paragraph]:
    proposed = matter.proposed
    start = str(proposed.valid_from or "") or Blank(str(date(proposed.year, 1, 1)))
    adopted = tr("The water and sewage tariff is adopted with the prices in the appendix, from")
    yield Paragraph.of(adopted, " ", start, ".")
    yield from (Paragraph(change_sentence(change)) for change in matter.changes.values())
    if matter.later:
        yield Paragraph(
            tr(
                "The fees for {years} under “The coming years” are approved as a direction. Each "
                "year's tariff is decided separately.",
                years=spans(tariff.year for tariff in matter.later),
            )
        )


def _summary(matter: Matter) -> Blocks:
    """The minutes reuse it, so it has no table and no marks."""
    yield heading(tr("Summary"))
    opening = tr(
        "The matter is the water and sewage tariff of {municipality} for {year}. The proposal is "
        "as follows.",
        municipality=matter.proposed.municipality,
        year=matter.proposed.year,
    )
    changes = map(change_sentence, matter.changes.values())
    groups = (
        [opening, *changes, *effects.revenue_in_short(matter)],
        reasons.costs_in_short(matter),
        reasons.rises_in_short(matter),
        effects.houses_in_short(matter),
    )
    yield from paragraphs(*(" ".join(filter(None, sentences)) for sentences in groups))


def _description(matter: Matter) -> Blocks:
    yield heading(tr("Description of the matter"))
    yield Paragraph(
        tr(
            "The water and sewage services are paid for with fees: a yearly fee for using them, "
            "and a connection fee that is paid once. By 30 § of the Public Water Services Act, "
            "the fees may not exceed the costs that are necessary to provide and run the system."
        )
    )
    for fee, change in matter.changes.items():
        yield subheading(fee_title(fee))
        sentences = [change_sentence(change), *details_of(change)]
        if change.follows_other_fee and change.percent != 0:
            sentences.append(tr("A charge that is a share of another fee follows that fee."))
        yield Paragraph(" ".join(sentences))
        if change.has_new_rules:
            rules = tr("The rules for calculating them differ from today's too.")
            yield Paragraph.of(rules, " ", Blank(tr("Describe how.")))
        if fee is Fee.USAGE and matter.planning:
            yield from reasons.from_the_plan(matter, matter.planning)
        elif fee and matter.alters(fee):
            yield Paragraph.of(Blank(tr("Give the reasons for the change.")))
    for fee in FEES:
        if fee not in matter.changes:
            yield Paragraph(tr("{fees} are not part of this paper.", fees=fee_title(fee)))
    if proposal := matter.proposal:
        rounding = rounding_in_words(proposal.rounding) if proposal.rounding.is_coarse else ""
        yield from small_print(rounding, *workings_in_words(matter.study, proposal))
    yield from reasons.coming_years(matter)


def _consequences(matter: Matter) -> Blocks:
    yield heading(tr("Financial consequences"))
    for part in (effects.for_the_houses, effects.for_the_customers, effects.revenue, neighbours):
        yield from part(matter)


def _papers(matter: Matter) -> Blocks:
    yield heading(tr("Documents for the decision"))
    yield Paragraph(tr("This paper, with the price list as an appendix"))
    named = [(tr("Tariff in force"), matter.base)]
    named += [] if matter.proposal else [(tr("Proposed tariff"), matter.proposed)]
    for role, tariff in named:
        yield Paragraph(f"{role}: {tariff.source.title or tariff.name}")
        if origin := tariff.source.transcription:
            yield from small_print(
                tr("About the prices that are used here: {origin}", origin=origin)
            )
    if planning := matter.planning:
        title = tr("Long-term plan {years}", years=spans(planning.plan.span))
        yield Paragraph(", ".join(filter(None, [title, planning.plan.name])))
    yield heading(tr("The decision is sent to"))
    yield from paragraphs(matter.proposed.utility)
    yield Paragraph.of(
        Blank(tr("other recipients") if matter.proposed.utility else tr("recipients"))
    )


def _appendix(matter: Matter) -> Blocks:
    title = tr(
        "Appendix: proposed price list {year} for {municipality}",
        year=matter.proposed.year,
        municipality=matter.proposed.municipality,
    )
    yield Paragraph(title, Style.APPENDIX)
    yield Paragraph.of(
        Blank(tr("check that every fee of the tariff is here, the service fees too"))
    )
    yield from listed_prices(matter.proposed, matter.base, Style.SUBHEADING)
    yield from small_print(
        tr("V is water, S is sewage, and Df and Dg are stormwater from properties and streets.")
    )
