"""Exit statuses, besides 0 for done and 2 for wrong usage."""

FAILED = 1  # the knowledge base is as it was
SKIPPED = 3  # done, but some input was skipped
BEHIND = 4  # the knowledge base was built, but its reports or its remote copy were not brought up to date
