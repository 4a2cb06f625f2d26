"""A seller's logo, as a picture of the size that it is printed in."""

import io
import threading

from PIL import Image, ImageOps

from configurator.files.layout import Picture

MOST_PIXELS = 16_000_000

_WIDTH, _HEIGHT, _PIXELS_A_POINT = 170, 52, 5
# A small file can take 200 MB to read, which a server's calls must not all do at once.
_reading = threading.Lock()


def logo_of(content: bytes) -> Picture:
    """Raises ValueError, with words for the user."""
    with _reading:
        return _read(content)


def _read(content: bytes) -> Picture:
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file:
            if file.width * file.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            image = ImageOps.exif_transpose(file) or file
            if image.mode.startswith("I"):
                # Sixteen bits of grey would be cut off at white.
                image = image.convert("I").point(lambda grey: grey * (1 / 257))
            image = image.convert("RGBA")
    except Image.DecompressionBombError:
        raise ValueError(f"The picture has over {MOST_PIXELS:,} pixels. Make it smaller.") from None
    except (OSError, SyntaxError, ValueError):
        raise ValueError("This is not a whole PNG or JPEG picture. Save it as one.") from None
    scale = min(_WIDTH / image.width, _HEIGHT / image.height)
    size = image.width * scale, image.height * scale
    image.thumbnail((_WIDTH * _PIXELS_A_POINT, _HEIGHT * _PIXELS_A_POINT))
    paper, png = Image.new("RGB", image.size, "white"), io.BytesIO()
    paper.paste(image, mask=image)
    paper.save(png, "PNG")
    return Picture(png.getvalue(), *size)
