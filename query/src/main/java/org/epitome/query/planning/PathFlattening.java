package org.epitome.query.planning;

import org.apache.jena.graph.Node;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.optimize.TransformMergeBGPs;
import org.apache.jena.sparql.core.PathBlock;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.VarAlloc;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathLib;
import org.epitome.query.algebra.Paths;

/**
 * Turns the plain steps of paths into triples, and merges neighbouring triples into one pattern.
 *
 * <pre>
 * ?x ^:p/:q* ?y   becomes   ?joint :p ?x . ?joint :q* ?y
 * </pre>
 *
 * A sequence that may be empty stays whole: a joint would have to be a node of the graph, which a
 * constant at its end need not be.
 */
public final class PathFlattening extends TransformCopy {
  private final VarAlloc joints = new VarAlloc(ARQConstants.allocPathVariables);

  private PathFlattening() {}

  public static Op apply(Op algebra) {
    Op flat = Transformer.transformSkipService(new PathFlattening(), algebra);
    return Transformer.transformSkipService(new TransformMergeBGPs(), flat);
  }

  @Override
  public Op transform(OpPath op) {
    TriplePath pattern = op.getTriplePath();
    PathBlock parts = new PathBlock();
    flatten(pattern.getSubject(), pattern.getPath(), pattern.getObject(), parts);
    return PathLib.pathToTriples(parts);
  }

  private void flatten(Node from, Path path, Node to, PathBlock parts) {
    if (path instanceof P_Inverse inverse) {
      flatten(to, inverse.getSubPath(), from, parts);
    } else if (path instanceof P_Seq sequence && !Paths.mayBeEmpty(sequence)) {
      Node joint = joints.allocVar();
      if (to.isConcrete() && !from.isConcrete()) {
        flatten(joint, sequence.getRight(), to, parts);
        flatten(from, sequence.getLeft(), joint, parts);
      } else {
        flatten(from, sequence.getLeft(), joint, parts);
        flatten(joint, sequence.getRight(), to, parts);
      }
    } else {
      parts.add(new TriplePath(from, path, to));
    }
  }
}
