import { findingsOf, type Parents, planFor, twoReleases } from "../hierarchy.ts";
import { type Job, python } from "../job.ts";

const NAMESPACE = "http://example.org/synthetic#";
/** Makes each file a megabyte. */
const CLASSES = 1200;

/** Laid out as ontology editors save it, with a label, a definition and a restriction for each class. */
function rdfXml(hierarchy: Parents): string {
  const iri = (index: number): string => `${NAMESPACE}SYN_${String(index).padStart(7, "0")}`;
  const classes = hierarchy.map(
    (parents, index) => `
    <!-- ${iri(index)} -->

    <owl:Class rdf:about="${iri(index)}">
${parents.map((parent) => `        <rdfs:subClassOf rdf:resource="${iri(parent)}"/>\n`).join("")}        <rdfs:subClassOf>
            <owl:Restriction>
                <owl:onProperty rdf:resource="${NAMESPACE}has_part"/>
                <owl:someValuesFrom rdf:resource="${iri((index * 7) % 100)}"/>
            </owl:Restriction>
        </rdfs:subClassOf>
        <rdfs:label xml:lang="en">synthetic class ${index}</rdfs:label>
        <rdfs:comment xml:lang="en">The class numbered ${index} of a synthetic ontology, with a definition of about the length that an editor&apos;s would have.</rdfs:comment>
        <owl:versionInfo rdf:datatype="http://www.w3.org/2001/XMLSchema#decimal">1.0</owl:versionInfo>
    </owl:Class>
`,
  );
  return `<?xml version="1.0"?>
<rdf:RDF xmlns:owl="http://www.w3.org/2002/07/owl#"
     xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
     xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
${classes.join("")}</rdf:RDF>
`;
}

export const job: Job = {
  title: "Proximity of two 1 MB RDF/XML ontologies",
  input(scale) {
    const { system, model } = twoReleases(CLASSES * scale);
    return {
      plan: planFor("system.owl", "model.owl"),
      files: { "system.owl": rdfXml(system), "model.owl": rdfXml(model) },
    };
  },
  answers(report) {
    const { system, model } = findingsOf(report).terms;
    return { system: system.classes, model: model.classes };
  },
  peers: [{ name: "rdflib, only parsing them", target: 15, run: python("ontology_files.py") }],
};
