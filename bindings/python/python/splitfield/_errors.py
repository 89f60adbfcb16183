"""Exceptions that carry a result."""


class ZeroDivisorError(ZeroDivisionError):
    """A value has no inverse, because it shares the proper `factor` with the modulus."""

    def __init__(self, message: str, factor: int) -> None:
        super().__init__(message, factor)
        self.factor = factor

    def __str__(self) -> str:
        return str(self.args[0])
