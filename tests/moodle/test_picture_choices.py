"""A choice between pictures as images above a drop-down list."""

import base64
import re

from tests.moodle.exporting import as_seen, export, read_gaps
from tests.pictures import FEEDBACK, SHAPES


def test_each_option_has_its_own_image_description_and_feedback(tmp_path):
    exported = export(tmp_path, '[moodle]\nvariants = 4\n[[problem]]\npath = "bar"\n', SHAPES)
    for _, question in exported.questions():
        text = question.findtext("questiontext/text")
        files = {
            f.get("name"): base64.b64decode(f.text) for f in question.findall("questiontext/file")
        }
        shown = re.findall(r'(Picture .)</strong><br><img src="[^/]*/(.*?)" alt="(.*?)"', text)
        assert len(shown) == 3 and len(files) == 4
        for (name, file, alt), option in zip(shown, read_gaps(text)[0][1], strict=True):
            credit, answer, feedback = option
            assert f'aria-label="{alt}"' in files[file].decode()
            assert (answer, credit, as_seen(feedback)) == (
                name,
                "circle" in alt,
                FEEDBACK.get(alt, ""),
            )
