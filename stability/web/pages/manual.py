"""The manual, served from the same files that the project keeps, and the part of it that each page leads to."""

import re
from functools import cache
from itertools import pairwise

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import mark_safe
from django.utils.text import slugify
from markdown_it import MarkdownIt

from stability.assets import MANUAL

# Each part of the manual, and the routes or parts of the description that lead to it. Any other leads to the guide.
LEADS = {
    "guide#engineer": "vessel new-vessel particulars marks openings profile tanks decks view-3d",
    "guide#the-conditions-workbench": "conditions condition new-condition",
    "guide#looking-after-the-fleet": "manage-vessel delete-vessel copy-vessel upload-vessel revisions",
    "guide#master": "loading",
    "guide#administrator": "organizations organization member-vessels",
    "hulls": "hull barge",
    "tables": "import",
    "conventions": "hydrostatics",
    "inclining": "test test-step",
    "inclining#before": "test-plan basis",
    "inclining#at-a-desk": "test-sheet test-entry",
    "inclining#several-tests": "test-entries",
    "inclining#a-queue-file": "load-queue",
    "inclining#after": "lightweight lightship",
    "simplified#the-plan": "simplified",
    "criteria": "criteria rules service equipment",
    "criteria#fishing-vessels-and-ice": "fishing",
    "criteria#limits": "limits operating",
    "flooding": "flooding flooded-cases subdivision",
    "booklet": "booklets booklet",
    "review": "reviews review submit submit-paper revoke-approval",
    "review#an-outside-authority": "record-sending paper-answer file-papers file-letter reopen-review",
    "review#the-letter": "issue-letter edit-letter revoke-letter certificate-text",
    "review#the-weight-log": "weights",
    "review#the-audit-trail": "timeline",
    "deployment#watching-it": "status",
}
PARTS = {name: part for part, names in LEADS.items() for name in names.split()}


def address_of(part: str) -> str:
    page, mark, heading = part.partition("#")
    return reverse("manual", args=[page]) + mark + heading


def part_for(request: HttpRequest) -> str:
    match = request.resolver_match
    return address_of(PARTS.get(match.kwargs.get("section") or match.url_name or "", "guide") if match else "guide")


@cache
def titles() -> dict[str, str]:
    firsts = {path.stem: path.read_text("utf-8").partition("\n")[0] for path in MANUAL.glob("*.md")}
    return dict(sorted(((page, line.lstrip("# ")) for page, line in firsts.items()), key=lambda each: each[1]))


@cache
def _html(page: str) -> str:
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse((MANUAL / f"{page}.md").read_text("utf-8"))
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrs["id"] = slugify(following.content)
        if token.type == "table_open":
            token.attrs["tabindex"] = 0
        token.attrs.pop("style", None)  # a column's alignment, which the page's policy would refuse
        for link in token.children or ():
            if found := re.fullmatch(r"([a-z-]+)\.md(#.*)?", str(link.attrs.get("href"))):
                link.attrs["href"] = address_of(found[1] + (found[2] or ""))
            elif str(link.attrs.get("href")).startswith("../"):
                del link.attrs["href"]  # a file of the source, which is not served
    return markdown.renderer.render(tokens, markdown.options, {})


def manual(request: HttpRequest, page: str) -> HttpResponse:
    if page not in titles():
        raise Http404
    return render(request, "manual.html", {"title": titles()[page], "text": mark_safe(_html(page)), "titles": titles()})
