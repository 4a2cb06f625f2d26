"""A data folder, read into memory at one moment so that its hash names what was loaded."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from configurator.errors import data_error
from configurator.files.sheet import MOST_BYTES

FAMILY_FILE = "family.yaml"
CASES_FILE = "cases.yaml"
TABLE_SUFFIXES = (".csv", ".xlsx")
PICTURE_TYPES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".webp": "webp", ".svg": "svg+xml"}
# Stands for the folder of the families that come with the package.
SHIPPED = "shipped"

Folder = str | os.PathLike[str]


def bundled_folder() -> Path:
    """A wheel holds the data inside the package; a checkout holds it beside."""
    package = Path(__file__).resolve().parent.parent
    return package / "data" if (package / "data").is_dir() else package.parent


def _root(folder: Folder) -> Path:
    """A folder that is really called `shipped` comes first."""
    is_ours = folder == SHIPPED and not Path(SHIPPED, "rules").is_dir()
    return bundled_folder() if is_ours else Path(folder)


def folders_in(text: str) -> list[str]:
    """Those that an environment variable lists."""
    return [text] if os.path.isdir(text) else list(filter(None, text.split(os.pathsep)))


def read_bytes(path: Path, name: str) -> bytes:
    """A file's content, cut just past the size at which every reader refuses it."""
    try:
        with path.open("rb") as file:
            return file.read(min(os.fstat(file.fileno()).st_size or MOST_BYTES, MOST_BYTES) + 1)
    except OSError as error:
        raise data_error(name, 0, f"The file cannot be read: {error.strerror}.") from None


@dataclass(frozen=True)
class DataFiles:
    """File contents by path within the folder, such as `rules/NAME/family.yaml`."""

    contents: Mapping[str, bytes]

    @classmethod
    def read(cls, folders: Folder | Iterable[Folder] | None) -> "DataFiles":
        """One folder or several, of which no two may have a family of the same name."""
        given = [folders] if isinstance(folders, str | os.PathLike) else list(folders or ())
        roots = {root.resolve(): root for root in map(_root, given or [bundled_folder()])}
        contents: dict[str, bytes] = {}
        owners: dict[str, Path] = {}
        for root in roots.values():
            more = cls._read_one(root)
            for family in sorted({path.split("/")[1] for path in more}):
                if owners.setdefault(family, root) != root:
                    message = f"{owners[family]} has a family {family} too. Rename one of the two."
                    raise data_error(str(root / "rules" / family), 0, message)
            contents |= more
        return cls(contents)

    @staticmethod
    def _read_one(root: Path) -> dict[str, bytes]:
        paths = []
        for rules in sorted(root.glob("rules/[!.]*/")):
            if not (rules / FAMILY_FILE).is_file():
                raise data_error(f"rules/{rules.name}", 0, f"The folder has no {FAMILY_FILE}.")
            paths += [rules / FAMILY_FILE, *rules.glob(CASES_FILE)]
            tables = sorted((root / "catalog" / rules.name).glob("[!.~]*"))
            paths += [p for p in tables if p.suffix.lower() in TABLE_SUFFIXES and p.is_file()]
            pictures = sorted((root / "catalog" / rules.name / "pictures").glob("[!.~]*"))
            paths += [p for p in pictures if p.suffix.lower() in PICTURE_TYPES and p.is_file()]
        if not paths:
            raise data_error(
                str(root), 0, f"No family is here. Each needs a file rules/NAME/{FAMILY_FILE}."
            )
        names = [path.relative_to(root).as_posix() for path in paths]
        return {name: read_bytes(path, name) for name, path in zip(names, paths, strict=True)}

    @cached_property
    def digests(self) -> dict[str, str]:
        """A hash of each family's rules and tables. Its cases change no answer, so are left out."""
        hashes: dict[str, hashlib._Hash] = {}
        for path, content in sorted(self.contents.items()):
            if not path.endswith(f"/{CASES_FILE}"):
                digest = hashes.setdefault(path.split("/")[1], hashlib.sha256())
                digest.update(os.fsencode(f"{path}\0{len(content)}\0"))
                digest.update(content)
        return {family: hashes[family].hexdigest() for family in sorted(hashes)}

    @cached_property
    def data_hash(self) -> str:
        return hashlib.sha256("".join(self.digests.values()).encode()).hexdigest()[:16]

    def tables_of(self, family: str) -> list[str]:
        return [path for path in self.contents if path.rpartition("/")[0] == f"catalog/{family}"]

    def pictures_of(self, family: str) -> dict[str, bytes]:
        """By the name of the file."""
        start = f"catalog/{family}/pictures/"
        return {p.removeprefix(start): c for p, c in self.contents.items() if p.startswith(start)}
