"""The sentences that the students' scripts show. Each page carries them, so scripts hold none."""

SCRIPT_SENTENCES = {
    "no-reply": "The site did not answer. Check your connection.",
    "sending": "Sending…",
    "not-stored": "The site did not answer, so this may not be stored. Hand in again: the same "
    "answer never uses a second attempt.",
    "hand-in-only": "Hand in only ({letter})",
    "unsent": "Not handed in.",
    "draft": "Unsent draft",
    "time-is-up": "The deadline has passed.",
    "hours-left": "Time left: {hours} h {minutes} min",
    "minutes-left": "Time left: {minutes} min",
    "seconds-left": "Time left: {minutes} min {seconds} s",
    "back-to-homework": "Back to your homework",
    "figure-and-data": "Figure and data",
    "solved": "✓ Solved",
    "helped": "Done with help",
    "begun": "Begun",
    "tally": "{solved} of {total} solved unaided",
    "start-with": "Start with: {problem}",
    "try-next": "Try next: {problem}",
    "go-on": "Go on where you stopped: {problem}",
    "all-correct": "All correct. Try next: {problem}",
    "correct-with-help": "All correct, with some help. Now try new numbers by yourself: {problem}",
    "easier": "If this is hard going, try an easier problem first: {problem}",
    "read-note": "If this is hard going, read the short note on its topic: {note}",
    "review": "Some days ago you made a mistake here. Try it again with new numbers: {problem}",
}
