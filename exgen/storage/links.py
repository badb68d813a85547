"""Private links to the homework site.

They come from a random secret kept in the built folder or the course, not from the
assignment's seed, which may be easy to guess.
"""

import base64
import hmac
import re
import secrets
from pathlib import Path

from grader.errors import InputError
from grader.files import read_text, write_atomically

SECRET_NAME = "instructor/site-secret.txt"
LINKS_NAME = "instructor/links.csv"
_SECRET = re.compile(r"exgen-site-secret-1:([0-9a-f]{64})")
_TOKEN_BYTES = 15


class Links:
    def __init__(self, built_folder: Path) -> None:
        """Makes the secret if there is none yet, so call it inside `writing_to`."""
        path = built_folder / SECRET_NAME
        if not path.exists():
            write_atomically(path, f"exgen-site-secret-1:{secrets.token_hex(32)}\n".encode())
        secret = _SECRET.fullmatch(read_text(path).strip())
        if not secret:
            raise InputError(
                f"{path}: damaged, or from a newer exgen. Restore it from a backup; deleting it "
                "gives everyone a new link."
            )
        self._secret = bytes.fromhex(secret[1])

    def student_token(self, student_id: str, replaced: int = 0) -> str:
        """`replaced` is how often this student's link has been."""
        return self._token(f"{replaced or ''}student {student_id}")

    def lecturer_token(self, replaced: int = 0) -> str:
        return self._token(f"{replaced or ''}lecturer")

    def lti_name(self) -> str:
        """Tells this site from others in a shared database, and opens nothing."""
        return self._token("lti")

    def student_url(self, site_url: str, student_id: str, replaced: int = 0) -> str:
        return f"{site_url}/h/{self.student_token(student_id, replaced)}"

    def _token(self, holder: str) -> str:
        code = hmac.digest(self._secret, holder.encode(), "sha256")[:_TOKEN_BYTES]
        return base64.b32encode(code).decode().lower()
