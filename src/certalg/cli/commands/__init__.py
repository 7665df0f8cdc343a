"""The subcommands. Each loads its algorithm only when it runs."""

from certalg.cli.commands import modules, show, unimodular, verify

COMMANDS = (*modules.COMMANDS, *unimodular.COMMANDS, verify.COMMAND, show.COMMAND)
