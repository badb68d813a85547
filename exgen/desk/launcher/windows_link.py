"""A Windows shortcut, made by Windows' own shell. A batch file would depend on the code page."""

import ctypes
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from uuid import UUID

_SHELL_LINK = UUID("00021401-0000-0000-c000-000000000046").bytes_le
_I_SHELL_LINK_W = UUID("000214f9-0000-0000-c000-000000000046").bytes_le
_I_PERSIST_FILE = UUID("0000010b-0000-0000-c000-000000000046").bytes_le
# Places in the interfaces' tables of methods.
_QUERY_INTERFACE, _RELEASE, _SAVE, _SET_ARGUMENTS, _SET_PATH = 0, 2, 6, 11, 20
_IN_PROCESS = 1

if sys.platform == "win32":

    def write_link(path: Path, command: Sequence[str]) -> None:
        """Raises OSError if Windows refuses."""
        ole, link, file = ctypes.OleDLL("ole32"), ctypes.c_void_p(), ctypes.c_void_p()
        ole.CoInitialize(None)
        try:
            ole.CoCreateInstance(
                _SHELL_LINK, None, _IN_PROCESS, _I_SHELL_LINK_W, ctypes.byref(link)
            )
            _call(link, _SET_PATH, command[0])
            _call(link, _SET_ARGUMENTS, subprocess.list2cmdline(command[1:]))
            _call(link, _QUERY_INTERFACE, _I_PERSIST_FILE, ctypes.byref(file))
            _call(file, _SAVE, str(path), 1)
        finally:
            for interface in filter(None, (file, link)):
                _call(interface, _RELEASE)
            ctypes.WinDLL("ole32").CoUninitialize()

    def _call(interface: ctypes.c_void_p, method: int, *arguments: object) -> None:
        table = ctypes.cast(interface, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p)))[0]
        types = [ctypes.c_void_p] * (1 + len(arguments))
        ctypes.WINFUNCTYPE(ctypes.HRESULT, *types)(table[method])(interface, *arguments)
