"""What `import optviz` offers, and what its functions return."""
