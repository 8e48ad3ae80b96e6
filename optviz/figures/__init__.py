"""Pictures as data: the landscape that the player draws, and the charts of studies."""
