"""Selection: the smallest size of each family that fails no check, the reasons for the rest, and their order."""
