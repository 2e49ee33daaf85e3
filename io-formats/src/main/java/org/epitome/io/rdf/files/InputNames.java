package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.epitome.io.InputException;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.PercentEscapes;
import org.epitome.io.storage.Storage;

/** Finds the files that a user means by names, globs and folders. */
public final class InputNames {
  private static final String STANDARD_INPUT = "-";
  private static final String GLOB_SIGNS = "*?[{";
  private static final Pattern OWN_FORMAT =
      Pattern.compile("\\s*\\{\\s*\"format\"\\s*:\\s*\"epitome-");
  private static final int MANIFEST_HEAD = 64;

  private record Ranked(boolean late, String name, RdfFile file) {}

  private InputNames() {}

  /** The places that the names stand for. A name is a glob only if nothing has that very name. */
  public static List<Location> locate(List<String> names, Storage storage) throws IOException {
    List<Location> found = new ArrayList<>();
    for (String name : names) {
      Location location =
          name.equals(STANDARD_INPUT) ? new LocalLocation(Path.of(name)) : storage.locate(name);
      int sign = 0;
      while (sign < name.length() && GLOB_SIGNS.indexOf(name.charAt(sign)) < 0) {
        sign++;
      }
      if (sign == name.length() || location.exists()) {
        found.add(location);
      } else {
        int start = name.lastIndexOf('/', sign) + 1;
        Location folder = storage.locate(start == 0 ? "." : name.substring(0, start));
        String glob = name.substring(start).replaceAll("/+$", "");
        found.addAll(
            expand(name, folder, name.startsWith("file:/") ? PercentEscapes.decode(glob) : glob));
      }
    }
    return found;
  }

  private static List<Location> expand(String name, Location folder, String glob)
      throws IOException {
    List<Location> matches = new ArrayList<>();
    try {
      PathMatcher matcher =
          FileSystems.getDefault().getPathMatcher("glob:" + glob.replace("**/", "{**/,}"));
      int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
      walk(
          folder,
          "",
          depth,
          new HashSet<>(),
          (entry, path) -> {
            boolean matched = matcher.matches(Path.of(path));
            if (matched) {
              matches.add(entry);
            }
            return !matched;
          });
    } catch (PatternSyntaxException e) {
      throw new InputException(name + ": no such file or folder", e);
    }
    if (matches.isEmpty()) {
      throw new InputException(name + ": no file has this name or matches it as a pattern");
    }
    return matches;
  }

  private interface Visitor {
    /** Returns whether to look inside, if the entry is a folder. */
    boolean visit(Location entry, String path) throws IOException;
  }

  private static void walk(
      Location folder, String path, int depth, Set<String> seen, Visitor visitor)
      throws IOException {
    if (depth == 0 || !folder.isFolder() || !seen.add(folder.resolved().address())) {
      return;
    }
    for (Location entry : folder.list()) {
      if (!FileName.isHidden(entry.name()) && visitor.visit(entry, path + entry.name())) {
        walk(entry, path + entry.name() + "/", depth - 1, seen, visitor);
      }
    }
  }

  static boolean isStandardInput(Location location) {
    return location instanceof LocalLocation local
        && local.path().toString().equals(STANDARD_INPUT);
  }

  /** Whether a place is standard input, a pipe or a device. */
  public static boolean isStream(Location location) {
    return isStandardInput(location)
        || (location instanceof LocalLocation local
            && !Files.isRegularFile(local.path())
            && Files.exists(local.path())
            && !Files.isDirectory(local.path()));
  }

  /**
   * The files at these places, folders searched. They are numbered by name, so that neither the
   * order of the inputs nor the folder that holds them changes a result.
   */
  public static List<RdfFile> files(List<Location> inputs, ProblemSink problems)
      throws IOException {
    Map<String, RdfFile> distinct = new TreeMap<>();
    Map<String, Location> others = new TreeMap<>();
    for (Location input : inputs) {
      if (isStream(input)) {
        String name = isStandardInput(input) ? "standard input" : input.toString();
        distinct.put(input.address(), new RdfFile(input, name, 0, true));
      } else if (!input.exists()) {
        throw new InputException(input + ": no such file or folder");
      } else if (!input.isFolder()) {
        distinct.put(input.resolved().address(), new RdfFile(input, 0));
      } else {
        for (Location file : search(input, others)) {
          distinct.putIfAbsent(
              file.resolved().address(), new RdfFile(file, file.toString(), 0, false));
        }
      }
    }
    others.keySet().removeAll(distinct.keySet());
    for (Location other : others.values()) {
      problems.passedOver(other.toString());
    }
    List<Ranked> byName = new ArrayList<>();
    for (RdfFile file : distinct.values()) {
      String name = file.location().name();
      byName.add(new Ranked(!file.required() && !FileName.of(name).isNumberedFirst(), name, file));
    }
    byName.sort(Comparator.comparing(Ranked::late).thenComparing(Ranked::name));
    List<RdfFile> files = new ArrayList<>();
    for (Ranked entry : byName) {
      RdfFile file = entry.file();
      files.add(new RdfFile(file.location(), file.name(), files.size(), file.required()));
    }
    return files;
  }

  private static List<Location> search(Location folder, Map<String, Location> others)
      throws IOException {
    List<Location> found = new ArrayList<>();
    walk(
        folder,
        "",
        Integer.MAX_VALUE,
        new HashSet<>(),
        (entry, path) -> {
          boolean isFolder = entry.isFolder();
          if (isFolder && !isEarlierResult(entry)) {
            return true;
          }
          if (!isFolder && !staysOut(entry) && !isStream(entry) && !isStrayLink(entry)) {
            found.add(entry);
          } else {
            others.put(entry.address(), entry);
          }
          return false;
        });
    if (found.isEmpty()) {
      throw new InputException(folder + ": the folder holds no RDF files");
    }
    return found;
  }

  /** Among the pieces that {@code split} makes, which begin at "aa", are "md" and "rq". */
  private static boolean staysOut(Location file) throws IOException {
    String name = file.name();
    return FileName.of(name).staysOut()
        && !(name.matches("(?s).*\\.[a-z]{2}")
            && file.parent().child(name.substring(0, name.length() - 2) + "aa").exists());
  }

  /** A link to nothing is an error only if its name promises data. */
  private static boolean isStrayLink(Location file) {
    return file instanceof LocalLocation local
        && !Files.exists(local.path())
        && !FileName.of(file.name()).isNumberedFirst();
  }

  // Or else the second "epitome summarize . -o out2" would read what the first one wrote.
  private static boolean isEarlierResult(Location folder) throws IOException {
    for (String name : List.of("stats.json", "graph.json", "patterns.json")) {
      Location manifest = folder.child(name);
      if (manifest.exists() && !manifest.isFolder() && !isStream(manifest)) {
        try (InputStream in = manifest.open()) {
          if (OWN_FORMAT.matcher(new String(in.readNBytes(MANIFEST_HEAD), UTF_8)).lookingAt()) {
            return true;
          }
        } catch (IOException e) {
          throw InputException.describe(manifest, e);
        }
      }
    }
    return false;
  }
}
