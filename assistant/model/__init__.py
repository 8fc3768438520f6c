"""A language model leads the dialogue through tool calls; a guard checks every number going in and coming out."""
