"""The sentences that the students' scripts show. Each page carries them, so scripts hold none."""

from exgen.translation import translatable

SCRIPT_SENTENCES = {
    "no-reply": translatable("The site did not answer. Check your connection."),
    "sending": translatable("Sending…"),
    "not-stored": translatable(
        "The site did not answer, so this may not be stored. Hand in again: the same answer "
        "never uses a second attempt."
    ),
    "hand-in-only": translatable("Hand in only ({letter})"),
    "unsent": translatable("Not handed in."),
    "draft": translatable("Unsent draft"),
    "time-is-up": translatable("The deadline has passed."),
    "hours-left": translatable("Time left: {hours} h {minutes} min"),
    "minutes-left": translatable("Time left: {minutes} min"),
    "seconds-left": translatable("Time left: {minutes} min {seconds} s"),
    "back-to-homework": translatable("Back to your homework"),
    "figure-and-data": translatable("Figure and data"),
    "solved": translatable("✓ Solved"),
    "helped": translatable("Done with help"),
    "begun": translatable("Begun"),
    "tally": translatable("Solved unaided: {solved} of {total}"),
    "start-with": translatable("Start with: {problem}"),
    "try-next": translatable("Try next: {problem}"),
    "go-on": translatable("Go on where you stopped: {problem}"),
    "all-correct": translatable("All correct. Try next: {problem}"),
    "correct-with-help": translatable(
        "All correct, with some help. Now try new numbers by yourself: {problem}"
    ),
    "easier": translatable("If this is hard going, try an easier problem first: {problem}"),
    "read-note": translatable("If this is hard going, read the short note on its topic: {note}"),
    "review": translatable(
        "Some days ago you made a mistake here. Try it again with new numbers: {problem}"
    ),
}
