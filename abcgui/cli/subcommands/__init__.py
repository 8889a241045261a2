"""A module for each subcommand, with its `run(arguments)`. Only the one that is asked for is imported."""
