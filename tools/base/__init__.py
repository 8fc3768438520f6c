"""What every layer shares: units, numbers, errors, names, and the shapes of inputs and results."""
