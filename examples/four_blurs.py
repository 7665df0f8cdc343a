"""Restore an image from four noisy blurs: python examples/four_blurs.py picture.png"""

import sys

import numpy as np
import pywt
from matplotlib.figure import Figure

import certalg

SIZE = 7
NOISE = 0.3  # in grey levels: about what rounding each blurred image to 8 bits would add


def streak(angle):
    """The blur of a camera that moves at this angle."""
    y, x = np.mgrid[:SIZE, :SIZE] - SIZE // 2
    along = x * np.cos(angle) + y * np.sin(angle)
    across = y * np.cos(angle) - x * np.sin(angle)
    kernel = np.exp(-((along / 2.5) ** 2 + (across / 0.4) ** 2) / 2) * (1 + 0.1 * along)
    return kernel / kernel.sum()


image = pywt.data.camera()[60:316, 130:386].astype(float)
blurs = certalg.FilterBank([streak(angle) for angle in (0.1, 0.9, 1.7, 2.5)], 1, "centre")
blurred = blurs.analyze(image, periodic=True)
draw = np.random.default_rng(0)
for array in blurred.arrays:
    array += draw.normal(0, NOISE, array.shape)

result = certalg.least_energy_synthesis(blurs, (13, 13), "centre", tolerance="1e-6")
restored = result.value.synthesize(blurred)


def error(picture):
    return np.sqrt(np.mean((picture - image) ** 2))


print(result.statement)
print(f"Error of the first blur: {error(blurred.arrays[0]):.1f} grey levels")
print(f"Error after restoring: {error(restored):.1f} grey levels")
print(f"The noise gain predicts {NOISE * result.noise_gain**0.5:.1f}")

panels = [
    ("Original", image),
    *((f"Blur {k + 1}, with noise", array) for k, array in enumerate(blurred.arrays)),
]
panels.append((f"Restored, noise gain {result.noise_gain:.1f}", restored))
figure = Figure(figsize=(10, 7), layout="constrained")
for axes, (title, picture) in zip(figure.subplots(2, 3).flat, panels, strict=True):
    axes.imshow(picture, cmap="gray", vmin=0, vmax=255)
    axes.set_title(title)
    axes.set_axis_off()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "four_blurs.png")
