"""Take an image through three levels of the CDF 9/7 wavelet by lifting, starting from its printed taps."""

import argparse

import numpy
import pywt.data
from matplotlib.figure import Figure

import certalg

LEVELS = 3
# Each filter is symmetric, and is given up to its centre.
LOW = [0.026748757411, -0.016864118443, -0.078223266529, 0.266864118443, 0.602949018236]
HIGH = [0.091271763114, -0.057543526229, -0.591271763114, 1.11508705]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", help="the file to write, such as cdf97.png")
    path = parser.parse_args().picture

    bank = certalg.FilterBank([certalg.Taps(LOW + LOW[-2::-1], 4), certalg.Taps(HIGH + HIGH[-2::-1], 2)], 2)
    result = certalg.lifting_steps(bank, tolerance="1e-7")
    scheme = result.value
    print(scheme)
    print(f"These steps give every printed tap to within {float(result.distance):.1e}.")

    image = pywt.data.camera()
    options = {"axes": (0, 1), "levels": LEVELS, "periodic": True}
    lossless = scheme.inverse(scheme.forward(image, integer=True, **options))
    print(f"In integers, {numpy.count_nonzero(lossless != image)} pixels differ after the round trip.")
    subbands = scheme.forward(image, integer=False, **options)
    print(f"In floating point, the largest error is {abs(scheme.inverse(subbands) - image).max():.1e}.")

    tiles = mosaic(subbands)
    kept = drop_small_details(subbands)
    compressed = scheme.inverse(subbands)
    decibels = 10 * numpy.log10(255**2 / numpy.mean((compressed - image) ** 2))
    panels = {
        "The image": image,
        f"{LEVELS} levels of CDF 9/7": tiles,
        f"From {kept / image.size:.1%} of the coefficients: PSNR {decibels:.1f} dB": compressed,
    }
    figure = Figure(figsize=(13, 4.7), layout="constrained")
    for axes, (title, pixels) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        axes.imshow(pixels, cmap="gray", vmin=0, vmax=255)
        axes.set_title(title)
        axes.set_axis_off()
    figure.savefig(path)


def mosaic(subbands):
    """The coarse image at the top left, and around it the details' magnitudes, brightened."""
    tiles = subbands.arrays[0]
    for level in range(subbands.levels, 0, -1):
        across, down, diagonal = (8 * abs(array) for array in subbands.details(level))
        tiles = numpy.block([[tiles, across], [down, diagonal]])
    return tiles


def drop_small_details(subbands):
    """Set them to zero in place, and count the coefficients that are left."""
    for level in range(1, subbands.levels + 1):
        for array in subbands.details(level):
            # A coefficient of the next level spreads over four times as many pixels.
            array[abs(array) < 40 / 2**level] = 0
    return sum(map(numpy.count_nonzero, subbands.arrays))


if __name__ == "__main__":
    main()
