"""A plan's tables. They raise PlanError, except the one that compares plans."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from vajamfor.analysis.planning.drivers import Cost, drivers, investment_costs
from vajamfor.analysis.planning.forecast import PlanError, forecast
from vajamfor.analysis.planning.outlook import RISE_DECIMALS, future_fees, mean_rise, total_rise
from vajamfor.language.formats import listed, percent, rounded, spans
from vajamfor.language.translation import tr, tr_count
from vajamfor.model.planning.plan import Plan
from vajamfor.model.terms import Unit, Vat
from vajamfor.presentation.planning.houses import House
from vajamfor.presentation.planning.money import Money
from vajamfor.presentation.tables import Cell, Figure, Row, Table

_LARGEST_INVESTMENTS = 8


def rise_cell(rise: Decimal) -> Figure:
    return Figure(rise, RISE_DECIMALS, signed=True, is_percent=True)


def accounts_table(plan: Plan) -> Table:
    """A row's key is its year."""
    money = Money.fitting(plan.usage_revenue)
    rows = []
    for year in forecast(plan):
        income = (year.usage_revenue, year.other_revenue + year.fee_income)
        costs = (year.operating_costs, year.depreciation, year.interest)
        cells: list[Cell] = [str(year.year), rise_cell(year.rise_percent)]
        cells += map(money.cell, (*income, *costs))
        cells += [money.cell(amount, signed=True) for amount in (year.result, year.surplus)]
        rows.append(Row([*cells, money.cell(year.debt)], key=year.year))
    names = (
        *(tr("Yearly\nfees"), tr("Other revenue")),
        *(tr("Operations"), tr("Depreciation"), tr("Interest")),
        *(tr("Result"), tr("Surplus"), tr("Debt")),
    )
    notes = [
        tr(
            "Without VAT, in each year's prices. Other revenue includes income from connection "
            "fees. Surplus and debt are those at the year's end; a deficit is negative."
        )
    ]
    if given := [year for year in plan.span if year in plan.decided]:
        notes.append(tr("The rise is given, not computed, for {years}.", years=spans(given)))
    headings = [tr("Year"), tr("Rise"), *(f"{name}\n{money.unit}" for name in names)]
    return Table(headings, rows, notes)


def houses_table(plan: Plan, houses: Sequence[House], vat: Vat) -> Table:
    level = tr("in {year} prices", year=plan.first_year - 1)
    headings = [tr("Year"), tr("Rise")]
    rises: list[Cell] = ["", *(rise_cell(year.rise_percent) for year in forecast(plan))]
    rows = [Row([str(year), rise]) for year, rise in enumerate(rises, plan.first_year - 1)]
    for house in houses:
        units = (Unit.YEAR.label, Unit.MONTH.label, f"{Unit.YEAR.label} {level}")
        headings += [f"{house.name}\n{unit}" for unit in units]
        for row, fee in zip(rows, future_fees(plan, house.fee), strict=True):
            row.cells.extend(map(house.cell, (fee.current, fee.current / 12, fee.fixed)))
    note = tr(
        "Yearly fees {vat}, if every price follows the plan's unrounded rise. A decided tariff "
        "has rounded prices, and so differs a little.",
        vat=vat.label,
    )
    return Table(headings, rows, [note])


def drivers_table(plan: Plan, house: House | None, vat: Vat) -> Table:
    money, costs = Money.fitting(plan.usage_revenue), drivers(plan)
    total = Cost(*(sum(column, Decimal(0)) for column in zip(*costs.values(), strict=True)))
    rows = [
        Row([driver.label, *_cost_cells(cost, money, house)])
        for driver, cost in costs.items()
        if rounded(100 * cost.share, RISE_DECIMALS)
    ]
    rows.append(Row([tr("In all"), *_cost_cells(total, money, house)], emphasised=True))
    title = tr("From {first} to {last}", first=plan.first_year - 1, last=plan.span[-1])
    notes = [tr("Each figure is rounded by itself.")]
    if interest := forecast(plan)[0].interest:
        first = tr(
            "The first year's interest is {amount}, at the assumed rate of {rate}. Today's may "
            "differ.",
            amount=money.text(interest),
            rate=percent(plan.interest[0]),
        )
        notes.insert(0, first)
    return Table([title, *_cost_headings(money, house, vat)], rows, [" ".join(notes)])


