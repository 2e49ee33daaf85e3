package org.epitome.compute.quotients.refinement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.io.InputException;
import org.epitome.io.result.Parts;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/**
 * Signs by the job's user code, which may overlook a change, look at the node's own block, or come
 * back to an earlier signature. So a node is also woken by its own change, it stays with the rest
 * of its block if its signature is the last one again, and the round is part of a new name.
 */
final class UserSigning implements Signing {
  private final Hashes lastSignatures;
  private final TypeMap types;
  private int round;
  private boolean readsBlocks;

  UserSigning(int nodeCount, TypeMap types) {
    this.lastSignatures = new Hashes(nodeCount);
    this.types = types;
  }

  @Override
  public Parts sign(ShardVertex vertex, Refinement state) throws IOException {
    // Signatures that were made without a look at any block cannot change.
    boolean mayChange = ++round == 1 || readsBlocks;
    int[] awake = mayChange ? state.frontier().wakeWithChanged(state.open()) : new int[0];
    if (awake.length == 0) {
      return new Parts(awake, new Hashes(0));
    }
    Signer signer = vertex.userCode().copy(Signer.class);
    Neighbourhoods graph = new Neighbourhoods(vertex, state.sides(), state.deciding(), types);
    Hashes colours = vertex.get(Colouring.class).colours();
    IntArrayList nodes = new IntArrayList();
    Hashes names = new Hashes(0);
    Hasher name = new Hasher();
    SignatureHash signature = new SignatureHash(true);
    for (int node : awake) {
      Hasher hash = sign(signer, graph, node, signature);
      if (round == 1 || !lastSignatures.is(node, hash.high(), hash.low())) {
        lastSignatures.set(node, hash);
        name.start().add(colours, node).add(round, 0).add(lastSignatures, node).finish();
        nodes.add(node);
        names.add(name.high(), name.low());
      }
    }
    readsBlocks |= graph.blocksWereRead();
    return new Parts(nodes.toIntArray(), names);
  }

  private Hasher sign(Signer signer, Neighbourhoods graph, int node, SignatureHash signature)
      throws InputException {
    try {
      signature.start(0, 0);
      signer.sign(graph, node, signature);
      return signature.finish();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {

      throw new InputException(
          "the equivalence failed in round %d at the node %s: %s%s"
              .formatted(round, graph.nodes().text(node), e, firstFrameOfUser(e.getStackTrace())));
    }
  }

  /** A cluster hands back a message and no stack trace, so the message says where. */
  private static String firstFrameOfUser(StackTraceElement[] frames) {
    return Arrays.stream(frames)
        .filter(
            frame ->
                frame.getModuleName() == null && !frame.getClassName().startsWith("org.epitome."))
        .findFirst()
        .map(frame -> ", in " + frame)
        .orElse("");
  }
}
