"""Mends the Arabic words in any MT system's output, and leaves every other character alone."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, tee

from oovtranslit.bursts import in_bursts
from oovtranslit.files.reading import STANDARD_INPUT, display_name, is_live
from oovtranslit.files.testsets.editing import EditedOutput
from oovtranslit.files.testsets.opening import open_text, split_off_name
from oovtranslit.files.testsets.sides import no_such_name
from oovtranslit.files.testsets.structure import MarkedUpFile
from oovtranslit.files.testsets.wrapping import as_content
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.method import Method
from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.decisions import Decision, Option, Outcome
from oovtranslit.oov.propose.content_words import FUNCTION_WORDS
from oovtranslit.oov.propose.word_pairs import joining_pairs, pair_meanings
from oovtranslit.oov.render.capitals import cased_option
from oovtranslit.oov.render.choices import choose_first_options
from oovtranslit.oov.render.doubt import DOUBT_OPENS, marked
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import check_limits, with_documents
from oovtranslit.runs.style import style_of
from oovtranslit.text.arabic import Token, clean, compose, has_arabic, normalize
from oovtranslit.text.fields import with_stand_ins
from oovtranslit.text.letter_names import letters_named
from oovtranslit.text.non_prose import reserved_signs, split_at_arabic_words

_ARTICLES = ("the", "a", "an")
_DETERMINERS = (*_ARTICLES, "this", "my", "your", "his", "its", "our", "their")
# Dates and units are known by the numbers beside their words.
_NUMBER_BESIDE_A_WORD = re.compile(
    r"((?:(?<=^ )|(?<![\w.,:/&#-])(?=[\d.,:]+ ?$))\d+(?:[.,:]\d+)*\b)"
)

_Speller = Callable[[Decision, Option], str]
Pieces = list[str]
"""A line with its Arabic words, and the numbers beside them, at the odd places."""


def _leave_no_word_to_the_table(sentence: Sentence, context: Context) -> Sentence:
    arabic = [at for at, token in enumerate(sentence.tokens) if has_arabic(token.raw)]
    return replace(sentence, unknown=arabic)


def _without_a_decoder(method: Method) -> Method:
    """Nothing translates the mended words, reorders them, or chooses among the options."""
    return replace(
        method,
        prepare=[_leave_no_word_to_the_table, *method.prepare],
        select=[*map(joining_pairs, method.select)],
        propose=[pair_meanings, *method.propose],
        render=[choose_first_options],
    )


def repair(settings: Settings) -> Iterator[str]:
    """With `tokenized`, the replacements are escaped, and in lower case unless `cased`."""
    file, system = split_off_name(settings.source or STANDARD_INPUT)
    content = open_text(file, settings.encoding or None)
    if not isinstance(content, MarkedUpFile):
        if system:
            raise no_such_name(display_name(file), system, [])
        return _repair_lines(content, None, settings, in_markup=False)
    output = EditedOutput(content, system)
    mended = _repair_lines(output.contents, output.documents, settings, in_markup=True)
    return output.with_contents(mended)


def _repair_lines(
    lines: Iterable[str], documents: list[str] | None, settings: Settings, *, in_markup: bool
) -> Iterator[str]:
    mender = WordMender(settings, resources_of(settings), in_markup=in_markup)
    rows = enumerate(with_documents(lines, settings, documents), 1)
    sentences = (mender.read(number, line, document) for number, (line, document) in rows)
    live = not in_markup and is_live(settings.source or STANDARD_INPUT)
    return in_bursts(mender.mend, sentences, is_live=live)


class WordMender:
    """Reading a line is apart from mending it, so that a stream fails only at the faulty line."""

    def __init__(self, settings: Settings, resources: Resources, *, in_markup: bool) -> None:
        self._settings = settings
        context = Context(resources, settings.tuning_of(BEST_METHOD))
        self._engine = Engine(_without_a_decoder(TABLE[BEST_METHOD]), context)
        self._spell = _speller(settings, cased=resources.cased, in_markup=in_markup)

    def read(self, number: int, line: str, document: str | None) -> tuple[Sentence, Pieces]:
        pieces = _split(line)
        return check_limits(_sentence(number, pieces, document), self._settings), pieces

    def mend(self, lines: Iterable[tuple[Sentence, Pieces]]) -> Iterator[str]:
        return _mend_all(self._engine, self._spell, lines)


def _mend_all(
    engine: Engine, spell: _Speller, lines: Iterable[tuple[Sentence, Pieces]]
) -> Iterator[str]:
    to_plan, to_mend = tee(lines)
    undecoded = (
        Outcome(plan.sentence, plan.decisions, plan.sentence.as_translation())
        for plan in engine.plan(sentence for sentence, _ in to_plan)
    )
    for outcome, (_, pieces) in zip(engine.render(undecoded), to_mend, strict=True):
        yield _mend(pieces, outcome.decisions, spell)


def _split(line: str) -> Pieces:
    pieces = split_at_arabic_words(line)
    if len(pieces) == 1:
        return pieces
    return [
        part
        for at, piece in enumerate(pieces)
        for part in ([piece] if _is_word(at) else _NUMBER_BESIDE_A_WORD.split(piece))
    ]


def _is_word(place: int) -> bool:
    return place % 2 == 1


def _is_in_a_date_or_a_unit(pieces: Pieces, place: int) -> bool:
    """The slash of أيار/مايو, or the dot of 250 ر.س."""
    if not 0 < place < len(pieces) - 1:
        return False
    return pieces[place] == "/" or (pieces[place] == "." and _follows_a_number(pieces, place - 1))


def _is_an_initial(pieces: Pieces, place: int) -> bool:
    """A letter with a dot, as in ج. ك., or a letter's name that a dot joins to another."""
    if not _is_a_dotted_letter(pieces, place) or _follows_a_number(pieces, place):
        return False
    return len(clean(pieces[place])) == 1 or any(
        _is_a_dotted_letter(pieces, place + 2 * way) and pieces[place + way].strip() == "."
        for way in (-1, 1)
    )


