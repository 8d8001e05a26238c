"""Parses two RDF/XML ontologies with rdflib, and counts their classes."""

from pathlib import Path

from rdflib import OWL, RDF, Graph
from rdflib.plugins.parsers import rdfxml  # noqa: F401 (so that loading the plugin is not timed)
from timing import report


def job(folder: Path) -> dict[str, float]:
    graphs = {side: Graph().parse(folder / f"{side}.owl", format="xml") for side in ("system", "model")}
    return {side: sum(1 for _ in graph.subjects(RDF.type, OWL.Class)) for side, graph in graphs.items()}


report(job)
