"""The subcommands. Each loads its algorithm only when it runs."""

from certalg.cli.commands import modules, show, stability, unimodular, verify

COMMANDS = (*modules.COMMANDS, *unimodular.COMMANDS, stability.COMMAND, verify.COMMAND, show.COMMAND)
