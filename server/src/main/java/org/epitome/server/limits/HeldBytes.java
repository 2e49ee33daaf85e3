package org.epitome.server.limits;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.epitome.query.graph.Allowance;

/**
 * An answer that is held until it is whole, so that a query which fails late still gets its status.
 * It counts towards the memory of the query on whose thread it was made.
 */
public final class HeldBytes extends OutputStream {
  private static final int FIRST_PAGE = 1 << 11;
  private static final int LARGEST_PAGE = 1 << 18;

  private final Allowance.Tab tab = new Allowance.Tab();
  private final List<byte[]> full = new ArrayList<>();
  private byte[] page = new byte[FIRST_PAGE];
  private int used;
  private long size;

  @Override
  public void write(int b) {
    makeRoom();
    page[used++] = (byte) b;
    size++;
  }

  @Override
  public void write(byte[] bytes, int from, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int part = Math.min(length - done, page.length - used);
      System.arraycopy(bytes, from + done, page, used, part);
      used += part;
      done += part;
    }
    size += length;
  }

  private void makeRoom() {
    if (used == page.length) {
      tab.add(page.length);
      full.add(page);
      page = new byte[Math.min(2 * page.length, LARGEST_PAGE)];
      used = 0;
    }
  }

  public long size() {
    return size;
  }

  public void writeTo(OutputStream out) throws IOException {
    for (byte[] earlier : full) {
      out.write(earlier);
    }
    out.write(page, 0, used);
  }
}
