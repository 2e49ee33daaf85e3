package org.epitome.io.term;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.epitome.io.spill.Lane;
import org.epitome.io.spill.Parked;
import org.epitome.io.spill.SpillInput;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.spill.SpillSpace;

/**
 * A {@link TermTable} on disk. Most steps need few of its texts and none of its hashes, so each is
 * read when it is asked for, the texts a page at a time.
 */
public final class ParkedTerms {
  private static final int PAGE_BYTES = 1 << 16;
  private static final int RUN = 64;

  private enum Part {
    HASHES,
    SIZES,
    TEXTS
  }

  /** Takes terms in the order of their hashes. */
  public interface Sink {
    void add(long high, long low, TermSlice text) throws IOException;
  }

  /**
   * Some texts, front-coded.
   *
   * @param bytes what they take in {@link TextPages}
   */
  private record Page(Lane.Extent coded, int terms, int bytes) {}

  private final int size;
  private final Parked hashes;
  private final Parked sizes;
  private final List<Page> pages;

  private ParkedTerms(int size, Parked hashes, Parked sizes, List<Page> pages) {
    this.size = size;
    this.hashes = hashes;
    this.sizes = sizes;
    this.pages = pages;
  }

  public static ParkedTerms of(TermTable table, SpillSpace space) throws IOException {
    Writer writer = new Writer(space);
    Prefetcher prefetcher = new Prefetcher();
    int[] run = prefetcher.scratch();
    TermSlice text = new TermSlice();
    Hashes hashes = table.hashes();
    for (int from = 0; from < table.size(); from += RUN) {
      int count = Math.min(RUN, table.size() - from);
      for (int i = 0; i < count; i++) {
        run[i] = from + i;
      }
      table.prefetch(run, 0, count, prefetcher);
      for (int term = from; term < from + count; term++) {
        writer.add(hashes.high(term), hashes.low(term), table.text(term, text));
      }
    }
    return writer.finish();
  }

  public int size() {
    return size;
  }

  /** A table for one thread, which keeps what it has read. */
  public TermTable open() throws IOException {
    int[] entries = sizes.open().readInts();
    long[] addresses = new long[size];
    int first = 0;
    for (int number = 0; number < pages.size(); number++) {
      int end = first + pages.get(number).terms;
      TextPages.layOut(number, entries, first, end, addresses);
      first = end;
    }
    return new TermTable(this, addresses, new TextPages(this, pages.size()));
  }

  /** Passes on all terms, and keeps none. */
  public void forEach(Sink sink) throws IOException {
    SpillInput words = hashes.open();
    TermSlice text = new TermSlice();
    for (Page page : pages) {
      for (FrontCoder.Reader texts = read(page); texts.hasMore(); ) {
        sink.add(words.readLong(), words.readLong(), texts.term(text));
      }
    }
  }

  /** Reads the hashes alone. */
  public Hashes hashes() {
    try {
      SpillInput words = hashes.open();
      Hashes all = new Hashes(size);
      for (int term = 0; term < size; term++) {
        all.set(term, words.readLong(), words.readLong());
      }
      return all;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] page(int number) {
    try {
      Page page = pages.get(number);
      byte[] plain = new byte[page.bytes];
      TermSlice text = new TermSlice();
      FrontCoder.Reader texts = read(page);
      for (int offset = 0; texts.hasMore(); ) {
        offset = TextPages.put(texts.term(text), plain, offset);
      }
      return plain;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FrontCoder.Reader read(Page page) throws IOException {
    byte[] coded = new byte[page.coded.length()];
    page.coded.read(coded);
    return new FrontCoder.Reader().of(coded, coded.length);
  }

  public void free() throws IOException {
    hashes.free();
    sizes.free();
    for (Page page : pages) {
      page.coded.free();
    }
  }

  /** Parks terms as they come. */
  public static final class Writer implements Sink {
    private final SpillSpace space;
    private final SpillOutput hashes;
    private final IntArrayList entries = new IntArrayList();
    private final List<Page> pages = new ArrayList<>();
    private final FrontCoder texts = new FrontCoder(256);
    private int pageTerms;
    private int pageBytes;

    public Writer(SpillSpace space) {
      this.space = space;
      this.hashes = new SpillOutput(space.lane(Part.HASHES));
    }

    @Override
    public void add(long high, long low, TermSlice text) throws IOException {
      int bytes = TextPages.bytesFor(text);
      if (bytes > PAGE_BYTES - pageBytes) {
        endPage();
      }
      hashes.writeLong(high);
      hashes.writeLong(low);
      entries.add(TextPages.entry(text));
      texts.putTerm(text);
      pageTerms++;
      pageBytes += bytes;
    }

    private void endPage() throws IOException {
      if (pageTerms > 0) {
        Lane.Extent coded = space.lane(Part.TEXTS).append(texts.bytes(), texts.length());
        pages.add(new Page(coded, pageTerms, pageBytes));
        texts.reset(0, 2 * PAGE_BYTES);
        pageTerms = 0;
        pageBytes = 0;
      }
    }

    public ParkedTerms finish() throws IOException {
      endPage();
      SpillOutput sizes = new SpillOutput(space.lane(Part.SIZES));
      sizes.writeInts(entries.elements(), 0, entries.size());
      return new ParkedTerms(entries.size(), hashes.finish(), sizes.finish(), List.copyOf(pages));
    }
  }
}