def _is_a_dotted_letter(pieces: Pieces, place: int) -> bool:
    is_letter = 0 < place < len(pieces) and bool(letters_named(pieces[place]))
    return is_letter and (pieces[place + 1].startswith(".") or pieces[place - 1] == ".")


def _follows_a_number(pieces: Pieces, place: int) -> bool:
    return "".join(pieces[max(place - 2, 0) : place]).rstrip()[-1:].isdecimal()


def _token_places(pieces: Pieces) -> list[int]:
    """The pieces that become tokens: the words, and any text around them."""
    return [at for at, piece in enumerate(pieces) if piece.strip()]


def _sentence(number: int, pieces: Pieces, document: str | None) -> Sentence:
    """The Arabic words, with a comma wherever other text stands."""
    tokens = [_token(pieces, at) for at in _token_places(pieces)]
    unknown = [at for at, token in enumerate(tokens) if has_arabic(token.raw)]
    return Sentence(number, tokens, document, unknown=unknown)


def _token(pieces: Pieces, place: int) -> Token:
    text = pieces[place]
    if _is_word(place) or _is_in_a_date_or_a_unit(pieces, place):
        return Token(normalize(text), compose(text), typed=f"{text} ")
    if text.strip() == "." and place and _is_an_initial(pieces, place - 1):
        return Token(".", ".", joined=True, typed=text)
    return Token(",", ",")


def _mend(pieces: Pieces, decisions: Sequence[Decision], spell: _Speller) -> str:
    places = _token_places(pieces)
    mended = list(pieces)
    reserved = reserved_signs("".join(pieces)) if decisions else {}
    starts = [0, *accumulate(map(len, pieces))]
    for positions, group in _by_word_as_typed(decisions):
        first, last = places[positions[0]], places[positions[-1]]
        if not any(decision.chosen or decision.without_choice == "dropped" for decision in group):
            continue
        before, after = mended[first - 1], mended[last + 1]
        text = " ".join(filter(None, (_english(decision, spell) for decision in group)))
        if first == last and _is_an_initial(pieces, first):  # on its own, ك would be "as"
            text = letters_named(pieces[first])[0].upper()
        if text:
            text = with_stand_ins(_fit_after(before, text), reserved.get(starts[first], ""))
            text = (" " if _ends_in_a_word(before) else "") + text
            text += " " if after[:1].isalnum() else ""
        elif after.startswith(" "):
            mended[last + 1] = after.removeprefix(" ")
        else:
            mended[first - 1] = before.removesuffix(" ")
        mended[first : last + 1] = [text] + [""] * (last - first)
    return "".join(mended)


def _ends_in_a_word(text: str) -> bool:
    """The letter of an escape, as for a line break, is none."""
    return text[-1:].isalnum() and text[-2:-1] != "\\"


def _by_word_as_typed(decisions: Sequence[Decision]) -> list[tuple[range, list[Decision]]]:
    """The words of a run have a decision each, but one place in the line."""
    groups: list[tuple[range, list[Decision]]] = []
    for decision in decisions:
        span = decision.span
        positions = span.sentence.original_positions(span.start, span.end)
        if groups and positions.start < groups[-1][0].stop:
            earlier, group = groups.pop()
            groups.append((range(earlier.start, positions.stop), [*group, decision]))
        else:
            groups.append((positions, [decision]))
    return groups


def _fit_after(before: str, text: str) -> str:
    """The MT system may have written a clitic's English already."""
    mark = DOUBT_OPENS if text.startswith(DOUBT_OPENS) else ""
    first, _, rest = text.removeprefix(mark).partition(" ")
    last = "".join(before.lower().split()[-1:])
    is_repeated = first == last and first in FUNCTION_WORDS
    is_second_article = first in _ARTICLES and last in _DETERMINERS
    return mark + rest if rest and (is_repeated or is_second_article) else text


def _english(decision: Decision, spell: _Speller) -> str:
    if decision.chosen is None:
        return "" if decision.without_choice == "dropped" else decision.span.raw
    return spell(decision, decision.chosen)


def _speller(settings: Settings, *, cased: bool, in_markup: bool) -> _Speller:
    """Writes a chosen option as tokens or for readers, with a mark if it is doubtful."""
    style = style_of(settings, cased=cased)

    def spell(decision: Decision, option: Option) -> str:
        as_tokens = " ".join(option.tokens(cased=cased))
        text = as_tokens if settings.tokenized else cased_option(option, style.truecaser)
        if in_markup and not settings.tokenized:
            text = as_content(text)
        return marked(text) if style.is_doubtful and style.is_doubtful(decision) else text

    return spell
