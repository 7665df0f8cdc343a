"""Pickles from which another process gets the same input, or else a refusal, but never a different one."""

import copyreg
import io
import pickle
from functools import partial
from types import FunctionType
from typing import Any, NoReturn

from certalg.errors import InputError
from certalg.isolation.arguments import is_importable
from certalg.isolation.descriptions import SympyDescriber, of_flint, of_mpmath

_PROTOCOL = 4
_CONSTANTS = (type(None), bool, int, float, str)


def pickled(value: Any) -> bytes:
    buffer = io.BytesIO()
    try:
        _Pickler(buffer).dump(value)
    except RecursionError:
        raise InputError("the input is nested too deeply: give a matrix as a list of rows") from None
    except Exception as error:  # an object's own way of pickling may raise anything
        raise _not_sent(f"this input ({error})") from None
    return buffer.getvalue()


def unpickled(data: bytes) -> Any:
    try:
        return pickle.loads(data)
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise _not_sent(f"this input ({error})") from None


class Deferred(partial[Any]):
    """A call that is kept for later. Its arguments mean the same after it is pickled, by whomever."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _deferred, (pickled((self.func, self.args, self.keywords)),)


def _deferred(data: bytes) -> Deferred:
    """Pickles name this function."""
    function, arguments, keywords = unpickled(data)
    return Deferred(function, *arguments, **keywords)


def _not_sent(what: str) -> InputError:
    return InputError(
        f"{what} cannot be sent to a process with a time limit: convert it with certalg.matrix first, "
        "or omit timeout"
    )


class _Pickler(pickle.Pickler):
    """Code that the other process cannot import gets a stand-in, which refuses to run.

    Mostly nothing runs it: the readers take only the matrices of python-control's `StateSpace`, and need
    only the name of a class to say that they cannot read it.
    """

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, _PROTOCOL)
        self._sympy = SympyDescriber()

    def reducer_override(self, value: Any) -> Any:
        if type(value) in copyreg.dispatch_table:
            return NotImplemented
        if isinstance(value, FunctionType):
            return NotImplemented if is_importable(value) else (_absent_function, (value.__name__,))
        if isinstance(value, type):
            if value.__module__ == "builtins" or is_importable(value):
                return NotImplemented
            return _absent_class, (type(value), value.__name__, value.__bases__, *_members(value))
        if description := of_flint(value) or self._sympy.describe(value) or of_mpmath(value):
            return description
        try:
            return value.__reduce_ex__(_PROTOCOL)
        except (TypeError, pickle.PicklingError):
            members = [name for name in dir(type(value)) if not name.startswith("_") or name == "__iter__"]
            return _absent_object, (type(value).__name__, repr(value), members)


def _members(cls: type) -> tuple[dict[str, Any], list[str], list[str]]:
    """The constants, the methods and the properties that the body of a class defines."""
    constants = {name: member for name, member in vars(cls).items() if isinstance(member, _CONSTANTS)}
    methods: list[str] = []
    properties: list[str] = []
    for name, member in vars(cls).items():
        is_property = isinstance(member, property)
        function = member.fget if is_property else getattr(member, "__func__", member)
        if isinstance(function, FunctionType) and function.__module__ == cls.__module__:
            (properties if is_property else methods).append(name)
    return constants, methods, properties


def _absent_function(name: str) -> Any:
    def refuse(*_: Any, **__: Any) -> NoReturn:
        raise _not_sent(f"the code of {name}")

    refuse.__name__ = name
    return refuse


def _absent_class(
    metaclass: Any,
    name: str,
    bases: tuple[type, ...],
    constants: dict[str, Any],
    methods: list[str],
    properties: list[str],
) -> Any:
    body = constants | {method: _absent_function(f"{name}.{method}") for method in methods}
    body |= {member: property(_absent_function(f"{name}.{member}")) for member in properties}
    return metaclass(name, bases, body)


def _absent_object(name: str, text: str, members: list[str]) -> Any:
    body = {member: _absent_function(f"{name}.{member}") for member in members}
    return type(name, (), body | {"__repr__": lambda _: text})()
