"""What can be taken away from a run or a race: tables, code, animations and an offline player."""
