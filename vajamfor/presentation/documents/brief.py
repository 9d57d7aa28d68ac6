"""The brief (beslutsunderlag), section by section. A section with nothing to say yields nothing."""

from dataclasses import replace

from vajamfor.analysis.comparison.quotes import quotes_for
from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.analysis.comparison.sweep import AXES
from vajamfor.analysis.proposals.decision import alternatives, fee_at_issue, path_of
from vajamfor.analysis.revenue.impact import impact_of, revenue_of
from vajamfor.language.translation import tr, tr_count
from vajamfor.model.terms import FEES, Fee
from vajamfor.presentation.charts import ChangeBars, ChangeHistogram, CostCurves, FeeBars
from vajamfor.presentation.comparison.headline import headline
from vajamfor.presentation.comparison.summary import caveats_of, summary_table
from vajamfor.presentation.description import (
    property_name,
    property_summary,
    source_in_words,
    within_a_sentence,
)
from vajamfor.presentation.document import (
    Block,
    Blocks,
    Document,
    Paragraph,
    Style,
    heading,
    paragraphs,
    small_print,
    subheading,
    without_repeated_notes,
)
from vajamfor.presentation.documents.over_time import over_time
from vajamfor.presentation.documents.properties import other_properties
from vajamfor.presentation.documents.sections import Report, Sections, Topic
from vajamfor.presentation.map.section import map_section
from vajamfor.presentation.notices import (
    first_notes,
    main_notices,
    named_tariffs,
    notices,
    sources_of,
)
from vajamfor.presentation.planning.differences import differences_behind
from vajamfor.presentation.proposals.changes import (
    changes_in_words,
    rounding_in_words,
    target_in_words,
    workings_in_words,
)
from vajamfor.presentation.proposals.decision import (
    before_and_after,
    decision_headline,
    places_in_words,
    side_by_side,
)
from vajamfor.presentation.proposals.old_and_new import old_and_new_prices
from vajamfor.presentation.revenue import sentences
from vajamfor.presentation.revenue.tables import change_table, revenue_tables
from vajamfor.presentation.tables import Table, without_empty_columns

section = Sections()

_MOST_PAGES = 5
_MOST_ROWS = 45


def brief(report: Report) -> Document:
    study = report.study
    title = tr("Water and sewage fees compared")
    if pair := study.under_decision():
        study = study.picking(pair[0].id).picking(pair[1].id)
        title = tr(
            "Proposed water and sewage tariff for {municipality}", municipality=pair[1].municipality
        )
    blocks = section.blocks(_with_a_known_property(replace(report, study=study)), *Topic)
    return Document(title, list(map(_shortened, without_repeated_notes(blocks))), _MOST_PAGES)


def _with_a_known_property(report: Report) -> Report:
    """If what the proposal means for the study's property is undetermined, Typhus A stands in."""
    study = report.study
    if pair := study.under_decision():
        candidates = (study.property, *report.houses)
        known = next((p for p in candidates if fee_at_issue(*pair, p, study.view.vat)), None)
        if known and known is not study.property:
            about_it = study.but(property=known).with_view(ends={})
            return replace(report, study=about_it, undetermined=study.property)
    return report


def _shortened(block: Block) -> Block:
    if not isinstance(block, Table) or len(block.rows) <= _MOST_ROWS:
        return block
    note = tr_count(
        "For want of space, {count} more row is left out.",
        "For want of space, {count} more rows are left out.",
        len(block.rows) - _MOST_ROWS,
    )
    return replace(block, rows=block.rows[:_MOST_ROWS], notes=[note, *block.notes])


@section(Topic.COMPARISON)
def _comparison(report: Report) -> Blocks:
    study = report.study
    if study.under_decision():
        return
    comparison = Comparison.of(study)
    yield Paragraph(headline(comparison, study.view.unit), Style.LEAD)
    yield from small_print(property_summary(study.property), *main_notices(study))
    yield from (FeeBars(study, fee) for fee in FEES if comparison.rankings[fee].totals)
    table = summary_table(comparison, study.view.unit)
    if rows := [r for r in table.rows if not study.is_crowded() or r.tariff_id in study.picked]:
        yield heading(f"{property_name(study.property)}, {study.view.vat.label}")
        yield without_empty_columns(replace(table, rows=rows))


@section(Topic.PROPOSAL)
def _proposal(report: Report) -> Blocks:
    study = report.study
    if pair := study.under_decision():
        base, proposed = pair
        yield Paragraph(decision_headline(*pair, study.property, study.view.vat), Style.LEAD)
        yield Paragraph(tr("It is compared with {name}.", name=base.name))
        if report.undetermined:
            yield Paragraph(
                tr(
                    "What {property} pays is undetermined under one of the two tariffs, or both. "
                    "The text and the charts are therefore about {house}.",
                    property=within_a_sentence(report.undetermined),
                    house=within_a_sentence(study.property),
                )
            )
        if made := study.origin_of(proposed):
            yield from paragraphs(*changes_in_words(*made))
            yield from small_print(rounding_in_words(made[0].rounding))
            yield from small_print(*workings_in_words(study, made[0]))
        yield from small_print(*notices(pair, study.property))


