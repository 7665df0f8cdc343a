"""Where the modules of earlier releases went, so that what they pickled still loads."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# A pickle names each class and function by its module. Public names are found wherever they are now, so
# "certalg" will do for a module of which pickles can name nothing else.
MOVES = {
    "certalg.algebra.functionfields.function_field": "certalg.algebra.function_fields",
    "certalg.algebra.functionfields.rational_functions": "certalg",
    "certalg.algebra.numberfields.numbers": "certalg",
    "certalg.algebra.polynomial": "certalg",
    "certalg.algorithms.bivariate.forms": "certalg",
    "certalg.algorithms.defects": "certalg",
    "certalg.algorithms.divisors.fractions": "certalg",
    "certalg.algorithms.divisors.tasks": "certalg",
    "certalg.algorithms.groebner": "certalg",
    "certalg.algorithms.inverse.decision": "certalg",
    "certalg.algorithms.inverse.witnesses": "certalg",
    "certalg.algorithms.lift": "certalg",
    "certalg.algorithms.paraunitary.tasks": "certalg",
    "certalg.algorithms.result": "certalg",
    "certalg.algorithms.stability.systems": "certalg",
    "certalg.algorithms.stability.verdicts": "certalg",
    "certalg.algorithms.syzygies": "certalg",
    "certalg.algorithms.unimodular.completion": "certalg",
    "certalg.algorithms.unimodular.conversion": "certalg",
    "certalg.algorithms.unimodular.factorization": "certalg",
    "certalg.algorithms.unimodular.inverses": "certalg",
    "certalg.algorithms.unimodular.steps": "certalg",
    "certalg.auditing.foreign": "certalg",
    "certalg.auditing.tasks": "certalg.tasks.index",
    "certalg.engines.banks.signals": "certalg.models.subbands",
    "certalg.engines.positivity.sign_conditions": "certalg.engines.decision.sign_conditions",
    "certalg.filterbanks.bank": "certalg",
    "certalg.filterbanks.design": "certalg",
    "certalg.filterbanks.energy": "certalg",
    "certalg.filterbanks.lattices": "certalg.engines.banks.lattices",
    "certalg.filterbanks.lifting": "certalg",
    "certalg.filterbanks.reconstruction": "certalg",
    "certalg.filterbanks.signals": "certalg",
    "certalg.filterbanks.taps": "certalg",
    "certalg.formats.decoding": "certalg.formats.text.characters",
    "certalg.plots.gain_plots": "certalg.plots.gains",
    "certalg.plots.mask_plots": "certalg.plots.masks",
    "certalg.plots.stability": "certalg",
    "certalg.tasks.filterbanks.bank": "certalg",
    "certalg.tasks.filterbanks.lifting_scheme": "certalg",
    "certalg.tasks.filterbanks.taps": "certalg",
    "certalg.tasks.positivity.mcclellan": "certalg.tasks.responses.mcclellan",
    "certalg.tasks.positivity.meets_mask": "certalg.tasks.responses.meets_mask",
    "certalg.tasks.positivity.response_range": "certalg.tasks.responses.response_range",
    "certalg.tasks.positivity.spectral_factor": "certalg.tasks.responses.spectral_factor",
    "certalg.tasks.stability.system_models": "certalg.models.system_models",
    "certalg.tasks.stability.transfer_function": "certalg",
}


class _MovedModules:
    """Python asks this finder last, for modules that have no file."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_package = any(old.startswith(f"{name}.") for old in MOVES)
        if name not in MOVES and not is_package:
            return None
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in MOVES:
            home = import_module(MOVES[module.__name__])
            vars(module)["__getattr__"] = lambda name: _lookup(home, name)


def _lookup(home: ModuleType, name: str) -> object:
    if name.startswith("__"):  # such as __path__, which would make the old module pass for a package
        raise AttributeError(name)
    return getattr(home, name)


def install() -> None:
    sys.meta_path.append(_MovedModules())
