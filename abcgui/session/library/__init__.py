"""The songs to choose from.

`library` has the rows of each of the `sources`, `listing` the list on show, and `facets` what it can be filtered by.
`indexer` keeps the index up to date.
"""
