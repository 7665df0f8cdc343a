"""Files of arrays: .npy, .mat, Octave's text, C and .coe; and the formats that are only named."""

import gzip
import io
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.io

import certalg
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError, ReadingWarning
from certalg.formats import Text
from certalg.formats.arrays import checked_origin, read_arrays, shape_of
from certalg.formats.saved_models import holds_model, saved_fraction, saved_model

needs_octave = pytest.mark.skipif(shutil.which("octave") is None, reason="Octave is not installed")
SHEAR = np.array([[1.0, 0.1], [0, 1]])


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(save, *arguments):
    file = io.BytesIO()
    save(file, *arguments)
    return file.getvalue()


def octave_text(**matrices):
    return "".join(
        f"# name: {name}\n# type: matrix\n# rows: {len(rows)}\n# columns: {len(rows[0])}\n"
        + "".join(" " + " ".join(map(str, row)) + "\n" for row in rows)
        for name, rows in matrices.items()
    )


def in_file(name, text):
    Path(name).write_text(text, "utf-8")
    return Path(name)


def run_octave(program):
    subprocess.run(["octave", "--no-gui", "-q", "--eval", program], check=True, capture_output=True)


@pytest.mark.parametrize(
    ("name", "content"),
    [("h.npy", written(np.save, SHEAR)), ("h.mat", written(scipy.io.savemat, {"h": SHEAR}))],
    ids=["npy", "mat"],
)
def test_a_binary_matrix_is_read_under_any_name_and_from_a_pipe(name, content):
    for path in (Path(name), Path("h.dat")):
        path.write_bytes(content)
        assert certalg.matrix(path) == certalg.matrix(SHEAR)
    assert certalg.matrix(Text("standard input", content)) == certalg.matrix(SHEAR)


def test_a_process_that_has_not_imported_numpy_reads_an_array():
    np.save("h.npy", np.array([[1, 3], [0, 1]]))
    done = subprocess.run(
        [sys.executable, "-m", "certalg", "inverse", "h.npy"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert certalg.matrix(done.stdout) == certalg.matrix([[1, -3], [0, 1]])


@pytest.mark.parametrize(("second", "holds"), [(-0.5, True), (0.25, False)])
def test_claimed_lists_may_be_arrays(second, holds):
    np.save("roots.npy", [second, 2.0])
    np.save("points.npy", [[2, 1j], [2, 2j * second]])
    assert certalg.audit("real_roots", "(2x + 1)(x - 2)", Path("roots.npy")).holds is holds
    assert certalg.audit("solve", ["x - 2", "y^2 + 1"], Path("points.npy")).holds is holds


def test_text_under_the_name_of_a_binary_file():
    assert certalg.is_stable(in_file("a.mat", "  1.0e+00  -5.0e-01\n")).holds
    assert not certalg.is_stable(in_file("a.mat", octave_text(a=[[1, -3]]))).holds
    with pytest.raises(InputError, match=r"not in the format \.mat"):
        certalg.matrix(in_file("a.mat", "damaged"))


@pytest.mark.parametrize("name", ["plant.mat", "plant.txt"])
def test_a_model_in_the_text_of_octave(name):
    path = in_file(name, octave_text(A=[[-2, 1], [0, -3]], B=[[0], [1]], C=[[1, 0]], D=[[0]], Ts=[[0]]))
    assert holds_model(path)
    assert saved_model(path).analog is True
    assert saved_fraction(path) is None
    assert certalg.is_stable(path).holds


def test_a_saved_fraction():
    scipy.io.savemat("binary.mat", {"b": [2.0], "a": [1, -0.5], "fs": 8000})
    for path in (Path("binary.mat"), in_file("text.mat", octave_text(b=[[2]], a=[[1], [-0.5]]))):
        b, a = saved_fraction(path)
        assert (certalg.matrix(b), certalg.matrix(a)) == (certalg.matrix([2]), certalg.matrix([1, -0.5]))
    assert saved_fraction(in_file("pair.mat", octave_text(A=[[1, 0], [0, 1]], B=[[1], [0]]))) is None
    with pytest.raises(InputError, match="delays or falling powers"):
        saved_fraction(in_file("timed.mat", octave_text(b=[[2]], a=[[1, -0.5]], Ts=[[0.1]])))


@needs_octave
def test_the_text_of_octave_agrees_with_its_binary_files():
    values = [
        "reshape(1:12, 2, 3, 2)",
        "eye(3)(:, [2 3 1])",
        "eye(3)([2 3 1], :)",
        "0.5 * eye(2)",
        "sparse([0 2i; 3 0])",
        "int16([1 2; 3 -4])",
        "[1+2i, -0.5]",
        "7:-2:0",
        "[0:0.25:1]",
    ]
    run_octave("".join(f"h = {v}; save t{k}.mat h; save -v7 b{k}.mat h;" for k, v in enumerate(values)))
    for k in range(len(values)):
        (text, binary), _ = read_arrays({"text": Path(f"t{k}.mat"), "binary": Path(f"b{k}.mat")})
        assert text == binary, values[k]


@needs_octave
def test_members_of_a_struct_are_no_variables():
    run_octave("s.A = 9; s.c = {1, 'x'}; A = 0.5; B = 1; C = 1; save m.mat s A B C")
    assert certalg.is_stable(Path("m.mat")).holds


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("const double h[] = {0.25, -1e-2, 3,};", ["1/4", "-1/100", 3]),
        (
            "#include <x.h>\n#define N 2\nconst int L = 2;\nfloat h[N] = { /* first */ .5f, // next\n-2.F };",
            ["1/2", -2],
        ),
        ("static int h[2][2] =\n{{1, 010}, {-3L, 0b11}};", [[1, 8], [-3, 3]]),
        ("const int16_t h[3] PROGMEM = {0x7FFF, 0x8000, (int16_t)0xFFFE};", [32767, -32768, -2]),
        ("q15_t h[] = {0xC000, -0x10};", [-16384, -16]),
        ("; made by hand\nRadix = 10; ; decimal\nCoefData = 3,\n-0.5, 7; the end", [3, "-1/2", 7]),
        ("radix=16;\ncoefficient_width=18;\ncoefdata=3FFFE,1FFFF,0ffff;", [-2, 131071, 65535]),
        ("radix=16; coefficient_width=14; coefdata=FFFD 0003;", [-3, 3]),
        ("radix=2; coefficient_width=4; coefdata=0111,1000,11;", [7, -8, 3]),
        ("memory_initialization_radix=16;\nmemory_initialization_vector=0010,\n00ff;", [16, 255]),
    ],
)
def test_source_code(text, rows):
    assert certalg.matrix(text) == certalg.matrix(rows)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("float h[3] = {1, 2};", "2 entries, but 3 are declared"),
        ("float h[] = {1/3, 2};", "column 14: 1/3 is not a number"),
        ("float h[] = {1,, 2};", "empty"),
        ("float h[] = {1, 2", "never closed"),
        ("int h[] = {0.5};", "declare the array as double"),
        ("int8_t h[] = {200};", "does not fit"),
        ("float h[2][1] = {1, 2};", "one level of braces"),
        ("float g[] = {1};\nfloat h[] = {2};", r"one array, not 2 \(g, h\)"),
        ("coefdata=1,2;", "needs the radix"),
        ("radix=2; coefdata=01,21;", "column 22: '21' is not a number in radix 2"),
        ("radix=10; coefdata=1,,2;", "not a number"),
        ("radix=10;\ncoefdata=1;\n2;", "line 3, column 1: .* only the last coefficient"),
        ("radix=16; coefficient_width=8; coefdata=1FF;", "more than 8 bits"),
    ],
)
def test_faulty_source_code(text, cause):
    with pytest.raises(InputError, match=cause):
        certalg.matrix(text)


