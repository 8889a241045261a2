"""The open song: `now_playing` has its heading and its `order`, and shows its `words`, `score` and `problems`."""
