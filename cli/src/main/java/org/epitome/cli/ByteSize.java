package org.epitome.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a size such as 4000 (bytes), 64k, 500m or 2g. */
final class ByteSize implements ITypeConverter<Long> {
  private static final Pattern SIZE = Pattern.compile("(\\d*\\.?\\d+) ?([kmg]?)b?");

  @Override
  public Long convert(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new TypeConversionException("'" + text + "' is not a size such as 64k or 500m");
    }
    int power = size.group(2).isEmpty() ? 0 : 1 + "kmg".indexOf(size.group(2));
    return Math.round(Double.parseDouble(size.group(1)) * (1L << (10 * power)));
  }
}
