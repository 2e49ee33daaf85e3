package org.epitome.io.unpack;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the members of gzip, or the frames of zstd, side by side. The input is cut before what
 * looks like a header, and a segment is right if it unpacks to its very end. Where that fails, even
 * with the next segment joined on, or a member is too large to hold, the rest is unpacked in order;
 * that also finds the words for an error.
 */
final class MemberStream extends BlockStream {
  private static final int SHORTEST_SEGMENT = 1 << 15;
  private static final int LONGEST_SEGMENT = 1 << 23;
  private static final int HEADER = 10;

  private static final class Pending {
    final byte[] segment;
    final Unpackers.Job<Optional<Unpacked>> job;

    Pending(byte[] segment, Unpackers.Job<Optional<Unpacked>> job) {
      this.segment = segment;
      this.job = job;
    }
  }

  private final Compression kind;
  private final PeekStream in;
  private final Lookahead input;
  private final Unpackers unpackers;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private boolean allCut;
  private Unpacked current = Unpacked.NOTHING;
  private @Nullable InputStream rest;

  MemberStream(Compression kind, PeekStream in, Unpackers unpackers) {
    this.kind = kind;
    this.in = in;
    this.input = new Lookahead(in);
    this.unpackers = unpackers;
    this.allCut = !unpackers.hasThreads();
  }

  @Override
  protected int readSome(byte[] into, int from, int length) throws IOException {
    while (rest == null && current.isUsedUp()) {
      advance();
    }
    return rest != null ? rest.read(into, from, length) : current.take(into, from, length);
  }

  private void advance() throws IOException {
    cutAhead();
    Pending next = pending.poll();
    if (next == null) {
      goOnInOrder(new byte[0]);
      return;
    }
    byte[] segment = next.segment;
    Optional<Unpacked> text = next.job.await();
    if (text.isEmpty()) {
      cutAhead();
      Pending after = pending.poll();
      if (after != null) {
        after.job.drop();
        segment = Arrays.copyOf(segment, segment.length + after.segment.length);
        System.arraycopy(after.segment, 0, segment, next.segment.length, after.segment.length);
        text = unpack(segment);
      }
    }
    if (text.isPresent()) {
      current = text.get();
    } else {
      goOnInOrder(segment);
    }
  }

  private void goOnInOrder(byte[] failed) throws IOException {
    List<InputStream> parts = new ArrayList<>();
    parts.add(new ByteArrayInputStream(failed));
    pending.forEach(left -> parts.add(new ByteArrayInputStream(left.segment)));
    parts.add(input.unread());
    parts.add(new PeekStream(in));
    dropPending();
    rest =
        kind.inOrder(
            new PeekStream(new SequenceInputStream(Collections.enumeration(parts))), unpackers);
  }

  /** The last segment is never cut off, so that there is always a rest. */
  private void cutAhead() throws IOException {
    while (!allCut && (pending.isEmpty() || unpackers.hasRoom())) {
      int end = nextHeader();
      allCut = end < 0;
      if (!allCut) {
        byte[] segment = Arrays.copyOf(input.bytes(), end);
        input.drop(end);
        pending.add(new Pending(segment, unpackers.add(() -> unpack(segment), !pending.isEmpty())));
      }
    }
  }

  private int nextHeader() throws IOException {
    int longest = Math.min(LONGEST_SEGMENT, unpackers.largestResult() / 4);
    int at = SHORTEST_SEGMENT;
    do {
      byte[] bytes = input.bytes();
      for (int to = input.size() - HEADER; at < to; at++) {
        if (kind.mayBeginMember(bytes, at)) {
          return at;
        }
      }
    } while (at < longest && input.readMore());
    return -1;
  }

  private Optional<Unpacked> unpack(byte[] segment) {
    int most = unpackers.largestResult();
    try (InputStream plain =
        kind.inOrder(new PeekStream(new ByteArrayInputStream(segment)), unpackers)) {
      byte[] text = new byte[Math.min(most, 16 * segment.length)];
      int length = plain.readNBytes(text, 0, text.length);
      while (length == text.length && length < most) {
        text = ByteArrays.ensureCapacity(text, Math.min(most, 2 * length));
        length += plain.readNBytes(text, length, text.length - length);
      }
      return length < most ? Optional.of(new Unpacked(text, length)) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private void dropPending() {
    pending.forEach(left -> left.job.drop());
    pending.clear();
  }

  @Override
  public void close() throws IOException {
    dropPending();
    if (rest != null) {
      rest.close();
    }
  }
}
