"""Having Windows end a worker with this process.

A worker cannot do that for itself while it is starting, and would die in a traceback.
"""

import ctypes
import sys
from functools import cache

if sys.platform == "win32":
    from ctypes.wintypes import DWORD, HANDLE, LARGE_INTEGER

    _EXTENDED_LIMITS, _KILL_ON_CLOSE = 9, 0x2000
    _SET_QUOTA_AND_TERMINATE = 0x101
    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = HANDLE

    class _Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with its unused fields run together."""

        _fields_ = (
            ("times", LARGE_INTEGER * 2),
            ("flags", DWORD),
            ("working_set_and_processor", ctypes.c_size_t * 4),
            ("classes", DWORD * 2),
            ("transfers", LARGE_INTEGER * 6),
            ("memory", ctypes.c_size_t * 4),
        )

    @cache
    def _job() -> HANDLE:
        """Windows closes it when this process ends, however that happens."""
        job, limits = HANDLE(_kernel.CreateJobObjectW(None, None)), _Limits(flags=_KILL_ON_CLOSE)
        size = ctypes.sizeof(limits)
        _kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), size)
        return job

    def end_with_this_process(pid: int) -> None:
        """If Windows declines, a worker that has started still watches its parent."""
        process = HANDLE(_kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid))
        _kernel.AssignProcessToJobObject(_job(), process)
        _kernel.CloseHandle(process)
