import os
from pathlib import Path

# Prefect reads these when it is first imported.
os.environ["PREFECT_SERVER_ANALYTICS_ENABLED"] = "false"
os.environ["DO_NOT_TRACK"] = "1"

# The tests' own ontologies would crowd a developer's grammars out of the cache.
os.environ.setdefault("PATENTKB_CACHE", str(Path(__file__).parents[1] / "build" / "grammars"))
