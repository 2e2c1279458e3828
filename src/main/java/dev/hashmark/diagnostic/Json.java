package dev.hashmark.diagnostic;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, numbers, booleans and texts as one line of JSON, in ASCII. */
public final class Json {
  private Json() {}

  public static String of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(each -> of(each.getKey().toString()) + ": " + of(each.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(Json::of).collect(Collectors.joining(", ", "[", "]"));
    } else if (value == null
        || value instanceof Boolean
        || value instanceof Integer
        || value instanceof Long) {
      return String.valueOf(value);
    }
    return '"' + StringEscapeUtils.escapeJson(value.toString()).replace("\\/", "/") + '"';
  }
}
