"""The open song: `now_playing` has its heading, and shows its `words`, its `score` and its `problems`."""
