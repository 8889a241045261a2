"""A file as text: where its tunes lie, and what kind of line each is. Nothing here parses music.

- `boundaries`: where each tune begins and ends. `file_header` is what stands above the first.
- `line_sorting`: a tune's lines as fields and music. `music_or_prose` judges the lines that could be either.
- `stray_text`: the prose and markup to skip within a tune.
- `includes`: the files that a tune names.
- `summary`, with `contour`: a quick skim of a tune for the library.
"""
