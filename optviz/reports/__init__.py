"""From a study to words and files: verdicts, tables, exports and the commands that repeat it."""
