package org.epitome.bench.baseline;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.epitome.io.term.Vocabulary;

/**
 * The {@code types} summary of an N-Triples file, as a data engineer would write it for DuckDB. It
 * trusts the file to have single spaces and canonical terms, checks nothing, and computes no
 * profile. It writes the summary's edges with their weights, and prints how many there are.
 */
public final class SqlTypes {
  private static final String SUMMARY =
      """
      CREATE TABLE triples AS
        SELECT DISTINCT s, p, line[length(s) + length(p) + 3 : -3] AS o
        FROM (SELECT line, split_part(line, ' ', 1) AS s, split_part(line, ' ', 2) AS p
              FROM read_csv(%1$s, columns = {line: 'VARCHAR'}, delim = '\u0001', quote = '',
                            escape = '', header = false, auto_detect = false)
              WHERE line <> '');
      CREATE TABLE schema_nodes AS
        WITH axioms AS (FROM triples WHERE p IN
          ('<%4$ssubClassOf>', '<%4$ssubPropertyOf>', '<%4$sdomain>', '<%4$srange>'))
        SELECT s AS node FROM axioms UNION SELECT o FROM axioms
        UNION SELECT o FROM triples WHERE p = '<%3$stype>' UNION SELECT p FROM triples;
      CREATE TABLE blocks AS
        SELECT s AS node, hash(list_sort(list(o))) AS block
        FROM triples WHERE p = '<%3$stype>' AND s NOT IN (FROM schema_nodes) GROUP BY s
        UNION ALL SELECT node, hash(node, 0) FROM schema_nodes;
      CREATE TABLE summary AS
        SELECT coalesce(a.block, 0) AS source, p, coalesce(b.block, 0) AS target, count(*) AS weight
        FROM triples LEFT JOIN blocks a ON s = a.node LEFT JOIN blocks b ON o = b.node
        GROUP BY ALL;
      COPY summary TO %2$s (DELIMITER '\t');
      """;

  private SqlTypes() {}

  /** Takes the file to read and the one to write. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = database.createStatement()) {
      sql.execute("SET autoinstall_known_extensions = false; SET preserve_insertion_order = false");
      sql.execute(
          SUMMARY.formatted(
              quoted(arguments[0]), quoted(arguments[1]), Vocabulary.RDF, Vocabulary.RDFS));
      try (ResultSet edges = sql.executeQuery("SELECT count(*) FROM summary")) {
        edges.next();
        System.out.println(edges.getLong(1));
      }
    }
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
