"""First question: is each printed formula or number what its own mechanism gives?

The witness is the dissipation integrated numerically along the paper's lines. No mesh is involved.
"""

from collections.abc import Iterator
from math import hypot, pi, radians

from rodcheck.analytic import washer as theory
from rodcheck.benchmarks.claims import EXACT, Claim, Tolerance, rounding

UNIT = "σ·δ·a²"
POLYGONS = {"square": (4, "1.633"), "triangle": (3, "1"), "hexagon": (6, "3.464")}
RECTANGLE = r"M = \frac{\sigma_T}{2\sqrt{3}}\,(a + b)\sqrt{a^2 + b^2}"
RECTANGLE_CORRECTED = RECTANGLE.replace(r"2\sqrt{3}", r"\sqrt{3}")
TRESCA_SQUARE = 1.982


def mechanism_claims() -> Iterator[Claim]:
    yield from _mises_formulas()
    yield from _mises_numbers()
    yield from _tresca_formulas()
    yield from _tresca_numbers()


def _along(
    dissipation: theory.Dissipation, order: int, A: float, start: float, end: float
) -> float:
    return theory.moment_by_quadrature(dissipation, A, order, radians(start), radians(end))


def _around_rectangle(b: float) -> float:
    return theory.mises_torque_by_quadrature(hypot(1, b) / 2, [1, b, 1, b])


def _around_polygon(sides: int) -> float:
    return theory.mises_torque_by_quadrature(theory.circumradius(sides, 1), [1] * sides)


def _mises_formulas() -> Iterator[Claim]:
    yield Claim(
        id="washer.mises-extremal-moment",
        source="section 1, after (1.3)",
        statement="The moment of a Mises extremal depends on its end angles alone.",
        formula=r"M = \frac{\sigma_T}{\sqrt{3}}\,[\cot(\theta_1 - D) - \cot(\theta_2 - D)]",
        tolerance=EXACT,
        cases=[{"A": A, "start": 20, "end": end} for A in (0.5, 1, 2) for end in (70, 150)],
        paper=lambda A, start, end: theory.mises_moment_printed(radians(start), radians(end)),
        exact=lambda **line: _along(theory.mises_dissipation, 1, **line),
        cause="The factor A² is missing, so the result is not even a moment.",
        correction="Multiply by A², as the paper itself does in (2.1).",
        corrected_formula=(
            r"M = \frac{\sigma_T A^2}{\sqrt{3}}\,[\cot(\theta_1 - D) - \cot(\theta_2 - D)]"
        ),
    )
    yield Claim(
        id="washer.cantilever-relation",
        source="section 1, last formula",
        statement="The best extremal across a short cantilever's root gives an ellipse in M and Q.",
        formula=r"4M^2/h^2 + Q^2 = \sigma_T^2 h^2/3",
        tolerance=EXACT,
        cases=[{"Q": share * h, "h": h} for share in (0.05, 0.3, 0.55) for h in (1, 3)],
        paper=theory.cantilever_moment,
        exact=theory.cantilever_moment_by_search,
    )
    yield Claim(
        id="washer.side-moment",
        source="formula (2.1)",
        statement="The moment of the line over one side of a square grows as ρ₁.",
        formula=r"M_1 = \frac{2\sigma_T}{\sqrt{3}}\,\rho_1\cos\theta_1",
        tolerance=EXACT,
        cases=[{"side": side} for side in (0.5, 1, 2)],
        paper=lambda side: theory.side_moment_printed(side / 2**0.5, pi / 4),
        exact=lambda side: theory.mises_torque_by_quadrature(side / 2**0.5, [side]),
        cause="The radius ρ₁ has lost its square.",
        correction="Square it. The paper's numbers were computed with the square.",
        corrected_formula=r"M_1 = \frac{2\sigma_T}{\sqrt{3}}\,\rho_1^2\cos\theta_1",
    )
    yield Claim(
        id="washer.rectangle-mechanism",
        source="section 2, the rectangle",
        statement="The rectangle's total is the dissipation of its four lines.",
        formula=RECTANGLE,
        unit=UNIT,
        tolerance=EXACT,
        cases=[{"b": b} for b in (0.01, 0.1, 0.5, 1)],
        paper=lambda b: theory.rectangle_torque_printed(1, b),
        exact=_around_rectangle,
        cause="The sum 2M₁ + 2M₂ has lost its factor 2: at a = b it gives half the square's value.",
        correction="Divide by √3, not by 2√3.",
        corrected_formula=RECTANGLE_CORRECTED,
        unsafe_when="high",
    )


