"""Which passes through a repeat take an ending."""


def numbered_passes(text: str) -> tuple[int, ...]:
    """The passes in a list such as `1,3-5`, in order."""
    if not text:
        return ()
    passes: set[int] = set()
    for entry in text.rstrip(".").split(","):
        numbers = [int(number) for number in entry.split("-")]
        passes.update(range(min(numbers), max(numbers) + 1))
    return tuple(sorted(passes - {0}))
