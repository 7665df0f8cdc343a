"""The subcommands. Each loads its algorithm only when it runs."""

from certalg.cli.commands import audit_and_script as audit
from certalg.cli.commands import (
    banks,
    divisors,
    inequalities,
    modules,
    operations,
    paraunitary_matrices,
    show,
    solutions,
    stability,
    unimodular,
    verify,
)

COMMANDS = (
    *modules.COMMANDS,
    *operations.COMMANDS,
    solutions.COMMAND,
    *unimodular.COMMANDS,
    *divisors.COMMANDS,
    *inequalities.COMMANDS,
    stability.COMMAND,
    *paraunitary_matrices.COMMANDS,
    *banks.COMMANDS,
    *audit.COMMANDS,
    verify.COMMAND,
    show.COMMAND,
)
