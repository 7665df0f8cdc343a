"""A text of Macaulay2: a script, what it printed, or a session that has both."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

import flint

from certalg.algebra import Matrix, MonomialOrder
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place, excerpt, within_the_stack
from certalg.errors import InputError
from certalg.formats.scripts.dialect import (
    BEGIN,
    END,
    IS_MEMBER,
    Dialect,
    Request,
    Setting,
    Stated,
    between_marks,
    rows_text,
    start_of,
)
from certalg.formats.scripts.macaulay2.drawings import Drawing, drawings, on_one_line
from certalg.formats.scripts.macaulay2.functions import FUNCTIONS
from certalg.formats.scripts.macaulay2.rings import LOCAL_ORDERS, ORDERS
from certalg.formats.scripts.macaulay2.short_forms import NetReader, plain_name
from certalg.formats.scripts.macaulay2.statements import (
    INDEXED_NAME,
    KEYWORDS,
    NAME,
    STRING,
    Macaulay2Statements,
)
from certalg.formats.scripts.macaulay2.values import SCALAR
from certalg.formats.scripts.record import (
    Placed,
    Record,
    chosen_result,
    in_setting,
    is_same,
    sorted_variables,
)
from certalg.formats.scripts.values import Answer, Computation, Generators, Unknown, Value
from certalg.formats.text.blanking import Span, blanked, only, without, without_script_comments
from certalg.formats.text.characters import Text

_COMMENT = re.compile(
    rf"""(?=["/#]|-[-*])(?: (?P<string>{STRING}) | (?P<comment>(?:--|\A\#!).*+|-\*[\s\S]*?\*-)
      | (?P<unclosed>(?:-\*|"|///)[\s\S]*+) )""",
    re.VERBOSE,
)
_OWN_COMMENT = re.compile(r"^[ \t]*+[#%].*", re.MULTILINE)
_STRING = re.compile(STRING)
_RING = re.compile(r"\b(?:QQ|ZZ|RR|CC|GF|frac)(?:\b|_)")
_SYNTAX = re.compile(
    r'\b(?:ideal|matrix|map)(?:\s*+[({"]| +\w)|=[ (]*+(?:frac[ (]*+)?(?:QQ|ZZ)\b[^\n=]{0,30}\['
    r"|^[^\n|]{0,60}\|.*\| *$",
    re.MULTILINE,
)
_ERROR = re.compile(r'^(?:(?!--)[^"\n]){0,300}?error: (.*)', re.MULTILINE)
_DECORATION = re.compile(
    r"^Macaulay2, version.*(?:\nwith packages:.*(?:\n +[A-Z].*)*+)?|^(?: +[0-9][0-9 ]*+\n)?o++[0-9]++ : .*"
    r"|^(?:o++[0-9]++ = )?GroebnerBasis\[.*",
    re.MULTILINE,
)
_PROMPT = re.compile(r"^i++[0-9]++ :", re.MULTILINE)
_LABEL = re.compile(r"^o++[0-9]*+ = ", re.MULTILINE)
_NET_ROW = r"(?:o++[0-9]*+ = )?(?:image )? *+(?:\{[-0-9, ]*+\} *+)?\|.*+"
_NET = re.compile(rf"^{_NET_ROW}(?:\n(?![io]){_NET_ROW})*+", re.MULTILINE)
_NET_ENTRIES = re.compile(r"\|(.*)")
_NET_ENTRY = re.compile(r"\S+")
_WRAP = re.compile(r"^ *+-{20,}+$", re.MULTILINE)
# Exponents above the line, and indices or denominators below it.
_NUMBERS_ALONE = r" ++[0-9][0-9, ]*+"
_FLAT_LINE = r"(?:o++[0-9]*+ = )?(?:ideal|\{).*[\w)}]"
_SEVERAL_LINES = re.compile(
    rf"^(?:(?:{_NUMBERS_ALONE}\n){{1,2}}+{_FLAT_LINE}(?:\n{_NUMBERS_ALONE}$)*+|{_FLAT_LINE}(?:\n{_NUMBERS_ALONE}$)++)",
    re.MULTILINE,
)
_CAPTION = re.compile(rf"({NAME})(?:[ ,:.!]++{NAME})*+[ :.!]*+(?:(?<=:|\s)[0-9]++ *+)?$", re.MULTILINE)
_WORDS_AND_COLON = re.compile(rf"{NAME}(?: {NAME})*+:(?!=)")
_ASSIGNED = re.compile(rf"({NAME})\s*+:?=(?!=)")
_NAMES = re.compile(INDEXED_NAME)
_BEFORE_A_RING_CHANGES = ("[", "=", "use", "print", "<<")
_GOES_ON = tuple("+-*/^,=|_<>")


class Macaulay2(Dialect):
    """Its generators are columns, and by default the last component is the largest."""

    name = "Macaulay2"
    orders: ClassVar = ORDERS
    local_orders = LOCAL_ORDERS
    operations = ("groebner", "lift", "syzygies")
    last_is_largest = True

    def problem(self, text: Text, request: Request) -> Stated | None:
        if not is_macaulay2(str(text.content)):
            return None
        with within_the_stack(start_of(text)):
            return Macaulay2Text(text, is_output=False).problem(request)

    def setting(self, text: Text) -> Setting | None:
        with within_the_stack(start_of(text)):
            return Macaulay2Text(text, is_output=True).setting()

    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        origin = start_of(text)
        with within_the_stack(origin):
            rows = in_setting(Macaulay2Text(text, is_output=True).answer(setting, printed), setting, origin)
        # A matrix without columns is printed without its height.
        return rows if len(rows) else Matrix(rows.ring, [], width or 1)

    def denies_membership(self, content: str) -> bool:
        return f"-- {IS_MEMBER}false" in content

    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        names = self.block_names(order)
        if any(name == "GLex" for name, _ in names) and (len(names) > 1 or matrix.shape[1] > 1):
            raise InputError("Macaulay2 has grlex only as the whole order of an ideal")
        blocks = [f"{name} => {size}" for name, size in names]
        listed = ", ".join(
            ["Position => Down", *blocks] if order.module == "pot" else [*blocks, "Position => Down"]
        )
        prime, listed = matrix.ring.field.characteristic, "GLex" if names[0][0] == "GLex" else f"{{{listed}}}"
        field = f"ZZ/{prime}" if prime else "QQ"
        if parameters := parameters_of(matrix.ring.field):
            field = f"(frac(QQ[{', '.join(parameters)}]))"
        ring = f"{field}[{', '.join(matrix.ring.variables)}, MonomialOrder => {listed}]"
        first, second = (f"matrix(certalgR, {{{rows_text(part.T, '{', '}')}}})" for part in (matrix, target))
        command = {
            "groebner": f"gens gb {first}",
            "syzygies": f"syz {first}",
            "lift": f"{second} // {first}",
        }[task]
        comments = [f'print "-- {comment}";' for comment in (BEGIN, *legend)]
        lines = [f"certalgR = {ring};", *comments, f'print "{ring}";', "printWidth = 0;"]
        if task == "lift":  # its // gives a quotient whatever the remainder is
            lines.append(f'print("-- {IS_MEMBER}" | toString(isSubset(image {second}, image {first})));')
        return "\n".join([*lines, f"print toString({command});", f'print "-- {END}";', ""])


def is_macaulay2(content: str) -> bool:
    """Whether a problem is in Macaulay2's syntax, and not in certalg's, whose comments may say anything."""
    code = _COMMENT.sub(lambda found: '""' if found["string"] else " ", _OWN_COMMENT.sub("", content))
    return _SYNTAX.search(code) is not None


class Macaulay2Text:
    def __init__(self, text: Text, is_output: bool) -> None:
        self._origin = start_of(text)
        self._is_output = is_output
        whole = str(text.content)
        if is_output and "error: " in whole and (error := _ERROR.search(whole)):
            raise self._origin.after(error.start()).error(f"Macaulay2 reported an error: {excerpt(error[1])}")
        content = between_marks(text)
        # The bars of fractions would pass for comments.
        self._drawings = drawings(content)
        self._content = blanked(content, [drawing.span for drawing in self._drawings])
        self._code = without_script_comments(without(self._content, _DECORATION), _COMMENT, self._origin)
        self._bare_code = without(self._code, _STRING)
        self._has_ring = _RING.search(self._bare_code) is not None
        self._prompts = list(_PROMPT.finditer(self._bare_code))

    def setting(self) -> Setting | None:
        if not self._has_ring:
            return None
        record = Record(self._code, self._origin)
        self._run(record, is_for_ring=True)
        return record.setting_of_output()

    def problem(self, request: Request) -> Stated:
        record = Record(self._code, self._origin)
        assumed = request.assumed
        if not self._has_ring:
            variables = self._unstated_variables(assumed) if assumed.variables is None else assumed.variables
            record.assume(replace(assumed, variables=variables))
        script, results = self._run(record, is_for_ring=False)
        candidates = script.candidates()
        if not self._prompts:
            candidates += results
        return record.problem(request, candidates)

    def answer(self, setting: Setting, printed: Sequence[bool]) -> Generators:
        record = Record(self._code, self._origin)
        if not self._has_ring:
            record.assume(setting)
        script, results = self._run(record, is_for_ring=False)
        if self._prompts and record.computations:
            results = self._answers_of_session(record, results)
            printed = [True] * len(results)
        elif self._prompts:
            results = [each for each in results if not isinstance(each.value, Unknown)] or results
            printed = ()
        if results:
            return record.as_generators(chosen_result(results, printed), self._origin)
        if record.computations or any(isinstance(each.value, Generators) for each in script.candidates()):
            return record.stated_answer(script.candidates())
        if zeros := [
            each for each in record.mentioned if isinstance(each.value, flint.fmpz) and not each.value
        ]:
            return script.record.current_ring(zeros[0].place).ideal([], zeros[0].place)
        raise self._origin.error(
            "this is not Macaulay2's output as certalg reads it: there is no matrix or ideal"
        )

    def _answers_of_session(self, record: Record, results: list[Placed]) -> list[Placed]:
        """The results that stand between a statement that prints an answer and the next prompt."""
        answers = []
        first: Computation | None = None
        for place, value in record.printed:
            end = next(
                (each.start() for each in self._prompts if each.start() > place.offset), len(self._code)
            )
            own = [each for each in results if place.offset < each.place.offset < end]
            if not isinstance(value, Answer) or not own:
                continue
            first = first or value.computation
            if len(own) > 1 or not is_same(first, value.computation):
                raise place.error("the text holds several results, and a second starts here: keep the answer")
            answers += own
        return [each for each in answers if not isinstance(each.value, Unknown)] or answers

    def _run(self, record: Record, is_for_ring: bool) -> tuple[Macaulay2Statements, list[Placed]]:
        """Run the statements, and read the results that are printed between them."""
        inputs = self._inputs()
        outputs = self._code
        shown = [(0, len(self._code))]
        if inputs:
            script = Macaulay2Statements(only(self._code, inputs), record, self._is_output, is_session=True)
            self._statements(script, len(self._code), may_have_captions=False)
            starts = [0, *(end for _, end in inputs)]
            ends = [*(prompt.start() for prompt in self._prompts), len(self._code)]
            shown = self._shown(list(zip(starts, ends, strict=True)), record)
            outputs = only(self._code, shown)
        self._require_unwrapped(outputs)
        nets = list(_NET.finditer(outputs)) if "|" in outputs else []
        nets = [net for net in nets if self._is_printed_matrix(net)]
        unread = list(_SEVERAL_LINES.finditer(outputs))
        code = without(blanked(outputs, sorted(each.span() for each in (*nets, *unread))), _LABEL)
        already = len(record.mentioned)
        end = len(code)
        if is_for_ring:
            # What follows can change no ring, and may be a long answer that is read later.
            end = max(code.rfind(word) for word in _BEFORE_A_RING_CHANGES) + 1
        reader = Macaulay2Statements(code, record, self._is_output or bool(inputs))
        self._statements(reader, end, may_have_captions=self._is_output or bool(inputs))
        record.require_fields()
        results = [
            Placed(place, self._as_result(value, reader, place))
            for place, value in record.mentioned[already:]
        ]
        results = [each for each in results if isinstance(each.value, Generators | Unknown)]
        if inputs:
            results += self._zeros(record.mentioned[already:], reader)
        for block in unread:
            place = self._origin.after(block.start())
            cause = "the exponents or indices stand on a line of their own; use print toString"
            results.append(Placed(place, Unknown(place, cause, has_generators=True)))
        if not is_for_ring:
            results += [self._net(net, reader) for net in nets]
            results += [
                self._drawn(drawing, reader)
                for drawing in self._drawings
                if any(start <= drawing.span[0] < end for start, end in shown)
            ]
        return script if inputs else reader, sorted(results, key=lambda each: each.place.offset)

    def _is_printed_matrix(self, net: re.Match[str]) -> bool:
        """In a script, a line inside brackets may start with the operator |."""
        return self._is_output or bool(self._prompts) or net[0].rstrip().endswith("|")

    def _zeros(self, mentioned: Sequence[Placed], reader: Macaulay2Statements) -> list[Placed]:
        """A matrix without entries other than zero is printed as 0."""
        places = [place for place, value in mentioned if isinstance(value, flint.fmpz) and not value]
        return [Placed(place, reader.record.current_ring(place).ideal([], place)) for place in places]

    def _shown(self, outputs: list[Span], record: Record) -> list[Span]:
        """Of the outputs after each prompt, those that may hold the answer."""
        if not self._is_output:
            return []
        if not record.computations:
            return outputs
        offsets = [place.offset for place, value in record.printed if isinstance(value, Answer)]
        return [
            output
            for prompt, output in zip(self._prompts, outputs[1:], strict=True)
            if any(prompt.start() <= offset < output[0] for offset in offsets)
        ]

    def _inputs(self) -> list[Span]:
        """What was typed at each prompt: its lines, until the brackets are closed and no operator waits."""
        code = self._bare_code
        starts = [*(prompt.start() for prompt in self._prompts), len(code)]
        spans = []
        for prompt, limit in zip(self._prompts, starts[1:], strict=True):
            end = prompt.end()
            depth = 0
            for line in code[end:limit].splitlines(keepends=True):
                typed = self._code[end : end + len(line)].strip()
                end += len(line)
                depth += sum(map(line.count, "([{")) - sum(map(line.count, ")]}"))
                if depth <= 0 and typed and (not typed.endswith(_GOES_ON) or typed.endswith("_*")):
                    break
            spans.append((prompt.end(), end))
        return spans

    def _require_unwrapped(self, outputs: str) -> None:
        """A line of dashes is a comment, unless it stands in the middle of a printed value."""
        for dashes in _WRAP.finditer(self._content):
            above = outputs[outputs.rfind("\n", 0, max(dashes.start() - 1, 0)) + 1 : dashes.start()]
            is_as_long = above.strip() and len(above.rstrip()) > len(dashes[0]) // 2
            if (self._is_output and is_as_long and not above.rstrip().endswith(";")) or _NET.match(above):
                raise self._origin.after(dashes.start()).error(
                    "the lines are wrapped; set printWidth = 0, or use print toString"
                )

    def _statements(self, script: Macaulay2Statements, end: int, may_have_captions: bool) -> None:
        """Run the statements that start before `end`."""
        tokens = script.tokens
        tokens.skip_line_ends()
        while tokens.peek().start < end and not script.has_ended:
            caption = _CAPTION.match(tokens.code, tokens.peek().start) if may_have_captions else None
            label = _WORDS_AND_COLON.match(tokens.code, tokens.peek().start) if may_have_captions else None
            if label:
                tokens.move(label.end())
            elif caption and not any(caption[1] in known for known in (FUNCTIONS, KEYWORDS, script.names)):
                tokens.move(caption.end())
            else:
                script.statement()
            tokens.skip_line_ends()

    def _as_result(self, value: Value, reader: Macaulay2Statements, place: Place) -> Value:
        """In an output, a list of polynomials stands for an ideal, and a list of lists for a matrix."""
        if not self._is_output or not isinstance(value, list):
            return value
        if all(isinstance(item, SCALAR) for item in value):
            return reader.operations.ideal(value, place)
        return reader.operations.matrix(value, None, place)

    def _drawn(self, drawing: Drawing, reader: Macaulay2Statements) -> Placed:
        place = self._origin.after(drawing.span[0])
        value = reader.value_of_text(on_one_line(drawing, place), place)
        return Placed(place, self._as_result(value, reader, place))

    def _net(self, net: re.Match[str], reader: Macaulay2Statements) -> Placed:
        place = self._origin.after(net.start())
        ring = reader.record.current_ring(place)
        entries = NetReader(ring)
        lines = []
        for row in _NET_ENTRIES.finditer(net.string, *net.span()):
            written = row[1].rstrip()
            if not written.endswith("|"):
                raise self._origin.after(row.start()).error("the text is cut off: this row has no closing |")
            cells = _NET_ENTRY.finditer(net.string, row.start(1), row.start(1) + len(written) - 1)
            lines.append([entries.entry(net.string, *cell.span(), self._origin) for cell in cells])
        return Placed(place, reader.operations.matrix(lines, ring, place))

    def _unstated_variables(self, assumed: Setting) -> tuple[str, ...]:
        if net := _NET.search(self._bare_code):
            raise self._origin.after(net.start()).error("a printed matrix needs its ring, or the variables")
        known = {found[1] for found in _ASSIGNED.finditer(self._bare_code)} | FUNCTIONS | KEYWORDS
        names = {
            plain_name(found[0])
            for found in _NAMES.finditer(without(self._bare_code, _PROMPT))
            if found[0].partition("_")[0] not in known
        }
        return sorted_variables(names - set(parameters_of(assumed.field)), self._origin)
