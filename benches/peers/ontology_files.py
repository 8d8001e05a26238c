"""Parses two RDF/XML ontologies with rdflib, and counts their classes."""

from rdflib import OWL, RDF, Graph
from rdflib.plugins.parsers import rdfxml  # noqa: F401 (so that loading the plugin is not timed)
from timing import Files, report


def job(files: Files) -> dict[str, float]:
    graphs = {side: Graph().parse(files[f"{side}.owl"], format="xml") for side in ("system", "model")}
    return {side: sum(1 for _ in graph.subjects(RDF.type, OWL.Class)) for side, graph in graphs.items()}


report(job)
