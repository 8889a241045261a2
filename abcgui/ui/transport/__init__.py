"""The `bar` along the bottom of the window, and its `sound_menu`."""
