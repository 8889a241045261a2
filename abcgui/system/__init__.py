"""Files, folders and helper processes. Nothing here knows about music."""
