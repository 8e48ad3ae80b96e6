"""From a user's arguments to a checked Setup. Python, commands, links and studies share it."""
