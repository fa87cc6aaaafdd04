OPENING: str
CLOSING: str

def replace_known(
    text: str, shortest: int, known: dict[str, str], pieces: list[str], gaps: list[tuple[int, int]]
) -> None: ...
