"""Jupyter's settings under `task lab`.

JupyterLab's export to HTML sanitizes by default, and nbconvert's sanitizer allows so little that pictures, headings and
paragraphs come out as markup. This one also lets through nothing that can run, but keeps those.
"""


def clean_html(markup):
    import bleach
    from bs4 import BeautifulSoup

    page = BeautifulSoup(str(markup), "html.parser")
    for element in page(["iframe", "script", "style"]):
        element.decompose()
    tags = "br del details div h1 h2 h3 h4 h5 h6 hr img p pre span sub summary sup table tbody td th thead tr caption"

    def allowed(tag, name, value):
        if (tag, name) == ("a", "href"):
            return "data:" not in "".join(value.lower().split())  # That scheme is for pictures.
        return name in ("class", "id", "title", "alt", "src", "width", "colspan", "rowspan", "open")

    return bleach.clean(
        str(page),
        tags={*bleach.ALLOWED_TAGS, *tags.split()},
        attributes=allowed,
        protocols={*bleach.ALLOWED_PROTOCOLS, "data"},
        strip=True,
    )


c.HTMLExporter.filters = {"clean_html": clean_html}  # Jupyter provides `c`.
