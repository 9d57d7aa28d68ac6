"""The expressions that rules are written in, and that bills, curves and workbooks evaluate.

An expression is a constant, the name of one of the property's numbers, or an operation on other
expressions. A condition is an expression that is 1 or 0. The constructors fold constants away,
so an expression is false only if it is known to be 0.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from enum import StrEnum, auto
from typing import NamedTuple, TypeVar

from vajamfor.language.formats import rounded


class Operator(StrEnum):
    SUM = auto()
    PRODUCT = auto()
    QUOTIENT = auto()
    MIN = auto()
    MAX = auto()
    CEIL = auto()
    FLOOR = auto()
    TO_ORE = auto()
    ABOVE = auto()
    CHOOSE = auto()


class Operation(NamedTuple):
    operator: Operator
    operands: tuple["Expression", ...]


Expression = Decimal | str | Operation
Numbers = Mapping[str, Decimal]
ZERO = NEVER = Decimal(0)
ONE = ALWAYS = Decimal(1)

_CHOOSE, _PRODUCT = Operator.CHOOSE, Operator.PRODUCT
"""Looking a member up on its enum is slow in Python 3.11."""

_Value = TypeVar("_Value")
Reader = Mapping[Operator, Callable[..., _Value]]

_EXACT: Reader[Decimal] = {
    Operator.SUM: lambda *terms: sum(terms, ZERO),
    Operator.QUOTIENT: lambda dividend, divisor: dividend / divisor,
    Operator.MIN: min,
    Operator.MAX: max,
    Operator.CEIL: lambda value: value.to_integral_value(ROUND_CEILING),
    Operator.FLOOR: lambda value: value.to_integral_value(ROUND_FLOOR),
    Operator.TO_ORE: rounded,
    Operator.ABOVE: lambda left, right: ALWAYS if left > right else NEVER,
}


def read(
    expression: Expression, leaf: Callable[[Decimal | str], _Value], reader: Reader[_Value]
) -> _Value:
    """Evaluate with `reader`'s operators, giving an array, a curve or a spreadsheet formula."""
    if isinstance(expression, Operation):
        operands = [read(operand, leaf, reader) for operand in expression.operands]
        return reader[expression.operator](*operands)
    return leaf(expression)


def evaluate(expression: Expression, numbers: Numbers) -> Decimal:
    """Operands that cannot affect the result are skipped."""
    if isinstance(expression, Decimal):
        return expression
    if isinstance(expression, str):
        return numbers[expression]
    operator, operands = expression
    if operator is _CHOOSE:
        condition, then, otherwise = operands
        return evaluate(then if evaluate(condition, numbers) else otherwise, numbers)
    if operator is _PRODUCT:
        product = ONE
        for factor in operands:
            if not (product := product * evaluate(factor, numbers)):
                break
        return product
    if len(operands) == 2:  # The usual case, and a list takes longer than the arithmetic.
        return _EXACT[operator](evaluate(operands[0], numbers), evaluate(operands[1], numbers))
    return _EXACT[operator](*[evaluate(operand, numbers) for operand in operands])


def substitute(expression: Expression, numbers: Numbers) -> Expression:
    """The expression with the given numbers filled in, and the others left open."""
    if isinstance(expression, Operation):
        return _apply(expression.operator, *[substitute(o, numbers) for o in expression.operands])
    return numbers.get(expression, expression) if isinstance(expression, str) else expression


def variables(expression: Expression) -> frozenset[str]:
    if isinstance(expression, Operation):
        return frozenset().union(*map(variables, expression.operands))
    return frozenset([expression] if isinstance(expression, str) else [])


def or_else(name: str, fallback: Expression) -> Expression:
    """The property's number, or the fallback where it is left at 0."""
    return choose(above(name, ZERO), name, fallback)


def needed(expression: Expression) -> frozenset[str]:
    """Like `variables`, but without those that only serve as a fallback in `or_else`."""
    if not isinstance(expression, Operation):
        return variables(expression)
    operator, operands = expression
    if operator is Operator.CHOOSE:
        condition, name, _ = operands
        if isinstance(name, str) and condition == above(name, ZERO):
            return variables(name)
    return frozenset().union(*map(needed, operands))


def _apply(operator: Operator, *operands: Expression) -> Expression:
    if build := _BUILDERS.get(operator):
        return build(*operands)
    for operand in operands:
        if not isinstance(operand, Decimal):
            return Operation(operator, operands)
    return _EXACT[operator](*operands)


def add(*terms: Expression) -> Expression:
    constant, rest = ZERO, []
    for term in terms:
        if isinstance(term, Decimal):
            constant += term
        else:
            rest.append(term)
    return _gathered(Operator.SUM, rest, constant, ZERO) if rest else constant


def multiply(*factors: Expression) -> Expression:
    constant, rest = ONE, []
    for factor in factors:
        if not isinstance(factor, Decimal):
            rest.append(factor)
        elif not factor:
            return ZERO
        elif factor is not ONE:
            constant *= factor
    return _gathered(Operator.PRODUCT, rest, constant, ONE) if rest else constant


def _gathered(
    operator: Operator, rest: Sequence[Expression], constant: Decimal, neutral: Decimal
) -> Expression:
    if constant != neutral:
        return Operation(operator, (*rest, constant))
    return rest[0] if len(rest) == 1 else Operation(operator, tuple(rest))


def subtract(left: Expression, right: Expression) -> Expression:
    return add(left, multiply(right, -ONE))


def divide(dividend: Expression, divisor: Decimal) -> Expression:
    return dividend if divisor == ONE else _apply(Operator.QUOTIENT, dividend, divisor)


def least(left: Expression, right: Expression) -> Expression:
    return _apply(Operator.MIN, left, right)


def greatest(left: Expression, right: Expression) -> Expression:
    return _apply(Operator.MAX, left, right)


def excess(value: Expression, limit: Expression) -> Expression:
    """The part of `value` that lies above `limit`."""
    return greatest(subtract(value, limit), ZERO)


def ceil(value: Expression) -> Expression:
    return _apply(Operator.CEIL, value)


def floor(value: Expression) -> Expression:
    return _apply(Operator.FLOOR, value)


def to_ore(amount: Expression) -> Expression:
    return _apply(Operator.TO_ORE, amount)


def above(left: Expression, right: Expression) -> Expression:
    return _apply(Operator.ABOVE, left, right)


def choose(condition: Expression, then: Expression, otherwise: Expression) -> Expression:
    if isinstance(condition, Decimal) or then == otherwise:
        return then if condition else otherwise
    return Operation(Operator.CHOOSE, (condition, then, otherwise))


all_of = multiply
_BUILDERS: Reader[Expression] = {
    Operator.SUM: add,
    Operator.PRODUCT: multiply,
    Operator.CHOOSE: choose,
}


def any_of(conditions: Iterable[Expression]) -> Expression:
    open_ones: list[Expression] = []
    for condition in conditions:
        if isinstance(condition, Decimal):
            if condition:
                return ALWAYS
        elif condition not in open_ones:
            open_ones.append(condition)
    if len(open_ones) > 1:
        return above(add(*open_ones), ZERO)
    return open_ones[0] if open_ones else NEVER


def unless(condition: Expression) -> Expression:
    return choose(condition, NEVER, ALWAYS)


def known(truth: object) -> Expression:
    """A constant condition, for something that is known before any number is filled in."""
    return ALWAYS if truth else NEVER
