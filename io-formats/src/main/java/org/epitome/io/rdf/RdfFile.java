package org.epitome.io.rdf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;

/**
 * One input file.
 *
 * @param number its place among the run's files, which tells its blank nodes from theirs
 */
public record RdfFile(Location location, Syntax syntax, int number) {
  private static final int BUFFER = 1 << 16;

  /**
   * The files that the inputs name, folders searched. They are numbered by name, so that neither
   * the order of the inputs nor the folder that holds them changes a result.
   */
  public static List<RdfFile> list(List<Location> inputs) throws IOException {
    Map<String, Location> distinct = new TreeMap<>();
    for (Location input : inputs) {
      List<Location> found = new ArrayList<>();
      if (!input.exists()) {
        throw new InputException(input + ": no such file or folder");
      } else if (input.isFolder()) {
        search(input, found);
      } else {
        found.add(input);
      }
      if (found.isEmpty()) {
        throw new InputException(input + ": the folder holds no RDF files");
      }
      for (Location file : found) {
        distinct.putIfAbsent(file.resolved().address(), file);
      }
    }
    List<RdfFile> files = new ArrayList<>();
    for (Location file :
        distinct.values().stream().sorted(Comparator.comparing(Location::name)).toList()) {
      Syntax syntax = Syntax.ofName(file.name());
      if (syntax == null) {
        throw new InputException(
            file + ": the name gives no syntax; use .nt, .nq, .ttl, .trig, .rdf or .jsonld");
      }
      files.add(new RdfFile(file, syntax, files.size()));
    }
    return files;
  }

  private static void search(Location folder, List<Location> found) throws IOException {
    for (Location entry : folder.list()) {
      if (entry.name().startsWith(".")) {
        continue;
      }
      if (entry.isFolder()) {
        search(entry, found);
      } else if (Syntax.ofName(entry.name()) != null) {
        found.add(entry);
      }
    }
  }

  /** The file's bytes, decompressed. */
  public InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(location.open(), BUFFER);
    try {
      in.mark(3);
      byte[] magic = in.readNBytes(3);
      in.reset();
      if (magic.length == 3 && magic[0] == 0x1f && magic[1] == (byte) 0x8b) {
        return new GZIPInputStream(in, BUFFER);
      }
      return BZip2CompressorInputStream.matches(magic, magic.length)
          ? new BZip2CompressorInputStream(in, true)
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
