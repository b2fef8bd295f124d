"""Linear elastic materials."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    """Torsion uses the shear modulus alone, so it may be given independently of E."""

    name: str
    elastic_modulus: float
    shear_modulus: float
