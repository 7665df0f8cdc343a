"""Derive Daubechies' four-tap and six-tap filters from their design equations, and prove them paraunitary."""

from itertools import accumulate

import certalg


def design_equations(length):
    """Orthogonality to even shifts, length / 2 vanishing moments, and a gain of sqrt(2) at frequency 0."""
    h = certalg.Ring([f"h{k}" for k in range(length)], "QQ(sqrt(2))").gens
    shifts = [sum(h[k] * h[k + shift] for k in range(length - shift)) for shift in range(2, length, 2)]
    moments = [sum((-1) ** k * k**power * h[k] for k in range(length)) for power in range(length // 2)]
    # These imply that the energy is 1, which is left for is_paraunitary to prove.
    return [*shifts, *moments, sum(h) - certalg.polynomial("sqrt(2)")]


def early_energy(solution):
    """Daubechies' choice has minimum phase: its energy arrives first."""
    return sum(accumulate(abs(tap) ** 2 for tap in solution.approximate().values()))


def main():
    for length in (4, 6):
        result = certalg.solve(design_equations(length))
        print(result.statement)
        solution = max((each for each in result.value if each.is_real), key=early_energy)
        taps = solution.to_algebraic()
        for name, tap in taps.items():
            print(f"  {name} = {float(tap):15.12f} = {tap}")
        low = list(taps.values())
        high = [(-1) ** k * tap for k, tap in enumerate(reversed(low))]
        paraunitary = certalg.is_paraunitary(certalg.FilterBank([low, high], 2))
        print(f"Paraunitary: {paraunitary.holds}, with defect {paraunitary.defect}.\n")


if __name__ == "__main__":
    main()
