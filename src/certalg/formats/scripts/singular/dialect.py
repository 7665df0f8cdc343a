"""A text of Singular: a script, what it printed, or a session that has both."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from certalg.algebra import Matrix, MonomialOrder, NumberField, Polynomial
from certalg.algebra.syntax.input_limits import require_shape
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place, excerpt, within_the_stack
from certalg.errors import InputError
from certalg.formats.scripts.dialect import (
    BEGIN,
    END,
    Dialect,
    Request,
    Setting,
    Stated,
    between_marks,
    items,
    padded,
    read_rows,
    rows_text,
    start_of,
)
from certalg.formats.scripts.record import Placed, Record, chosen_result, in_setting, sorted_variables
from certalg.formats.scripts.singular.expressions import STRING, TOKEN, SingularExpressions
from certalg.formats.scripts.singular.functions import FUNCTIONS
from certalg.formats.scripts.singular.rings import (
    LOCAL_ORDERS,
    ORDERS,
    has_printed_ring,
    plain_name,
    printed_setting,
    require_no_minpoly,
)
from certalg.formats.scripts.singular.statements import KEYWORDS, TYPES, SingularStatements
from certalg.formats.scripts.values import Generators, Value
from certalg.formats.text.blanking import Span, without, without_script_comments
from certalg.formats.text.characters import Text

_COMMENT = re.compile(
    rf'(?=["/#])(?:(?P<string>{STRING})|(?P<comment>(?://|#!).*+|/\*[\s\S]*?\*/)|(?P<unclosed>/\*[\s\S]*+|"[\s\S]*+))'
)
_OWN_COMMENT = re.compile(r"[#%].*")
_STRING = re.compile(STRING)
_DECORATION = re.compile(
    r"^ +SINGULAR +/.*\n(?:.*\n){3}FB Mathematik.*|^(?:[>.](?: |$))++|^>|Auf Wiedersehen\.", re.MULTILINE
)
_ERROR = re.compile(r"^[> ]*+\? (.*)|^[> ]*+(skipping text from.*)", re.MULTILINE)
# This warning quotes a piece of the script, which may run over a line end.
_QUOTING_WARNING = re.compile(r"// \*\* int division with .{1,60}>>[^<]{0,200}<<")
_HARMFUL_WARNING = re.compile(
    r"// \*\* ((?:int overflow|possible OVERFLOW|[0-9]+ is invalid as characteristic).*)"
)
_RING = re.compile(r"\bq?ring\s++[A-Za-z@]")
_DECLARATION = re.compile(rf"\b(?:{'|'.join(TYPES)})\s++([A-Za-z@][\w@']*+)\s*+(?:\([^()]*+\)\s*+)?[=\[;,]")
_ENTRY = re.compile(r"^[ \t]*+(\w++)\[([0-9]{1,6})(?:,([0-9]{1,6}))?\]=", re.MULTILINE)
_OPTION = re.compile(r"\boption\s*+\([^()]*+\)")
_LINE = re.compile(r"\S.*")
_CAPTION = re.compile(r"([A-Za-z]++)(?::|;? ++(?=[A-Za-z]))[\w ,.:;!]*+(?<![;,])$", re.MULTILINE)
_COUNT = re.compile(r"(-?[0-9]++)$", re.MULTILINE)
_LOOSE_MINUS = re.compile(r"(?<=[\w)\]])[ \t]*+\n\s*+(-)")
_ARITHMETIC = re.compile(r"[\w\s+\-*/^(),\[\]]+")
_WORD = re.compile(r"[A-Za-z]\w*")
_INDICES = re.compile(r"(?:\([0-9]{1,9}\))+")
_LETTERS = re.compile(r"[A-Za-z][0-9]*")
_NOT_VARIABLES = KEYWORDS | FUNCTIONS | {"div", "mod"}
_WRAPPED_LENGTH = 70  # no terminal or mail program breaks a shorter line
_NUMBERED = re.compile(r"([A-Za-z])[0-9]+")

_ANY_ERROR = re.compile(r"^[> ]*\? (.*)", re.MULTILINE)


class Singular(Dialect):
    """Its generators are columns, and by default the last component is the largest."""

    name = "Singular"
    orders: ClassVar = ORDERS
    local_orders = LOCAL_ORDERS
    operations = ("groebner", "lift", "syzygies")
    last_is_largest = True
    pads_vectors = True

    def may_be_cut(self, text: Any) -> bool:
        return END not in text and not text.rstrip(" ").endswith(("\n", ";", "]"))

    def problem(self, text: Text, request: Request) -> Stated | None:
        if not is_singular(str(text.content)):
            return None
        with within_the_stack(start_of(text)):
            return SingularText(text).problem(request)

    def setting(self, text: Text) -> Setting | None:
        with within_the_stack(start_of(text)):
            return SingularText(text).setting()

    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        origin = start_of(text)
        document = SingularText(text)
        try:
            with within_the_stack(origin):
                answer = document.answer(setting, printed)
        except InputError as error:
            return self._beyond_singular(text, document, setting, error)
        if width and width > 1 and answer.kind == "ideal" and any(map(any, answer.rows)):
            raise self.unknown(
                text, f"expected vectors with {width} components; print a matrix with G; and not print(G)"
            )
        require_shape(len(answer.rows), width or 1, origin)
        return padded(in_setting(answer, setting, origin), width or 1)

    def _beyond_singular(
        self, text: Text, document: "SingularText", setting: Setting, error: InputError
    ) -> Matrix:
        """Singular has no way to write a root. Where the field may hold one, it is written as in certalg."""
        if setting.field is not None and not isinstance(setting.field, NumberField):
            raise error
        entries = document.printed_entries()
        if not entries:
            raise error
        try:
            return read_rows(text, [[entry] for entry in entries], setting)
        except InputError:
            raise error from None

    def denies_membership(self, content: str) -> bool:
        error = _ANY_ERROR.search(content)  # after any other, the modules may not be the intended ones
        if error is None:
            return "// ** or second not a proper submodule" in content
        return error[1].startswith("2nd module does not lie in the first")

    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        blocks = [f"{name}({size})" for name, size in self.block_names(order)]
        listed = ",".join(["c", *blocks] if order.module == "pot" else [*blocks, "c"])
        field = matrix.ring.field
        coefficients = f"(0,{','.join(names)})" if (names := parameters_of(field)) else field.characteristic
        ring = f"ring certalgR = {coefficients},({','.join(matrix.ring.variables)}),({listed});"
        first = rows_text(matrix, "[", "]")
        second = rows_text(target, "[", "]")
        command = {
            "groebner": "std(certalgF)",
            "syzygies": "syz(certalgF)",
            "lift": "lift(certalgF, certalgT)",
        }[task]
        lines = [ring, f"module certalgF = {first};", *[f"module certalgT = {second};"] * (task == "lift")]
        lines += [f'"// {comment}";' for comment in (BEGIN, *legend)]
        return "\n".join([*lines, f'"{ring}";', f"{command};", f'"// {END}";', "quit;", ""])


class Entry(NamedTuple):
    """A printed line such as `_[2]=x2-y`. Outside matrices its column is 0."""

    name: str
    row: int
    column: int
    start: int
    value: Span


def is_singular(content: str) -> bool:
    """Whether a problem is in Singular's syntax, and not in certalg's, whose comments may say anything."""
    code = _COMMENT.sub(lambda found: " ", content)
    code = _OWN_COMMENT.sub("", code)
    return bool(
        _RING.search(code) or _DECLARATION.search(code) or _ENTRY.search(code) or has_printed_ring(content)
    )


_ANY_ERROR = re.compile(r"^[> ]*\? (.*)", re.MULTILINE)


class SingularText:
    def __init__(self, text: Text) -> None:
        self._origin = start_of(text)
        self._content = between_marks(text)
        code = without(without(self._content, _DECORATION), _QUOTING_WARNING)
        self._refuse_reported_trouble()
        self._code = without_script_comments(code, _COMMENT, self._origin)
        self._bare_code = without(self._code, _STRING)
        require_no_minpoly(self._content, self._bare_code, self._origin)
        self._has_ring = _RING.search(self._bare_code) is not None
        self._entries: list[Entry] = []
        self._loose: list[Span] = []  # what is neither a statement nor an entry

    def _refuse_reported_trouble(self) -> None:
        """This looks outside the marks too, where a declaration may have failed."""
        whole = self._origin.text or ""
        if _ERROR.search(whole):
            # An error quotes the script, where it may leave a string or a comment open.
            uncommented = without(whole, _COMMENT)
            if error := _ERROR.search(uncommented):
                line = whole[error.start() : error.end()].lstrip("> ?")
                raise self._origin.after(error.start()).error(f"Singular reported an error: {excerpt(line)}")
        if warning := _HARMFUL_WARNING.search(whole):
            raise self._origin.after(warning.start()).error(f"Singular warned: {excerpt(warning[1])}")

    def _printed_ring(self) -> Setting | None:
        return None if self._has_ring else printed_setting(self._content, self._origin)

    def setting(self) -> Setting | None:
        if not self._has_ring:
            return self._printed_ring()
        return self._run(None, is_output=True).record.setting_of_output()

    def problem(self, request: Request) -> Stated:
        printed_ring = self._printed_ring()
        assumed = printed_ring or request.assumed
        if assumed.variables is None and not self._has_ring:
            assumed = Setting(assumed.source, self._unstated_variables(assumed), assumed.field)
        script = self._run(assumed, is_output=False)
        candidates = script.candidates()
        if self._loose and not self._entries and (script.record.computations or _has_tables(candidates)):
            raise self._origin.after(self._loose[0][0]).error(
                "this statement has no closing ;, so it may be cut off"
            )
        if not script.record.computations:
            candidates += self._results(script.record, is_answer_listed=False)
        stated = script.record.problem(request, candidates)
        return stated._replace(setting=printed_ring) if printed_ring else stated

    def answer(self, setting: Setting, printed: Sequence[bool]) -> Generators:
        script = self._run(setting, is_output=True)
        record = script.record
        if not self._entries and not self._loose:
            return record.stated_answer(script.candidates())
        if record.computations and record.printed:
            # A session shows its own commands. Without it, the problem's script says what was printed.
            own = record.printed_computations()
            is_one_answer = len(set(own) - {None}) == 1
            printed = [each is not None for each in own] if is_one_answer else ()
        record.assume(setting)
        results = self._results(record, is_answer_listed=any(printed))
        result: Generators = chosen_result(results, printed if self._entries else ())
        return result

    def printed_entries(self) -> list[str]:
        """The polynomials as they are written, if `answer` found just one list of them."""
        if self._entries:
            is_one_list = all((each.row, each.column) == (k, 0) for k, each in enumerate(self._entries, 1))
            spans = [each.value for each in self._entries] if is_one_list and not self._loose else []
            return [self._code[start:end] for start, end in spans]
        text = Text(self._origin.source, self._code)
        return [entry for start, end in self._loose for entry in items(text, self._code[start:end])]

    def _run(self, assumed: Setting | None, is_output: bool) -> SingularStatements:
        """Run the statements, and note where the printed lines between them are."""
        record = Record(self._code, self._origin)
        if assumed and not self._has_ring:
            record.assume(assumed)
        script = SingularStatements(self._code, record, is_excerpt=is_output)
        self._entries = []
        self._loose = []
        entries = [each for each in _ENTRY.finditer(self._bare_code) if not self._has_semicolon_after(each)]
        starts = [*(each.start() for each in entries), len(self._code)]
        for number, start in enumerate(starts):
            self._run_until(start, script)
            if script.has_ended and not is_output:
                break
            is_pending = number < len(entries) and script.tokens.position <= start
            if is_pending and not self._is_assignment(entries[number], starts[number + 1], script):
                found = entries[number]
                value = (found.end(), self._line_end(found.end()))
                self._entries.append(
                    Entry(found[1], int(found[2]), int(found[3] or 0), found.start(1), value)
                )
                script.tokens.move(value[1])
        return script

    def _run_until(self, end: int, script: SingularStatements) -> None:
        tokens = script.tokens
        while (start := tokens.peek().start) < end:
            is_statement = self._bare_code.find(";", start, end) >= 0 or _DECLARATION.match(self._code, start)
            if script.has_ended and (is_statement or not script.is_excerpt):
                # Singular runs nothing after quit.
                tokens.move(self._bare_code.rfind(";", start, end) + 1 or end)
            elif script.is_excerpt and (printed := self._printed_at(start, end)):
                self._loose.append(printed)
                tokens.move(printed[1])
            elif is_statement or self._code[start] == "$":
                script.statement()
            else:
                self._loose.append((start, end))
                tokens.move(end)

    def _printed_at(self, start: int, end: int) -> Span | None:
        """What is printed although a semicolon follows: the lines up to a prompt, a count, or a caption."""
        semicolon = self._bare_code.find(";", start, end)
        if semicolon < 0:
            return None
        if (prompt := self._content.find("\n>", start, semicolon)) >= 0:
            return None if _DECLARATION.match(self._code, start) else (start, prompt)
        found = _COUNT.match(self._code, start) or _CAPTION.match(self._code, start)
        return found.span() if found and found[1] not in KEYWORDS else None

    def _line_end(self, position: int) -> int:
        end = self._code.find("\n", position)
        return len(self._code) if end < 0 else end

    def _has_semicolon_after(self, found: re.Match[str]) -> bool:
        return self._bare_code.find(";", found.end(), self._line_end(found.end())) >= 0

    def _is_assignment(self, found: re.Match[str], next_entry: int, script: SingularStatements) -> bool:
        """Whether a line such as `i[2]=x` starts a statement that goes on below."""
        is_before_prompt = self._content.startswith(">", self._line_end(found.end()) + 1)
        is_closed = self._bare_code.find(";", found.end(), next_entry) >= 0
        return script.scope_of(found[1]) is not None and is_closed and not is_before_prompt

    def _results(self, record: Record, is_answer_listed: bool) -> list[Placed]:
        """The printed results. No declared name hides a monomial in them."""
        reader = SingularExpressions(self._code, record)
        if not self._entries:
            return [self._bare_list(span, reader) for span in self._loose]
        for span in self._loose:
            self._require_captions(span, record, is_answer_listed)
        listings: list[list[Entry]] = []
        for entry in self._entries:
            if not listings or (entry.row == 1 and entry.column <= 1) or entry.name != listings[-1][0].name:
                listings.append([])
            listings[-1].append(entry)
        return [self._listing(listing, reader) for listing in listings]

    def _values(self, span: Span, reader: SingularExpressions) -> list[Value]:
        reader.tokens.move(*span)
        values = reader.values()
        if reader.tokens.peek().kind != "end":
            raise reader.tokens.unexpected("an operator or a comma")
        return values

    def _bare_list(self, span: Span, reader: SingularExpressions) -> Placed:
        place = self._origin.after(span[0])
        if minus := _LOOSE_MINUS.search(self._code, *span):
            raise self._origin.after(minus.start(1)).error(
                "this line may start a second result: join the lines"
            )
        return Placed(place, _gathered(self._values(span, reader), reader, place))

    def _listing(self, entries: list[Entry], reader: SingularExpressions) -> Placed:
        place = self._origin.after(entries[0].start)
        length = max(entry.column for entry in entries)
        values = []
        for number, entry in enumerate(entries):
            here = self._origin.after(entry.start)
            expected = (number // length + 1, number % length + 1) if length else (number + 1, 0)
            if (entry.row, entry.column) != expected:
                raise _not_numbered(here)
            value, *others = self._values(entry.value, reader)
            if others:
                raise here.error("a printed entry holds one polynomial or one vector")
            values.append(value)
        if not length:
            return Placed(place, _gathered(values, reader, place))
        if entries[-1].column != length:
            raise _not_numbered(self._origin.after(entries[-1].start))
        return Placed(place, reader.operations.filled_matrix(entries[-1].row, length, values, place))

    def _require_captions(self, span: Span, record: Record, is_answer_listed: bool) -> None:
        """Beside a listing, a line may be a caption or a count, but not the rest of an entry.

        It may be a polynomial only if the script shows that the answer is a listing, and so is not this line.
        """
        variables = (
            [*record.current.ring.variables, *record.current.parameters.values()] if record.current else []
        )
        for line in _LINE.finditer(self._code, *span):
            written = line[0].strip()
            above = self._code[self._code.rfind("\n", 0, max(line.start() - 1, 0)) + 1 : line.start()]
            may_go_on = written[0] in "+*^" or (len(above) > _WRAPPED_LENGTH and _ENTRY.match(above))
            may_be_answer = not is_answer_listed and not written.removeprefix("-").isdecimal()
            if "]=" in written or (_may_be_polynomial(written, variables) and (may_go_on or may_be_answer)):
                raise self._origin.after(line.start()).error(
                    "this line may be the rest of an entry, or one of several results: keep only the answer"
                )

    def _unstated_variables(self, assumed: Setting) -> tuple[str, ...]:
        code = without(without(self._bare_code, _ENTRY), _OPTION)
        declared = {found[1] for found in _DECLARATION.finditer(code)} | _NOT_VARIABLES
        names: dict[str, Place] = {}
        indexed: dict[str, Place] = {}
        for token in TOKEN.finditer(code.rstrip()):
            place = self._origin.after(token.end() - 1)
            name = token["name"]
            if token["number"]:
                # After a coefficient, every letter is a variable.
                for power in _LETTERS.findall(token["number"]):
                    names.setdefault(power[0], place)
            elif name and name not in declared:
                if indices := _INDICES.match(code, token.end()):
                    indexed.setdefault(plain_name(name + indices[0]), place)
                else:
                    names.setdefault(name, place)
        for parameter in parameters_of(assumed.field):
            names.pop(parameter, None)
            indexed.pop(parameter, None)
        require_no_monomials(names)
        return sorted_variables(names | indexed, self._origin)


def _gathered(values: list[Value], reader: SingularExpressions, place: Place) -> Value:
    has_vectors = any(isinstance(value, Generators) and value.kind != "ideal" for value in values)
    table = reader.operations.converted("module" if has_vectors else "ideal", values, place)
    table = reader.record.as_generators(table, place)
    if table.width > 1 and any(isinstance(value, Polynomial | int) and value for value in values):
        raise place.error(f"expected vectors with {table.width} components, but some are polynomials")
    return table


def _has_tables(candidates: Sequence[Placed]) -> bool:
    return any(isinstance(each.value, Generators | Polynomial) for each in candidates)


def _may_be_polynomial(line: str, variables: Sequence[str]) -> bool:
    if not _ARITHMETIC.fullmatch(line) or not any(map(str.isalnum, line)):
        return False
    return all(
        word == "gen"
        or any(variable.startswith(word) for variable in variables)
        or all(power[0] in variables for power in _LETTERS.findall(word))
        for word in _WORD.findall(line)
    )


def _not_numbered(place: Place) -> InputError:
    return place.error("the text is cut off, or holds several results: its entries are not numbered in full")


def require_no_monomials(names: Mapping[str, Place]) -> None:
    """In Singular, only the ring says whether x2 or xy is one variable."""
    for name, place in names.items():
        numbered = _NUMBERED.fullmatch(name)
        # Nobody writes x1 for x, so beside x1 the name x2 is the next of a family.
        is_of_family = numbered and numbered[1] not in names and f"{numbered[1]}1" in names
        if len(name) > 1 and "_" not in name and not is_of_family:
            raise place.error(
                f"{excerpt(name)} may be a variable or a monomial: declare the ring, or give the variables"
            )
