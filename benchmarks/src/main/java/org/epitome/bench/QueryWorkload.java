package org.epitome.bench;

import java.io.IOException;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.epitome.io.generate.Ontology;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.term.PrefixedNames;
import org.epitome.query.path.IriAbbreviations;
import org.epitome.query.path.PathParser;
import org.epitome.query.path.TermParser;
import org.epitome.query.traversal.Traversal;

/**
 * The questions that {@link QueryBenchmark} asks of one graph.
 *
 * @param namespace what the prefix {@code :} stands for
 * @param depth that of the fb summary, or negative for the fixpoint
 * @param traversals each a start, a space and a path
 */
record QueryWorkload(
    String name, String namespace, int depth, List<String> traversals, List<String> queries) {

  static final QueryWorkload MUSEUM =
      new QueryWorkload(
          "museum-npg",
          "http://www.cidoc-crm.org/cidoc-crm/",
          2,
          """
          :E39_Actor ^a
          :E22_Man-Made_Object ^a/:P62_depicts
          :E22_Man-Made_Object ^a/[not :P138i_has_representation and :P102_has_title]
          :E22_Man-Made_Object ^a/[:P108i_was_produced_by/:P14_carried_out_by]
          :E22_Man-Made_Object ^a/[:P62_depicts/owl:sameAs]
          :E22_Man-Made_Object ^a/:P62_depicts/[not :P92i_was_brought_into_existence_by]
          :E12_Production ^a/:P14_carried_out_by/[^:P62_depicts]
          :E39_Actor ^a/[:P93i_was_taken_out_of_existence_by/:P7_took_place_at]
          :E22_Man-Made_Object ^a/(:P1_is_identified_by|:P102_has_title|:P45_consists_of)/a
          :E22_Man-Made_Object ^a/:P108i_was_produced_by/:P7_took_place_at/:P62_depicts
          :E22_Man-Made_Object ^a/:P108i_was_produced_by/:P4_has_time-span/:P82a_begin_of_the_begin
          :E22_Man-Made_Object ^a/(:P62_depicts & :P108i_was_produced_by/:P14_carried_out_by)
          "Abraham Lincoln" ^rdfs:label/^:P62_depicts
          """
              .lines()
              .toList(),
          """
          SELECT DISTINCT ?c ?p { ?s a ?c ; ?p ?o }
          SELECT ?c (COUNT(DISTINCT ?s) AS ?n) { ?s a ?c } GROUP BY ?c
          SELECT DISTINCT ?a { ?w :P62_depicts ?a . ?p :P14_carried_out_by ?a . ?a a :E39_Actor }
          SELECT DISTINCT ?w { ?w :P102_has_title ?t FILTER NOT EXISTS { ?w :P45_consists_of ?m } }
          SELECT * { ?w :P108i_was_produced_by ?p . ?p :P2_has_type ?t ; :P62_depicts ?a }
          SELECT * { ?w :P62_depicts ?a ; :P108i_was_produced_by ?p . ?p :P14_carried_out_by ?a }
          SELECT * { ?x :P2_has_type ?t ; rdfs:label ?l ; :P106_is_composed_of ?y }
          SELECT * { ?w a :E22_Man-Made_Object ; :P62_depicts ?a . ?a a :E39_Actor ; owl:sameAs ?b }
          SELECT * { ?w a :E22_Man-Made_Object ; :P108i_was_produced_by ?p . \
          ?p a :E12_Production ; :P4_has_time-span ?t . ?t a :E52_Time-Span }
          SELECT * { ?a a :E39_Actor ; :P131_is_identified_by ?n . ?n a :E82_Actor_Appellation }
          SELECT DISTINCT ?a { ?a a :E39_Actor ; :P131_is_identified_by [ a :E82_Actor_Appellation ] }
          SELECT * { ?a rdfs:label "Abraham Lincoln" . ?w :P62_depicts ?a }
          """
              .lines()
              .toList());

  static final QueryWorkload REGULAR =
      new QueryWorkload(
          "regular",
          Ontology.NAMESPACE,
          -1,
          """
          :Artist ^a
          :Book ^a/:author
          :Artist ^a/[:birthPlace/(:country|:inCountry)/:borders]
          :Film ^a/:cites/:publisher/:partOf/(:headquarters|:basedIn)/(:country|:inCountry)
          :Book ^a/[:author/:knows/[not :birthPlace]]/:published
          :Person ^rdfs:subClassOf*/^a/:knows+/:deathPlace
          :Entity ^rdfs:subClassOf*/^a/[:cites/:cites/:writtenBy]/:pages
          :Republic ^a/^(:country|:inCountry)/^:deathPlace/:birthDate
          :Scientist ^a/(:knows|^:knows)/(:employer|:worksFor)/:partOf*/:founded
          :Book ^a/:publisher/:knows
          :Artist ^a/(:birthPlace & :deathPlace)
          :Athlete ^a/(:knows/:deathPlace ~ :deathPlace)
          <http://example.org/resource/Person/7> :knows+/:deathPlace
          """
              .lines()
              .toList(),
          """
          SELECT DISTINCT ?c ?p { ?s a ?c ; ?p ?o }
          SELECT ?c (COUNT(DISTINCT ?s) AS ?n) { ?s a ?c } GROUP BY ?c
          SELECT DISTINCT ?d { ?w :author ?a . ?a :knows ?b . ?b :birthDate ?d }
          SELECT DISTINCT ?w { ?w a/rdfs:subClassOf* :Work ; :publisher/:partOf/:basedIn [] }
          SELECT * { ?w :publisher ?o . ?o :knows ?p }
          SELECT * { ?p :birthPlace ?c ; :deathPlace ?c }
          SELECT * { ?w :cites ?v ; :publisher ?o . ?v :writtenBy ?p . ?p :deathPlace/:country ?c }
          SELECT * { ?p a :Artist ; :knows ?q . ?q a :Scientist ; :deathPlace ?c . ?c a :Town }
          SELECT * { ?w a :Book ; :cites ?v . ?v a :Film ; :publisher ?o . ?o a :Company }
          SELECT * { ?p a :Scientist ; :knows ?q . ?q a :Athlete OPTIONAL { ?q :nickname ?n } }
          SELECT * { <http://example.org/resource/Person/7> :knows ?p . ?p :deathPlace ?c }
          """
              .lines()
              .toList());

  static final List<QueryWorkload> ALL = List.of(MUSEUM, REGULAR);

  Traversal traversal(String text) throws IOException {
    IriAbbreviations names =
        new IriAbbreviations(
            prefix -> PrefixedNames.WELL_KNOWN.getOrDefault(prefix, namespace),
            ReadOptions.DEFAULT_BASE);
    int cut = text.indexOf(' ', Math.max(0, text.lastIndexOf('"')));
    return new Traversal(
        TermParser.parse("start", text.substring(0, cut), names),
        PathParser.parse("path", text.substring(cut), names));
  }

  Query query(String text) {
    Query query = new Query();
    query.getPrefixMapping().setNsPrefixes(PrefixedNames.WELL_KNOWN);
    query.setPrefix("", namespace);
    return QueryFactory.parse(query, text, null, null);
  }
}
