"""The `bar` along the bottom of the window, its `sound_menu`, and that menu's `delay_dialog`."""
