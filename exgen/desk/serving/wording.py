"""A message's cure as the desk offers it: a button, where the commands have a flag."""

import re

_CURES = {
    r", with --column \".*\"(?=\.)": "",
    r" \(If not, give --column \"[^\"]*\"\.\)": "",
    r", or name each with --column \"[^\"]*\"": "",
    r", or one named by --column": "",
    r"Undo the change, build into another folder, or add --replace to issue new sheets": (
        "Undo the change, or tick “Issue new sheets” under Compose to have them"
    ),
    r"unless you add --reissue ID for each": "unless you reissue each, under Hand out",
    r"Build without --format to make them again": "Make them again under Hand out",
    r"grade with --no-solutions": "mark again with “Feedback, no solutions”",
    r", or leave Moodle out with --format pdf": "",
    r"Name it with --database": "Mark it by the command `exgen grade --database URL`",
    r"give the quiz's Responses download to `exgen grade`": (
        "drop the quiz's Responses download in under Answers"
    ),
    r"Fill in answers\.xlsx or answers\.csv there, or name a file of answers: `[^`]*`": (
        "Drop in a file under Answers, or type them there"
    ),
    r"; or rename it, build again for a blank one, and give both to `exgen grade`": (
        ", or type their answers under Answers"
    ),
    r"move it into the folder handed-in": "drop it in under Answers",
    r"run `exgen grade` again": "mark again",
    r"run `exgen grade` on that folder": "mark it",
    r"run the same `exgen build` again": "build again",
    r"you have run `exgen build` again": "you have built it again",
}


def in_desk_words(message: str) -> str:
    for flagged, cure in _CURES.items():
        message = re.sub(flagged, cure, message)
    return message
