"""The pages' controls, and the callback that keeps them in step with the link."""
