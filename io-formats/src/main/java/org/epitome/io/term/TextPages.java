package org.epitome.io.term;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Term texts in large byte pages, each text behind its length. An address is the page number above
 * the offset. Threads may append at once, each through an {@link Appender} of its own; reading
 * begins when they are done.
 */
public final class TextPages {
  private static final VarHandle LENGTH =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int LARGEST_PAGE = 1 << 18;
  // Flags above an address's offset.
  private static final int LITERAL = 1 << 29;
  private static final int NEVER_SUBJECT = 1 << 30;

  private final List<byte[]> pages = new ArrayList<>();

  public TermSlice read(long address, TermSlice into) {
    byte[] page = pages.get((int) (address >>> 32));
    int offset = (int) address & (LITERAL - 1);
    int start = offset + Integer.BYTES;
    return into.set(page, start, start + (int) LENGTH.get(page, offset));
  }

  /** For a {@link Prefetcher}: loads where a text begins. */
  long load(long address) {
    return pages.get((int) (address >>> 32))[(int) address & (LITERAL - 1)];
  }

  /** As {@link TermSlice#isLiteral}, without visiting the text. */
  static boolean isLiteral(long address) {
    return ((int) address & LITERAL) != 0;
  }

  /** As {@link TermSlice#canBeSubject}, without visiting the text. */
  static boolean canBeSubject(long address) {
    return ((int) address & NEVER_SUBJECT) == 0;
  }

  /** Takes in another's pages, and returns what to add to its addresses. */
  long adopt(TextPages other) {
    long shift = (long) pages.size() << 32;
    pages.addAll(other.pages);
    return shift;
  }

  private synchronized int add(byte[] page) {
    pages.add(page);
    return pages.size() - 1;
  }

  /** One thread's place to write. */
  public static final class Appender {
    private final TextPages pages;
    private byte[] page = new byte[0];
    private long pageNumber;
    private int used;

    public Appender(TextPages pages) {
      this.pages = pages;
    }

    /** Copies a text and returns its address. */
    public long append(TermSlice text) {
      int needed = Integer.BYTES + text.length();
      if (needed > page.length - used) {
        page = new byte[Math.max(needed, (int) Math.min(LARGEST_PAGE, 2L * page.length + 256))];
        pageNumber = pages.add(page);
        used = 0;
      }
      int flags = text.canBeSubject() ? 0 : NEVER_SUBJECT | (text.isLiteral() ? LITERAL : 0);
      long address = pageNumber << 32 | used | flags;
      LENGTH.set(page, used, text.length());
      System.arraycopy(text.bytes(), text.start(), page, used + Integer.BYTES, text.length());
      used += needed;
      return address;
    }
  }
}
