package org.epitome.io.rdf.turtle;

import static org.epitome.io.rdf.scan.Spans.UNUSUAL;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.problem.HeldProblems;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.turtle.Passage.Place;
import org.jspecify.annotations.Nullable;

/** Parses one piece into a batch, once: ordinary statements itself, the rest by RIOT. */
final class PieceParser {
  /** How long a stretch for RIOT grows while the fast path gets nowhere. */
  private static final int LONGEST_STRIDE = 1 << 14;

  /** The problems, with lines counted from the start of the piece. */
  final HeldProblems problems = new HeldProblems();

  private final Document document;
  private final TurtlePiece piece;
  private final boolean endsFile;
  private final TurtleBatch batch;
  private final Passage before;
  private final Declarations declarations;
  private final PieceProgress progress;
  private @Nullable RiotTurtle riot;
  private int position;
  private boolean overflowed;
  private @Nullable SyntaxException error;

  /** Takes the text before the piece, and whether that is only a guess. */
  PieceParser(
      Document document,
      TurtlePiece piece,
      boolean endsFile,
      TurtleBatch batch,
      Passage before,
      boolean guessing) {
    this.document = document;
    this.piece = piece;
    this.endsFile = endsFile;
    this.batch = batch;
    this.before = before;
    this.declarations = new Declarations(before, guessing);
    this.progress = new PieceProgress(before.place());
    this.position = piece.start;
  }

  /** Parses as many whole statements as there are before the end or an error. */
  PieceParser parse() throws IOException {
    piece.text[piece.end] = '\n';
    batch.clear();
    batch.enterGraph(progress.openGraph());
    try {
      parseStatements();
    } catch (TurtleBatch.Overflow e) {
      batch.rollBack();
      overflowed = true;
    } catch (SyntaxException e) {
      error = e;
    }
    return this;
  }

  private void parseStatements() throws IOException {
    StatementScanner scanner =
        new StatementScanner(document, piece, endsFile, batch, declarations, progress, problems);
    for (int stride = 0; ; ) {
      int from = position;
      scan(scanner);
      if (isWhole() && !(endsFile && progress.place == Place.IN_GRAPH)) {
        return;
      }
      stride = position - from > stride ? 0 : Math.min(LONGEST_STRIDE, 2 * stride + 64);
      if ((scanner.ranOut() && !endsFile) || !parseUnusual(stride)) {
        return;
      }
    }
  }

  private void scan(StatementScanner scanner) {
    for (int next; position < piece.end && (next = scanner.next(position)) != UNUSUAL; ) {
      position = next;
    }
  }

  /** Gives RIOT ever longer stretches, until one ends between two statements. */
  private boolean parseUnusual(int stride) throws IOException {
    if (riot == null) {
      riot = new RiotTurtle(document, before, declarations, progress);
    }
    for (int least = stride + 2; ; ) {
      int end = StatementEnds.next(piece.text, Math.min(piece.end, position + least), piece.end);
      HeldProblems held = new HeldProblems();
      boolean whole;
      try {
        boolean last = endsFile && end == piece.end;
        whole =
            riot.parse(indented(piece, position, end), false, last, progress.graph, batch, held);
      } catch (SyntaxException e) {
        held.release(0, problems);
        throw e;
      }
      if (whole) {
        held.release(0, problems);
        batch.enterGraph(progress.openGraph());
        batch.commit();
        position = end;
        return true;
      }
      batch.rollBack();
      if (end == piece.end) {
        return false;
      }
      least = 2 * (end - position);
    }
  }

  /** A part of a piece, behind as many spaces as give RIOT's errors their true column. */
  static InputStream indented(TurtlePiece piece, int from, int to) {
    byte[] spaces = new byte[piece.charactersBefore(from)];
    Arrays.fill(spaces, (byte) ' ');
    return new SequenceInputStream(
        new ByteArrayInputStream(spaces), new ByteArrayInputStream(piece.text, from, to - from));
  }

  /** Where the whole statements end. */
  int position() {
    return position;
  }

  boolean isWhole() {
    return position == piece.end;
  }

  /** Whether the next statement has more text in its terms than a batch holds. */
  boolean overflowed() {
    return overflowed;
  }

  @Nullable SyntaxException error() {
    return error;
  }

  /** What the whole statements come to. */
  Passage passage() {
    return declarations.toPassage(progress, batch.size() > 0, document.scope());
  }

  /** Whether the batch has the terms that it would have if it was parsed after the given text. */
  boolean holdsAfter(Passage actual) {
    return before.declaresAs(actual)
        && (riot == null
            || !riot.madeLabels()
            || (before.anonymous() == actual.anonymous() && before.lines() == actual.lines()));
  }
}
