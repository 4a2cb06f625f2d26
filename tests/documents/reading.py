"""Reading a PDF back, with a library that has no code in common with the one that wrote it."""

import io

from pypdf import PdfReader


def pages(pdf):
    """Each page's text, with single spaces."""
    reader = PdfReader(io.BytesIO(pdf), strict=True)
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def text(pdf):
    return " ".join(pages(pdf))


def places(pdf):
    """The left end and the baseline of each line of text."""
    found = []
    for page in PdfReader(io.BytesIO(pdf)).pages:
        for operands, operator in page.get_contents().operations:
            if operator == b"Tm":
                found.append((float(operands[4]), float(operands[5])))
    return found
