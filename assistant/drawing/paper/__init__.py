"""What drawings and framed notes share: marks on paper, their lettering, and the title blocks of ГОСТ 2.104."""
