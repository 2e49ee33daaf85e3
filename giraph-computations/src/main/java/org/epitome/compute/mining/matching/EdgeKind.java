package org.epitome.compute.mining.matching;

import static it.unimi.dsi.fastutil.HashCommon.mix;

import org.jspecify.annotations.Nullable;

/** The edges with a property between the carriers of two labels, seen from the near end. */
record EdgeKind(int near, boolean outgoing, int property, int far) {
  static EdgeKind of(Shape shape, int edge, boolean outgoing) {
    int from = shape.label(shape.from(edge));
    int to = shape.label(shape.to(edge));
    return new EdgeKind(outgoing ? from : to, outgoing, shape.property(edge), outgoing ? to : from);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EdgeKind kind
        && near == kind.near
        && outgoing == kind.outgoing
        && property == kind.property
        && far == kind.far;
  }

  // The default sums small numbers with small factors, which makes most kinds collide.
  @Override
  public int hashCode() {
    return mix(mix(mix(outgoing ? near : ~near) + property) + far);
  }
}
