package dev.hashmark.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StrTest {
  @Test
  void joinedTextsCompareAsPlainOnesDo() {
    Random random = new Random(1);
    List<Str> texts =
        new ArrayList<>(
            List.of(
                new Str(""),
                new Str("a"),
                new Str("b"),
                new Str("a".repeat(255)),
                new Str("a".repeat(300))));
    for (int i = 0; i < 2000; i++) {
      Str one = texts.get(random.nextInt(texts.size()));
      Str other = texts.get(random.nextInt(5));
      Str left = one.concat(other);
      Str right = texts.get(random.nextInt(5)).concat(one);
      int order = Integer.signum(left.order(right));
      assertThat(order).isEqualTo(Integer.signum(left.text().compareTo(right.text())));
      texts.add(random.nextBoolean() ? one.concat(other) : other.concat(one));
    }
  }
}
