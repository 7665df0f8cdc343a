"""Turn the CDF 9/7 wavelet into a quincunx bank, and certify its reconstruction and its stop band."""

import argparse
from fractions import Fraction

import numpy
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

import certalg

# The low-pass filter's stop band is a corner of the frequency square, in units of pi.
STOP_EDGE = Fraction(3, 4)
SAMPLES = 256


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", help="the file to write, such as quincunx.png")
    path = parser.parse_args().picture

    analysis, synthesis = (certalg.mcclellan(bank, "diamond").value for bank in certalg.from_pywt("bior4.4"))
    # PyWavelets' taps have about 12 correct digits, so they reconstruct no better in one dimension.
    reconstruction = certalg.check_reconstruction(analysis, synthesis, tolerance="1e-11")
    if not reconstruction:
        raise SystemExit(reconstruction.statement)
    print(f"On the lattice {analysis.sampling}, the bank reconstructs with the delay {reconstruction.delay}.")
    print(f"No sample is off by more than {float(reconstruction.error_bound):.1e} of the largest.")

    low, high = analysis.filters
    # The response is even in each frequency, so one corner stands for all four.
    _, (_, ceiling) = certalg.response_range(low, band=[(STOP_EDGE, 1), (STOP_EDGE, 1)], width="1e-4").value
    gain = sum(low.terms().values())
    attenuation = numpy.floor(200 * numpy.log10(float(gain / ceiling))) / 10
    print(
        f"With both frequencies beyond {STOP_EDGE} pi, the low-pass filter is at least {attenuation} dB down."
    )

    figure = Figure(figsize=(10.5, 4.7), layout="constrained")
    left, right = figure.subplots(1, 2)
    draw(left, low, gain, f"Low-pass: {attenuation} dB down or more in the boxes")
    mesh = draw(right, high, gain, "High-pass")
    side = float(1 - STOP_EDGE)
    for x in (-1, 1 - side):
        for y in (-1, 1 - side):
            left.add_patch(Rectangle((x, y), side, side, fill=False, edgecolor="red", linewidth=2))
    figure.colorbar(mesh, label="dB")
    figure.suptitle("CDF 9/7 on the quincunx lattice")
    figure.savefig(path)


def draw(axes, taps, gain, title):
    frequency = numpy.linspace(-1, 1, SAMPLES)
    z = numpy.exp(1j * numpy.pi * frequency)
    response = sum(float(tap / gain) * numpy.outer(z**j, z**k) for (j, k), tap in taps.terms().items())
    decibels = 20 * numpy.log10(abs(response) + 1e-12)
    axes.set(title=title, xlabel="ω₂ / π", ylabel="ω₁ / π", aspect="equal", xlim=(-1, 1), ylim=(-1, 1))
    return axes.pcolormesh(frequency, frequency, decibels, vmin=-60, vmax=3)


if __name__ == "__main__":
    main()
