"""How near to its threshold `stays_stable` decides, and how long it takes. Prints a table in Markdown."""

import time

import numpy as np
import scipy.signal

import certalg


def random_poles(order):
    rng = np.random.default_rng(0)
    poles = rng.uniform(0.5, 0.95, order // 2) * np.exp(1j * rng.uniform(0, np.pi, order // 2))
    return np.poly([*poles, *poles.conj()]).real


def separable(order):
    return np.outer(scipy.signal.butter(order, 0.3)[1], scipy.signal.cheby1(order, 1, 0.4)[1])


def row(name, denominator, halvings, **options):
    low = 1e-12
    high = 1.0
    slowest = 0.0
    for _ in range(halvings):
        step = (low * high) ** 0.5
        start = time.process_time()
        try:
            holds = certalg.stays_stable(denominator, step, "delay", **options).holds
        except certalg.Undecided:
            name += ", until `Undecided`"
            break
        slowest = max(slowest, time.process_time() - start)
        low, high = (step, high) if holds else (low, step)
    print(f"| {name} | {low:.3g} | {high / low - 1:.0e} | {slowest:.1f} |", flush=True)


if __name__ == "__main__":
    print("| Filter | Threshold | Relative distance from a yes to a no | Seconds |\n|---|---|---|---|")
    row("Elliptic, 10 sections", scipy.signal.ellip(20, 0.5, 80, 0.3, output="sos"), 50, sections=True)
    row("Random poles, order 20", random_poles(20), 50)
    row("Random poles, order 50", random_poles(50), 45)
    row("Two dimensions, 3 × 3", separable(2), 45)
    row("Two dimensions, 5 × 5", separable(4), 45)
