"""Decides which stanzas are the song's words.

`versions` lists the candidates, such as an original and its translation, with any `hidden_refrains`. `typed_verses`
sets aside the stanzas that are under the notes already, and `spare_texts` fits what a singer asks for besides.
"""
