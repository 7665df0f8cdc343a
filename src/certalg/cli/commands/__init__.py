"""The subcommands. Each loads its algorithm only when it runs."""

from certalg.cli.commands import modules, show, verify

COMMANDS = (*modules.COMMANDS, verify.COMMAND, show.COMMAND)
