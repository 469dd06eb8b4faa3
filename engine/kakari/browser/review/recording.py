"""What a reviewer's key or form comes to in the verdict file."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace

from kakari.browser.review.cards import UNSETTLED, Card, Review, judgement_on
from kakari.browser.review.edits import read_edit
from kakari.browser.review.judgements import Judgement, Outcome, Subject, judgements_in, replacing, subject_of
from kakari.browser.review.refusals import (
    LONGEST_EDIT,
    LONGEST_NOTE,
    RefusedError,
    StaleVerdictError,
    writable,
)
from kakari.browser.review.verdict_file import Entries
from kakari.browser.workspace import Workspace
from kakari_dsl import statements as st
from kakari_dsl.syntax.parsing import parse
from kakari_kb.files.folders import VERDICTS, file_order
from kakari_kb.files.git import signature

_OUTCOMES: dict[str, Outcome | None] = {"accept": "accept", "reject": "reject", "": None}


def record(workspace: Workspace, form: Mapping[str, str]) -> None:
    """Replace the judgement of the statement `id` in `layer`, if it is still the one that was `seen`.

    An empty `outcome`, `note` and `edit` withdraw it, and an edit settles the outcome itself. With `only`
    set to "note", all else stays. `restore` holds the lines of an earlier judgement, for undoing.
    """
    file, review, id = writable(workspace), Review(workspace), form.get("id", "")
    if (card := review.card(id, form.get("layer", ""))) is None:
        raise RefusedError(f"No statement has the id {id[:20]} any more. Reload the page.")
    if isinstance(card.entry.statement, st.Verdict):
        raise RefusedError("This is itself a verdict. Review the statement that it names.")
    if (other := card.elsewhere) and other.layer == 0 and file_order(other.file) > file_order(VERDICTS):
        raise RefusedError(f"The verdict at {other.file}:{other.line} has the last word. Change it there.")
    if form.get("content", card.content) != card.content:
        raise StaleVerdictError(
            "This statement has changed since the page was loaded. It is now shown; give your verdict again."
        )
    new = (
        _restored(review, card, form["restore"])
        if "restore" in form
        else _given(workspace, review, card, form)
    )
    with file.changing() as entries:
        judgements = judgements_in(entries.statements)
        present = judgement_on(card.subject, judgements)
        if present.version not in (form.get("seen"), new.version):
            raise StaleVerdictError(
                "This statement was reviewed elsewhere in the meantime. That verdict is now shown; "
                "give yours again to replace it."
            )
        entries.replace(present.written, new.written, _label(card.subject))
        _keep_for_other_layers(entries, review, card, judgements.get(Subject(id), Judgement()))


def _label(subject: Subject) -> str:
    return f"the verdict on {subject.id} in {subject.layer!r}"


def _keep_for_other_layers(entries: Entries, review: Review, card: Card, replaced: Judgement) -> None:
    """A verdict that named no layer was also about the copies in other layers, and goes on being so."""
    for subject in dict.fromkeys(review.subject(each.id, each.layer) for each in card.copies):
        if subject != card.subject and subject not in review.judgements:
            entries.replace((), Judgement(tuple(replaced.verdicts)).about(subject).written, _label(subject))


def _given(workspace: Workspace, review: Review, card: Card, form: Mapping[str, str]) -> Judgement:
    note, edit, before = _as_stored(form.get("note", "")), form.get("edit", "").strip(), card.judgement
    if len(note) > LONGEST_NOTE:
        raise RefusedError(f"A note may have {LONGEST_NOTE:,} characters at most.")
    signed = replace(
        review.kb.verdict_on(card.entry, "note"), note=note, evidence=signature(workspace.reviewer)
    )
    if form.get("only") == "note":
        return _with_note(before.about(card.subject), signed)
    replacement: Sequence[st.Statement] = ()
    if edit and before.outcome and edit == before.replacement_text:
        outcome, replacement = before.outcome, before.replacement
    elif edit:
        outcome, replacement = read_edit(review, card, edit)
    elif form.get("outcome", "") not in _OUTCOMES:
        raise RefusedError("The outcome must be accept, reject or nothing.")
    elif (chosen := _OUTCOMES[form.get("outcome", "")]) is None:
        return Judgement((signed,) if note else ())
    else:
        outcome = chosen
    given = Judgement((replace(signed, outcome=outcome), *replacing(card.subject, replacement)))
    # To say the same again changes no line, and does not take the verdict from whoever gave it first.
    is_settled = card.state not in UNSETTLED and all(each.layer for each in before.verdicts)
    return before if is_settled and given.version == before.version else given


def _with_note(before: Judgement, signed: st.Verdict) -> Judgement:
    """The note goes on the reviewer's own verdict if there is one. No verdict is renewed by it."""
    kept = [
        replace(each, note="") if isinstance(each, st.Verdict) else each
        for each in before.written
        if not (isinstance(each, st.Verdict) and each.outcome == "note")
    ]
    for place, each in enumerate(kept):
        if isinstance(each, st.Verdict) and each.evidence[:1] == signed.evidence[:1]:
            return Judgement((*kept[:place], replace(each, note=signed.note), *kept[place + 1 :]))
    return Judgement((*kept, *([signed] if signed.note else [])))


def _restored(review: Review, card: Card, text: str) -> Judgement:
    if len(text) > 2 * LONGEST_EDIT:
        raise RefusedError(f"What is restored may have {2 * LONGEST_EDIT:,} characters at most.")
    judgement = Judgement(tuple(parse(text, "restore").statements))
    if any(subject_of(each) not in (card.subject, Subject(card.subject.id)) for each in judgement.written):
        raise RefusedError("Only a verdict on this statement, with its edit, can be restored.")
    review.kb.with_statements(judgement.replacement, "restore")
    return judgement


def _as_stored(note: str) -> str:
    """The note in the form in which it will be read back, so that it is not taken for another's edit."""
    return unicodedata.normalize("NFC", note.replace("\r\n", "\n").strip())
