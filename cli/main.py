"""The `patentkb` command. Each subcommand is a function in its own module, with its heavy imports inside it."""

import os
import sys

import typer

from patentkb.cli import (
    build,
    check,
    describe,
    evaluate,
    export,
    grammar,
    parse,
    query,
    report,
    schedule,
    serve,
    status,
)

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


@app.callback()
def patentkb() -> None:
    """Turn folders of patents into an RDF knowledge base, and query it."""


app.command()(build.build)
app.command()(schedule.schedule)
app.command()(query.query)
app.command()(report.report)
app.command()(export.export)
app.command()(parse.parse)
app.command()(evaluate.evaluate)
app.command()(serve.serve)
app.command()(describe.describe)
app.command()(grammar.grammar)
app.command()(check.check)


def main() -> None:
    try:
        app(prog_name="patentkb")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        sys.exit(status.FAILED)
    except Exception as error:
        if not _is_for_the_user(error):
            raise
        print(f"patentkb: {_message(error)}", file=sys.stderr)
        sys.exit(status.FAILED)


def _is_for_the_user(error: Exception) -> bool:
    """Each folder's errors are known by where they are defined, because importing them all would slow every command."""
    return isinstance(error, OSError) or type(error).__module__.startswith("patentkb.")


def _message(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename and error.strerror:
        return f"{error.filename}: {error.strerror}"
    return str(error)


if __name__ == "__main__":
    main()
