package org.epitome.compute.quotient;

/** The sizes of a summary. */
public enum SummaryCounter {
  BLOCKS,
  SCHEMA_NODES,
  TRIPLES
}
