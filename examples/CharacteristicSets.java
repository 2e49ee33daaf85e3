import org.epitome.api.EpitomeException;
import org.epitome.api.Equivalence;
import org.epitome.api.Input;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.api.Summary;

/** Two nodes share a block if they have the same set of outgoing properties. */
public final class CharacteristicSets implements Equivalence {
  @Override
  public void sign(Node node, Signature signature) {
    for (Links links : node.outgoing()) {
      signature.add(links.property());
    }
  }

  @Override
  public Directions directions() {
    return Directions.OUTGOING;
  }

  public static void main(String[] args) throws EpitomeException {
    Summary summary =
        Summarizer.of(new CharacteristicSets()).run(Input.of(args[0]), Output.to(args[1]));
    System.out.println(summary.summaryNodes() + " summary nodes");
  }
}
