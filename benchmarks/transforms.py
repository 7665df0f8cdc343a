"""Time filter banks and lifting schemes on signals, beside PyWavelets and SciPy in the same run."""

import argparse
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy
import pywt
import scipy.signal
from measuring import print_header, print_row

import certalg
from certalg import FilterBank

Call = Callable[[], object]
_WAVELETS = ("db2", "db4", "bior4.4", "db10")
_RANDOM = numpy.random.default_rng(0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sides", type=int, nargs="+", default=[512, 1024, 2048], help="sizes of the images")
    parser.add_argument("--repeat", type=int, default=9, help="runs per median")
    options = parser.parse_args()
    print_header("Wavelet", "Side", "Analysis, ms", "Ratio to `dwt2`", "Synthesis, ms", "Ratio to `idwt2`")
    for name in _WAVELETS:
        analysis, synthesis = (FilterBank.separable(bank, bank) for bank in certalg.from_pywt(name))
        for side in options.sides:
            image = _RANDOM.random((side, side))
            forward = (partial(analysis.analyze, image), partial(pywt.dwt2, image, name, "zero"))
            backward = (
                partial(synthesis.synthesize, forward[0]()),
                partial(pywt.idwt2, forward[1](), name, "zero"),
            )
            print_row([name, side, *_cells(*forward, options.repeat), *_cells(*backward, options.repeat)])
    print_header("Job", "Peer", "certalg, ms", "Ratio to the peer")
    for job, peer, ours, theirs in _other_jobs():
        print_row([job, f"`{peer}`", *_cells(ours, theirs, options.repeat)])


def _other_jobs() -> Iterator[tuple[str, str, Call, Call]]:
    db4 = certalg.from_pywt("db4")[0]
    for label, shape, axes in [
        ("a 1024×1024 colour image", (1024, 1024, 3), (0, 1)),
        ("a 128×128×128 volume", (128, 128, 128), (0, 1, 2)),
        ("2²⁰ samples", (2**20,), (0,)),
    ]:
        signal = _RANDOM.random(shape)
        ours = partial(db4.analyze, signal, axes=axes)
        yield f"db4 on {label}", "pywt.dwtn", ours, partial(pywt.dwtn, signal, "db4", "zero", axes)
    image = _RANDOM.integers(0, 256, (512, 512))
    kernels = _RANDOM.random((4, 15, 15))
    yield (
        "Four 15×15 kernels on 512×512",
        "scipy.signal.fftconvolve",
        partial(FilterBank(kernels, 1, "centre").analyze, image),
        lambda: [scipy.signal.fftconvolve(image, kernel) for kernel in kernels],
    )
    taps = _RANDOM.random((32, 512))
    sound = _RANDOM.random(2**18)
    yield (
        "32 channels of 512 taps on 2¹⁸ samples",
        "scipy.signal.upfirdn",
        partial(FilterBank(taps, 32).analyze, sound),
        lambda: [scipy.signal.upfirdn(row, sound, down=32) for row in taps],
    )
    scheme = certalg.lifting_steps(certalg.from_pywt("bior4.4")[0], tolerance="1e-9").value
    for label, integer in [("floating point", False), ("integers", True)]:
        yield (
            f"Three levels of bior4.4 by lifting on 512×512, in {label}",
            "pywt.wavedec2",
            partial(scheme.forward, image, axes=(0, 1), levels=3, integer=integer),
            partial(pywt.wavedec2, image, "bior4.4", "zero", 3),
        )


def _cells(ours: Call, theirs: Call, repeat: int) -> list[str]:
    """The two take turns, so that a busy machine slows both. The first run of each is not counted."""
    runs = [(_seconds(ours), _seconds(theirs)) for _ in range(repeat + 1)]
    own, peer = map(statistics.median, zip(*runs[1:], strict=True))
    return [f"{1000 * own:.1f}", f"{own / peer:.2f}"]


def _seconds(call: Call) -> float:
    start = time.process_time()
    call()
    return time.process_time() - start


if __name__ == "__main__":
    main()
