package org.epitome.report.change;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.epitome.report.diagram.Names;
import org.epitome.report.oddity.Wording;

/** Puts changes into words. */
public record ChangeWords(Names names) {
  /** Such as "class went" or "new oddity". */
  public static String kind(Change change) {
    return change.aspect() == Change.Aspect.ODDITY
        ? "new oddity"
        : Change.label(change.aspect()) + " " + Change.label(change.direction());
  }

  /** What follows the {@link #kind}. */
  public String sentence(Change change) {
    if (change.oddity().isPresent()) {
      Wording wording = Wording.of(change.oddity().get(), names);
      return wording.headline()
          + (change.before() > 0 ? " (before: " + number(change.before()) + ")" : "")
          + wording.examples().stream().findFirst().map(", such as "::concat).orElse("");
    }
    return switch (change.aspect()) {
      case CLASS, PROPERTY, COUNT, ODDITY -> place(change) + ": " + counted(change);
      case LINK -> link(change) + ": " + counted(change);
      case DATATYPE, LANGUAGE -> value(change) + " in " + place(change) + ": " + counted(change);
      case SUBCLASS -> spelled(change.type()) + " below " + spelled(change.value());
      case CARDINALITY -> place(change) + ": " + bound(change);
      case SHARE -> share(change);
    };
  }

  /** A few words, for a row or an arrow that already names the class and the property. */
  String brief(Change change) {
    boolean came = change.direction() == Change.Direction.CAME;
    String sign = came ? "+" : "−";
    if (change.oddity().isPresent()) {
      return Wording.of(change.oddity().get(), names).kind() + " ×" + number(change.after());
    }
    String value = change.value().isEmpty() ? "" : names.labelOfName(shortValue(change));
    return switch (change.aspect()) {
      case CLASS, PROPERTY, ODDITY -> came ? "new" : "gone";
      case LINK, DATATYPE, LANGUAGE, SUBCLASS -> sign + value;
      case CARDINALITY -> change.value() + " " + fromTo(change.before(), change.after());
      case COUNT -> relative(change) + " triples";
      case SHARE -> (value + " " + percents(change)).strip();
    };
  }

  private String shortValue(Change change) {
    if (change.of() == Change.Aspect.LANGUAGE) {
      return "@" + change.value();
    }
    return change.value().startsWith("<") ? names.of(change.value()) : change.value();
  }

  private String share(Change change) {
    if (change.value().isEmpty()) {
      String nodes = change.type().equals(Change.UNTYPED) ? "them" : "the instances";
      return place(change) + ": " + percents(change) + " of " + nodes + " have it";
    }
    return (change.isOfLink() ? link(change) : value(change) + " in " + place(change))
        + ": "
        + percents(change)
        + " of the values";
  }

  private static String bound(Change change) {
    boolean least = change.value().equals(Change.MIN);
    String figures =
        (least ? "at least " : "at most ") + fromTo(change.before(), change.after()) + " values";
    if (Math.min(change.before(), change.after()) != (least ? 0 : 1)) {
      return figures;
    }
    boolean looser = least == (change.direction() == Change.Direction.FELL);
    String verb;
    if (least) {
      verb = looser ? " now without it" : " lacked it";
    } else {
      verb = looser ? " now with several" : " had several";
    }
    return figures + "; " + count(change.size(), "node") + verb;
  }

  private String place(Change change) {
    if (change.type().isEmpty() || change.property().isEmpty()) {
      return spelled(change.type() + change.property());
    }
    return spelled(change.property()) + " of " + spelled(change.type());
  }

  private String link(Change change) {
    return String.join(
        " → ", spelled(change.type()), spelled(change.property()), spelled(change.value()));
  }

  private String value(Change change) {
    return change.of() == Change.Aspect.LANGUAGE ? "@" + change.value() : names.of(change.value());
  }

  private String spelled(String term) {
    return switch (term) {
      case Change.UNTYPED -> "untyped nodes";
      case Change.BLANK -> "blank classes";
      default -> names.spelled(term);
    };
  }

  private static String counted(Change change) {
    String noun = "triple";
    if (change.property().isEmpty()) {
      noun = change.type().equals(Change.UNTYPED) ? "subject" : "instance";
    }
    if (change.before() == 0 || change.after() == 0) {
      return count(Math.round(change.before() + change.after()), noun);
    }
    return fromTo(change.before(), change.after()) + " " + noun + "s (" + relative(change) + ")";
  }

  static String relative(Change change) {
    double part = (change.after() - change.before()) / change.before();
    return (part > 0 ? "+" : "−") + percent(Math.abs(part));
  }

  private static String percents(Change change) {
    return percent(change.before()) + " → " + percent(change.after());
  }

  /** With as many digits as it takes not to be rounded to none or to all. */
  private static String percent(double share) {
    double distance = 100 * Math.min(share, Math.abs(1 - share));
    int digits = distance == 0 ? 0 : (int) Math.max(0, Math.ceil(-Math.log10(distance / 10)));
    return BigDecimal.valueOf(100 * share)
            .setScale(Math.max(0, distance < 1 ? digits - 1 : digits), RoundingMode.HALF_UP)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  static String fromTo(double before, double after) {
    return before == after ? number(after) : number(before) + " → " + number(after);
  }

  static String count(long count, String noun) {
    return number((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String number(double number) {
    return String.format(Locale.ROOT, "%,d", Math.round(number));
  }
}
