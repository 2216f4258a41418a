"""Who may use a file: its owner, group, mode and access control list."""

import errno
import os
import stat
from pathlib import Path

_ACCESS_LISTS = ("system.posix_acl_access", "system.posix_acl_default", "system.nfs4_acl")
_READABLE_BY_ALL = stat.S_IRUSR | stat.S_IRGRP | stat.S_IROTH


def copy_access(old: Path, new: Path) -> None:
    """Raises OSError if the system does not let us give `new` all that `old` has."""
    wanted, present = old.stat(), new.stat()
    if (wanted.st_uid, wanted.st_gid) != (present.st_uid, present.st_gid):
        os.chown(new, wanted.st_uid, wanted.st_gid)
    attributes = _attributes(old)
    for name in _attributes(new):
        if name in _ACCESS_LISTS and name not in attributes:  # inherited from the folder
            os.removexattr(new, name)
    for name in attributes:
        try:
            os.setxattr(new, name, os.getxattr(old, name))
        except OSError:
            if name in _ACCESS_LISTS:
                raise
    new.chmod(stat.S_IMODE(wanted.st_mode))


def is_ordinary(path: Path) -> bool:
    """Whether it is a file with one name that all may read, so that a new one is as good."""
    status = path.lstat()
    return (
        stat.S_ISREG(status.st_mode)
        and status.st_nlink == 1
        and status.st_uid == os.geteuid()
        and status.st_mode & _READABLE_BY_ALL == _READABLE_BY_ALL
        and not set(_attributes(path)) & set(_ACCESS_LISTS)
    )


def _attributes(path: Path) -> list[str]:
    """The names of its extended attributes, among which Linux keeps the access lists."""
    try:
        return os.listxattr(path) if hasattr(os, "listxattr") else []
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        return []
