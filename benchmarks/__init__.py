"""`make bench`: the product's speed as ratios from one run. Not part of the wheel."""
