"""Names for what certalg's functions take, for editors and type checkers.

The readers decide what is valid and give the errors, so at run time each name stands for any object.
"""

from typing import TYPE_CHECKING, NewType, Protocol, TypeVar

if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from os import PathLike
    from typing import Any, SupportsComplex, SupportsFloat, SupportsIndex, TypeAlias

    import typing_extensions

    from certalg.algebra import Field, Matrix, Polynomial

    class _Symbolic(Protocol):
        """An expression or a matrix of SymPy."""

        @property
        def free_symbols(self) -> object: ...

    class _Printable(Protocol):
        """A number, a polynomial or a matrix of python-flint."""

        def repr(self) -> object: ...

    class _Array(Protocol):
        """An array of NumPy or pandas, or `Taps`."""

        def __array__(self) -> object: ...

    class _Sampled(Protocol):
        """A system of SciPy or python-control."""

        @property
        def dt(self) -> object: ...

    class _Model(Protocol):
        """A `TransferFunction`."""

        @property
        def convention(self) -> str: ...

    class _Order(Protocol):
        """A monomial order of SymPy."""

        @property
        def is_global(self) -> object: ...

    class _NamedText(Protocol):
        """What the command has read from standard input."""

        @property
        def content(self) -> str | bytes: ...

    class _Lattice(Protocol):
        @property
        def cosets(self) -> object: ...

    class _Saved(Protocol):
        """A `Certificate`."""

        def to_dict(self) -> object: ...

    class _Certified(Protocol):
        """A `Result`."""

        @property
        def certificate(self) -> object: ...

    class _Domain(Protocol):
        """A domain of SymPy."""

        def characteristic(self) -> object: ...

    NumberInput: TypeAlias = str | SupportsFloat | SupportsComplex | _Symbolic | _Printable
    PolynomialInput: TypeAlias = NumberInput | Polynomial | PathLike[str] | _NamedText
    MatrixInput: TypeAlias = PolynomialInput | Matrix | _Array | Iterable["MatrixInput"]
    ArrayInput: TypeAlias = MatrixInput
    SystemInput: TypeAlias = MatrixInput | _Sampled | _Model | "Bank[object]" | Iterable["SystemInput"]
    ConditionsInput: TypeAlias = str | PathLike[str] | _Symbolic | Iterable["ConditionsInput | MatrixInput"]
    BandInput: TypeAlias = NumberInput | Iterable["BandInput"]
    MaskInput: TypeAlias = NumberInput | PathLike[str] | _Array | Iterable["MaskInput | None"]
    BoxInput: TypeAlias = Mapping[Any, Iterable[NumberInput]]
    OrderInput: TypeAlias = str | _Order | Iterable[tuple[str, Iterable[str]]]
    FlagInput: TypeAlias = bool | SupportsFloat
    PathsInput: TypeAlias = str | PathLike[str] | Iterable[str | PathLike[str]]
    CertificateInput: TypeAlias = str | bytes | PathLike[str] | _Saved | _Certified
    NameInput: TypeAlias = str | _Symbolic | Polynomial
    NamesInput: TypeAlias = NameInput | Iterable[NameInput]
    FieldInput: TypeAlias = str | Field | _Domain
    IndexInput: TypeAlias = SupportsIndex | Iterable[SupportsIndex]
    OriginInput: TypeAlias = str | IndexInput
    SamplingInput: TypeAlias = MatrixInput | _Lattice

    # A task that takes a matrix or a bank answers in the same form.
    Form = typing_extensions.TypeVar("Form", default=Matrix, covariant=True)
else:
    NumberInput = NewType("NumberInput", object)
    PolynomialInput = NewType("PolynomialInput", object)
    MatrixInput = NewType("MatrixInput", object)
    ArrayInput = NewType("ArrayInput", object)
    SystemInput = NewType("SystemInput", object)
    ConditionsInput = NewType("ConditionsInput", object)
    BandInput = NewType("BandInput", object)
    MaskInput = NewType("MaskInput", object)
    BoxInput = NewType("BoxInput", object)
    OrderInput = NewType("OrderInput", object)
    FlagInput = NewType("FlagInput", object)
    PathsInput = NewType("PathsInput", object)
    CertificateInput = NewType("CertificateInput", object)
    NameInput = NewType("NameInput", object)
    NamesInput = NewType("NamesInput", object)
    FieldInput = NewType("FieldInput", object)
    IndexInput = NewType("IndexInput", object)
    OriginInput = NewType("OriginInput", object)
    SamplingInput = NewType("SamplingInput", object)
    Form = TypeVar("Form", covariant=True)


class Bank(Protocol[Form]):
    """A `FilterBank`, in the place of its polyphase matrix."""

    def with_polyphase(self, matrix: "Matrix", synthesis: bool) -> Form: ...
