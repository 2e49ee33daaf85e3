package org.epitome.io.term;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Term texts in large byte pages, each text behind its length. An address is the page number above
 * the offset. Threads may append at once, each through an {@link Appender} of its own; reading
 * begins when they are done. Pages that come from {@link ParkedTerms} are for one thread.
 */
public final class TextPages {
  private static final VarHandle LENGTH =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int LARGEST_PAGE = 1 << 18;
  // The sort of a term stands above its address's offset.
  private static final int SORT_SHIFT = 29;
  private static final int OFFSET = (1 << SORT_SHIFT) - 1;
  private static final int IRI = 0;
  private static final int BLANK = 1;
  private static final int TRIPLE = 2;
  private static final int LITERAL = 3;

  /** Null for one that is still on disk. */
  private final List<byte @Nullable []> pages = new ArrayList<>();

  private final transient @Nullable ParkedTerms parked;

  public TextPages() {
    this.parked = null;
  }

  TextPages(ParkedTerms parked, int pageCount) {
    this.parked = parked;
    pages.addAll(Collections.nCopies(pageCount, null));
  }

  private byte[] page(long address) {
    byte[] page = pages.get((int) (address >>> 32));
    return page != null ? page : fetch((int) (address >>> 32));
  }

  private byte[] fetch(int number) {
    byte[] page = requireNonNull(parked).page(number);
    pages.set(number, page);
    return page;
  }

  /** Reads all pages that are still on disk. */
  public void fetchAll() {
    for (long number = 0; number < pages.size(); number++) {
      page(number << 32);
    }
  }

  public TermSlice read(long address, TermSlice into) {
    byte[] page = page(address);
    int offset = (int) address & OFFSET;
    int start = offset + Integer.BYTES;
    return into.set(page, start, start + (int) LENGTH.get(page, offset));
  }

  /** For a {@link Prefetcher}: loads where a text begins. */
  long load(long address) {
    return page(address)[(int) address & OFFSET];
  }

  /** As {@link TermSlice#isLiteral}, without visiting the text. */
  static boolean isLiteral(long address) {
    return sort(address) == LITERAL;
  }

  /** Whether it is a blank node, without visiting the text. */
  static boolean isBlank(long address) {
    return sort(address) == BLANK;
  }

  /** As {@link TermSlice#canBeSubject}, without visiting the text. */
  static boolean canBeSubject(long address) {
    return sort(address) <= BLANK;
  }

  private static int sort(long address) {
    return (int) address >>> SORT_SHIFT;
  }

  /** Takes in another's pages, and returns what to add to its addresses. */
  long adopt(TextPages other) {
    other.fetchAll();
    long shift = (long) pages.size() << 32;
    pages.addAll(other.pages);
    return shift;
  }

  /** Lets go of all texts. Nothing may be appended afterwards. */
  public void clear() {
    pages.clear();
  }

  /** The room that a text takes in a page. */
  static int bytesFor(TermSlice text) {
    return Integer.BYTES + text.length();
  }

  /** Copies a text into a page, and returns where it ends. */
  static int put(TermSlice text, byte[] page, int offset) {
    LENGTH.set(page, offset, text.length());
    System.arraycopy(text.bytes(), text.start(), page, offset + Integer.BYTES, text.length());
    return offset + bytesFor(text);
  }

  private static int sort(TermSlice text) {
    if (text.canBeSubject()) {
      return text.isIri() ? IRI : BLANK;
    }
    return text.isLiteral() ? LITERAL : TRIPLE;
  }

  /** What {@link #layOut} needs of a text: a small number, with its length above its sort. */
  static int entry(TermSlice text) {
    return text.length() << 2 | sort(text);
  }

  /** Gives texts {@code [from, to)} the addresses that they have if they fill one page in order. */
  static void layOut(int page, int[] entries, int from, int to, long[] addresses) {
    int offset = 0;
    for (int i = from; i < to; i++) {
      addresses[i] = (long) page << 32 | offset | (entries[i] & 3) << SORT_SHIFT;
      offset += Integer.BYTES + (entries[i] >>> 2);
    }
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
      int needed = bytesFor(text);
      if (needed > page.length - used) {
        page = new byte[Math.max(needed, (int) Math.min(LARGEST_PAGE, 2L * page.length + 256))];
        pageNumber = pages.add(page);
        used = 0;
      }
      long address = pageNumber << 32 | used | sort(text) << SORT_SHIFT;
      used = put(text, page, used);
      return address;
    }
  }
}
