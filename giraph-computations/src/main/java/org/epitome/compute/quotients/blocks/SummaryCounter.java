package org.epitome.compute.quotients.blocks;

/** The sizes of a summary. */
public enum SummaryCounter {
  BLOCKS,
  SCHEMA_NODES,
  TRIPLES
}
