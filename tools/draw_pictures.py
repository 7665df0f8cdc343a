"""Draw the pictures of the manual: python tools/draw_pictures.py [FOLDER]. It needs the `test` extra."""

import argparse
import io
from itertools import pairwise
from pathlib import Path

import numpy
import pywt.data
import scipy.signal
from matplotlib.figure import Figure
from PIL import Image

import certalg

MANUAL = Path(__file__).parents[1] / "docs" / "pictures"
DOTS_PER_INCH = 100
COLOURS = 64
UNTRUSTED, TRUSTED, DATA = "#fde8cf", "#d8efd9", "#e4ecf7"


def cdf97():
    """The analysis filters of CDF 9/7, as they are printed. Each is given up to its centre."""
    low = [0.026748757411, -0.016864118443, -0.078223266529, 0.266864118443, 0.602949018236]
    high = [0.091271763114, -0.057543526229, -0.591271763114, 1.11508705]
    return certalg.FilterBank([certalg.Taps(low + low[-2::-1], 4), certalg.Taps(high + high[-2::-1], 2)], 2)


def responses():
    figure = certalg.plot_response(certalg.from_pywt("bior4.4")[0])
    figure.set_size_inches(7, 3.4)
    figure.axes[0].set_title("The two analysis filters of CDF 9/7 (bior4.4)")
    return figure


def poles():
    """An elliptic filter that rounding has made unstable."""
    b, a = scipy.signal.ellip(6, 1, 40, 0.2)
    state = scipy.signal.tf2ss(b, numpy.round(a, 2))[0]
    figure = certalg.plot_stability(certalg.is_stable(certalg.TransferFunction.from_state_space(state)))
    figure.set_size_inches(5.4, 5)
    figure.axes[0].set_title("An elliptic filter, rounded to two decimals")
    return figure


def stable_range():
    plant = "(s^2 + 2*s + 4)/(s*(s + 4)*(s + 6)*(s^2 + 1.4*s + 1))"
    return certalg.plot_stable_range(certalg.stable_range(plant, "k", "continuous"))


