"""Hooks for MkDocs, which make a site of pages that are written to be read in the repository.

They add the pages that lie outside docs/, a page for each other file that is linked, and the reference from
the docstrings. They also turn formulas into MathML, so that the site needs no network.
"""

import html
import posixpath
import re
from pathlib import Path

from latex2mathml.converter import convert
from mkdocs.structure.files import File, InclusionLevel

import certalg
import certalg.sympy_api
import certalg.testing

ROOT = Path(__file__).parents[1]
LINK = re.compile(r"(?P<code>^```.*?^```|`[^`\n]*`)|\]\((?![a-z]+:)(?P<target>[^)#\s]+)", re.M | re.S)
FORMULA = re.compile(r'<(span|div) class="arithmatex">\\([(\[])(.*?)\\[)\]]</\1>', re.S)
CELL = re.compile(r"<td>.*?</td>")

# Each page of the reference has the public names that are defined in these packages.
SUBJECTS = {
    "Inverses, ideals and solutions": ("tasks.modules", "tasks.solving", "engines.inverses"),
    "Completion and elementary factors": ("tasks.unimodular", "engines.unimodular"),
    "Factors and divisors": ("tasks.factors",),
    "Filter banks": ("tasks.filterbanks", "models.bank", "models.taps", "models.lifting", "models.subbands"),
    "Stability": (
        "tasks.stability",
        "models.transfer_function",
    ),
    "Inequalities and responses": ("tasks.positivity", "tasks.responses"),
    "Certificates and audits": ("certificates", "verifier", "auditing", "lean", "tasks.index"),
    "Polynomials and numbers": ("algebra", "formats"),
    "Plots": ("plots",),
    "Errors": ("errors",),
    "certalg.testing": ("testing",),
    "certalg.sympy_api": ("sympy_api",),
}
PUBLIC = [
    (name, getattr(package, name))
    for package in (certalg, certalg.testing, certalg.sympy_api)
    # Functions come first, as they are what people look for.
    for name in sorted(package.__all__, key=lambda name: (name[0].isupper(), name))
]


def reference_uri(title):
    return f"api/{re.sub('[^a-z]+', '-', title.lower())}.md"


def on_config(config):
    """Fill the two sections of the navigation whose pages are not in docs/."""
    sections = {title: pages for entry in config.nav for title, pages in entry.items()}
    sections["Python"] += [{title: reference_uri(title)} for title in SUBJECTS]
    sections["Proofs"] += [
        f"proofs/{path.name}" for path in sorted(ROOT.glob("proofs/*.md")) if path.stem != "README"
    ]


def on_files(files, config):
    for path in [ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md", *ROOT.glob("proofs/*.md")]:
        files.append(File.generated(config, site_uri(path), abs_src_path=str(path)))
    linked = {
        target
        for file in files.documentation_pages()
        for match in LINK.finditer(file.content_string)
        if (target := linked_path(match, file))
    }
    for path in sorted(linked):
        if site_uri(path).startswith("repository/"):
            hidden = InclusionLevel.NOT_IN_NAV
            files.append(File.generated(config, site_uri(path), content=listing(path), inclusion=hidden))
    for title, text in reference_pages().items():
        files.append(File.generated(config, reference_uri(title), content=f"# {title}\n\n{text}"))


def site_uri(path):
    """Where the site has this file or folder of the repository."""
    name = path.relative_to(ROOT).as_posix()
    if name == "README.md":
        return "index.md"
    if name == "proofs":
        return "proofs/README.md"
    if name.startswith("docs/") or path.suffix == ".md":
        return name.removeprefix("docs/")
    return f"repository/{name}.md"


def linked_path(match, file):
    """None for code, and for a broken link, which is left for MkDocs to report."""
    if match["code"] or file.abs_src_path is None:
        return None
    path = (Path(file.abs_src_path).parent / match["target"]).resolve()
    return path if path.exists() else None


def listing(path):
    """A page that shows a file, or the names in a folder."""
    if path.is_dir():
        text = "\n".join(sorted(child.name for child in path.iterdir() if not child.name.startswith("__")))
    else:
        text = path.read_text("utf-8")
    language = {".py": "python", ".json": "json"}.get(path.suffix, "text")
    name = path.relative_to(ROOT).as_posix()
    return f"---\nsearch:\n  exclude: true\n---\n# `{name}`\n\n````{language}\n{text}\n````\n"


def reference_pages():
    pages = dict.fromkeys(SUBJECTS, "")
    for name, value in PUBLIC:
        module = value.__module__.removeprefix("certalg.")
        titles = [title for title, packages in SUBJECTS.items() if module.startswith(packages)]
        if not titles:
            raise LookupError(f"{name} is in {module}, which has no page in SUBJECTS")
        hidden = ["!^_", *(f"!^{member}$" for member in sorted(getattr(value, "__internal__", ())))]
        options = {"heading": name, "toc_label": name, "filters": hidden}
        pages[titles[0]] += f"::: {value.__module__}.{value.__name__}\n    options: {options}\n\n"
    return pages


def on_page_markdown(markdown, page, **_):
    def relinked(match):
        path = linked_path(match, page.file)
        if path is None:
            return match[0]
        return "](" + posixpath.relpath(site_uri(path), posixpath.dirname(page.file.src_uri) or ".")

    return LINK.sub(relinked, markdown)


def on_page_content(content, **_):
    def mathml(match):
        tag, bracket, latex = match.groups()
        formula = convert(html.unescape(latex), display="block" if bracket == "[" else "inline")
        return f'<{tag} class="formula">{formula}</{tag}>'

    # A signature shows the function's own name, which may not be the public one.
    for name, value in PUBLIC:
        if name != value.__name__:
            content = content.replace(f">{value.__name__}</span>", f">{name}</span>")
    # In a table, a bar is escaped even in code, and MkDocs would show the backslash.
    return CELL.sub(lambda cell: cell[0].replace(r"\|", "|"), FORMULA.sub(mathml, content))
