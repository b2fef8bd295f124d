"""Khromov and Polyakov, "Stress-strain analysis of a helical rod in tension, allowing for
plasticity": a round wire wound at radius r and angle α to its axis, pulled along that axis by a
force P while a torque T keeps its ends from turning.

`equations` holds (1) to (3), (8) and (9), `stiffness` (4) to (7), `elastic` the closed form (10),
and `plastic` the incremental scheme. Angles are in radians. Names that end in `_as_printed`, and
the members of `Misprint`, follow the available text; everything else is corrected.
"""
