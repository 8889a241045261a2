"""What a performance is, and what a listener sets for it.

`performance` has the Timeline and all that it holds, `mix` a listener's volumes and instruments,
and `general_midi` the instruments' names. `dynamics` narrows a performance's for rehearsal.
"""
