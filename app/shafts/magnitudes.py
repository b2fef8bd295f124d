"""Limits on a shaft's numbers, within which no product of them overflows."""

from rodcheck.meshes.errors import InputError, finite, positive

LIMIT = 1e30


def moderate(name: str, value: object) -> float:
    """A positive number."""
    return moderate_or_zero(name, positive(name, value))


def moderate_or_zero(name: str, value: object) -> float:
    """A number of either sign."""
    number = finite(name, value)
    if number and not 1 / LIMIT <= abs(number) <= LIMIT:
        raise InputError(
            f"{name} must lie between {1 / LIMIT:g} and {LIMIT:g} in size, not {number:g}; "
            "use units nearer to 1"
        )
    return number
