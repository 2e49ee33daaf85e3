package org.epitome.bench.suite;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;

/** One experiment's record: every sample in a CSV file, a table for people, and plots. */
final class Notebook implements Closeable {
  private final Path folder;
  private final String experiment;
  private final int repeats;
  private final CSVPrinter csv;
  private final Writer table;

  Notebook(Path folder, String experiment, int repeats) throws IOException {
    this.folder = folder;
    this.experiment = experiment;
    this.repeats = repeats;
    this.table = Files.newBufferedWriter(folder.resolve(experiment + ".md"));
    this.csv =
        new CSVPrinter(
            Files.newBufferedWriter(folder.resolve(experiment + ".csv")), CSVFormat.DEFAULT);
    csv.printRecord(
        "run",
        "repeat",
        "seconds",
        "peakMegabytes",
        "supersteps",
        "bytesExchanged",
        "phaseSeconds");
    text("\n## " + experiment);
  }

  /**
   * Measures the runs in turn, so that a slow minute hits all alike, and gives each one's median.
   */
  Map<String, Sample> measure(Map<String, Lab.Run> runs) throws IOException, InterruptedException {
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (int repeat = 1; repeat <= repeats; repeat++) {
      for (Map.Entry<String, Lab.Run> run : runs.entrySet()) {
        Sample sample = run.getValue().once();
        samples.computeIfAbsent(run.getKey(), name -> new ArrayList<>()).add(sample);
        csv.printRecord(
            run.getKey(),
            repeat,
            number(sample.seconds()),
            sample.peakMegabytes(),
            sample.count("supersteps"),
            sample.count("bytesExchanged"),
            sample.phases().toString().replaceAll("[{},]", ""));
        csv.flush();
      }
    }
    Map<String, Sample> medians = new LinkedHashMap<>();
    samples.forEach(
        (name, all) -> {
          all.sort(Comparator.comparingDouble(Sample::seconds));
          medians.put(name, all.get(all.size() / 2));
        });
    return medians;
  }

  int repeats() {
    return repeats;
  }

  /** A row for each sample, with its time as a ratio to that of the named one. */
  void compare(Map<String, Sample> samples, String yardstick) throws IOException {
    double unit = requireNonNull(samples.get(yardstick)).seconds();
    header("run", "seconds", "ratio to " + yardstick, "peak MB", "supersteps", "MB exchanged");
    for (Map.Entry<String, Sample> entry : samples.entrySet()) {
      Sample sample = entry.getValue();
      row(
          entry.getKey(),
          sample.seconds(),
          sample.seconds() / unit,
          sample.peakMegabytes(),
          sample.stats().has("supersteps") ? sample.count("supersteps") : "",
          sample.stats().has("bytesExchanged") ? sample.count("bytesExchanged") >> 20 : "");
    }
  }

  void header(String... columns) throws IOException {
    text("");
    row((Object[]) columns);
    row(Collections.nCopies(columns.length, "---").toArray());
  }

  void row(Object... cells) throws IOException {
    text(
        Stream.of(cells)
            .map(cell -> cell instanceof Double value ? number(value) : String.valueOf(cell))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  void text(String line) throws IOException {
    System.out.println(line);
    table.write(line + "\n");
    table.flush();
  }

  /** Draws each series over the same x values, into a picture named after the experiment. */
  void plot(
      String xTitle, List<? extends Number> xs, String yTitle, Map<String, List<Double>> series)
      throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(640)
            .height(360)
            .theme(Styler.ChartTheme.Matlab)
            .xAxisTitle(xTitle)
            .yAxisTitle(yTitle)
            .build();
    chart.getStyler().setYAxisMin(0.0).setLocale(Locale.ROOT);
    series.forEach((name, ys) -> chart.addSeries(name, xs, ys));
    BitmapEncoder.saveBitmap(
        chart, folder.resolve(experiment).toString(), BitmapEncoder.BitmapFormat.PNG);
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  @Override
  public void close() throws IOException {
    try (table) {
      csv.close();
    }
  }
}
