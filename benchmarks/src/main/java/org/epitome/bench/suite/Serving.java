package org.epitome.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.epitome.bench.baseline.FusekiOnTdb2;
import org.epitome.bench.suite.Listening.Timed;
import org.epitome.io.generate.Ontology;
import org.epitome.io.storage.LocalLocation;

/** {@code epitome serve} beside Fuseki on TDB2, through HTTP. Their answers must be the same. */
record Serving(Lab lab, Notebook notes, long triples) {
  private static final String HEAP = "6g";
  private static final String TSV = "text/tab-separated-values";
  private static final String PREFIXES =
      "PREFIX : <%s> PREFIX person: <http://example.org/resource/Person/> "
          .formatted(Ontology.NAMESPACE);

  /** A query is repeated until it has taken so long in all, and the median counts. */
  private static final double MILLIS_A_QUERY = 1000;

  private static final int MOST_REPEATS = 300;

  /** Fuseki is stopped after so long, which then stands for its time. */
  private static final int PATIENCE_SECONDS = 20;

  private static final String FIRST = "SELECT * { person:7 ?p ?o }";
  private static final String COUNTS =
      """
      SELECT (COUNT(*) AS ?n) { ?s ?p ?o }
      SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p ORDER BY DESC(?n)
      SELECT ?c (COUNT(?s) AS ?n) { ?s a ?c } GROUP BY ?c ORDER BY DESC(?n)
      SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s :knows ?o }
      SELECT DISTINCT ?p { ?s a :Book ; ?p ?o }
      SELECT ?c ?p ?d (COUNT(*) AS ?n) { ?s a ?c ; ?p ?o . ?o a ?d } GROUP BY ?c ?p ?d
      SELECT ?p ?t (COUNT(*) AS ?n) { ?s a :Film ; ?p ?o FILTER isLiteral(?o) } \
      GROUP BY ?p (DATATYPE(?o) AS ?t)
      """;
  private static final String JOINS =
      """
      SELECT * { person:7 ?p ?o }
      SELECT * { ?p :knows person:70 ; a ?c }
      SELECT * { ?w :author person:7 OPTIONAL { ?w :published ?d } }
      SELECT DISTINCT ?f { person:70 ^:knows ?p . ?p :knows ?f }
      SELECT * { ?c a :Kingdom ; :countryCode ?k } ORDER BY ?k ?c LIMIT 20
      SELECT * { ?p :birthPlace ?c ; :deathPlace ?c }
      SELECT * { ?o a :University ; :partOf ?w . ?w a :Company ; :founded ?d }
      SELECT * { ?c a :Capital ; :population ?n ; :country ?k FILTER(?n < 1000) }
      SELECT * { ?p a :Artist ; :nickname ?n ; :deathPlace ?c . ?c a :Town }
      SELECT ?k (COUNT(*) AS ?n) { ?c a :Town ; :country ?k } GROUP BY ?k ORDER BY DESC(?n) ?k LIMIT 9
      SELECT * { ?o a :Company ; :partOf ?w FILTER NOT EXISTS { ?w :founded [] } }
      """;

  /** Completion is asked for after each of their characters. */
  private static final String TYPED =
      "SELECT * { ?w a :Book ; :author ?a . ?a :deathPlace/:country ?c . ?c a :Kingdom ; border";

  private static final String TYPED_ON_ANY =
      "SELECT * { ?x a ?c ; ?p ?y . ?y a person . ?y place of birth . ?x film genre";

  void run() throws IOException, InterruptedException {
    Path file = lab.generated(triples);
    Path store = lab.scratch().resolve("tdb2");
    try (Listening ours = new Listening(lab.serving(file), HEAP)) {
      double ourStart = firstAnswer(ours);
      List<Object> baseline =
          lab.javaCommand(List.of("-Xmx" + HEAP), FusekiOnTdb2.class, file, store);
      try (Listening theirs = new Listening(baseline, "")) {
        double theirStart = firstAnswer(theirs);
        notes.header("", "Epitome s", "Fuseki s", "share");
        notes.row("from file to first answer", ourStart, theirStart, ourStart / theirStart);
        compare("counts", COUNTS, ours, theirs);
        compare("joins", JOINS, ours, theirs);
      }
      notes.header("completion", "requests", "median ms", "99th percentile ms", "slowest ms");
      complete("generated", ours, PREFIXES, TYPED);
    } finally {
      new LocalLocation(store).delete();
    }
    try (Listening real = new Listening(lab.serving(lab.real("freebase.nt")), HEAP)) {
      complete("freebase", real, "", TYPED_ON_ANY);
    }
  }

  private static double firstAnswer(Listening server) throws IOException, InterruptedException {
    ask(server, FIRST);
    return server.secondsSinceStart();
  }

  private void compare(String name, String queries, Listening ours, Listening theirs)
      throws IOException, InterruptedException {
    notes.header(name, "rows", "Epitome, first ms", "Epitome ms", "Fuseki ms", "times as fast");
    List<Double> gains = new ArrayList<>();
    for (String query : queries.lines().toList()) {
      Timed first = ask(ours, query);
      Timed own = repeat(ours, query);
      Timed other = repeat(theirs, query);
      boolean isWhole = other.status() == 200;
      if (own.status() != 200 || (isWhole && !rows(own).equals(rows(other)))) {
        throw new IOException("the answers differ: " + query);
      }
      gains.add(other.millis() / own.millis());
      notes.row(
          "`" + query + "`" + (isWhole ? "" : " (Fuseki was stopped)"),
          rows(own).size(),
          first.millis(),
          own.millis(),
          other.millis(),
          other.millis() / own.millis());
    }
    notes.row("median", "", "", "", "", Quantiles.median().compute(gains));
  }

  private static List<String> rows(Timed answer) {
    return answer.body().lines().skip(1).sorted().toList();
  }

  private static Timed repeat(Listening server, String query)
      throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    double spent = 0;
    Timed last;
    do {
      last = ask(server, query);
      times.add(last.millis());
      spent += last.millis();
    } while (spent < MILLIS_A_QUERY && times.size() < MOST_REPEATS);
    return new Timed(last.status(), last.body(), Quantiles.median().compute(times));
  }

  private static Timed ask(Listening server, String query)
      throws IOException, InterruptedException {
    String form =
        "timeout=" + PATIENCE_SECONDS + "&query=" + URLEncoder.encode(PREFIXES + query, UTF_8);
    Timed answer = server.post("sparql", form, TSV);
    if (answer.status() != 200 && answer.status() != 503) {
      throw new IOException(query + ": " + answer.body());
    }
    return answer;
  }

  /** The page is loaded first, as it is before anybody types. */
  private void complete(String graph, Listening server, String prefixes, String typed)
      throws IOException, InterruptedException {
    server.post("page/facts", "", "*/*");
    List<Double> times = new ArrayList<>();
    for (int end = 1; end <= typed.length(); end++) {
      String form = "query=" + URLEncoder.encode(prefixes + typed.substring(0, end), UTF_8);
      Timed offers = server.post("page/complete", form, "*/*");
      if (offers.status() != 200) {
        throw new IOException(offers.body());
      }
      times.add(offers.millis());
    }
    notes.row(
        graph,
        times.size(),
        Quantiles.median().compute(times),
        Quantiles.percentiles().index(99).compute(times),
        Collections.max(times));
  }
}
