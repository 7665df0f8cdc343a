"""The subcommands. Each loads its algorithm only when it runs."""

from certalg.cli.commands import banks, modules, show, stability, unimodular, verify

COMMANDS = (
    *modules.COMMANDS,
    *unimodular.COMMANDS,
    stability.COMMAND,
    *banks.COMMANDS,
    verify.COMMAND,
    show.COMMAND,
)
