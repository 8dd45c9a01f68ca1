"""Checks the name of a folder that a command is about to fill."""

from pathlib import Path

# Any other ending, as in week2.1 or example.org, may well be a folder's.
FORMATS = {
    *("pdf", "html", "htm", "xml", "json", "txt", "md", "tex", "epub", "ipynb", "py"),
    *("csv", "tsv", "xls", "xlsx", "xlsm", "ods", "doc", "docx", "odt", "rtf"),
    *("ppt", "pptx", "odp", "png", "jpg", "jpeg", "svg"),
    *("zip", "tar", "gz", "tgz", "7z", "rar", "mbz", "gift"),
}


def check_folder(folder: Path) -> None:
    """Refuses a file, and a new name that promises one."""
    for path in [*reversed(folder.parents), folder]:
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file, not a folder. Choose another name.")
    if folder.suffix[1:].lower() in FORMATS and not folder.exists():
        raise ValueError(
            f"This command writes a folder of files, and no {folder.suffix} file. "
            f"Name a folder, such as {folder.with_name(folder.name.split('.')[0] or 'out')}."
        )
