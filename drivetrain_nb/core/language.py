"""Text for people, in English, Russian or Ukrainian."""

import gettext
import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any, Self

LANGUAGES = {"en": "English", "ru": "Русский", "uk": "Українська"}
LANGUAGE_VARIABLE = "DRIVETRAIN_NB_LANGUAGE"

_chosen: ContextVar[str | None] = ContextVar("language", default=None)


def current_language() -> str:
    language = _chosen.get() or os.environ.get(LANGUAGE_VARIABLE, "en")
    return language if language in LANGUAGES else "en"


def _known(language: str) -> str:
    from .errors import InputError

    if language not in LANGUAGES:
        raise InputError(
            _("{value} is not one of {options}.", value=repr(language), options=", ".join(LANGUAGES)), "language"
        )
    return language


def set_language(language: str) -> None:
    """Show panels, figures, messages and reports in "en", "ru" or "uk" from now on."""
    os.environ[LANGUAGE_VARIABLE] = _known(language)  # worker processes and kernels inherit it


@contextmanager
def using_language(language: str | None) -> Iterator[None]:
    token = _chosen.set(current_language() if language is None else _known(language))
    try:
        yield
    finally:
        _chosen.reset(token)


def catalogue_files(language: str) -> list[Path]:
    package = Path(__file__).resolve().parents[1]
    return [package / "locale" / f"{language}.po", *sorted(package.glob(f"topics/*/{language}.po"))]


@cache
def _translations(language: str) -> gettext.NullTranslations:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    merged = gettext.NullTranslations()
    for path in filter(Path.exists, catalogue_files(language)):
        compiled = io.BytesIO()
        write_mo(compiled, read_po(io.BytesIO(path.read_bytes())))
        merged.add_fallback(gettext.GNUTranslations(io.BytesIO(compiled.getvalue())))
    return merged


class Message(str):
    """English text that `str()` and f-strings give in the language in force when it is shown.

    So a label declared at import, or the warning of a stored result, can go into a report in any language.
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, values: dict[str, Any]) -> Self:
        token = _chosen.set("en")  # as `using_language` does, at a tenth of the cost
        try:
            message = super().__new__(cls, template.format(**values) if values else template)
        finally:
            _chosen.reset(token)
        message.template, message.values = template, values
        return message

    def __str__(self) -> str:
        language = current_language()
        text = self.template if language == "en" else _translations(language).gettext(self.template)
        return text.format(**self.values) if self.values else text

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.template, self.values)


def _(template: str, /, **values: Any) -> Message:
    """Mark text for translation. `values` fill its `{names}`."""
    return Message(template, values)


def joined(parts: Iterable[Any], separator: str = ", ") -> Message:
    """Like `str.join`, but each part is still translated when shown."""
    values = {f"part{index}": part for index, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in values) or "{part}", values or {"part": ""})
