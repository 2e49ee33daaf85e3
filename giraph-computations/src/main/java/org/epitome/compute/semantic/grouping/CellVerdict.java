package org.epitome.compute.semantic.grouping;

/** What a share learns about its cell. */
enum CellVerdict {
  /** The cell has one subject. */
  ALONE(0),
  /** No earlier shard has a member of the group, so this one counts it. */
  FIRST(1),
  LATER(2);

  private final int code;

  CellVerdict(int code) {
    this.code = code;
  }

  /** Its form in a message. */
  int code() {
    return code;
  }
}
