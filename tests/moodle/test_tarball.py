import gzip
import io
import tarfile

from exgen.moodle.tarball import tarball

MEMBERS = {
    "empty.xml": [],
    "block.xml": [b"x" * 500, b"y" * 12],
    "files/ab/" + "ab" * 20: [f"<n>{n * n % 997}</n>".encode() for n in range(20_000)],
}


def test_the_tar_is_the_one_that_the_standard_library_writes():
    expected = io.BytesIO()
    with tarfile.open(fileobj=expected, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, pieces in MEMBERS.items():
            member = tarfile.TarInfo(name)
            member.size = sum(map(len, pieces))
            archive.addfile(member, io.BytesIO(b"".join(pieces)))
    assert gzip.decompress(tarball(MEMBERS, 10**9)) == expected.getvalue()


def test_one_just_over_the_limit_is_squeezed_under_it():
    quick = tarball(MEMBERS, 10**9)
    squeezed = tarball(MEMBERS, len(quick))
    assert len(squeezed) < len(quick)
    assert gzip.decompress(squeezed) == gzip.decompress(quick)
