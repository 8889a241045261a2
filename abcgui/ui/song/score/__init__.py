"""The sheet music. A scrolling `view` shows what `engraving` gives it, and `roll_in_place` stands in for none."""
