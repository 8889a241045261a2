"""The sheet music: a scrolling `view` of engraved pages, each drawn by a `page`."""
