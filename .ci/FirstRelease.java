import org.epitome.api.*;

/** The README's example as 0.1.0 had it. It has to compile and run unchanged. */
public class FirstRelease {
  public static void main(String[] args) throws EpitomeException {
    Summary summary =
        Summarizer.of(Kind.FB).depth(2).run(Input.of("examples/library.ttl"), Output.to("first"));
    System.out.println(summary.blocks() + " blocks");
  }
}
