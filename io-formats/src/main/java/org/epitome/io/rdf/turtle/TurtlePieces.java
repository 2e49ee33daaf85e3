package org.epitome.io.rdf.turtle;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.DocumentReader;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.unpack.PeekStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Turtle or TriG on any number of threads, with the result that RIOT has on one.
 *
 * <p>A thread takes a piece and parses it on a guess at the text before it. Then it waits for its
 * turn, when that text is known. Mostly the guess was right: it adds the piece's {@link Passage},
 * gives the turn to the next piece, and releases its triples. If only the meaning of a prefix or
 * the base was wrong, the passage still holds, and the piece is parsed again after the turn. Only a
 * piece that begins inside a statement, or in another place than guessed, is parsed again in its
 * turn, while the others wait.
 *
 * <p>From a statement or a line that is too long to hold, RIOT reads on alone.
 */
public final class TurtlePieces {
  private static final int LONGEST_STATEMENT_IN_PIECES = 64;
  private static final int LEAST_LONGEST = 1 << 14;
  private static final int HEAD = 1 << 16;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  /** Work that an idle thread may join in, with its own sink. */
  public interface Help {
    void into(TripleSink sink) throws IOException;
  }

  /**
   * Some whole lines of a file.
   *
   * @param before the text before them
   * @param guessed whether that is only the file's head, and a guess at the place
   * @param convertsReturns as {@link DocumentReader#convertsReturns} says of the file
   */
  public record Part(
      Document document,
      InputStream text,
      Passage before,
      boolean guessed,
      boolean convertsReturns,
      boolean endsFile) {}

  private final Part part;
  private final ProblemSink problems;
  private final int longest;
  private final TurtleCutter cutter;

  private volatile Passage known;
  private volatile int turn;
  private boolean abandoned;

  // These belong to the thread whose turn it is.
  private Passage own;
  private @Nullable TurtlePiece unfinished;
  private int worthRetrying;
  private boolean leftToRiot;
  private @Nullable SyntaxException error;

  private TurtlePieces(Part part, int pieceBytes, ProblemSink problems) {
    this.part = part;
    this.problems = problems;
    this.longest = Math.max(LEAST_LONGEST, LONGEST_STATEMENT_IN_PIECES * pieceBytes);
    this.cutter = new TurtleCutter(part.text(), pieceBytes, longest, part.convertsReturns());
    this.known = part.before();
    this.own = Passage.empty(null, known.place(), Passage.SAME_GRAPH);
  }

  /**
   * Reads a whole file. When this returns, helpers may still be releasing triples.
   *
   * @param helpers is offered work as often as there is some
   */
  public static void readFile(
      Document document,
      InputStream text,
      int pieceBytes,
      ProblemSink problems,
      Consumer<Help> helpers,
      TripleSink sink)
      throws IOException {
    PeekStream in = text instanceof PeekStream peekable ? peekable : new PeekStream(text);
    boolean returns = DocumentReader.convertsReturns(in, document.options());
    Passage start = Passage.start(document.options().base());
    Part whole = new Part(document, withoutMark(in), start, false, returns, true);
    if (!new TurtlePieces(whole, pieceBytes, problems)
        .read(helpers, sink)
        .orElseThrow()
        .hasTriples()) {
      problems.withoutTriples(document.name());
    }
  }

  /** Takes the start of a file, and returns the whole statements that it has before any error. */
  public static Passage readHead(Document document, PeekStream in, boolean convertsReturns)
      throws IOException {
    Passage start = Passage.start(document.options().base());
    TurtlePiece piece = new TurtlePiece();
    if (!new TurtleCutter(withoutMark(in), HEAD, HEAD, convertsReturns).next(piece)) {
      return start;
    }
    if (convertsReturns) {
      piece.convertReturns();
    }
    TurtleBatch batch = new TurtleBatch(document);
    return start.then(
        new PieceParser(document, piece, false, batch, start, false).parse().passage());
  }

  /** Passes over the byte-order mark at the start of a file. */
  public static InputStream withoutMark(PeekStream in) throws IOException {
    while (Arrays.equals(in.peek(BYTE_ORDER_MARK.length), BYTE_ORDER_MARK)) {
      in.skipNBytes(BYTE_ORDER_MARK.length);
    }
    return in;
  }

  /** Reads a part on this thread, and returns its passage; none if it ends inside a statement. */
  public static Optional<Passage> readPart(
      Part part, int pieceBytes, ProblemSink problems, TripleSink sink) throws IOException {
    return new TurtlePieces(part, pieceBytes, problems).read(help -> {}, sink);
  }

