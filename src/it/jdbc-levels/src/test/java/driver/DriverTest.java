package driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class DriverTest {
  @Test
  void hasLargeCountsFromLevel42() {
    //#if jdbc >= 42
    assertEquals(1L << 40, Driver.largeUpdateCount());
    //#else
    //$assertThrows(NoSuchMethodException.class, () -> Driver.class.getMethod("largeUpdateCount"));
    //#endif
  }
}
