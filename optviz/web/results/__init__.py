"""What the pages that run studies are sent, and the routes that send it."""
