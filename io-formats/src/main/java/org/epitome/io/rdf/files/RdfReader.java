package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.function.LongConsumer;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Document;
import org.epitome.io.rdf.GraphChoice;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.documents.Documents;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.rdf.problem.SyntaxException;
import org.epitome.io.rdf.problem.Warning;
import org.epitome.io.rdf.text.Transcoder;
import org.epitome.io.rdf.turtle.TurtlePieces;
import org.epitome.io.storage.Location;
import org.epitome.io.unpack.Archive;
import org.epitome.io.unpack.BlockStream;
import org.epitome.io.unpack.Compression;
import org.epitome.io.unpack.PeekStream;
import org.epitome.io.unpack.ReadAhead;
import org.epitome.io.unpack.Unpackers;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks and parses files on several threads. Of several errors the first in the input is
 * reported, and blank nodes are named by their file's position, whatever the timing.
 */
public final class RdfReader {
  static final int CHUNK_BYTES = 1 << 18;
  private static final int LARGEST_MEMBER_HANDED_OVER = 1 << 22;

  /**
   * A file, or a member of an archive.
   *
   * @param file null for a member or a pipe
   * @param wrappers how many layers of archive and compression were taken off so far
   */
  private record Entry(
      String name,
      @Nullable Location file,
      FileName says,
      int[] position,
      boolean required,
      int wrappers) {
    Entry unwrapped() {
      return new Entry(name, file, says.uncompressed(), position, required, wrappers + 1);
    }

    Entry member(String path, int number) {
      return new Entry(
          name + "!/" + path,
          null,
          FileName.of(path),
          FirstFailure.inside(position, number),
          false,
          wrappers + 1);
    }
  }

  private final ReadOptions options;
  private final ProblemSink problems;
  private final int chunkBytes;
  private Documents documents = new Documents();
  private final ReaderThreads threads = new ReaderThreads();
  private final FirstFailure failure = new FirstFailure();
  private Unpackers unpackers = new Unpackers(1);
  private LongConsumer bytesRead = more -> {};
  private volatile boolean foundRdf;

  RdfReader(ReadOptions options, ProblemSink problems, int chunkBytes) {
    this.options = options;
    this.problems = problems;
    this.chunkBytes = chunkBytes;
  }

  /**
   * Reads whole files and archives, with one thread for each sink.
   *
   * @param bytesRead hears, from any thread, how many more bytes were taken from the files
   * @return whether any of them held RDF, even an empty graph
   * @throws InputException with the place and the cause
   */
  public static boolean read(
      List<RdfFile> files,
      ReadOptions options,
      List<? extends TripleSink> sinks,
      ProblemSink problems,
      LongConsumer bytesRead)
      throws IOException {
    RdfReader reader = new RdfReader(options, problems, CHUNK_BYTES);
    reader.bytesRead = bytesRead;
    return reader.readAll(files, sinks);
  }

  /**
   * Reads one whole file or archive, on the caller's thread.
   *
   * @param documents the same for all files that are read with these options
   */
  public static boolean read(
      RdfFile file, ReadOptions options, Documents documents, TripleSink sink, ProblemSink problems)
      throws IOException {
    RdfReader reader = new RdfReader(options, problems, CHUNK_BYTES);
    reader.documents = documents;
    return reader.readAll(List.of(file), List.of(sink));
  }

  boolean readAll(List<RdfFile> files, List<? extends TripleSink> sinks) throws IOException {
    List<GraphChoice> choices =
        sinks.stream().map(sink -> new GraphChoice(options, sink, problems)).toList();
    unpackers = new Unpackers(sinks.size());
    try {
      threads.run(files.size(), i -> sink -> readFile(files.get(i), sink), choices);
    } finally {
      unpackers.close();
    }
    failure.throwIfAny();
    for (GraphChoice choice : choices) {
      choice.report();
    }
    return foundRdf;
  }

  private void readFile(RdfFile file, TripleSink sink) throws IOException {
    int[] position = {file.number()};
    if (failure.isBefore(position)) {
      return;
    }
    FileName says = FileName.of(file.location().name());
    Entry entry =
        new Entry(
            file.name(),
            file.isStream() ? null : file.location(),
            says,
            position,
            file.required(),
            0);
    try (InputStream in = file.open()) {
      read(entry, new Stoppable(in, FirstFailure.endOf(position)), sink);
    } catch (IOException e) {
      failed(entry, e);
    }
  }

  private void failed(Entry entry, IOException cause) throws IOException {
    Parallel.checkInterrupt();
    if (cause instanceof SyntaxException syntax) {
      failure.add(entry.position(), syntax.in(entry.name(), 0));
    } else {
      // The libraries have many words for it.
      boolean cut =
          String.valueOf(cause.getMessage())
              .matches("(?is)(truncated|unexpected end|premature end).*");
      failure.add(
          FirstFailure.endOf(entry.position()),
          InputException.describe(entry.name(), cut ? new EOFException() : cause));
    }
  }

