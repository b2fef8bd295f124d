"""Numbers with as many digits as they deserve."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from math import floor, log10

from rodcheck.benchmarks.wording import number
from rodcheck.fem.torsion import Bounds


def resolved(value: float, resolution: float, most: int = 15) -> str:
    """Down to the decimal place of `resolution`, so that what is only noise reads as 0."""
    if not resolution:
        return number(value)
    value = round(value, -_magnitude(resolution))
    return number(value, min(max(_digits(value, resolution), 1), most)) if value else "0"


def place(point: tuple[float, float], size: float, error: float = 0.0) -> str:
    return ", ".join(resolved(x, max(error, size * 1e-6)) for x in point)


def margin(error: float) -> str:
    return f"± {_rounded(error, 2, ROUND_CEILING)}"


def interval(bounds: Bounds) -> tuple[str, str, str]:
    """The value, then both ends, rounded outward so that they still hold."""
    half_width = (bounds.upper - bounds.lower) / 2
    digits = min(max(_digits(bounds.value, half_width) + 1, 3), 12)
    return (
        number(bounds.value, digits),
        _rounded(bounds.lower, digits, ROUND_FLOOR),
        _rounded(bounds.upper, digits, ROUND_CEILING),
    )


def _rounded(value: float, digits: int, direction: str) -> str:
    return number(float(Context(digits, direction).create_decimal_from_float(value)), digits)


def _digits(value: float, resolution: float) -> int:
    """Enough for `resolution`, and for writing a number below ten million with no exponent."""
    whole = _magnitude(value) + 1
    return max(whole - _magnitude(resolution), whole if whole <= 7 else 0)


def _magnitude(value: float) -> int:
    return floor(log10(abs(value))) if value else 0
