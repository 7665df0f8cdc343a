"""One theorem, put together from hypotheses, definitions and claims."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from certalg.algebra import Matrix, NumberField, Ring
from certalg.errors import InputError, LimitExceeded
from certalg.lean.notation import Notation, argument, indexed, mark, marks_as, renamed, square_of

# Each needs more than the one before. The last means the complex numbers over an ordered field.
Domain = Literal["ring", "field", "ordered", "complex"]
MAX_DETERMINANT = 6
_ORDER = "[LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]"
_LONGEST_LINE = 100


class _Definition(NamedTuple):
    name: str
    parameters: Sequence[int]
    is_matrix: bool
    text: str


class Theorem:
    """The proof keeps a fact `fits`, which holds all that the kernel may use when it compares two terms.

    The statement has the user's names. In the proof an atom is v₀, v₁, ..., and as data t₀, t₁, ...
    """

    def __init__(self, ring: Ring, domain: Domain = "ring") -> None:
        self.notation = Notation(ring)
        self.domain = domain
        self.libraries = {"Reflection"}
        self.left_out: list[str] = []
        self.values: dict[int, str] = {}  # the atoms that the statement does not name, and what they are
        self._hypotheses: list[str] = []
        self._definitions: list[_Definition] = []
        self._rules: list[str] = []
        self._steps: list[str] = []
        self._claims: list[tuple[str, str]] = []
        self._field_rules = [self._rule_of_generator(place) for place in range(len(self.notation.generators))]

    # Hypotheses

    def assume(self, hypothesis: str) -> str:
        """Returns its name in the proof."""
        self._hypotheses.append(hypothesis)
        return indexed("h", len(self._hypotheses))

    def assume_units(self) -> None:
        """No variable is zero, so that the statement may have negative powers."""
        self.need_field()
        for atom in self.notation.variables:
            self.step(self.inverting(atom, self.assume(f"{mark(atom)} ≠ 0")))

    def assume_rule(self, atom: int, degree: int, left: str, right: str) -> None:
        """left = right, where left - right is the atom to the degree plus lower powers of it."""
        self.know_rule(atom, degree, left, right, self.assume(f"{left} = {right}"))

    def know_rule(self, atom: int, degree: int, left: str, right: str, proof: str) -> None:
        """A rule may bring in the atoms of later rules, and the generators."""
        self._rules.append(self._rule(atom, degree, left, right, proof))

    def _rule(self, atom: int, degree: int, left: str, right: str, proof: str) -> str:
        return f"have fits := fits.knowing {atom} {degree} {self.data(left)} {self.data(right)} {proof}"

    def _rule_of_generator(self, place: int) -> str:
        radical = self.notation.generators[place]
        atom = self.notation.generator_atoms[place]
        field = self.notation.ring.field
        square = square_of(radical)
        if square is None and isinstance(field, NumberField):
            terms = [(number, {atom: power}) for power, number in enumerate(field.minimal.coeffs()) if number]
            left = self.notation.sum(reversed(terms))
            right = "0"
        else:
            left = f"{mark(atom)}^2"
            right = str(square)
        return self._rule(atom, radical.degree, left, right, self.assume(f"{left} = {right}"))

    def need_field(self) -> None:
        if self.domain == "ring":
            self.domain = "field"

    # Definitions

    def define(self, name: str, text: str, parameters: Sequence[int] = (), *, is_matrix: bool = False) -> str:
        """Returns the text that stands for it, which for a function is its value at its own parameters."""
        self._definitions.append(_Definition(name, parameters, is_matrix, text))
        if is_matrix:
            self.libraries.add("Matrices")
        return " ".join([name, *map(mark, parameters)])

    def define_matrix(self, name: str, matrix: Matrix, parameters: Sequence[int] = ()) -> str:
        return self.define(name, self.notation.matrix(matrix), parameters, is_matrix=True)

    def determinant(self, matrix: str, shape: tuple[int, int]) -> str:
        height, width = shape
        if height != width:  # Lean's det would ignore entries, or take missing ones for zero
            raise InputError(f"a {height}x{width} matrix has no determinant")
        if height > MAX_DETERMINANT:
            raise LimitExceeded(
                f"a determinant of more than {MAX_DETERMINANT} rows cannot be exported to Lean"
            )
        self.libraries.add("Matrices")
        return f"det {argument(matrix)}"

    # Proofs

    def data(self, text: str) -> str:
        """The text as a `Term`, or a matrix of them."""
        names = {definition.name: f"{definition.name}ₜ" for definition in self._definitions}
        return argument(marks_as(renamed(text, names | {"K": "Term"}), "t"))

    def step(self, tactic: str) -> None:
        self._steps.append(tactic)

    def inverting(self, atom: int, proof: str) -> str:
        """A step that lets the kernel divide by an atom, given a proof that it is not zero."""
        return f"have fits := fits.overAtom {atom} {proof}"

    def equality(self, left: str, right: str) -> str:
        return f"fits.equal {self.data(left)} {self.data(right)} (by decide +kernel)"

    def equality_of_products(self, left: Sequence[str], right: Sequence[str]) -> str:
        self.libraries |= {"Matrices", "Products"}
        return f"fits.equalMatrices {self._product(left)} {self._product(right)} (by decide +kernel)"

    def _product(self, factors: Sequence[str]) -> str:
        first, *others = (f"(fits.read {self.data(factor)})" for factor in factors)
        return "(" * len(others) + first + "".join(f".times\n      {other})" for other in others)

    # Claims

    def claim(self, statement: str, proof: str) -> None:
        self._claims.append((statement, proof))

    def claim_equal(self, left: str, right: str) -> None:
        self.claim(f"{left} = {right}", self.equality(left, right))

    def claim_product(self, left: Sequence[str], right: Sequence[str]) -> None:
        """Two products of matrices are equal."""
        self.claim(f"{_joined(left)} = {_joined(right)}", self.equality_of_products(left, right))

    # The text

    def text(self) -> str:
        """The data, and then the theorem."""
        if self.notation.denominator != 1:
            self.need_field()
        return "\n".join([*self._data_lines(), "", *self._statement_lines(), *self._proof_lines(), ""])

    def _data_lines(self) -> Iterable[str]:
        yield "/-! ## The statement's expressions once more, as data for the kernel -/\n"
        for atom in range(len(self.notation.atoms)):
            yield f"def {indexed('t', atom)} : Term := .atom {atom}"
        for definition in self._definitions:
            head = _head(definition._replace(name=f"{definition.name}ₜ"), "Term")
            yield f"def {marks_as(head, 't')} := {self.data(definition.text)}"

    def _named_atoms(self) -> list[int]:
        return [atom for atom in range(len(self.notation.atoms)) if atom not in self.values]

    def _classes(self) -> str:
        characteristic = self.notation.ring.field.characteristic
        if self.domain in ("ordered", "complex"):
            return f"[Field K] {_ORDER}"
        structure = "[CommRing K]" if self.domain == "ring" else "[Field K]"
        if characteristic or self.notation.denominator != 1:
            return f"{structure} [IsCharP K {characteristic}]"
        return structure

    def _statement_lines(self) -> Iterable[str]:
        carrier = "Complex K" if self.domain == "complex" else "K"
        binders = f"(K : Type) {self._classes()}"
        if named := self._named_atoms():
            binders += f" ({' '.join(map(mark, named))} : {carrier})"
        lines = [f"∀ {binders},"]
        lines += [f"{hypothesis} →" for hypothesis in self._hypotheses]
        lines += [f"let {_head(item, carrier)} := {item.text}" for item in self._definitions]
        lines.append(" ∧\n    ".join(statement for statement, _ in self._claims))
        letter = "R" if self.domain == "ring" else "K"
        text = renamed("\n    ".join(lines), {"K": letter})
        own_names = [letter, *(definition.name for definition in self._definitions)]
        yield "/-! ## The theorem -/\n"
        yield "theorem certificate :"
        yield f"    {self.notation.stated(text, own_names)} := by"

    def _proof_lines(self) -> Iterable[str]:
        introduced = [
            "K",
            *["_"] * self._classes().count("["),
            *(indexed("v", atom) for atom in self._named_atoms()),
            *(indexed("h", place + 1) for place in range(len(self._hypotheses))),
            *["_"] * len(self._definitions),
        ]
        characteristic = self.notation.ring.field.characteristic
        knowledge = f"(characteristic_eq {characteristic})" if characteristic else "any_characteristic"
        atoms = ", ".join(self.value_of(atom) for atom in range(len(self.notation.atoms)))
        carrier = "(Complex K)" if self.domain == "complex" else "K"
        point = f"Point.inRing (R := K) [{atoms}]"
        if self.domain != "ring":
            point = f"Point.inField (K := {carrier}) [{atoms}]"
        tactics = [f"intro {' '.join(introduced)}", f"let point := {point}"]
        tactics.append(f"have fits := point.plain {knowledge}")
        if self.notation.denominator != 1:
            tactics.append(f"have fits := fits.overNumber {self.notation.denominator} (by decide)")
        tactics += [*self._rules, *self._field_rules, *self._steps]
        proofs = [proof for _, proof in self._claims]
        tactics.append("exact " + (proofs[0] if len(proofs) == 1 else "⟨" + ",\n    ".join(proofs) + "⟩"))
        return (f"  {tactic}" for tactic in tactics)

    def value_of(self, atom: int) -> str:
        """In the proof."""
        return marks_as(self.values.get(atom, mark(atom)), "v")


def _head(definition: _Definition, carrier: str) -> str:
    parameters = (
        f" ({' '.join(map(mark, definition.parameters))} : {carrier})" if definition.parameters else ""
    )
    kind = f"Matrix {argument(carrier)}" if definition.is_matrix else carrier
    return f"{definition.name}{parameters} : {kind}"


def _joined(factors: Sequence[str]) -> str:
    return (" * " if sum(map(len, factors)) <= _LONGEST_LINE else " *\n      ").join(factors)
