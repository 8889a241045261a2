"""Gets tunes out of pasted text. `unwrapping` undoes quoting and markup, and `finder` then finds the tunes."""
