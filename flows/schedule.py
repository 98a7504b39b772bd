"""Building again and again. Runs take turns, and the times that pass during a run count as one."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cronsim import CronSim, CronSimError
from tzlocal import get_localzone

from patentkb.corpora import CorpusError
from patentkb.flows.api import run_build
from patentkb.flows.errors import FlowError
from patentkb.flows.options import Options
from patentkb.flows.run import start_run
from patentkb.flows.summary import Summary
from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.lock import BusyError
from patentkb.ontology import OntologyError

RETRIES = 3
_LONGEST_PAUSE = 60

# Told how each try ended, and other news as text.
Listener = Callable[[Summary | Exception | str], None]


@dataclass(frozen=True)
class Timetable:
    """A cron expression in this machine's time zone, or an interval in seconds that starts at once."""

    cron: str | None = None
    every: float | None = None

    def __post_init__(self) -> None:
        if (self.cron is None) == (self.every is None):
            raise FlowError("give either --cron or --every")
        try:
            self.next_after(datetime.now(UTC))
        except (CronSimError, StopIteration, OverflowError, ValueError) as error:
            raise FlowError(f"{self}: {str(error) or 'that time never comes'}; try --cron '30 2 * * *'") from None

    def __str__(self) -> str:
        return f"every {self.every:g} s" if self.every else f"cron {self.cron!r}"

    @property
    def retry_pause(self) -> int:
        return min(math.ceil(self.every or _LONGEST_PAUSE), _LONGEST_PAUSE)

    def next_after(self, moment: datetime) -> datetime:
        if self.every:
            return moment + timedelta(seconds=self.every)
        return next(CronSim(self.cron or "", moment.astimezone(get_localzone())))


def run_schedule(options: Options, timetable: Timetable, tell: Listener) -> None:
    """Until interrupted. A mistake in the options is raised at once, not at the first run."""
    try:
        with start_run(options):
            pass
    except BusyError:
        pass
    if options.prefect:
        from patentkb.flows.deployment import serve

        serve(options, timetable, tell)
    else:
        _keep_time(options, timetable, tell)


def _keep_time(options: Options, timetable: Timetable, tell: Listener) -> None:
    tell(f"scheduled: {timetable}")
    due = datetime.now(UTC) if timetable.every else timetable.next_after(datetime.now(UTC))
    while True:
        while datetime.now(UTC) < due:  # in short sleeps, since the clock runs on while a laptop does not
            time.sleep(0.5)
        due = timetable.next_after(datetime.now(UTC))
        for tries_left in range(RETRIES, -1, -1):
            try:
                tell(run_build(options))
                break
            except (CorpusError, FlowError, KnowledgeBaseError, OntologyError, OSError) as error:
                tell(error)
                time.sleep(timetable.retry_pause if tries_left else 0)