def test_words_of_unknown_length_warn_until_it_is_given():
    text = "radix=16;\ncoefdata=0003,FFF9;"
    with pytest.warns(ReadingWarning, match="16 bits in two's complement") as said:
        assert certalg.matrix(text) == certalg.matrix([3, -7])
    line = re.search(r"coefficient_width=\d+;", str(said[0].message))[0]
    assert certalg.matrix(f"{line}\n{text}") == certalg.matrix([3, -7])


@pytest.mark.parametrize("kind", ["uint16_t", "int"])
def test_a_word_that_c_keeps_positive_warns(kind):
    with pytest.warns(ReadingWarning, match="may be negative"):
        assert certalg.matrix(f"{kind} h[] = {{0xFFF9}};") == certalg.matrix([65529])


def refusal(source):
    with pytest.raises(InputError) as error:
        certalg.matrix(source)
    return str(error.value)


def test_the_advice_for_hexadecimal_numbers_is_read():
    assert certalg.matrix(refusal("0x20, 1").partition("as in ")[2]) == certalg.matrix([512, -256])


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (written(lambda file: np.savez(file, h=SHEAR)), ".npz"),
        (written(lambda file: np.savez_compressed(file, h=SHEAR)), ".npz"),
        (b"\x89HDF\r\n\x1a\n\0\0\0\0", "HDF5"),
        (pickle.dumps(SHEAR), "pickle"),
        (written(np.save, SHEAR.astype(object)), "Python objects"),
    ],
    ids=["npz", "compressed", "hdf5", "pickle", "objects"],
)
def test_the_advice_for_other_formats_of_python_works(content, name):
    message = refusal(Text("input", content))
    assert name in message
    assert "numpy.save('h.npy', " in message
    np.save("h.npy", SHEAR)
    assert certalg.matrix(Path("h.npy")) == certalg.matrix(SHEAR)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"MATLAB 7.3 MAT-file, Platform: GLNXA64\0\0", "version 7.3 is HDF5"),
        (b"Octave-1-L\0\1\0\0\0h", "Octave's binary format"),
        (b"% Generated by MATLAB(R)\n% Coefficient Format: Decimal\n\nNumerator:\n0.5\n0.5\n", ".fcf"),
    ],
)
def test_other_formats_of_matlab_are_named(content, name):
    message = refusal(Text("h.mat", content))
    assert name in message
    assert "save('-v7', 'h.mat', 'h')" in message


@needs_octave
def test_the_advice_for_other_formats_of_matlab_works():
    call = refusal(Text("h.mat", b"Octave-1-L\0")).partition("use ")[2]
    run_octave(f"h = [1 0.1; 0 1]; {call}")
    assert certalg.matrix(Path("h.mat")) == certalg.matrix(SHEAR)


def test_a_compressed_file_is_named():
    assert "gunzip" in refusal(Text("h.csv.gz", gzip.compress(b"1, 2")))


@pytest.mark.parametrize(
    "read",
    [
        certalg.matrix,
        lambda lists: read_arrays({"taps": lists}),
        lambda lists: shape_of(lists, Place("taps")),
        lambda lists: checked_origin(lists, 1),
        lambda lists: certalg.meets_mask([1], lists),
        lambda lists: certalg.response_range([1], lists),
    ],
)
def test_deeply_nested_lists(read):
    lists = [1]
    for _ in range(3000):
        lists = [lists]
    with pytest.raises(InputError):
        read(lists)
