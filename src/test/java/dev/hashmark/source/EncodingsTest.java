package dev.hashmark.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
  private final Encodings toLatin1 = new Encodings(UTF_8, ISO_8859_1);

  private int firstLost(String text) {
    return toLatin1.firstUnencodable(text, toLatin1.encode("", text));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, (1 << 18) - 1, 1 << 18, 1_000_000})
  void aLostCharacterIsFoundAnywhereInALargeOutput(int offset) {
    String before = "?".repeat(offset);
    assertThat(firstLost(before + "\u20ac")).isEqualTo(offset);
    assertThat(firstLost(before + "\u00e9")).isEqualTo(-1);
  }
}
