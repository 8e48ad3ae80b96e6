"""Methods that keep throwing points at the whole box."""