  private Optional<Passage> read(Consumer<Help> helpers, TripleSink sink) throws IOException {
    work(sink, () -> helpers.accept(other -> work(other, () -> {})));
    if (!awaitTurn(cutter.pieces())) {
      throw error != null ? error : new InterruptedIOException("interrupted");
    }
    InputStream rest = cutter.rest();
    if (!cutter.hasEnded() || leftToRiot) {
      return readByRiot(rest, sink) ? Optional.of(own) : Optional.empty();
    }
    return unfinished == null ? Optional.of(own) : Optional.empty();
  }

  private void work(TripleSink sink, Runnable onMore) throws IOException {
    boolean finished = false;
    try {
      TurtleBatch batch = new TurtleBatch(part.document());
      for (TurtlePiece piece = new TurtlePiece(); cutter.next(piece); ) {
        if (!piece.last) {
          onMore.run();
        }
        if (part.convertsReturns()) {
          piece.convertReturns();
        }
        readPiece(piece, batch, sink);
      }
      finished = true;
    } finally {
      if (!finished) {
        abandon();
      }
    }
  }

  private void readPiece(TurtlePiece piece, TurtleBatch batch, TripleSink sink) throws IOException {
    PieceParser guess =
        piece.number == turn
            ? null
            : parse(piece, batch, known.guessEndingIn(piece.signBefore), true);
    if (!awaitTurn(piece.number)) {
      return;
    }
    Passage before = known;
    if (guess != null && unfinished == null && isBorneOut(guess, before)) {
      boolean holds = guess.holdsAfter(before);
      if (holds) {
        guess.problems.release(before.lines(), problems);
      }
      advance(guess.passage());
      passTurn();
      if (!holds) {
        parse(piece, batch, before, false).problems.release(before.lines(), problems);
      }
    } else if (!parseInTurn(piece, batch, sink)) {
      return;
    }
    batch.release(before, sink);
  }

  private static boolean isBorneOut(PieceParser guess, Passage before) {
    return guess.isWhole()
        && guess.error() == null
        && before.admits(guess.passage())
        && (guess.holdsAfter(before) || !guess.problems.hasRejected()); // Those come in order.
  }

  /**
   * Parses a piece together with what the ones before left. Returns whether it filled the batch.
   */
  private boolean parseInTurn(TurtlePiece next, TurtleBatch batch, TripleSink sink)
      throws IOException {
    TurtlePiece piece = next;
    if (unfinished != null) {
      piece = unfinished;
      piece.append(next.text, 0, next.end);
      piece.last = next.last;
      if (leftToRiot || (piece.end < worthRetrying && !piece.last)) {
        passTurn();
        return false;
      }
    }
    Passage before = known;
    PieceParser parsed = parse(piece, batch, before, part.guessed());
    parsed.problems.release(before.lines(), problems);
    SyntaxException failure = parsed.error();
    if (failure != null) {
      error = failure.after(before.lines());
      batch.release(before, sink); // Where errors are skipped, only the rest is lost.
      abandon();
      return false;
    }
    advance(parsed.passage());
    unfinished = parsed.isWhole() ? null : piece.restFrom(parsed.position());
    worthRetrying = unfinished == null ? 0 : 2 * unfinished.end;
    if (parsed.overflowed() || worthRetrying > longest) {
      leftToRiot = true;
      cutter.stop();
    }
    passTurn();
    return true;
  }

  private PieceParser parse(TurtlePiece piece, TurtleBatch batch, Passage before, boolean guessing)
      throws IOException {
    boolean endsFile = piece.last && part.endsFile();
    return new PieceParser(part.document(), piece, endsFile, batch, before, guessing).parse();
  }

  private boolean readByRiot(InputStream rest, TripleSink sink) throws IOException {
    TurtlePiece start = unfinished != null ? unfinished : new TurtlePiece();
    Passage before = known;
    Declarations declarations = new Declarations(before, part.guessed());
    PieceProgress progress = new PieceProgress(before.place());
    RiotTurtle riot = new RiotTurtle(part.document(), before, declarations, progress);
    try {
      if (!riot.parse(
          new SequenceInputStream(PieceParser.indented(start, start.start, start.end), rest),
          part.convertsReturns(),
          part.endsFile(),
          before.graph(),
          sink,
          problems.after(before.lines()))) {
        return false;
      }
    } catch (SyntaxException e) {
      throw e.after(before.lines());
    }
    advance(declarations.toPassage(progress, riot.hasTriples(), part.document().scope()));
    return true;
  }

  private void advance(Passage next) {
    own = own.then(next);
    known = known.then(next);
  }

  /** Returns false if reading has ended before that piece. */
  private synchronized boolean awaitTurn(int piece) throws InterruptedIOException {
    try {
      while (turn < piece && !abandoned) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    return !abandoned;
  }

  private synchronized void passTurn() {
    int next = turn + 1;
    turn = next;
    notifyAll();
  }

  private synchronized void abandon() {
    abandoned = true;
    cutter.stop();
    notifyAll();
  }
}
