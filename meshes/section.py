"""A cross-section: regions of material, bounded by true curves."""

from dataclasses import dataclass

from rodcheck.meshes.curves import Curve
from rodcheck.meshes.materials import Material

Loop = tuple[Curve, ...]


@dataclass(frozen=True, eq=False)
class Region:
    """One connected patch of one material. `outline` runs counter-clockwise, `holes` clockwise."""

    outline: Loop
    holes: tuple[Loop, ...] = ()
    material: Material | None = None

    @property
    def loops(self) -> tuple[Loop, ...]:
        return (self.outline, *self.holes)


@dataclass(frozen=True, eq=False)
class Section:
    """Regions that fit together exactly. The mesher relies on this:

    - curves meet at their ends only, and ends that meet have identical coordinates;
    - a boundary between two regions stands in both, one as the `reversed()` of the other;
    - every region has a material, or none has.

    `notes` say what was joined, repaired or ignored on the way here.
    """

    regions: tuple[Region, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
