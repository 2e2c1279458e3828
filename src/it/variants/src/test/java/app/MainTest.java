package app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void printsTheNames() {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true));
    try {
      Main.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    //#if api >= 2
    assertEquals("modern: [Ada, Grace]", printed.toString().trim());
    //#else
    //$assertEquals("legacy: [Ada, Grace]", printed.toString().trim());
    //#endif
  }
}