def _mises_numbers() -> Iterator[Claim]:
    for name, (sides, printed) in POLYGONS.items():
        yield Claim(
            id=f"washer.{name}-mechanism",
            source=f"section 2, the {name}",
            statement=f"The Mises extremals around a {name} dissipate {printed} {UNIT}.",
            unit=UNIT,
            tolerance=rounding(printed) if "." in printed else EXACT,
            cases=[{"sides": sides}],
            paper=lambda sides, printed=printed: float(printed),
            exact=_around_polygon,
        )
    yield Claim(
        id="washer.thin-rectangle-mechanism",
        source="section 2, the rectangle",
        statement=f"As a rectangle grows thin, its lines dissipate 0.577 {UNIT}.",
        unit=UNIT,
        tolerance=rounding("0.577"),
        cases=[{"b": 1e-5}],
        paper=lambda b: 0.577,
        exact=_around_rectangle,
    )
    yield Claim(
        id="washer.circle-mechanism",
        source="section 2, figure 5",
        statement=f"Slip along the circle through a square's corners dissipates 1.8138 {UNIT}.",
        unit=UNIT,
        tolerance=rounding("1.8138"),
        paper=lambda: 1.8138,
        exact=lambda: 2 * pi * 0.5**0.5 * theory.mises_dissipation(0, 0.5**0.5),
    )


def _tresca_formulas() -> Iterator[Claim]:
    yield Claim(
        id="washer.tresca-dissipation",
        source="formulas (3.1) and (3.2)",
        statement="Under Tresca, a line dissipates half the yield stress times its greatest shear.",
        formula=r"\frac{\sigma_T}{2}\max(\Gamma_1,\ 1.5E + 0.5\Gamma_1)",
        tolerance=EXACT,
        cases=[{"E": E, "Γ": 1} for E in (0, 0.1, 8**-0.5, 1, 10)],
        paper=theory.tresca_dissipation_printed,
        exact=theory.tresca_dissipation,
        cause=(
            "That is the dissipation only when one principal strain is zero. A line that both "
            "opens and slips has three, and dissipates more, so the paper's Tresca torques need "
            "not be upper bounds."
        ),
        correction="Use the flow rule: the yield stress times the greatest principal strain.",
        corrected_formula=r"\frac{\sigma_T}{2}\left(|E| + \sqrt{E^2 + \Gamma^2}\right)",
    )
    yield Claim(
        id="washer.tresca-sliding-moment",
        source="formula (3.7)",
        statement="The closed form integrates the paper's dissipation where a line mostly slips.",
        formula=r"M = 0.25A^2\sigma_T\delta\,[\cot(2\theta_1 - D) - \cot(2\theta_2 - D)]",
        tolerance=EXACT,
        cases=[{"A": A, "start": 36, "end": end} for A in (0.5, 2) for end in (40, 54)],
        paper=lambda A, start, end: theory.tresca_sliding_moment(A, radians(start), radians(end)),
        exact=lambda **line: _along(theory.tresca_dissipation_printed, 2, **line),
    )
    opening = r"M = \frac{A^2\sigma_T\delta}{8}\,[\cot\varphi_1 - \cot\varphi_2 + 3%s]"
    yield Claim(
        id="washer.tresca-opening-moment",
        source="formula (3.10), with φ = 2θ - D",
        statement="The closed form integrates the paper's dissipation where a line mostly opens.",
        formula=opening % r"(\csc\varphi_2 - \csc\varphi_1)",
        tolerance=EXACT,
        cases=[{"A": 0.5, "start": start, "end": start + 20} for start in (5, 15, 55, 65)],
        paper=lambda A, start, end: theory.tresca_opening_moment_printed(
            A, radians(start), radians(end)
        ),
        exact=lambda **line: _along(theory.tresca_dissipation_printed, 2, **line),
        cause="The sign suits only the branch that leads away from the centre.",
        correction="Take the cosecants' difference as positive, as the paper does in section 4.",
        corrected_formula=opening % r"\,|\csc\varphi_2 - \csc\varphi_1|",
    )


def _tresca_numbers() -> Iterator[Claim]:
    switch = theory.SWITCH / 2
    yield Claim(
        id="washer.tresca-middle-moment",
        source="formula (3.8)",
        statement="The whole slipping part of a Tresca extremal has the moment 0.1768 A²·σ·δ.",
        tolerance=rounding("0.1768"),
        paper=lambda: 0.1768,
        exact=lambda: theory.moment_by_quadrature(
            theory.tresca_dissipation_printed, 1, 2, switch, pi / 2 - switch
        ),
    )
    carried = 8 * (0.0005 / 4 + 0.0005 / 2)  # the total is printed as 8 (0.735/4 + 0.128/2)
    yield Claim(
        id="washer.tresca-square-mechanism",
        source="section 4",
        statement=f"By the paper's own dissipation, its star of lines gives 1.982 {UNIT}.",
        unit=UNIT,
        tolerance=Tolerance(carried / TRESCA_SQUARE, "the rounding of its terms, 0.735 and 0.128"),
        paper=lambda: TRESCA_SQUARE,
        exact=lambda: theory.tresca_square_torque_by_quadrature(
            1, theory.tresca_dissipation_printed
        ),
    )
