"""From the decoder's tokens to text for readers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import regex

from oovtranslit.files.truecase_model import bundled_truecaser
from oovtranslit.oov.decisions import Decision, Outcome
from oovtranslit.oov.layout.protection import units
from oovtranslit.oov.render.capitals import capitalize_sentences, restore_names, truecase
from oovtranslit.oov.render.copies import restore_copies
from oovtranslit.oov.render.doubt import mark_words, words_of_choice
from oovtranslit.oov.render.numbers import with_source_numbers
from oovtranslit.oov.render.output_word import OutputWord
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Fitter
from oovtranslit.text.arabic import has_arabic, with_ascii_signs
from oovtranslit.text.case.truecaser import Truecaser
from oovtranslit.text.escaping import unescape
from oovtranslit.text.non_prose import as_typed
from oovtranslit.text.spacing import join_words

_LAST_BLANKS = regex.compile(r"(?r)[\s\p{Cf}\u0640]*$")


@dataclass(frozen=True)
class Style:
    truecaser: Truecaser | None = field(default_factory=bundled_truecaser)
    """None for a system that writes its own capitals."""
    is_doubtful: Callable[[Decision], bool] | None = None
    """Picks the choices to mark for a post-editor."""


def readable_line(parts: Sequence[Outcome], style: Style, fit: Fitter | None = None) -> str:
    """The parts of one line, with the spaces that stood between them."""
    texts: Sequence[str] = [readable_text(part, style) for part in parts]
    if fit:
        texts = fit(texts, [part.sentence for part in parts])
    line = ""
    for text, part, following in zip(texts, parts, [*parts[1:], None], strict=True):
        line += text
        if following and not part.sentence.skipped:
            typed = part.sentence.tokens[-1].typed
            space = "".join(filter(str.isspace, _LAST_BLANKS.findall(typed)[0]))
            line += space if space or following.sentence.skipped else " "
    return line


def readable_text(outcome: Outcome, style: Style | None = None) -> str:
    """Unescaped and detokenised, with capitals. What was copied from the source is as typed."""
    if outcome.sentence.skipped:
        return _untranslated(outcome.sentence)
    style = style or Style()
    words = [
        OutputWord(unescape(word), range(segment.start, segment.end))
        for segment in with_source_numbers(outcome).segments
        for word in segment.words
    ]
    doubtful = filter(style.is_doubtful, outcome.decisions) if style.is_doubtful else []
    to_mark = [own for decision in doubtful if (own := words_of_choice(decision, words))]
    restore_names(words, outcome.decisions, style.truecaser)
    restore_copies(words, outcome.sentence)
    words = [word for word in words if word.text]
    if style.truecaser:
        truecase(words, style.truecaser)
    capitalize_sentences(words)
    for own in to_mark:
        mark_words(own)
    return join_words([word.for_spacing() for word in words])


def _untranslated(sentence: Sentence) -> str:
    """Prose that was too long stays as it is. In a margin, Arabic digits become English ones."""
    tokens = sentence.tokens
    if any(has_arabic(token.raw) and not token.piece for token in tokens):
        typed = "".join(token.typed for token in tokens)
        return typed if sentence.origins else typed.strip()
    texts = []
    for unit in units(tokens):
        typed, piece = as_typed("".join(tokens[at].typed for at in unit)), tokens[unit.start].piece
        texts.append(typed if piece and piece.text in typed else with_ascii_signs(typed))
    return "".join(texts)
