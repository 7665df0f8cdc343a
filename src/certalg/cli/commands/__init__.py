"""The subcommands. Each loads its algorithm only when it runs."""

from certalg.cli.commands import audit_and_script as audit
from certalg.cli.commands import (
    banks,
    divisors,
    gain_ranges,
    inequalities,
    lean_command,
    modules,
    operations,
    paraunitary_matrices,
    response_commands,
    root_listing,
    show,
    solutions,
    squares,
    stability,
    unimodular,
    verify,
    zero_phase,
)

COMMANDS = (
    *modules.COMMANDS,
    *operations.COMMANDS,
    solutions.COMMAND,
    root_listing.COMMAND,
    *unimodular.COMMANDS,
    *divisors.COMMANDS,
    *inequalities.COMMANDS,
    squares.COMMAND,
    stability.COMMAND,
    gain_ranges.COMMAND,
    *response_commands.COMMANDS,
    *paraunitary_matrices.COMMANDS,
    *banks.COMMANDS,
    *zero_phase.COMMANDS,
    *audit.COMMANDS,
    verify.COMMAND,
    show.COMMAND,
    lean_command.COMMAND,
)
