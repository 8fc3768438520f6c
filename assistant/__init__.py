"""Reading Russian, the dialogue, the model loop, reports and batch sheets."""
