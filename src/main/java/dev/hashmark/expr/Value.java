package dev.hashmark.expr;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What an expression yields. */
public sealed interface Value permits Value.Bool, Value.Int, Value.Real, Value.Version, Str {
  /** What a macro writes for it. */
  String text();

  /** The type's name in messages. */
  String type();

  /** The text that the user wrote for it, so that {@code 1.10} can stay a version. */
  default String spelling() {
    return text();
  }

  /**
   * Whether it came from outside as a text that reads as a number, and {@link #text} differs from
   * that text.
   */
  default boolean isRespelt() {
    return false;
  }

  default boolean sameAs(@Nullable Value other) {
    return this == other
        || (other != null && type().equals(other.type()) && spelling().equals(other.spelling()));
  }

  static Bool of(boolean value) {
    return value ? Bool.TRUE : Bool.FALSE;
  }

  /** The value for a Java object. Anything but a boolean or a number is taken as its text. */
  static Value from(Object object) {
    if (object instanceof Boolean bool) {
      return of(bool);
    } else if (object instanceof Long
        || object instanceof Integer
        || object instanceof Short
        || object instanceof Byte) {
      return new Int(((Number) object).longValue());
    }
    return object instanceof Number number
        ? new Real(number.floatValue())
        : new Str(object.toString());
  }

  /** Types a raw text from a build tool, by the first of JCP's rules that fits. */
  static Value typed(String raw) {
    if (raw.equals("true") || raw.equals("false")) {
      return of(raw.equals("true"));
    }
    try {
      long number = Long.parseLong(raw);
      return new Int(number, Long.toString(number).equals(raw) ? null : raw);
    } catch (NumberFormatException notInteger) {
      try {
        return new Real(Float.parseFloat(raw), raw.trim(), true);
      } catch (NumberFormatException notNumber) {
        return new Str(raw);
      }
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Value {
    public static final Bool TRUE = new Bool(true);
    public static final Bool FALSE = new Bool(false);

    @Override
    public String text() {
      return Boolean.toString(value);
    }

    @Override
    public String type() {
      return "BOOL";
    }
  }

  /** A 64-bit integer. {@code written} is null unless it was given in another form, such as 007. */
  record Int(long value, @Nullable String written) implements Value {
    public Int(long value) {
      this(value, null);
    }

    @Override
    public String spelling() {
      return written == null ? text() : written;
    }

    @Override
    public boolean isRespelt() {
      return written != null;
    }

    @Override
    public String text() {
      return Long.toString(value);
    }

    @Override
    public String type() {
      return "INT";
    }
  }

  /** A 32-bit float. {@code written} is null for a computed one. */
  record Real(float value, @Nullable String written, boolean fromOutside) implements Value {
    public Real(float value) {
      this(value, null, false);
    }

    /** A lost last zero has a warning of its own, wherever the variable is read. */
    @Override
    public boolean isRespelt() {
      return fromOutside && !spelling().equals(text()) && !lostZeros();
    }

    @Override
    public String text() {
      return Float.toString(value);
    }

    @Override
    public String type() {
      return "FLOAT";
    }

    @Override
    public String spelling() {
      return written == null ? text() : written;
    }

    /** Whether it is a literal that a 32-bit float cannot hold. */
    boolean lostDigits() {
      return written != null
          && !fromOutside
          && Float.isFinite(value)
          && new BigDecimal(written).compareTo(new BigDecimal(text())) != 0;
    }

    /** Whether it was written like the version 1.10, which as a number is 1.1. */
    boolean lostZeros() {
      return written != null && written.equals(text() + "0") && !written.endsWith("00");
    }
  }

  /** A literal of three or more numbers. Whatever is compared with it counts as a version too. */
  record Version(String text) implements Value {
    @Override
    public String type() {
      return "VERSION";
    }
  }
}