@section(Topic.EFFECT)
def _before_and_after(report: Report) -> Blocks:
    study = report.study
    if pair := study.under_decision():
        yield heading(tr("Before and after"))
        yield before_and_after(*pair, report.properties, study.view.vat)
        charts = (ChangeBars(study, fee) for fee in FEES)
        yield from (chart for chart in charts if chart.changes)


@section(Topic.ALTERNATIVES)
def _alternatives_and_years(report: Report) -> Blocks:
    study = report.study
    if not (pair := study.under_decision()):
        return
    base, proposed = pair
    ticked = [
        tariff
        for tariff in alternatives(study, base)
        if tariff is proposed or (tariff.id in study.chosen and tariff.year >= base.year)
    ]
    years = path_of(study, proposed)
    for title, tariffs in ((tr("The alternatives"), ticked), (tr("Year by year"), years)):
        if len(tariffs) > 1:
            yield heading(title)
            # Two properties fill the width of a page.
            for properties in filter(None, (report.properties[:2], report.properties[2:])):
                yield side_by_side([base, *tariffs], properties, study.view.vat)
            yield from small_print(tr("Every change is measured from the tariff in force."))
            yield from small_print(*differences_behind(study, tariffs))


@section(Topic.PRICES)
def _prices(report: Report) -> Blocks:
    """The planner sees the unchanged fee too, since she may want to change it."""
    if not (pair := report.study.under_decision()):
        return
    base, proposed = pair
    same = [f for f in FEES if report.is_public and base.schedule(f) == proposed.schedule(f)]
    changing = (tariff.model_copy(update=dict.fromkeys(map(str, same))) for tariff in pair)
    table = old_and_new_prices(next(changing), next(changing), report.study.view.vat)
    yield heading(tr("Old and new prices"))
    yield from [table] if table.rows else small_print(*table.notes)
    for fee in filter(base.schedule, same):
        yield Paragraph(tr("{fee}: no price changes.", fee=fee.label))


@section(Topic.REVENUE)
def _revenue(report: Report) -> Blocks:
    study = report.study
    if study.customers.awaits_register:
        yield heading(tr("Revenue"))
        yield Paragraph(tr("The register is not loaded, so revenue is left out."))
    if (impact := revenue_of(study)) is None:
        return
    yield heading(tr("Revenue"))
    yield Paragraph(sentences.impact_sentence(impact), Style.LEAD)
    yield from paragraphs(target_in_words(study, impact))
    yield from small_print(sentences.basis_of(impact), *sentences.impact_notes(impact))
    fall = study.customers.consumption_fall
    for title, table in revenue_tables(impact, fall, report.fewest_customers):
        yield subheading(title)
        yield table
    if report.is_public:  # The planner gets these with the rows that they concern.
        yield from small_print(*first_notes(sentences.left_out_reasons(impact)))
        yield from small_print(*first_notes(sentences.reading_notes(impact)))


@section(Topic.IMPACT)
def _who_pays_more(report: Report) -> Blocks:
    if (impact := impact_of(report.study)) and impact.customers:
        yield heading(tr("Who pays more, and who less"))
        yield change_table(impact, report.fewest_customers)
        charts = (ChangeHistogram(report.study, in_percent) for in_percent in (False, True))
        yield from (chart for chart in charts if chart.spread)


@section(Topic.STANDING)
def _beside_other_tariffs(report: Report) -> Blocks:
    study = report.study
    if (pair := study.under_decision()) and Comparison.of(study).rankings[Fee.USAGE].totals:
        yield heading(tr("Beside other tariffs"))
        yield from paragraphs(places_in_words(study, *pair))
        yield FeeBars(study, Fee.USAGE)


@section(Topic.STANDING)
def _map(report: Report) -> Blocks:
    return map_section(report.study)


section(Topic.OVER_TIME)(over_time)
section(Topic.PROPERTIES)(other_properties)


@section(Topic.CURVES)
def _curves(report: Report) -> Blocks:
    study = report.study
    charts = (CostCurves(study, axis) for axis in AXES if study.property.has(axis))
    if drawn := [chart for chart in charts if chart.has_curves]:
        yield heading(tr("With another plot or another consumption"))
        property = within_a_sentence(study.property)
        yield Paragraph(tr("The vertical line is {property}.", property=property))
        yield from drawn


@section(Topic.SOURCES)
def _sources(report: Report) -> Blocks:
    study, pair = report.study, report.study.under_decision()
    if not study.chosen:
        return
    yield heading(tr("Sources, readings and gaps"))
    if pair:
        described = (f"{property_name(p)}: {property_summary(p)}" for p in report.properties)
        yield from small_print(*described, *main_notices(study))
    named = named_tariffs(study)
    for tariff in named:
        is_decided_on = any(tariff.id == own.id for own in pair or ())
        properties = report.properties if is_decided_on else [study.property]
        quotes = (quote for p in properties for quote in quotes_for([tariff], p, study.view.vat))
        notes = list(dict.fromkeys(note for quote in quotes for note in caveats_of(quote)))
        yield subheading(tariff.name)
        yield from small_print(source_in_words(tariff), *first_notes(notes))
    ids = {tariff.id for tariff in named}
    if others := [tariff for tariff in study.compared() if tariff.id not in ids]:
        yield from [subheading(tr("Other tariffs"))] if named else []
        yield from small_print(*first_notes(sources_of(others)))
