"""The open song.

`now_playing` has its heading, with `my_part`, `title_chips` and the `order`, and shows its `words`, `score` and
`problems`. `key_echo` says what a key has changed, in the words of `choice_texts`.
`added_words` takes verses for it, and `verse_label` names the section where there is no order strip.
"""
