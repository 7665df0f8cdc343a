"""typeguard on all of certalg, thinned out in loops.

An inner function runs millions of times on values of the same types, and checking each call would take most
of the suite's time. So each test checks the first calls of every function. The thorough profile checks all.
"""

from collections import Counter

from typeguard import _functions, install_import_hook

CHECKED_CALLS = 30
calls = Counter()


def install(*, thinned):
    if thinned:
        # The instrumented modules import these by name. Each returns what stands at this place.
        _thin("check_argument_types_internal", returned=lambda arguments: True)
        _thin("check_return_type_internal", returned=lambda arguments: arguments[0])
        _thin("check_yield_type", returned=lambda arguments: arguments[0])
    install_import_hook("certalg")


def _thin(name, returned):
    check = getattr(_functions, name, None)
    if check is None:
        return  # a version of typeguard with other names checks every call

    def thinned(function, *arguments):
        memo = arguments[-1]
        place = (name, memo.globals["__name__"], function)
        calls[place] += 1
        return check(function, *arguments) if calls[place] <= CHECKED_CALLS else returned(arguments)

    setattr(_functions, name, thinned)
