"""One filter in every form, given to every task that takes a system. SciPy's impulse response judges."""

import control
import numpy as np
import pytest
import sympy
from scipy import io, signal

import certalg
from certalg import InputError, Taps, TransferFunction
from certalg.tasks.index import all_tasks

# Dyadic numbers, so that every form holds exactly the same filter. It has a delay, which the forms write
# in different ways.
ZEROS = np.array([-0.5])
GAIN = 0.75
POLES = {"stable": np.array([0.5 + 0.625j, 0.5 - 0.625j]), "unstable": np.array([0.75 + 0.75j, 0.75 - 0.75j])}
LENGTH = 400


class Filter:
    def __init__(self, poles, folder):
        self.poles = poles
        self.falling, self.a = signal.zpk2tf(ZEROS, poles, GAIN)
        self.b = np.array([0, *self.falling])
        self.states = signal.tf2ss(self.falling, self.a)
        self.folder = folder
        self.response = signal.lfilter(self.b, self.a, signal.unit_impulse(LENGTH))

    def text(self, delays):
        return " + ".join(f"({c})/z^{k}" for k, c in enumerate(delays))

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def saved(self, **variables):
        io.savemat(self.folder / "model.mat", variables)
        return self.folder / "model.mat"


FORMS = {
    "arrays": lambda f: (f.b, f.a),
    "lists": lambda f: (f.b.tolist(), f.a.tolist()),
    "rows": lambda f: ([f.b.tolist()], [f.a.tolist()]),
    "decimals": lambda f: ([str(c) for c in f.b], [str(c) for c in f.a]),
    "files": lambda f: tuple(f.file(f"{n}.csv", ",".join(map(str, c))) for n, c in (("b", f.b), ("a", f.a))),
    "falling powers and a period": lambda f: ([f.falling], f.a, 0.5),
    "saved pair": lambda f: f.saved(b=f.b, a=f.a),
    "texts": lambda f: (f.text(f.b), f.text(f.a)),
    "fraction": lambda f: f"({f.text(f.b)})/({f.text(f.a)})",
    "sympy pair": lambda f: tuple(
        sum(sympy.Rational(c) / sympy.Symbol("z") ** k for k, c in enumerate(part)) for part in (f.b, f.a)
    ),
    "sections": lambda f: np.array([[*f.b, *f.a], [0.5, 0, 0, 1, 0, 0], [2, 0, 0, 1, 0, 0]]),
    "from_ba": lambda f: TransferFunction.from_ba(f.b, f.a),
    "from_array": lambda f: TransferFunction.from_array(f.a, f.b),
    "from_sos": lambda f: TransferFunction.from_sos([[*f.b, *f.a]]),
    "dlti": lambda f: signal.dlti(f.falling, f.a, dt=0.5),
    "control": lambda f: control.tf(f.falling, f.a, 0.5),
}
# These store no coefficients.
OTHER_FORMS = {
    "roots": lambda f: (ZEROS, f.poles, GAIN),
    "roots and a period": lambda f: (ZEROS, f.poles, GAIN, 0.5),
    "from_zpk": lambda f: TransferFunction.from_zpk(ZEROS, f.poles, GAIN),
    "dlti of roots": lambda f: signal.dlti(ZEROS, f.poles, GAIN),
    "states": lambda f: f.states,
    "states and a period": lambda f: (*f.states, 0.5),
    "from_state_space": lambda f: TransferFunction.from_state_space(*f.states),
    "dlti of states": lambda f: signal.dlti(*f.states),
    "control of states": lambda f: control.ss(*f.states, True),
    "saved states": lambda f: f.saved(**dict(zip("ABCD", f.states, strict=True)), Ts=0.5),
}


def decays(response):
    return abs(response[-20:]).max() < 1e-6


def peak(response):
    return abs(np.fft.rfft(response, 1 << 16)).max()


def closed_loop(response, gain):
    return signal.lfilter(
        gain * response, signal.unit_impulse(LENGTH) + gain * response, signal.unit_impulse(LENGTH)
    )


def check_gain_bound(system, h):
    result = certalg.gain_bound(system)
    assert result.holds == decays(h)
    assert not result.holds or float(result.value) == pytest.approx(abs(h).sum(), rel=0.02)


def check_gain_exceeds(system, h):
    level = abs(h).sum() if decays(h) else 100
    assert [certalg.gain_exceeds(system, level * x).holds for x in (0.99, 1.01)] == [True, not decays(h)]


def check_stability_radius(system, h):
    growth = (np.linalg.norm(h[300:]) / np.linalg.norm(h[200:300])) ** 0.01
    low, high = certalg.stability_radius(system, width="1e-3").value
    assert float(low + high) / 2 == pytest.approx(1 / growth, rel=0.02)


