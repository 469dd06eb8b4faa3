"""The base of every error that is the input's fault and not the program's."""


class KakariError(Exception):
    """A fault in a text, file or knowledge base. The message names the place and the cause."""


class MissingExtraError(KakariError):
    """A feature needs an optional dependency."""

    def __init__(self, feature: str, extra: str) -> None:
        super().__init__(
            f"{feature} needs the '{extra}' extra. In your clone of Kakari, run: pip install '.[{extra}]'"
        )
