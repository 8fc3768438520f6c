"""A plant's list of drives in a spreadsheet or CSV, answered row by row.

`source` gives rows of cells, `table` finds the header and the data, `request` reads a row, `outcome` calls the tools,
and `output` writes. `run` joins them, and `pool` spreads a long table over the cores. Nothing is imported here,
because the server needs only `settings`.
"""