def investments_table(plan: Plan, house: House | None, vat: Vat) -> Table:
    money, costs = Money.fitting(plan.usage_revenue), investment_costs(plan)
    rows = [
        Row([name or "–", str(year), money.cell(amount), *_cost_cells(cost, money, house)])
        for name, amount, year, cost, _ in costs[:_LARGEST_INVESTMENTS]
    ]
    notes = [
        tr(
            "Depreciation, running costs and interest in the first year in which the whole "
            "investment is in use, if it is paid with loans. The plan depreciates each payment "
            "from the year after it."
        )
    ]
    listed_costs = costs[:_LARGEST_INVESTMENTS]
    if fees := [
        f"{c.name} {money.text(c.connection_fees)}" for c in listed_costs if c.connection_fees
    ]:
        notes.append(
            tr(
                "The yearly cost is net of these connection fees: {fees}. The new customers' "
                "yearly fees are not deducted.",
                fees=listed(fees),
            )
        )
    if others := len(costs[_LARGEST_INVESTMENTS:]):
        notes.append(
            tr_count(
                "{count} smaller investment is not listed.",
                "{count} smaller investments are not listed.",
                others,
            )
        )
    headings = [tr("Investment"), tr("In use"), f"{tr('Amount')}\n{money.unit}"]
    return Table([*headings, *_cost_headings(money, house, vat)], rows, notes)


def plans_table(
    title: str, plans: Iterable[tuple[str, Plan]], current: Plan, house: House | None, vat: Vat
) -> Table:
    """Named plans side by side. One that cannot balance says so."""
    money = Money.fitting(current.usage_revenue)
    headings = [title, tr("Years"), tr("Rise,\nfirst year"), tr("Average\na year"), tr("In all")]
    headings += [f"{house.name}\n{Unit.MONTH.label}"] if house else []
    headings += [f"{name}\n{money.unit}" for name in (tr("Surplus"), tr("Debt"))]
    rows, notes = [], []
    for name, plan in plans:
        try:
            cells = _outcome_cells(plan, money, house)
        except PlanError as error:
            cells = ["–"] * (len(headings) - 2)
            notes.append(f"{name}: {error}")
        rows.append(Row([name, spans(plan.span), *cells], emphasised=plan is current))
    notes.append(tr("Amounts are for the last year, in its prices."))
    notes += [tr("The house's fee is {vat}.", vat=vat.label)] if house else []
    return Table(headings, rows, notes)


def _outcome_cells(plan: Plan, money: Money, house: House | None) -> list[Cell]:
    years = forecast(plan)
    rises = (years[0].rise_percent, mean_rise(years), total_rise(years))
    fees = [house.cell(future_fees(plan, house.fee)[-1].current / 12)] if house else []
    balances = [money.cell(years[-1].surplus, signed=True), money.cell(years[-1].debt)]
    return [*map(rise_cell, rises), *fees, *balances]


def _cost_headings(money: Money, house: House | None, vat: Vat) -> list[str]:
    of_house = [f"{house.name}\n{Unit.MONTH.label} {vat.label}"] if house else []
    return [tr("Cost\n{unit} a year", unit=money.unit), tr("Of today's\nfees"), *of_house]


def _cost_cells(cost: Cost, money: Money, house: House | None) -> list[Cell]:
    of_house = [house.cell(cost.share * house.fee / 12, signed=True)] if house else []
    return [money.cell(cost.kronor, signed=True), rise_cell(100 * cost.share), *of_house]