def check_smith_mcmillan_form(system, h):
    ((top, bottom),) = certalg.smith_mcmillan_form(system).value
    b, a = ([float(f.terms().get((k,), 0)) for k in (2, 1, 0)] for f in (top, bottom))
    assert GAIN * signal.lfilter(b, a, signal.unit_impulse(20)) == pytest.approx(h[:20])


def check_stable_range(system, h):
    ((low, high),) = (map(float, ends) for ends in certalg.stable_range(system, "k").value)
    margin = (high - low) / 4
    gains = (low - margin, (low + high) / 2, high + margin)
    # The response of an unstable plant is too large to cancel in doubles for long.
    energies = [np.linalg.norm(closed_loop(h, k)[:200].reshape(2, -1), axis=1) for k in gains]
    assert [late < early for early, late in energies] == [False, True, False]


def check_stays_stable(system, h):
    assert [certalg.stays_stable(system, step).holds for step in ("0.01", "0.4")] == [decays(h), False]


def check_response_range(system, h):
    low, high = certalg.response_range(system).value[1]
    assert not decays(h) or float(low + high) / 2 == pytest.approx(peak(h), rel=1e-4)


def check_meets_mask(system, h):
    level = peak(h) if decays(h) else float(certalg.response_range(system).value[1][0])
    assert [certalg.meets_mask(system, [((0, 1), 0, level * x)]).holds for x in (0.99, 1.01)] == [False, True]


def check_is_stable(system, h):
    assert certalg.is_stable(system).holds == decays(h)


def check_is_structurally_stable(system, h):
    assert certalg.is_structurally_stable(system).holds == decays(h)


SYSTEM_TASKS = [task.name for task in all_tasks() if task.takes_system]


@pytest.mark.parametrize("poles", POLES)
@pytest.mark.parametrize("task", SYSTEM_TASKS)
def test_every_form(task, poles, tmp_path):
    given = Filter(POLES[poles], tmp_path)
    forms = FORMS if task == "stays_stable" else FORMS | OTHER_FORMS
    for name, form in forms.items():
        print(name)
        globals()[f"check_{task}"](form(given), given.response)


@pytest.mark.parametrize("form", OTHER_FORMS)
def test_only_stored_coefficients_move(form, tmp_path):
    with pytest.raises(InputError, match="stored coefficients"):
        certalg.stays_stable(OTHER_FORMS[form](Filter(POLES["stable"], tmp_path)), "0.01")


def test_every_form_has_one_bilinear_image(tmp_path):
    given = Filter(POLES["stable"], tmp_path)
    for name, form in (FORMS | OTHER_FORMS).items():
        convention = "delay" if name in ("texts", "fraction", "sympy pair") else None
        image = certalg.bilinear_transform(form(given), convention, period=2)
        b, a = (
            [float(f.terms().get((k,), 0)) for k in (2, 1, 0)]
            for f in (image.numerator, image.denominator[0, 0])
        )
        w, expected = signal.freqz(given.response, worN=16)
        assert signal.freqs(b, a, np.tan(w / 2))[1] == pytest.approx(expected), name


TAPS = [0.5, 0.25, 0.125]
FINITE_FORMS = {
    "taps": Taps(TAPS),
    "a pair": (TAPS, [1]),
    "a pair with a number": (np.array(TAPS) * 2, 2),
    "from_ba": TransferFunction.from_ba(TAPS, [1]),
    "from_array": TransferFunction.from_array([1], TAPS),
    "dlti": signal.dlti(TAPS, [1, 0, 0]),
    "states": signal.dlti(TAPS, [1, 0, 0]).to_ss(),
}


@pytest.mark.parametrize("form", FINITE_FORMS)
def test_a_filter_without_feedback_is_one_everywhere(form):
    system = FINITE_FORMS[form]
    h = np.pad(TAPS, (0, LENGTH - len(TAPS)))
    for task in (
        "is_stable",
        "is_structurally_stable",
        "gain_bound",
        "gain_exceeds",
        "response_range",
        "meets_mask",
    ):
        globals()[f"check_{task}"](system, h)
    assert certalg.FilterBank([system], 2).filters == certalg.FilterBank([TAPS], 2).filters


@pytest.mark.parametrize(
    "task", [task for task in all_tasks() if not task.takes_system], ids=lambda t: t.name
)
def test_any_other_task_refuses_a_recursive_system(task):
    """So a new task that reads systems must say so in its record, and then needs its check above."""
    system = signal.dlti([1, 0], [1, -0.5])
    first = [system] if task.input_form == "filters" else system
    later = {"parameters": {"k": (0, 1)}, "eliminated": "z"}
    with pytest.raises(InputError):
        task.state(first, *(later.get(name, 2) for name in task.later_inputs))
