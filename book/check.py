"""Fails if the built book lacks a page, has a dead link, or would ask another host for anything.

Usage: check.py SOURCE BUILT
"""

import re
import sys
from collections.abc import Iterator
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

ADDRESS_ATTRIBUTES = {"href", "xlink:href", "src", "data", "poster", "action", "background"}
STYLE_ADDRESS = re.compile(r"""(?:url\(\s*["']?|@import\s*["'])([^"')]+)""")
REMOTE_IN_TEXT = re.compile(r"""(?:\b(?:https?|wss?):|["'`])//[\w.-]+""")


class Page(HTMLParser):
    """What an HTML, SVG or CSS file offers as fragments, links to, and loads."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.fragments: set[str] = set()
        self.links: list[str] = []
        self.loads: list[str] = []
        self.inside = ""
        text = path.read_text(encoding="utf-8")
        self.feed(f"<style>{text}</style>" if path.suffix == ".css" else text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.inside = tag
        for name, value in ((name, value) for name, value in attrs if value):
            if name == "id":
                self.fragments.add(value)
            elif name in ADDRESS_ATTRIBUTES:
                (self.links if tag == "a" else self.loads).append(value)
            elif name == "srcset":
                self.loads += [choice.split()[0] for choice in value.split(",")]
            elif name == "style":
                self.loads += STYLE_ADDRESS.findall(value)
            elif name == "class" and "playground" in value.split():
                # mdBook's script calls this host from any page that has such a block.
                self.loads.append("https://play.rust-lang.org")

    def handle_endtag(self, tag: str) -> None:
        self.inside = ""

    def handle_data(self, data: str) -> None:
        if self.inside == "style":
            self.loads += STYLE_ADDRESS.findall(re.sub(r"/\*.*?\*/", "", data, flags=re.DOTALL))
        elif self.inside == "script":
            self.loads += [found.lstrip("\"'`") for found in REMOTE_IN_TEXT.findall(data)]


def faults(source: Path, built: Path) -> Iterator[str]:
    for chapter in source.rglob("*.md"):
        name = chapter.relative_to(source)
        if name.name != "SUMMARY.md" and not (built / name).with_suffix(".html").is_file():
            yield f"{name}: not listed in SUMMARY.md"

    kinds = {".html", ".svg", ".css"}
    page_at = cache(Page)
    for path in built.rglob("*"):
        name = path.relative_to(built)
        # rustdoc checks its own links, and tests/site watches what its pages load.
        if path.suffix not in kinds or name.parts[0] == "api":
            continue
        page = page_at(path)
        for address in {*page.links, *page.loads}:
            parts = urlsplit(address)
            if parts.scheme or parts.netloc:
                if address in page.loads and parts.scheme != "data":
                    yield f"{name}: requests {address} from another host"
                continue
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            if not (target.is_relative_to(built) and target.is_file()):
                yield f"{name}: dead link {address}"
            elif parts.fragment and target.suffix in kinds:
                if unquote(parts.fragment) not in page_at(target).fragments:
                    yield f"{name}: dead fragment {address}"


if __name__ == "__main__":
    found = sorted(faults(*(Path(folder).resolve() for folder in sys.argv[1:])))
    sys.exit("\n".join(found) or None)
