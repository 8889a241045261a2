"""The built-in synth: the sampler, live, in a process of its own.

`output` is the parent's side, and `helper` the child's. There a `performer` renders each run, and the `speaker` keeps
it flowing to a `device`, whatever comes and goes. `render_ahead` serves devices that have no buffer.
"""
