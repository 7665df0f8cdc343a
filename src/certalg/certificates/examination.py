"""What is wrong with a claimed answer, in words, and the lemmas that prove the verdict."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from itertools import combinations
from math import prod
from operator import le, matmul
from typing import Any

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.algebra.printing import brief
from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.engines.banks.peeling import support
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.reduction import Element, Reducer
from certalg.engines.polynomial.substitutions import degree_in, leading_in, used_variables
from certalg.engines.unimodular import steps
from certalg.tasks.factors.division import is_minor_prime
from certalg.tasks.modules.lift import lift
from certalg.tasks.modules.syzygies import syzygies as syzygies_of


@dataclass(frozen=True)
class Case:
    """A problem and a claimed answer as the certificate states them, and how to find the answer's faults.

    `value` is that answer for the caller, and `delay` the one with which it reconstructs.
    """

    problem: Problem
    claimed: Any
    faults: Callable[["Examination"], Iterator[str]]
    value: Any = None
    delay: tuple[int, ...] | None = None


@dataclass
class Examination:
    """Each method yields the faults of one kind of answer. Only the first is asked for."""

    problem: Problem
    solve: Callable[..., Result]
    screening_field: PrimeField | None
    lemmas: list[dict[str, Any]] = field(default_factory=list)
    solution: Any = None

    def lemma(self, result: Result) -> Any:
        document = result.certificate.to_dict()
        self.lemmas.append({name: document[name] for name in ("holds", "answer", "evidence")})
        return result

    def solved(self) -> Any:
        result = self.lemma(self.solve())
        self.solution = (result.value,)
        return result

    def call(self, function: Callable[..., Result], *inputs: Matrix) -> Any:
        ring = self.problem.ring
        return self.lemma(function(*inputs, variables=ring.variables, field=ring.field, laurent=ring.laurent))

    def verdict(self, claimed: bool) -> Iterator[str]:
        if self.solved().holds != claimed:
            yield f"the answer is {'no' if claimed else 'yes'}"

    def groebner(self, generators: Matrix, order: Any, basis: Matrix) -> Iterator[str]:
        true = ModuleBasis.of(generators, self.screening_field, order)
        self.lemmas.append({"basis": true.rows(), "proof": true.proof()})
        self.solution, packing = (self.lemmas[-1]["basis"],), true.reducer.packing

        def packed(row: Sequence[Polynomial]) -> Any:
            unit = basis.ring.monomial([-min(powers) for powers in zip(*(f.shift for f in row), strict=True)])
            return packing.pack([packing.ring(unit * f) for f in row])

        elements = {k: Element.monic(packing, packed(row), []) for k, row in enumerate(basis) if any(row)}
        known = {element.key: element.packed for element in true.elements}
        for k, element in elements.items():
            is_known = element.key in known and known[element.key] == element.packed
            if not is_known and not (rest := true.reducer.reduce(element.packed)[0]).is_zero():
                yield (
                    f"element {k} is outside the {module_word(generators)}: it leaves the remainder "
                    f"{row_text(packing.unpack(rest))}"
                )
        leads = [element.lead for element in elements.values()]
        for needed in true.elements:
            if not any(j == needed.lead[0] and all(map(le, e, needed.lead[1])) for j, e in leads):
                claimed = Reducer(packing, elements.values())
                for (i, a), (j, b) in combinations(elements.items(), 2):
                    if a.lead[0] == b.lead[0]:
                        lcm = packing.context.term(
                            1, packing.key((a.lead[0], tuple(map(max, a.lead[1], b.lead[1]))))
                        )
                        first, second = (lcm / packing.context.term(1, e.key) * e.packed for e in (a, b))
                        if not (rest := claimed.reduce(first - second)[0]).is_zero():
                            yield (
                                f"the S-pair of elements {i} and {j} leaves the remainder "
                                f"{row_text(packing.unpack(rest))}"
                            )
                for k, row in enumerate(generators):
                    if any(row) and not (rest := claimed.reduce(packed(row))[0]).is_zero():
                        remainder = row_text(packing.unpack(rest))
                        yield f"generator {k} is missed: it leaves the remainder {remainder}"
                yield (
                    f"the polynomial part of the {module_word(generators)} holds "
                    f"{row_text(packing.unpack(needed.packed))}, which is missed"
                )

    def syzygies(self, generators: Matrix, syzygies: Matrix) -> Iterator[str]:
        return self._generating(generators, syzygies, self.solved)

    def free_syzygies(self, matrix: Matrix, syzygies: Matrix) -> Iterator[str]:
        yield from self._generating(matrix, syzygies, partial(self.call, syzygies_of, matrix))
        for row in filter(any, self.call(syzygies_of, syzygies).value):
            yield f"the rows are not independent: they have the relation {row_text(row)}"

    def _generating(
        self, generators: Matrix, syzygies: Matrix, solved: Callable[[], Result]
    ) -> Iterator[str]:
        for k, row in enumerate(syzygies @ generators):
            if any(row):
                yield f"row {k} is not a syzygy: it gives {row_text(row)}"
        true = solved().value
        if not (lifted := self.call(lift, syzygies, true)):
            yield f"the syzygy {row_text(true[lifted.row])} is not generated"

    def lift(self, generators: Matrix, target: Matrix, cofactors: Matrix) -> Iterator[str]:
        return _differences("cofactors * generators", cofactors @ generators, target)

    def left_inverse(self, matrix: Matrix, inverse: Matrix) -> Iterator[str]:
        return _differences("G * H", inverse @ matrix)

    def right_inverse(self, matrix: Matrix, inverse: Matrix) -> Iterator[str]:
        return _differences("H * G", matrix @ inverse)

    def complete(self, matrix: Matrix, completion: Matrix) -> Iterator[str]:
        yield from _differences("the completion", completion[: len(matrix), : matrix.shape[1]], matrix)
        if not (determinant := completion.det()).is_unit():
            yield f"the determinant {brief(determinant)} is not a unit"

    def complete_paraunitary(self, matrix: Matrix, completion: Matrix) -> Iterator[str]:
        yield from _differences("the completion", completion[: len(matrix), : matrix.shape[1]], matrix)
        yield from _differences("U~ * U", completion.paraconjugate() @ completion)

    def factor_elementary(
        self, matrix: Matrix, diagonal: list[Polynomial], **word: steps.Word
    ) -> Iterator[str]:
        yield from on_diagonal(word["steps"])
        yield from (f"diagonal entry {k} is not a unit" for k, f in enumerate(diagonal) if not f.is_unit())
        yield from _differences(
            "the product", steps.ElementaryProduct(word["steps"], diagonal).matrix(), matrix
        )

    def reduce_column(self, column: Matrix, **word: steps.Word) -> Iterator[str]:
        yield from on_diagonal(word["steps"])
        unit = Matrix.identity(column.ring, len(column))[:, 0]
        yield from _differences("the reduced column", steps.times(word["steps"], column), unit)

    def factor_matrix(
        self, matrix: Matrix, determinants: list[Polynomial], factors: list[Matrix]
    ) -> Iterator[str]:
        yield from _differences("the product", reduce(matmul, factors), matrix)
        for k, (factor, wanted) in enumerate(zip(factors, determinants, strict=True)):
            if factor.det() != wanted:
                yield f"factor {k} has the determinant {brief(factor.det())}, not {brief(wanted)}"

    def factor_paraunitary(self, matrix: Matrix, factors: list[Matrix]) -> Iterator[str]:
        for k, factor in enumerate(factors):
            degree = sum(max(powers) - min(powers) for powers in zip(*support(factor), strict=True))
            if degree > 1:
                yield f"factor {k} has degree {degree}"
            if degree or k < len(factors) - 1:
                yield from _differences(f"V~ * V for factor {k}", factor.paraconjugate() @ factor)
        yield from _differences("the product", reduce(matmul, factors), matrix)

    def divisor(
        self, matrix: Matrix, side: str, divisor: Matrix, cofactor: Matrix | None = None
    ) -> Iterator[str]:
        if cofactor is None:
            lifted = self.call(lift, *((divisor, matrix) if side == "right" else (divisor.T, matrix.T)))
            if not (lifted and divisor.det()):
                yield (
                    "the divisor is singular"
                    if lifted
                    else f"it does not divide {'row' if side == 'right' else 'column'} {lifted.row}"
                )
            tall = lifted.value
        else:
            yield from _differences(
                "the product", cofactor @ divisor if side == "right" else divisor @ cofactor, matrix
            )
            tall = cofactor if side == "right" else cofactor.T
        if len(tall) < tall.shape[1]:
            yield "the matrix is rank-deficient"
        # In other cases a greatest divisor need not leave coprime minors.
        if len(used_variables(matrix.nonzero_entries())) <= 2 or tall.shape[1] in (1, len(tall)):
            yield from self._coprime(tall, "it is not greatest: the cofactor's maximal minors")
        else:
            for fault in self._coprime(tall, "the cofactor is not minor prime: its maximal minors"):
                yield f"{fault}. In three or more variables the divisor may be greatest all the same"
        if not divisor.det():
            yield "the divisor is singular"

    def primitive_factorization(
        self, matrix: Matrix, side: str, variable: str, divisor: Matrix, cofactor: Matrix
    ) -> Iterator[str]:
        yield from _differences(
            "the product", cofactor @ divisor if side == "right" else divisor @ cofactor, matrix
        )
        wanted, found = self.solved().divisor.det(), divisor.det()
        if not ((ratio := found.exact_quotient(wanted)) and ratio.is_unit()):
            yield (
                f"the divisor has the determinant {brief(found)}, but the minors' factor without "
                f"{variable} is {brief(wanted)}"
            )

    def hermite_form(self, matrix: Matrix, variable: str, form: Matrix) -> Iterator[str]:
        z, one = matrix.ring.variables.index(variable), matrix.ring.one
        for k, rows in enumerate(zip(form, self.solved().value, strict=True)):
            a, b = (leading_in(next(filter(None, row), one), z) for row in rows)
            if [f * b for f in rows[0]] != [f * a for f in rows[1]]:
                yield f"row {k} is not {row_text(rows[1])}, even up to a factor without {variable}"

    smith_form = hermite_form

    def bezout_identity(
        self, matrix: Matrix, variable: str, combination: Matrix, remainder: Matrix
    ) -> Iterator[str]:
        yield from _differences("X * D + Y * N", combination @ matrix, remainder)
        if (
            any(degree_in(f, matrix.ring.variables.index(variable)) for f in remainder.nonzero_entries())
            or not remainder.det()
        ):
            yield f"E is singular, or holds {variable}"

    def matrix_fraction(self, side: str, **parts: Matrix) -> Iterator[str]:
        tops, bottoms, numerator, denominator = (
            part if side == "right" else part.T for part in parts.values()
        )
        for k, (top, bottom) in enumerate(zip(tops, bottoms, strict=True)):
            weights = Matrix(tops.ring, [[f * prod(bottom) / g for f, g in zip(top, bottom, strict=True)]])
            if weights @ denominator != numerator[k : k + 1] * prod(bottom):
                yield (
                    f"{'row' if side == 'right' else 'column'} {k} of the fraction is not that of the "
                    "transfer matrix"
                )
        yield from self._coprime(
            denominator.above(numerator), "it is not coprime: the maximal minors of D and N"
        )

    def _coprime(self, tall: Matrix, subject: str) -> Iterator[str]:
        if not (prime := self.call(is_minor_prime, tall)):
            yield f"{subject} have the common factor {brief(prime.factor)}"


def _differences(name: str, found: Matrix, wanted: Matrix | None = None) -> Iterator[str]:
    """From the identity, unless something else is wanted."""
    error = found - (Matrix.identity(found.ring, len(found)) if wanted is None else wanted)
    return (
        f"entry ({i}, {j}) of {name} is off by {brief(f)}"
        for i, row in enumerate(error)
        for j, f in enumerate(row)
        if f
    )


def on_diagonal(word: steps.Word) -> Iterator[str]:
    return (f"step {k} lies on the diagonal" for k, (i, j, _) in enumerate(word) if i == j)


def module_word(generators: Matrix) -> str:
    return "ideal" if generators.shape[1] == 1 else "module"


def row_text(row: Sequence[Polynomial]) -> str:
    return brief(row[0]) if len(row) == 1 else f"({', '.join(map(brief, row))})"
