"""The open song: `now_playing` has its heading and `verse_label`, and shows its `words`, `score` and `problems`."""
