"""What differs from one computer to the next. Nothing here knows about music.

places      where songs, settings and the index are kept
files       writing atomically, keeping what a file has besides its bytes, and names that every system accepts
launching   the command that starts this copy again, installed or bundled
pyav        whether the `video` extra is installed, and how to get it
streams     standard input and output where there is no console
signals     being told to end
helpers     helper processes, and the messages to and from them
jobs        calling a function in one
log         what has gone wrong
threads     tasks that run side by side
wakefulness holding off the screen saver, sleep and App Nap
handover    passing files to the window that is already running
desktop     a menu entry, and opening `.abc` files from a file manager
"""
