"""One file for each tool, and the registry that finds them."""
