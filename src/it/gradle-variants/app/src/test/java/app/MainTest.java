package app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void greetsWithTheSiblingOfItsOwnVariant() {
    //#if api >= 2
    assertEquals("Hello, [Ada, modern]", Main.greeting());
    //#else
    //$assertEquals("Hello, [Ada, legacy]", Main.greeting());
    //#endif
  }
}
