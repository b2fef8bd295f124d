"""Bounds written so that they are still bounds."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from rodcheck.benchmarks.wording import number


def rounded_outward(lower: float, upper: float, digits: int = 5) -> tuple[str, str]:
    down = Context(digits, ROUND_FLOOR).create_decimal(float(lower))
    up = Context(digits, ROUND_CEILING).create_decimal(float(upper))
    return number(float(down), digits), number(float(up), digits)
