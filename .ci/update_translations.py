"""Brings the shipped catalogues up to date with the source: python .ci/update_translations.py [ID]

With ids, only those problems and the core are done. A new message is left empty, and the tests
fail until it is translated. A translation follows its message from one catalogue to another.
A message that has gone is kept as an earlier wording, since an issued key may hold it.
"""

import sys

from exgen.authoring.extraction import messages_in_problem, messages_in_source
from exgen.model.banks.loading import Bank
from exgen.translation.catalogues import FOLDER_NAME, Entry, entries_of, po_bytes
from exgen.translation.shipped import (
    EARLIER_WORDING,
    SHIPPED_LANGUAGES,
    shipped_catalogue,
    shipped_folder,
)

HEADING = "Model-written. No native lecturer has reviewed it."


def main(ids: list[str]) -> None:
    bank, core = Bank(), messages_in_source()
    messages = {"": core}
    for id in ids or bank.ids:
        found = messages_in_problem(bank.by_id(id))
        messages[id] = {source: note for source, note in found.items() if source not in core}
    for language in SHIPPED_LANGUAGES:
        catalogues = {id: shipped_catalogue(language, id) for id in (*bank.ids, "")}
        anywhere = {key: forms for each in catalogues.values() for key, forms in each.items()}
        for id, notes in messages.items():
            known = {**anywhere, **catalogues[id]}
            entries = {
                source: Entry(known.get(source.key) or source.blank(language).forms, note=note)
                for source, note in notes.items()
            }
            path = shipped_folder(id) / FOLDER_NAME / f"{language}.po"
            for source, entry in entries_of(path).items() if path.exists() else ():
                if source not in notes and source not in core and all(entry.forms):
                    entries[source] = entry._replace(note=EARLIER_WORDING)
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(po_bytes(entries, language, HEADING))
            if empty := sum(not all(entry.forms) for entry in entries.values()):
                print(f"{path}: {empty} to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
