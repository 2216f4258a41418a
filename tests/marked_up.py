"""Writes test sets. A text is a dict of documents, each a list of segments as they are typed."""

from tests.paths import DEMO, lines_of

ARABIC, ENGLISH = (lines_of(DEMO / name) for name in ("test.ar", "test.en"))


def in_documents(lines):
    return {"AFP_1": lines[:2], "xin/2": lines[2:]}


def segments(lines):
    return "\n".join(f'<seg id="{number}">{line}</seg>' for number, line in enumerate(lines, 1))


def nist_set(tag, texts, attributes=""):
    """`texts` are by the name on their documents, which may be empty."""
    languages = 'srclang="Arabic"' + ("" if tag == "srcset" else ' trglang="eng"')
    documents = [
        f'<doc docid="{document}"{name and f" sysid={chr(34)}{name}{chr(34)}"} genre="nw">\n'
        f"<p>\n{segments(lines)}\n</p>\n</doc>"
        for name, text in texts.items()
        for document, lines in text.items()
    ]
    return "\n".join([f'<{tag} setid="demo" {languages}{attributes}>', *documents, f"</{tag}>"])


def mteval_xml(tag, texts):
    naming = {"srcset": "", "refset": ' refid="{}"', "tstset": ' sysid="{}"'}[tag]
    sets = [nist_set(tag, {"": text}, naming.format(name)) for name, text in texts.items()]
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', "<mteval>", *sets, "</mteval>"])


def wmt_xml(source, references=None, systems=None):
    sides = [("src", 'lang="ar"', source)]
    sides += [("ref", f'lang="en" translator="{n}"', t) for n, t in (references or {}).items()]
    sides += [("hyp", f'lang="en" system="{n}"', t) for n, t in (systems or {}).items()]
    lines = ["<?xml version='1.0' encoding='utf-8'?>", '<dataset id="demo">', '<collection id="c">']
    for document in source:
        lines.append(f'<doc id="{document}" origlang="ar">')
        lines += [
            f"<{tag} {attributes}><p>{segments(text[document])}</p></{tag}>"
            for tag, attributes, text in sides
            if document in text
        ]
        lines.append("</doc>")
    return "\n".join([*lines, "</collection>", "</dataset>"])
