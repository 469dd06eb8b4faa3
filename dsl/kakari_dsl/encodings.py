"""Telling which encoding a sample of Japanese text is in, or that it cannot be told."""

import codecs
import re

from kakari_dsl.errors import KakariError

# UTF-32LE comes first because its mark begins with that of UTF-16LE.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_EVERYDAY = re.compile("[\t\n\r -~\u2010-\u203b\u3000-\u30ff\uff01-\uff5e]")
_KANA = re.compile("[ぁ-ヶ]")
_NEVER_TEXT = re.compile("[\x80-\x9f\ue000-\uf8ff]")
_JUDGED_CHARACTERS = 2000


class UnclearEncodingError(KakariError):
    """The bytes fit no encoding, or several. The caller adds the place."""


def named_encoding(name: str, start: bytes) -> str:
    """The codec for an encoding that the user named, given how the file starts."""
    try:
        codec = codecs.lookup(name).name
        b"a".decode(codec, "ignore")
    except (LookupError, ValueError):
        raise KakariError(f"--encoding: {name!r} is unknown. Try utf-8, utf-16, cp932 or euc-jp.") from None
    if codec in ("utf-16", "utf-32"):
        found = wide_or_marked_encoding(start) or ""
        return found if found.startswith(codec) else f"{codec}-le"
    # What people call Shift_JIS nearly always holds Microsoft's additions, such as ① and 髙.
    return "cp932" if codec == "shift_jis" else codec


def wide_or_marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte order mark announces, or UTF-16 or UTF-32 without one."""
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    if b"\0" not in start and _decoded(start, "utf-8") is not None:
        return None
    readings = {codec: text for codec in _WIDE if (text := _decoded(start, codec))}
    if b"\0" not in start:
        readings = {codec: text for codec, text in readings.items() if _KANA.search(text)}
    best = max(readings, key=lambda codec: _likeness(readings[codec]), default=None)
    return best if best and _likeness(readings[best]) > 0.8 else None


def narrow_encoding(sample: bytes) -> str:
    """UTF-8, CP932 or EUC-JP, for a sample that is not all ASCII."""
    if _decoded(sample, "utf-8") is not None:
        return "utf-8"
    # Damaged UTF-8 is often valid CP932, but should be reported at the damage and not read as nonsense.
    patched = sample.decode("utf-8", "replace")
    if len(re.findall("[\u3000-\u9fff]", patched)) > patched.count("\ufffd"):
        return "utf-8"
    fitting = {}
    for codec in ("cp932", "euc_jp"):
        text = re.sub("[\0-\x7f]+", "", _before_damage(sample, codec))
        if text and not _NEVER_TEXT.search(text) and _likeness(text) > 0.35:
            fitting[codec] = text
    if len(fitting) > 1:
        fitting = {codec: text for codec, text in fitting.items() if _KANA.search(text)} or fitting
    if len(fitting) > 1:
        readings = " or ".join(f"{text[:12]} in {codec}" for codec, text in fitting.items())
        raise UnclearEncodingError(f"the encoding is ambiguous: the text may be {readings}")
    if not fitting:
        raise UnclearEncodingError("this is not text in UTF-8, UTF-16, Shift_JIS or EUC-JP")
    return next(iter(fitting))


def _decoded(sample: bytes, codec: str) -> str | None:
    """The sample may stop in the middle of a character."""
    try:
        return codecs.getincrementaldecoder(codec)().decode(sample)
    except UnicodeDecodeError:
        return None


def _before_damage(sample: bytes, codec: str) -> str:
    """The text of the sample. What precedes an invalid byte counts only if it is clearly Japanese."""
    try:
        return codecs.getincrementaldecoder(codec)().decode(sample)
    except UnicodeDecodeError as error:
        text = sample[: error.start].decode(codec, "ignore")
        return text if len(_KANA.findall(text)) >= max(5, len(text) // 20) else ""


def _likeness(text: str) -> float:
    """How much the text looks like Japanese, from 0 to 1."""
    text = text[:_JUDGED_CHARACTERS]
    return sum(map(_commonness, text)) / len(text)


def _commonness(character: str) -> float:
    if _EVERYDAY.match(character):
        return 1.0
    if "\uff61" <= character <= "\uff9f":
        return 0.4
    if "\u4e00" <= character <= "\u9fff":
        first_level_kanji = b"\xb0" <= character.encode("euc_jp", "ignore") < b"\xd0"
        return 0.8 if first_level_kanji else 0.3
    return 0.0
