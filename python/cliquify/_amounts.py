"""Costs and budgets, which have decimals under weights."""
import math
from decimal import Decimal
from typing import Any, Callable, Optional, Union

from . import _core

Amount = Union[int, float]
MOST_UNITS = 2 ** 63 - 1


def amount(text: str) -> Amount:
    """An int if the cost is whole, and otherwise the nearest float."""
    return float(text) if "." in text else int(text)


def with_amounts(callback: Optional[Callable[[Amount, Amount], object]]) -> Optional[Callable[[str, str], object]]:
    """A callback for a cost and a bound, as one that takes them as text."""
    if callback is None:
        return None
    report = callback
    return lambda cost, bound: report(amount(cost), amount(bound))


def rounding_unit(decimals: Optional[int]) -> Optional[Decimal]:
    return None if decimals is None else Decimal(1).scaleb(-decimals)


def budget_units(budget: Any) -> tuple[int, int]:
    """A budget in units of 10^-decimals, and those decimals."""
    if not math.isfinite(budget):
        raise _core.Error("the budget must be a finite number")
    exact = Decimal(str(budget))
    decimals = max(0, -int(exact.normalize().as_tuple().exponent))
    units = int(exact.scaleb(decimals))
    if abs(units) > MOST_UNITS:
        raise _core.Error("the budget has more than 18 digits")
    return units, decimals
