"""Telling English from other languages, by function words. A text too short to tell counts as English."""

import re

from patentkb.corpora.characters import word_set

_ENGLISH = word_set(
    "the of and is are with for to that which from by an be or said wherein comprising having between on at this "
    "has can may each not it"
)
_OTHERS = {
    name: word_set(words)
    for name, words in {
        "German": "der das und ist mit ein eine einer einem einen eines von zu zur zum für wobei dass nach wird sind "
        "auf dem den durch nicht oder dadurch gekennzeichnet umfasst aus bei",
        "French": "le la les des une est et du dans pour par sur avec qui que selon ledit ladite au aux comprenant "
        "sont ou un lequel",
        "Spanish": "el los las una del con para por que se es y según donde comprende la un",
        "Italian": "il lo gli della delle di che è una con sono nel detto comprende un la alla dal",
        "Portuguese": "os uma do da dos das com para por que é em um pelo não compreende",
        "Dutch": "het een van en met voor dat zijn wordt waarbij volgens op omvat",
        "Swedish": "och att är av för som med ett till enligt på",
        "Danish or Norwegian": "og af er til som med ifølge på hvor ved",
        "Polish": "się jest że oraz według przez na są który",
    }.items()
}
_WORD = re.compile(r"(?<!\S)[^\W\d_]+(?=[\s,.;:]|$)")
_OTHER_SCRIPT = re.compile(r"[\u0400-\u1cff\u3040-\u9fff\uac00-\ud7af]")
_SAMPLE = 3000


def other_language(text: str) -> str | None:
    """What the text seems to be in, if not English: a language's name, or "" when that is not known."""
    if len(text) > 3 * _SAMPLE:
        text = " ".join(text[start : start + _SAMPLE] for start in (0, len(text) // 2, len(text) - _SAMPLE))
    if len(_OTHER_SCRIPT.findall(text)) * 4 > len(text):
        return ""
    # Capitalised short words are left alone: "La" and "Y" are chemical elements.
    words = [word.lower() if len(word) > 2 or text.isupper() else word for word in _WORD.findall(text)]
    english = sum(word in _ENGLISH for word in words)
    if english * 6 >= len(words):
        return None
    name = max(_OTHERS, key=lambda name: sum(word in _OTHERS[name] for word in words))
    found = [word for word in words if word in _OTHERS[name]]
    if len(set(found)) >= 3 and len(found) > 1.5 * english:
        return name
    accented = sum(not word.isascii() for word in words)
    if len(words) >= 12 and english * 30 < len(words) and accented * 6 > len(words):
        return ""
    is_list = len(re.findall(r"[,;]|\d+", text)) * 4 >= len(words)
    return "" if len(words) >= 60 and english * 100 < len(words) and not is_list else None