  private void read(Entry entry, InputStream bytes, TripleSink sink) throws IOException {
    if (entry.wrappers() > Limits.WRAPPERS) {
      throw new IOException("packed more than the limit of " + Limits.WRAPPERS + " times over");
    }
    PeekStream in = new PeekStream(bytes);
    byte[] head = in.peek(DetectedFormat.HEAD);
    Compression compression = Compression.of(head);
    if (Archive.begins(head)) {
      readArchive(entry, Archive.open(in), sink);
    } else if (compression != null) {
      try (InputStream plain = compression.decompress(in, unpackers)) {
        read(entry.unwrapped(), plain, sink);
      }
    } else if (entry.says().compressed() && head.length < 6) {
      throw new EOFException();
    } else {
      readDocument(entry, in, head, sink);
    }
  }

  private void readArchive(Entry entry, Archive archive, TripleSink sink) throws IOException {
    int number = 0;
    for (String path; (path = archive.next()) != null; number++) {
      Entry member = entry.member(path, number);
      if (FileName.isHidden(path)) {
        continue;
      }
      if (member.says().staysOut()) {
        problems.passedOver(member.name());
        continue;
      }
      byte[] start = archive.content().readNBytes(LARGEST_MEMBER_HANDED_OVER);
      InputStream first = new ByteArrayInputStream(start);
      if (start.length < LARGEST_MEMBER_HANDED_OVER) {
        threads.share(own -> readMember(member, first, own), sink);
      } else {
        readMember(member, new SequenceInputStream(first, new PeekStream(archive.content())), sink);
      }
      if (failure.isBefore(FirstFailure.endOf(member.position()))) {
        return;
      }
    }
  }

  private void readMember(Entry member, InputStream in, TripleSink sink) throws IOException {
    try {
      read(member, in, sink);
    } catch (IOException e) {
      failed(member, e);
    }
  }

  private void readDocument(Entry entry, PeekStream in, byte[] head, TripleSink sink)
      throws IOException {
    Syntax syntax = null;
    try {
      DetectedFormat content = DetectedFormat.of(entry.says(), head, options);
      syntax = content.syntax();
      if (syntax == null) {
        passOver(entry, head);
        return;
      }
      foundRdf = true;
      BlankNodeScope scope = BlankNodeScope.of(entry.position(), options);
      Document document =
          new Document(entry.name(), entry.file(), syntax, content.encoding(), scope, options);
      InputStream text =
          content.encoding().equals(UTF_8) ? in : new Transcoder(in, content.encoding());
      int pieceBytes =
          head.length < DetectedFormat.HEAD ? Math.min(chunkBytes, head.length + 2) : chunkBytes;
      if (syntax.isLineBased()) {
        new LineChunks(
                document,
                text,
                true,
                problems,
                found -> failure.add(entry.position(), found.in(entry.name(), 0)))
            .read(pieceBytes, threads, sink);
        return;
      }
      if (syntax.isTurtle()) {
        TurtlePieces.readFile(
            document, text, pieceBytes, problems, work -> threads.invite(work::into), sink);
      } else if (entry.wrappers() > 0 && head.length == DetectedFormat.HEAD) {
        try (InputStream ahead = new ReadAhead(text, unpackers)) {
          documents.parse(document, ahead, head.length, sink, problems);
        }
      } else {
        documents.parse(document, text, head.length, sink, problems);
      }
    } catch (SyntaxException e) {
      if (!options.skipErrors() || !e.isSkippable()) {
        throw e;
      }
      if (e.getSuppressed().length > 0 && e.getSuppressed()[0] instanceof IOException damage) {
        throw damage; // Met while unpacking ahead.
      }
      SyntaxException loss =
          syntax == null
              ? e
              : e.losingTheRest(syntax == Syntax.JSON_LD || syntax == Syntax.RDF_JSON);
      problems.rejected(loss.toProblem(entry.name(), "(the rest of the file)"));
    }
    in.drain();
  }

  private void passOver(Entry entry, byte[] head) throws IOException {
    if (entry.says().isArchive()) {
      throw new IOException("not a tar or zip archive, or one that is cut short");
    }
    String advice = ForeignFormats.advice(head);
    if (advice != null) {
      if (entry.required() || entry.says().syntax() != null) {
        throw new SyntaxException(0, 0, advice);
      }
      problems.warned(Warning.FOREIGN_FORMAT, 1, new Problem(entry.name(), 0, 0, advice, ""));
      problems.passedOver(entry.name());
    } else if (entry.required() && SyntaxGuess.isBlank(head)) {
      foundRdf = true; // The empty graph.
      problems.withoutTriples(entry.name());
    } else if (entry.required() || entry.says().syntax() != null) {
      throw new SyntaxException(0, 0, SyntaxGuess.whyNotRdf(new String(head, UTF_8)));
    } else {
      problems.passedOver(entry.name());
    }
  }

  /** Ends the reading of a file once its result can no longer matter. */
  private final class Stoppable extends BlockStream {
    private final InputStream in;
    private final int[] end;

    Stoppable(InputStream in, int[] end) {
      this.in = in;
      this.end = end;
    }

    @Override
    protected int readSome(byte[] into, int from, int length) throws IOException {
      Parallel.checkInterrupt();
      if (threads.isAborted() || failure.isBefore(end)) {
        throw new InterruptedIOException("interrupted");
      }
      int read = in.read(into, from, length);
      bytesRead.accept(Math.max(0, read));
      return read;
    }
  }
}
