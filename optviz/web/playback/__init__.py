"""What the player is sent, and the routes that send it."""
