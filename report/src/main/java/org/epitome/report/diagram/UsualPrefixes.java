package org.epitome.report.diagram;

import java.util.HashMap;
import java.util.Map;
import org.epitome.io.term.PrefixedNames;

/** The prefixes that people write for widespread namespaces. A few namespaces share one. */
final class UsualPrefixes {
  private static final String BESIDES_THE_WELL_KNOWN =
      """
      schema http://schema.org/
      crm http://www.cidoc-crm.org/cidoc-crm/
      aat http://vocab.getty.edu/aat/
      ulan http://vocab.getty.edu/ulan/
      edm http://www.europeana.eu/schemas/edm/
      ore http://www.openarchives.org/ore/terms/
      bibo http://purl.org/ontology/bibo/
      bf http://id.loc.gov/ontologies/bibframe/
      dcmitype http://purl.org/dc/dcmitype/
      dbp http://dbpedia.org/property/
      dbr http://dbpedia.org/resource/
      dbt http://dbpedia.org/datatype/
      yago http://dbpedia.org/class/yago/
      yago http://yago-knowledge.org/resource/
      umbel http://umbel.org/umbel/rc/
      dul http://www.ontologydesignpatterns.org/ont/dul/DUL.owl#
      fb http://rdf.freebase.com/ns/
      wikibase http://wikiba.se/ontology#
      wd http://www.wikidata.org/entity/
      wds http://www.wikidata.org/entity/statement/
      wdv http://www.wikidata.org/value/
      wdref http://www.wikidata.org/reference/
      wdtn http://www.wikidata.org/prop/direct-normalized/
      wdno http://www.wikidata.org/prop/novalue/
      p http://www.wikidata.org/prop/
      ps http://www.wikidata.org/prop/statement/
      psv http://www.wikidata.org/prop/statement/value/
      psn http://www.wikidata.org/prop/statement/value-normalized/
      pq http://www.wikidata.org/prop/qualifier/
      pqv http://www.wikidata.org/prop/qualifier/value/
      pqn http://www.wikidata.org/prop/qualifier/value-normalized/
      pr http://www.wikidata.org/prop/reference/
      prv http://www.wikidata.org/prop/reference/value/
      prn http://www.wikidata.org/prop/reference/value-normalized/
      dcat http://www.w3.org/ns/dcat#
      adms http://www.w3.org/ns/adms#
      void http://rdfs.org/ns/void#
      sh http://www.w3.org/ns/shacl#
      skosxl http://www.w3.org/2008/05/skos-xl#
      geo http://www.w3.org/2003/01/geo/wgs84_pos#
      gsp http://www.opengis.net/ont/geosparql#
      georss http://www.georss.org/georss/
      gn http://www.geonames.org/ontology#
      time http://www.w3.org/2006/time#
      org http://www.w3.org/ns/org#
      vcard http://www.w3.org/2006/vcard/ns#
      oa http://www.w3.org/ns/oa#
      sosa http://www.w3.org/ns/sosa/
      ssn http://www.w3.org/ns/ssn/
      ontolex http://www.w3.org/ns/lemon/ontolex#
      qb http://purl.org/linked-data/cube#
      qudt http://qudt.org/schema/qudt/
      sioc http://rdfs.org/sioc/ns#
      doap http://usefulinc.com/ns/doap#
      gr http://purl.org/goodrelations/v1#
      mo http://purl.org/ontology/mo/
      cc http://creativecommons.org/ns#
      pav http://purl.org/pav/
      vann http://purl.org/vocab/vann/
      np http://www.nanopub.org/nschema#
      obo http://purl.obolibrary.org/obo/
      oboInOwl http://www.geneontology.org/formats/oboInOwl#
      sio http://semanticscience.org/resource/
      up http://purl.uniprot.org/core/
      wp http://vocabularies.wikipathways.org/wp#
      gpml http://vocabularies.wikipathways.org/gpml#
      """;

  private UsualPrefixes() {}

  /** By namespace. */
  static Map<String, String> all() {
    Map<String, String> prefixes = new HashMap<>();
    PrefixedNames.WELL_KNOWN.forEach((prefix, namespace) -> prefixes.put(namespace, prefix));
    BESIDES_THE_WELL_KNOWN
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(pair -> prefixes.put(pair[1], pair[0]));
    return prefixes;
  }
}
