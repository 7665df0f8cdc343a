"""A list of filters on a sampling lattice."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from numbers import Number
from typing import TYPE_CHECKING, Any, NewType, SupportsIndex, TypeAlias

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.flat_terms import squared_moduli
from certalg.algebra.internal import internal
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import is_finite, numbers
from certalg.engines.banks.transforms.separation import separated_stage
from certalg.engines.banks.transforms.stages import PolyphaseStage, Stage
from certalg.errors import InputError
from certalg.formats import read_matrix
from certalg.inputs import (
    ArrayInput,
    FieldInput,
    IndexInput,
    MatrixInput,
    OriginInput,
    SamplingInput,
    SystemInput,
)
from certalg.models import reading_warnings
from certalg.models.cascades import decompose, recompose
from certalg.models.forms import is_pair_of_arrays, without_feedback
from certalg.models.outer_products import block_diagonal, outer_products
from certalg.models.short_decimals import bank_text
from certalg.models.subbands import Subbands, checked_subbands
from certalg.models.taps import Taps, read_filters, taps_of


@internal("complex_filters", "factors", "lattice", "with_polyphase")
class FilterBank:
    """A list of filters and the sampling matrix M that goes with them, for analysis or for synthesis.

    Args:
        filters: Each is an array, a `Taps`, a CSV, .npy or .mat file, or a polynomial, the sum of
            `h[n] z^-n`.
        sampling: An integer matrix whose columns span the lattice, a factor for each or all dimensions,
            "quincunx" or "hexagonal".
        origin: The index of position 0 in the arrays, or "centre". By default the first entry.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.

    Attributes:
        filters: The filters, as Laurent polynomials.
        ring: The `Ring` that holds them.

    Examples:
        >>> from certalg import FilterBank
        >>> FilterBank([[1, 1], [1, -1]], 2).polyphase()
        [[1,  1],
         [1, -1]]
    """

    # The banks that `separable` made this one from. Other banks, and old pickles, find this default.
    factors: tuple["FilterBank", ...] = ()

    def __init__(
        self,
        filters: SystemInput,
        sampling: SamplingInput,
        origin: OriginInput | None = None,
        *,
        field: FieldInput | None = None,
    ) -> None:
        given: Any = filters
        sources = list(given) if isinstance(given, list | tuple) or hasattr(given, "ndim") else [given]
        if not sources or any(isinstance(source, Number) for source in sources):
            raise InputError("give a list of filters, each with its taps, such as [[1, 1], [1, -1]]")
        dimensions = len(Lattice.read(sampling).rows)
        is_factor = dimensions == 1 and not isinstance(sampling, Lattice | list | tuple)
        sources = [without_feedback(source, f"filter {k}") for k, source in enumerate(sources, 1)]
        self.filters = tuple(read_filters(sources, origin, None if is_factor else dimensions, field))
        self.ring = self.filters[0].ring
        self._lattice = Lattice.read(sampling, len(self.ring.variables))
        if self._lattice.size == 1 and is_pair_of_arrays(filters):
            reading_warnings.about_pair_of_filters()

    @classmethod
    def from_polyphase(
        cls, matrix: MatrixInput, sampling: SamplingInput, synthesis: bool = False
    ) -> "FilterBank":
        """Make a bank from its polyphase matrix. This is the inverse of `polyphase`.

        Args:
            matrix: It has a row for each filter, and a column for each coset.
            sampling: The sampling, as for the constructor.
            synthesis: If True, the matrix is that of a synthesis bank, with a column for each filter.

        Examples:
            >>> from certalg import FilterBank
            >>> FilterBank.from_polyphase([[1, "1/z"], [1, -1]], 2).filters
            (1 + z^-3, 1 - z^-1)
        """
        rows = read_matrix(matrix).T if synthesis else read_matrix(matrix)
        lattice = Lattice.read(sampling, len(rows.ring.variables))
        if rows.shape[1] != lattice.size or not len(rows):
            raise InputError(
                f"the lattice has {lattice.size} cosets, but the matrix has {rows.shape[1]} for each filter"
            )
        parts = [read_filters(row, None, len(lattice.rows), rows.ring.field) for row in rows]
        return cls([lattice.merge(row, 1 if synthesis else -1) for row in parts], lattice)

    @classmethod
    def separable(cls, *banks: "FilterBank") -> "FilterBank":
        """Make the bank that applies each of several banks along its own dimensions, the first along the
        first.

        Args:
            *banks: One or more banks.

        Returns:
            A bank with a filter for each choice of one filter from every bank. The last bank's choice changes
                fastest.

        Examples:
            >>> from certalg import FilterBank
            >>> haar = FilterBank([[1, 1], [1, -1]], 2)
            >>> FilterBank.separable(haar, haar).taps[1].values
            [[1, -1], [1, -1]]
        """
        if not banks:
            raise InputError("give a bank for each dimension, as in FilterBank.separable(rows, columns)")
        for number, factor in enumerate(banks, 1):
            if not isinstance(factor, FilterBank):
                raise InputError(f"argument {number} must be a FilterBank, not a {type(factor).__name__}")
        lattice = Lattice.read(block_diagonal([factor.sampling for factor in banks]))
        filters = outer_products([factor.filters for factor in banks])
        bank = cls(filters, lattice, field=filters[0].ring.field)
        bank.factors = banks
        return bank

    @property
    def lattice(self) -> Lattice:
        return self._lattice

    @property
    def sampling(self) -> list[list[int]]:
        """The sampling matrix M, as a list of rows."""
        return [list(row) for row in self._lattice.rows]

    @property
    def cosets(self) -> list[tuple[int, ...]]:
        """The offset c of each phase. Phase c of a signal is `x[M m - c]`."""
        return list(self._lattice.cosets)

    @property
    def taps(self) -> list[Taps]:
        """Each filter as a `Taps` of exact numbers."""
        return list(map(taps_of, self.filters))

    @property
    def noise_gain(self) -> float:
        """For a synthesis bank: the mean output power for white noise of power 1 in each subband."""
        energy: Any = sum(square for f in self.complex_filters() for square in squared_moduli(f))
        try:
            return float(energy / self._lattice.size)
        except OverflowError:
            return float("inf")

    def polyphase(self, synthesis: bool = False) -> Matrix:
        """Split each filter into its phases, one for each coset of the lattice.

        Args:
            synthesis: Whether the filters are for synthesis.

        Returns:
            A matrix with a row for each filter and a column for each coset; for `synthesis` the other way
                round.

        Examples:
            >>> from certalg import FilterBank
            >>> FilterBank([[1, 2, 3], [1, -1]], 2).polyphase()
            [[1 + 3*z^-1,  2],
             [         1, -1]]
        """
        rows = Matrix(self.ring, map(self._lattice.splitter(1 if synthesis else -1), self.filters))
        return rows.T if synthesis else rows

    def analyze(
        self,
        signal: ArrayInput,
        *,
        exact: bool = False,
        periodic: bool = False,
        axes: IndexInput | None = None,
        levels: SupportsIndex = 1,
    ) -> Subbands:
        """Filter a signal with each filter and downsample it.

        Args:
            signal: A NumPy array, or nested lists. It is zero outside the array, unless it is `periodic`.
            exact: Whether to compute with fractions. By default it is floating point.
            periodic: Whether the signal repeats. That needs a diagonal sampling matrix that divides its
                shape.
            axes: An axis for each dimension of the bank. A one-dimensional bank acts along each of any
                number.
            levels: How many levels to make. Each further level splits channel 0 again.

        Returns:
            The subbands, with an array for each channel.

        Examples:
            >>> from certalg import FilterBank
            >>> FilterBank([[1, 1], [1, -1]], 2).analyze([1, 2, 3, 4], periodic=True).arrays
            [array([5., 5.]), array([-3.,  1.])]
        """
        array = numbers(signal, exact)
        stage = self._stage([array], exact)
        subbands = decompose(stage, self._lattice, array, axes, levels, periodic=periodic)
        return subbands if exact else replace(subbands, integer=False)

    def synthesize(self, subbands: Subbands, *, exact: bool = False) -> Any:
        """Upsample, filter and add subbands, at every level.

        Args:
            subbands: What `analyze` of the analysis bank returned.
            exact: Whether to compute with fractions. By default it is floating point.

        Returns:
            An array with the place and the shape of the signal.

        Examples:
            >>> from certalg import FilterBank, synthesis_bank
            >>> haar = FilterBank([[1, 1], [1, -1]], 2)
            >>> synthesis_bank(haar).value.synthesize(haar.analyze([1, 2, 3, 4]))
            array([1., 2., 3., 4.])
        """
        arrays = [numbers(array, exact) for array in checked_subbands(subbands).arrays]
        return recompose(self._stage(arrays, exact), self._lattice, replace(subbands, arrays=arrays))

    def _stage(self, arrays: list[Any], exact: bool) -> Stage:
        # The zeros of a banded matrix would spread a missing sample beyond the reach of the filters.
        if exact or not is_finite(arrays):
            return PolyphaseStage(self.complex_filters(), self._lattice, exact=exact)
        return self._floating_stage

    @cached_property
    def _floating_stage(self) -> Stage:
        filters = self.complex_filters()
        return separated_stage(filters, self._lattice) or PolyphaseStage(filters, self._lattice, exact=False)

    def complex_filters(self) -> Sequence[Polynomial]:
        if not self.ring.field.is_complex:
            raise InputError(f"taps in {self.ring.field} are not complex numbers")
        return self.filters

    def with_polyphase(self, matrix: Matrix, synthesis: bool) -> "FilterBank":
        rows = matrix.T if synthesis else matrix
        return FilterBank(
            [self._lattice.merge(row, 1 if synthesis else -1) for row in rows],
            self._lattice,
            field=self.ring.field,
        )

    def latex(self) -> str:
        """The filters as a column in LaTeX.

        Examples:
            >>> from certalg import FilterBank
            >>> "z^{-1}" in FilterBank([[1, 1], [1, -1]], 2).latex()
            True
        """
        return Matrix(self.ring, [[f] for f in self.filters]).latex()

    def __len__(self) -> int:
        return len(self.filters)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FilterBank) and (self.filters, self._lattice) == (
            other.filters,
            other.lattice,
        )

    def __hash__(self) -> int:
        return hash((self.filters, self._lattice))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_floating_stage"}

    def __repr__(self) -> str:
        return f"sampling {self._lattice}\n{bank_text(self.filters, [f.filters for f in self.factors])}"


if TYPE_CHECKING:
    BankInput: TypeAlias = FilterBank
else:
    BankInput = NewType("BankInput", object)  # as in `certalg.inputs`, since the tasks give the errors
