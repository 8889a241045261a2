"""The order of the open song: the `strip` by its title, the `dialog` that changes it, and their `section_texts`."""
