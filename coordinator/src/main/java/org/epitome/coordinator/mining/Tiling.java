package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.compute.mining.diversity.Addition;
import org.epitome.compute.mining.diversity.BestPairs;
import org.epitome.compute.mining.diversity.Ranking;
import org.epitome.compute.mining.diversity.Tile;
import org.epitome.compute.mining.labelled.Loads;

/**
 * Cuts a wave of comparisons into tiles and deals them out. A distance is taken to cost as much as
 * its two bit vectors have bytes.
 *
 * @param bytesBefore by group, the size of the vectors of all groups before it
 * @param balance whether to deal by cost, or else to give each shard as many groups as the next
 */
record Tiling(Ranking ranking, long[] bytesBefore, int shards, boolean balance) {
  /** A few seconds' work for a shard, after which the master looks at the clock. */
  private static final long MOST_BYTES = 1L << 34;

  /** The pairs with a second group in {@code [from, to)} that may still be among the best. */
  List<List<Tile>> pairs(int from, int to, BestPairs best, Loads done) {
    List<Tile> rows = rows(from, to, best);
    return deal(balance ? cut(rows) : rows, done);
  }

  /** Where a wave of pairs should end, at {@code to} at the latest. */
  int affordable(int from, int to, BestPairs best) {
    int end = to;
    while (end - from > 1
        && rows(from, end, best).stream().mapToLong(this::cost).sum() > MOST_BYTES * shards) {
      end = from + (end - from) / 2;
    }
    return end;
  }

  private List<Tile> rows(int from, int to, BestPairs best) {
    List<Tile> rows = new ArrayList<>();
    for (int row = 0; row < to; row++) {
      int group = row;
      int first = Math.max(row, from);
      int end = firstNot(first, to, column -> ranking.mayPair(group, column, 1, best));
      if (first < end) {
        rows.add(new Tile(row, row + 1, first, end));
      }
    }
    return rows;
  }

  /** The groups in {@code [from, to)} that may be a better addition than the one known. */
  List<List<Tile>> additions(int from, int to, int chosen, Addition known, Loads done) {
    int end = firstNot(from, to, group -> ranking.mayAdd(group, chosen, known));
    return deal(from == end ? List.of() : cut(List.of(new Tile(0, 1, from, end))), done);
  }

  private static int firstNot(int from, int to, IntPredicate holds) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private List<Tile> cut(List<Tile> rows) {
    long most = Dealer.unitCost(rows.stream().mapToLong(this::cost).sum(), shards);
    List<Tile> tiles = new ArrayList<>();
    for (Tile row : rows) {
      int width = row.endColumn() - row.firstColumn();
      int step = (int) Math.max(1, Math.min(width, (double) width * most / cost(row)));
      for (int first = row.firstColumn(); first < row.endColumn(); first += step) {
        tiles.add(
            new Tile(row.firstRow(), row.endRow(), first, Math.min(first + step, row.endColumn())));
      }
    }
    return tiles;
  }

  private long cost(Tile row) {
    long own = bytesBefore[row.endRow()] - bytesBefore[row.firstRow()];
    return own * (row.endColumn() - row.firstColumn())
        + bytesBefore[row.endColumn()]
        - bytesBefore[row.firstColumn()];
  }

  private List<List<Tile>> deal(List<Tile> tiles, Loads done) {
    int[] shardOfTile =
        balance
            ? Dealer.deal(tiles.stream().mapToLong(this::cost).toArray(), done)
            : IntStream.range(0, tiles.size())
                .map(i -> (int) ((long) i * shards / tiles.size()))
                .toArray();
    List<List<Tile>> byShard = Stream.<List<Tile>>generate(ArrayList::new).limit(shards).toList();
    for (int i = 0; i < shardOfTile.length; i++) {
      byShard.get(shardOfTile[i]).add(tiles.get(i));
    }
    return byShard;
  }
}
