package org.epitome.cli;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as 30 (seconds), 500ms, 30s, 5m or 1h. */
final class TimeLimit implements ITypeConverter<Duration> {
  private static final Pattern TIME = Pattern.compile("(\\d*\\.?\\d+)(ms|s|m|h|)");

  @Override
  public Duration convert(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches() || Double.parseDouble(time.group(1)) == 0) {
      throw new TypeConversionException("'" + text + "' is not a time such as 30s or 500ms");
    }
    double nanosEach =
        switch (time.group(2)) {
          case "ms" -> 1e6;
          case "m" -> 60e9;
          case "h" -> 3600e9;
          default -> 1e9;
        };
    return Duration.ofNanos(Math.max(1, Math.round(Double.parseDouble(time.group(1)) * nanosEach)));
  }
}