def canvas(width, height):
    """A blank figure whose coordinates are inches."""
    figure = Figure(figsize=(width, height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(0, height))
    axes.set_axis_off()
    return figure, axes


def box(axes, x, y, text, colour, shape="round,pad=0.45"):
    outline = {"boxstyle": shape, "facecolor": colour, "edgecolor": "0.3"}
    return axes.text(x, y, text, ha="center", va="center", fontsize=11, bbox=outline, zorder=4)


def arrow(axes, start, end):
    """From one box to another."""
    style = {"arrowstyle": "-|>", "color": "0.2", "shrinkA": 1, "shrinkB": 1}
    style |= {"patchA": start.get_bbox_patch(), "patchB": end.get_bbox_patch()}
    # It is drawn after the boxes, whose outlines are known only then.
    axes.annotate("", end.get_position(), start.get_position(), arrowprops=style, zorder=5)


def step_label(f):
    """A symmetric step of two taps, with its coefficient taken out."""
    (first, coefficient), (second, other) = sorted(f.terms().items(), reverse=True)
    assert abs(coefficient - other) < 1e-6
    powers = {(1,): "z", (0,): "1", (-1,): "z^{-1}"}
    return f"${float(coefficient):.6f}$\n$({powers[first]} + {powers[second]})$"


def lifting_ladder():
    scheme = certalg.lifting_steps(cdf97(), tolerance="1e-7").value
    figure, axes = canvas(10, 3.3)
    axes.text(5, 3.05, "The lifting steps of CDF 9/7, found from its printed taps", ha="center", fontsize=12)
    rails = (2.45, 0.45)
    ends = [box(axes, 0.55, y, f"phase\nx{k}", DATA) for k, y in enumerate(rails)]
    for index, (source, target, f) in enumerate(scheme.steps):
        x = 1.9 + 1.55 * index
        step = box(axes, x, sum(rails) / 2, step_label(f), UNTRUSTED)
        adder = box(axes, x, rails[target], "+", "white", "circle,pad=0.2")
        tap = box(axes, x, rails[source], " ", "0.2", "circle,pad=-0.25")
        arrow(axes, tap, step)
        arrow(axes, step, adder)
        arrow(axes, ends[target], adder)
        axes.plot([ends[source].get_position()[0], x], [rails[source]] * 2, color="0.2", linewidth=1)
        ends[source], ends[target] = tap, adder
    for end, y, factor, name in zip(ends, rails, scheme.scaling, ("low", "high"), strict=True):
        scale = box(axes, 7.95, y, f"× {float(factor.terms()[0,]):.6f}", UNTRUSTED)
        arrow(axes, end, scale)
        arrow(axes, scale, box(axes, 9.4, y, f"{name}\nband", DATA))
    return figure


def streak(angle):
    """The blur of a camera that moves at this angle."""
    y, x = numpy.mgrid[-3:4, -3:4]
    along = x * numpy.cos(angle) + y * numpy.sin(angle)
    across = y * numpy.cos(angle) - x * numpy.sin(angle)
    kernel = numpy.exp(-((along / 2.5) ** 2 + (across / 0.4) ** 2) / 2) * (1 + 0.1 * along)
    return kernel / kernel.sum()


def restored_image():
    """The experiment of examples/four_blurs.py, in three panels."""
    image = pywt.data.camera()[60:316, 130:386].astype(float)
    blurs = certalg.FilterBank([streak(angle) for angle in (0.1, 0.9, 1.7, 2.5)], 1, "centre")
    blurred = blurs.analyze(image, periodic=True)
    draw = numpy.random.default_rng(0)
    for array in blurred.arrays:
        array += draw.normal(0, 0.3, array.shape)
    filters = certalg.least_energy_synthesis(blurs, (13, 13), "centre", tolerance="1e-6").value
    panels = {
        "Original": image,
        "One of four noisy blurs": blurred.arrays[0],
        "Restored from all four": filters.synthesize(blurred),
    }
    figure = Figure(figsize=(8, 2.95), layout="constrained")
    for axes, (title, pixels) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        axes.imshow(pixels, cmap="gray", vmin=0, vmax=255)
        axes.set_title(title)
        axes.set_axis_off()
    return figure


def verdict_path():
    figure, axes = canvas(10, 2.1)
    stages = [
        box(axes, 0.85, 1.45, "Problem\ntaps, a matrix,\nequations", DATA),
        box(axes, 2.85, 1.45, "Search\nmay guess, and\nmay be wrong", UNTRUSTED),
        box(axes, 4.95, 1.45, "Certificate\nproblem, answer\nand evidence", DATA),
        box(axes, 7.0, 1.45, "Verifier\nexact arithmetic,\nno search", TRUSTED),
    ]
    for start, end in pairwise(stages):
        arrow(axes, start, end)
    arrow(axes, stages[-1], box(axes, 9.1, 1.98, "Valid: the yes or\nthe no is proved", TRUSTED))
    arrow(axes, stages[-1], box(axes, 9.1, 0.92, "Refused: nothing\nis proved", "#f8d7d7"))
    for stage, remark in ((stages[1], "not trusted"), (stages[2], "a JSON file"), (stages[3], "trusted")):
        axes.text(stage.get_position()[0], 0.7, remark, ha="center", fontsize=11, style="italic")
    axes.set_ylim(0.4, 2.5)
    return figure


PICTURES = {
    "responses": responses,
    "poles": poles,
    "lifting-ladder": lifting_ladder,
    "restored-image": restored_image,
    "stable-range": stable_range,
    "verdict-path": verdict_path,
}


def save_small(figure, path):
    """A palette makes the file several times smaller."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=DOTS_PER_INCH)
    picture = Image.open(buffer).convert("RGB")
    picture.quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=MANUAL, help="by default docs/pictures")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for name, draw in PICTURES.items():
        save_small(draw(), folder / f"{name}.png")


if __name__ == "__main__":
    main()
